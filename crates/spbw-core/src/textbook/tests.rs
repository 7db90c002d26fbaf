//! The two algorithms against their specifications and the fast engine. The paper's examples are among the scripts.

use crate::groebner::is_zero;
use crate::testing::{extend, in_every_setting, random_element, random_vectors, rows, sl2, swapping};
use crate::{
    Algebra, Certainty, Control, Division, Ground, Method, MonomialOrder, Position, Setting, Side, Step, Vector,
};

fn divide(setting: &Setting, f: &Vector, divisors: &[Vector]) -> Division {
    setting.divide(f, divisors, &mut |_| Ok(()), &Control::default()).unwrap()
}

fn buchberger(setting: &Setting, generators: &[Vector]) -> Vec<Vector> {
    setting.buchberger(generators, Method::Textbook, &mut |_| Ok(()), &Control::default()).unwrap()
}

fn reduced(setting: &Setting, generators: &[Vector]) -> Vec<Vector> {
    setting.groebner_basis(generators, Certainty::Proved, &Control::default()).unwrap()
}

fn gradlex(algebra: &Algebra, side: Side) -> Setting {
    Setting::new(algebra, &MonomialOrder::default(), Position::Top, side).unwrap()
}

#[test]
fn quotients_and_remainder_give_back_the_dividend() {
    in_every_setting(6, |setting, rng| {
        let (algebra, control, rank) = (setting.algebra(), &Control::default(), rng.usize(1..3));
        let divisors = random_vectors(algebra, rng, 3, rank);
        let f: Vector = (0..rank).map(|_| random_element(algebra, rng, 4, 4)).collect();
        let Division { quotients, remainder } = divide(setting, &f, &divisors);

        let sum = setting.combine(&quotients, &divisors, rank, control).unwrap();
        assert_eq!(f, sum.iter().zip(&remainder).map(|(a, b)| algebra.add(a, b)).collect::<Vec<_>>());
        assert!(is_zero(&remainder) || !setting.all_reducible(&[remainder], &divisors, control).unwrap());
        let key = |v: &Vector| setting.leading_term(v).map(|t| setting.order().key(t.position, &t.monomial));
        for (q, divisor) in quotients.iter().zip(&divisors) {
            assert!(key(&setting.multiply(q, divisor, control).unwrap()) <= key(&f));
        }
    });
}

#[test]
fn both_engines_give_bases_of_the_same_module() {
    in_every_setting(4, |setting, rng| {
        let (algebra, control, rank) = (setting.algebra(), &Control::default(), rng.usize(1..3));
        let mut generators = random_vectors(algebra, rng, 2, rank);
        generators.retain(|f| !is_zero(f));
        let (textbook, fast) = (buchberger(setting, &generators), reduced(setting, &generators));

        assert!(textbook.starts_with(&generators));
        assert!(fast.iter().all(|g| is_zero(&divide(setting, g, &textbook).remainder)));
        assert!(textbook.iter().all(|g| is_zero(&divide(setting, g, &fast).remainder)));
        assert!(setting.is_groebner_basis(&textbook, control).unwrap());
        let cofactors: Vec<_> = generators.iter().map(|_| random_element(algebra, rng, 2, 2)).collect();
        let member = setting.combine(&cofactors, &generators, rank, control).unwrap();
        assert!(is_zero(&divide(setting, &member, &textbook).remainder));
    });
}

#[test]
fn the_twisted_completion_agrees_with_the_fast_engine_where_both_run() {
    in_every_setting(3, |setting, rng| {
        let (control, rank) = (&Control::default(), rng.usize(1..3));
        let generators = random_vectors(setting.algebra(), rng, 2, rank);
        let (twisted, fast) =
            (setting.completed_basis(&generators, Certainty::Proved, control).unwrap(), reduced(setting, &generators));
        assert_eq!(twisted, setting.completed_basis(&fast, Certainty::Proved, control).unwrap());
        assert_eq!(fast, reduced(setting, &twisted));

        let f = [(0..rank).map(|_| random_element(setting.algebra(), rng, 3, 3)).collect()];
        let normal_form = setting.twisted_remainders(&f, &twisted, control).unwrap();
        assert_eq!(
            setting.remainders(&normal_form, &fast, control).unwrap(),
            setting.remainders(&f, &fast, control).unwrap()
        );
    });
}

/// The coefficients `w - 1`, `w + 1` and `w - I` have a syzygy of constants, which no pair of them has.
#[test]
fn three_members_can_cancel_where_no_pair_does() {
    let algebra = extend(&extend(&Algebra::over(Ground::gaussian()), "w", "w*I = -I*w"), "x", "");
    let generators = rows(&algebra, "0, w*x - x; 0, w*x + x; 1, w*x - I*x");
    let setting = gradlex(&algebra, Side::Left);
    assert!(is_zero(&divide(&setting, &rows(&algebra, "1, 0")[0], &buchberger(&setting, &generators)).remainder));
}

#[test]
fn a_swap_moves_the_coefficient_on_the_left_only() {
    let algebra = swapping(Ground::rationals());
    let [generators, probes] = ["s", "s*x; t*x"].map(|text| rows(&algebra, text));
    let members = |side| {
        probes.iter().map(|f| is_zero(&divide(&gradlex(&algebra, side), f, &generators).remainder)).collect::<Vec<_>>()
    };
    assert_eq!((members(Side::Left), members(Side::Right)), (vec![false, true], vec![true, false]));
}

#[test]
fn a_long_run_hands_over_to_the_fast_engine() {
    let algebra = sl2(Ground::rationals());
    let generators = rows(&algebra, "e^7; f^7; h^7 - 56*h^5 + 784*h^3 - 2304*h");
    let setting = gradlex(&algebra, Side::Left);
    let mut handed_over = false;
    let mut observer = |step: Step<'_>| {
        handed_over |= matches!(step, Step::HandOver);
        Ok(())
    };
    let basis = setting.buchberger(&generators, Method::Automatic, &mut observer, &Control::default()).unwrap();
    assert!(handed_over && basis.starts_with(&generators));
    assert!(setting.is_groebner_basis(&basis, &Control::default()).unwrap());
}
