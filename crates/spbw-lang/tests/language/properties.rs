//! Seeded properties: what is printed or saved reads back, and no text causes a panic.

use std::time::Duration;

use fastrand::Rng;
use spbw_lang::{Source, check_syntax, is_complete, source, tokens};

use crate::files::reloaded;
use crate::generator::{Generator, run_limited};
use crate::{run_in, session};

/// Ground rings, each with some of its units.
const GROUNDS: &[(&str, &[&str])] = &[
    ("QQ", &["2", "(-1)", "(3/7)"]),
    ("ZZ", &["(-1)", "1"]),
    ("QQi", &["I", "(1 - I)", "(-1/2)"]),
    ("GF(2^61 - 1)", &["5", "(-1)"]),
    ("IntegersMod(12)", &["5", "7"]),
    ("AlgebraicExtension(GF(3), a, a^2 + 1)", &["a", "(a + 1)"]),
    ("RationalFunctions(QQ, [q, s])", &["q", "(1/(q*s))", "((2*q + 1)/(3 - s))", "(-s/2)"]),
    ("RationalFunctions(AlgebraicExtension(QQ, a, a^3 - 2), [q])", &["(a/q)", "(1/(q + a))", "(-a)"]),
];

const LAYERS: [[&str; 2]; 3] = [["x", "τ"], ["D[1]", "D[2]"], ["u_1", "v[1, b]"]];

/// A random tower as the ring `A`, and the factors that its elements are made of. In a layer either each pair of
/// generators commutes up to a unit, or the two new ones are a q-Weyl pair, which no later variable scales.
fn tower(rng: &mut Rng) -> (String, Vec<&'static str>) {
    let (ground, units) = GROUNDS[rng.usize(..GROUNDS.len())];
    let (mut script, mut factors, mut scalable) = (format!("A := {ground}:\n"), units.to_vec(), Vec::<&str>::new());
    for [first, second] in &LAYERS[..rng.usize(1..=3)] {
        let mut unit = || units[rng.usize(..units.len())];
        let mut relations = vec![format!("{second}*{first} = {}*{first}*{second}", unit())];
        if unit() == unit() {
            relations[0] += " + 1";
        } else {
            relations.extend(scalable.iter().map(|inner| format!("sigma[{first}]({inner}) = {}*{inner}", unit())));
            scalable.extend([first, second]);
        }
        script += &format!("A := SkewPBWExtension(A, [{first}, {second}], [{}]):\n", relations.join(", "));
        factors.extend([first, second]);
    }
    (script, factors)
}

fn expression(rng: &mut Rng, factors: &[&str], depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, factors, depth - 1);
    match if depth == 0 { 0 } else { rng.usize(..8) } {
        0 => factors[rng.usize(..factors.len())].to_owned(),
        1 => format!("(-{})", inner(rng)),
        2 => format!("({})^{}", inner(rng), rng.usize(..3)),
        3 => format!("({}/{})", inner(rng), factors[rng.usize(..2)]),
        kind => format!("({} {} {})", inner(rng), ["+", "-", "*", "*"][kind - 4], inner(rng)),
    }
}

#[test]
fn printed_values_read_back_equal() {
    for seed in 0..100 {
        let (rng, mut session) = (&mut Rng::with_seed(seed), session());
        let (definition, factors) = tower(rng);
        let entries: Vec<String> = (0..4).map(|_| expression(rng, &factors, 3)).collect();
        let as_typed = run_in(&mut session, &format!("L := [{}]: lprint(L):", entries.join(", ")));
        let normal = run_in(&mut session, &format!("{definition} lprint(L, A):"));
        run_in(&mut session, &format!("assert(expand(L) = {as_typed}): assert([expand(L), A] = [{normal}]):"));
    }
}

#[test]
fn saving_and_reading_is_the_identity() {
    for seed in 0..40 {
        let (rng, mut original) = (&mut Rng::with_seed(seed), session());
        for round in 0..2 {
            let (definition, factors) = tower(rng);
            let [f, g, h] = [(); 3].map(|()| expression(rng, &factors, 3));
            let values = format!(
                "A{round} := A: M{round} := expand([[{f}, 0], [1, {g}]]): typed := {h}: held := (w -> () -> w)([M{round}, {f}]):"
            );
            run_in(&mut original, &format!("{definition}{values}"));
        }
        let mut copy = reloaded(&mut original);
        let look = "lprint(A0, A1): lprint(M0 . M0): lprint(M1 . M1, typed): lprint(held()): Use(): lprint(typed = 0):";
        assert_eq!(copy.names(), original.names());
        assert_eq!(run_in(&mut copy, look), run_in(&mut original, look), "seed {seed}");
    }
}

#[test]
fn generated_programs_never_panic() {
    let (mut statements, mut successes) = (0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let program = Generator(|count| rng.usize(..count)).program();
        let outcome = std::panic::catch_unwind(|| run_limited(&program, Duration::from_millis(200)));
        successes += outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{}", program.join("\n"))).saturating_sub(1);
        statements += program.len() - 1;
    }
    assert!(
        5 * successes > statements,
        "only {successes} of {statements} statements ran: the generator has gone stale"
    );
}

#[test]
fn mutated_text_never_panics() {
    const INSERTS: &[&str] =
        &["(", "]", "'", "\"", "<", ">", "\n> ", ";", ":=", "²", "−", "\\", "(*", " end ", " do ", "`", ".", "?", "\0"];
    let mut refusals = 0;
    for seed in 0..1_500 {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = Generator(|count| rng.usize(..count)).program().join("\n").into_bytes();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..=bytes.len());
            let end = (start + rng.usize(..3)).min(bytes.len());
            let insert =
                if rng.bool() { INSERTS[rng.usize(..INSERTS.len())].as_bytes().to_vec() } else { vec![rng.u8(..)] };
            bytes.splice(start..end, insert);
        }
        let Ok(text) = source::decode(&bytes) else { continue };
        assert!(tokens(&text).iter().all(|(range, _)| text.get(range.clone()).is_some()));
        match check_syntax(Source::new("mutated", text.as_str())) {
            Ok(()) => assert!(is_complete(&text) || text.trim_end().ends_with(['.', '…']), "{text}"),
            Err(error) => refusals += usize::from(error.render(true).contains('^')),
        }
    }
    assert!(refusals > 500);
}
