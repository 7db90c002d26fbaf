//! Algebras of every kind, and random elements of them, for tests.

use fastrand::Rng;

use crate::ground::samples::{functions, gf, root};
use crate::{
    Algebra, Control, Factor, FreeSum, Ground, Monomial, MonomialOrder, Poly, Position, Relation, Setting, Side, Vector,
};

/// The extension by these `names`, with relations such as `y*x = 2*x*y - 1` between commas.
pub(crate) fn extend(base: &Algebra, names: &str, relations: &str) -> Algebra {
    let names: Vec<_> = names.split(' ').map(String::from).collect();
    let equation = |text: &str| {
        let (left, right) = text.split_once('=').unwrap();
        Relation::Equation([words(base, &names, left, 1), words(base, &names, right, -1)].concat())
    };
    let relations: Vec<_> = relations.split_terminator(',').map(equation).collect();
    base.skew_extension(&names, &relations, &Control::default()).unwrap()
}

/// The element that a sum of words such as `3*x^2*y - 1` stands for.
pub(crate) fn element(algebra: &Algebra, text: &str) -> Poly {
    let times = |product, factor: &Factor| match factor {
        Factor::Coefficient(factor) => algebra.mul(&product, factor, &Control::default()).unwrap(),
        Factor::Variable(_) => product,
    };
    algebra.sum(words(algebra, &[], text, 1).iter().map(|word| word.iter().fold(Poly::one(), times)))
}

/// The rows of a matrix, with semicolons between rows and commas between entries.
pub(crate) fn rows(algebra: &Algebra, text: &str) -> Vec<Vector> {
    text.split_terminator(';').map(|row| row.split(',').map(|entry| element(algebra, entry)).collect()).collect()
}

fn words(base: &Algebra, names: &[String], text: &str, sign: i64) -> FreeSum {
    let number = |value| Factor::Coefficient(Poly::constant(base.ground().small(value)));
    let factor = |name: &str| {
        let known = base.ground().generators().iter().chain(base.variables()).position(|known| known == name);
        let known = known.map(|index| Factor::Coefficient(base.generators().swap_remove(index)));
        let new = names.iter().position(|new| new == name).map(Factor::Variable);
        known.or(new).unwrap_or_else(|| number(name.parse().unwrap()))
    };
    let power = |text: &str| {
        let (name, exponent) = text.split_once('^').unwrap_or((text, "1"));
        vec![factor(name); exponent.parse().unwrap()]
    };
    let text = text.replace(' ', "").replace('-', "+-1*");
    let terms = text.split('+').filter(|term| !term.is_empty());
    terms.map(|term| [number(sign)].into_iter().chain(term.split('*').flat_map(power)).collect()).collect()
}

pub(crate) fn weyl(ground: Ground) -> Algebra {
    extend(&Algebra::over(ground), "x D", "D*x = x*D + 1")
}

pub(crate) fn sl2(ground: Ground) -> Algebra {
    extend(&Algebra::over(ground), "e f h", "f*e = e*f - h, h*e = e*h + 2*e, h*f = f*h - 2*f")
}

pub(crate) fn polynomials(ground: Ground, names: &str) -> Algebra {
    extend(&Algebra::over(ground), names, "")
}

/// An extension whose first variable swaps the two of its coefficient ring, and so keeps no order.
pub(crate) fn swapping(ground: Ground) -> Algebra {
    extend(&polynomials(ground, "s t"), "x y", "x*s = t*x, x*t = s*x, y*x = -x*y")
}

/// A small algebra over each kind of ring, with each kind of twist.
pub(crate) fn algebras() -> Vec<(&'static str, Algebra)> {
    let (rationals, over) = (Ground::rationals, Algebra::over);
    let residues = |n: u32| Ground::integers_mod(n.into()).unwrap();
    let conjugating = extend(&over(Ground::gaussian()), "w", "w*I = -I*w");
    vec![
        ("integers", over(Ground::integers())),
        ("Weyl", weyl(rationals())),
        ("Weyl mod 3", weyl(gf(3))),
        ("Weyl over ZZ", weyl(Ground::integers())),
        ("Weyl mod 12", weyl(residues(12))),
        ("sl2", sl2(gf(32003))),
        ("quantum plane", extend(&over(functions(&rationals(), "q")), "x y", "y*x = q*x*y")),
        ("differential", extend(&over(functions(&gf(101), "t")), "D z", "D*t = t*D + 1")),
        ("shift", extend(&over(functions(&rationals(), "n")), "S", "S*n = n*S + S")),
        ("Frobenius", extend(&over(root(&gf(2), "a", &[1, 1, 0, 1])), "X Y", "X*a = a^2*X")),
        ("diffusion", extend(&polynomials(gf(32003), "a b"), "D E", "E*D = 2*D*E + b*D - a*E")),
        ("conjugating tower", extend(&conjugating, "x y", "y*x = 2*x*y, x*w = 3*w*x")),
        ("tower over ZZ", extend(&polynomials(Ground::integers(), "t"), "x", "x*t = -t*x + 1")),
        ("tower mod 4", extend(&polynomials(residues(4), "t"), "x", "x*t = t*x + x")),
        ("over Weyl", extend(&weyl(gf(101)), "z", "z*x = x*z + z")),
        ("swapping", swapping(gf(101))),
        ("swapping mod 4", extend(&polynomials(residues(4), "s t"), "x", "x*s = t*x, x*t = s*x")),
        ("Fourier", extend(&weyl(gf(101)), "F", "F*x = D*F, F*D = -x*F")),
    ]
}

/// Three variables in two or three layers, with random relations that pass the checks.
pub(crate) fn random_tower(rng: &mut Rng) -> Algebra {
    let ground = [gf(7), gf(32003), Ground::rationals()][rng.usize(..3)].clone();
    let [p, q, r] = [(); 3].map(|()| rng.i64(1..4));
    let [c, d] = [(); 2].map(|()| rng.i64(0..3));
    let line = polynomials(ground.clone(), "t");
    match rng.u8(..4) {
        0 => extend(&line, "x y", &format!("x*t = {p}*t*x, y*t = {q}*t*y, y*x = {r}*x*y")),
        1 => extend(&line, "x y", &format!("x*t = t*x + {c}*x, y*t = t*y - {c}*y, y*x = {r}*x*y + {d}*t")),
        2 => extend(&extend(&line, "x", &format!("x*t = {p}*t*x + {c}")), "y", "y*t = -t*y, y*x = -x*y"),
        _ => extend(&polynomials(ground, "s t"), "x", &format!("x*s = {p}*t*x + {c}*s*x, x*t = {q}*s*x + {d}*x")),
    }
}

/// Runs `check` several times on both sides of every sample algebra and of some random towers, with varying orders.
pub(crate) fn in_every_setting(rounds: usize, check: impl Fn(&Setting, &mut Rng)) {
    let rng = &mut Rng::with_seed(7);
    let towers: Vec<_> = (0..8).map(|_| ("random tower", random_tower(rng))).collect();
    for (name, algebra) in algebras().into_iter().chain(towers) {
        for (round, side) in (0..rounds).flat_map(|round| [(round, Side::Left), (round, Side::Right)]) {
            let order = if rng.bool() { MonomialOrder::default() } else { MonomialOrder::GradLexRev(Vec::new()) };
            let position = if rng.bool() { Position::Top } else { Position::TopRev };
            println!("{name}, {side:?}, round {round}");
            check(&Setting::new(&algebra, &order, position, side).unwrap(), &mut rng.fork());
        }
    }
}

/// A sum of at most `terms` terms, of degree at most `degree`, with short coefficients.
pub(crate) fn random_element(algebra: &Algebra, rng: &mut Rng, terms: usize, degree: usize) -> Poly {
    let (ground, count) = (algebra.ground(), algebra.variables().len());
    algebra.from_terms((0..terms).map(|_| {
        let factors = if count == 0 { 0 } else { rng.usize(..=degree).max(rng.usize(..=degree)) };
        let monomial =
            (0..factors).fold(Monomial::one(), |m, _| m.times(&Monomial::power(rng.usize(..count), 1)).unwrap());
        let parameter = rng.choice(ground.generator_values()).filter(|_| rng.u8(..3) == 0).cloned();
        (monomial, ground.add(&ground.small(rng.i64(-4..=4)), &parameter.unwrap_or_default()))
    }))
}

/// `count` vectors of length `rank`, small enough for any algorithm to finish at once.
pub(crate) fn random_vectors(algebra: &Algebra, rng: &mut Rng, count: usize, rank: usize) -> Vec<Vector> {
    let degree = if rank == 1 { 2 } else { 1 };
    (0..count).map(|_| (0..rank).map(|_| random_element(algebra, rng, 2, degree)).collect()).collect()
}
