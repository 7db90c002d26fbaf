//! The engines check each other: the reduced basis is unique, so every route must give the same one.

use fastrand::Rng;

use super::f4::{self, Exact, SmallPrime};
use super::modular::{self, Points};
use super::problem::Problem;
use super::{buchberger, is_zero};
use crate::ground::samples::{every_kind_of_ring, functions, gf, root, square_root};
use crate::testing::{
    element, extend, in_every_setting, polynomials, random_element, random_vectors, rows, sl2, swapping, weyl,
};
use crate::{
    Algebra, Certainty, Control, Ground, Monomial, MonomialOrder, Poly, Position, Scalar, Setting, Side, Vector,
};

fn by_pairs(setting: &Setting, generators: &[Vector], two_sided: bool) -> Vec<Vector> {
    let control = &Control::default();
    let solve = |problem: Problem<'_>| buchberger::basis(Problem { two_sided, ..problem });
    let rank = generators[0].len();
    setting.back_from_left(setting.on_the_left(generators, rank, control, solve).unwrap(), control).unwrap()
}

fn default_setting(algebra: &Algebra) -> Setting {
    Setting::new(algebra, &MonomialOrder::default(), Position::Top, Side::Left).unwrap()
}

/// One algebra for each route through the fast engine.
fn routes() -> Vec<Algebra> {
    let (rationals, over) = (Ground::rationals(), Algebra::over);
    let quantum = |ground, q: &str| extend(&over(ground), "x y", &format!("y*x = {q}*x*y + 1"));
    let biquadratic = root(&root(&rationals, "r", &[-2, 0, 1]), "s", &[-3, 0, 1]);
    vec![
        sl2(gf(2)),
        weyl(gf(46337)),
        weyl(gf(46349)),
        sl2(gf((1 << 31) - 1)),
        weyl(gf((1 << 61) - 1)),
        sl2(rationals.clone()),
        extend(&over(rationals.clone()), "x y", "y*x = x*y + y"),
        polynomials(rationals.clone(), "x y z"),
        quantum(root(&rationals, "c", &[-2, 0, 0, 1]), "c"),
        quantum(biquadratic.clone(), "r*s"),
        extend(&over(biquadratic), "x y", "x*r = -r*x, y*s = -s*y"),
        extend(&over(Ground::gaussian()), "w x", "w*I = -I*w + 1"),
        quantum(functions(&rationals, "q"), "q"),
        quantum(functions(&gf(32003), "q"), "q"),
        quantum(functions(&gf(5), "q"), "q"),
        quantum(functions(&rationals, "p q"), "q"),
        quantum(square_root(&functions(&rationals, "q"), "r"), "r"),
        quantum(root(&gf(3), "a", &[1, 0, 1]), "a"),
    ]
}

#[test]
fn every_route_gives_the_basis_of_the_polynomial_reducer() {
    let (rng, control) = (&mut Rng::with_seed(4), &Control::default());
    let orders = [MonomialOrder::default(), MonomialOrder::GradLexRev(Vec::new())];
    for algebra in routes() {
        for round in 0..8 {
            let position = [Position::Top, Position::PotRev][round / 4];
            let side = [Side::Left, Side::Right][round % 2];
            let setting = Setting::new(&algebra, &orders[rng.usize(..2)], position, side).unwrap();
            // Multiples of one element, so that the ideal is not everything.
            let (factor, generators) =
                (random_element(&algebra, rng, 2, 1), random_vectors(&algebra, rng, 2, 1 + round / 2 % 2));
            let on_other_side = |f: &Vector| setting.on_side(side.opposite()).multiply(&factor, f, control).unwrap();
            let generators: Vec<Vector> = generators.iter().map(on_other_side).collect();
            let expected = by_pairs(&setting, &generators, false);
            for certainty in [Certainty::Probable, Certainty::Proved] {
                assert_eq!(setting.groebner_basis(&generators, certainty, control).unwrap(), expected, "{algebra:?}");
            }
        }
    }
}

/// Finds a basis of random generators, and checks both inclusions, the pairs, and the polynomial reducer's answer.
fn check_random_basis(setting: &Setting, rng: &mut Rng) {
    let (control, rank) = (&Control::default(), rng.usize(1..3));
    let generators = random_vectors(setting.algebra(), rng, 2, rank);
    let basis = setting.groebner_basis(&generators, Certainty::Probable, control).unwrap();
    assert!(setting.is_groebner_basis(&basis, control).unwrap());
    assert!(setting.remainders(&generators, &basis, control).unwrap().iter().all(|f| is_zero(f)));
    let (members, cofactors) = setting.basis_with_transform(&generators, Certainty::Probable, control).unwrap();
    for (member, cofactors) in members.iter().zip(&cofactors) {
        assert_eq!(*member, setting.combine(cofactors, &generators, rank, control).unwrap());
    }
    if setting.keeps_order() {
        assert_eq!(members, basis);
        assert_eq!(by_pairs(setting, &generators, false), basis);
    }
}

#[test]
fn a_basis_passes_the_checks_under_every_twist() {
    in_every_setting(3, check_random_basis);
}

#[test]
fn a_basis_passes_the_checks_over_every_ground_ring() {
    let rng = &mut Rng::with_seed(5);
    for ground in every_kind_of_ring() {
        let setting = default_setting(&extend(&Algebra::over(ground), "x y", "y*x = -x*y"));
        check_random_basis(&setting, rng);
        check_random_basis(&setting.on_side(Side::Right), rng);
    }
}

#[test]
fn every_plan_gives_the_same_basis() {
    let (rng, control) = (&mut Rng::with_seed(6), &Control::default());
    let algebra = extend(&polynomials(gf(32003), "a b"), "D E", "E*D = 2*D*E + b*D - a*E");
    let field = SmallPrime::new(32003).unwrap();
    for round in 0..12 {
        let setting = default_setting(&algebra).on_side([Side::Left, Side::Right][round % 2]);
        let generators: Vec<Vector> = (0..2).map(|_| vec![random_element(&algebra, rng, 3, 2)]).collect();
        let check = |problem: Problem<'_>| {
            let expected = buchberger::basis(problem)?;
            for basis in f4::replay_each_plan(problem, &field).unwrap() {
                assert_eq!(basis.into_vectors(1, |c| algebra.ground().small(c.into())), expected);
            }
            Ok(())
        };
        setting.on_the_left(&generators, 1, control, check).unwrap();
    }
}

#[test]
fn permuting_twists_give_the_basis_of_the_textbook_engine() {
    let (rng, control) = (&mut Rng::with_seed(8), &Control::default());
    let space = polynomials(gf(101), "r s t");
    let algebras = [
        swapping(Ground::rationals()),
        extend(&polynomials(gf(101), "s t"), "x", "x*s = 2*t*x + x, x*t = 3*s*x"),
        extend(
            &polynomials(gf(101), "s t"),
            "x y",
            "x*s = t*x + s - t, x*t = s*x + t - s, y*s = s*y + y, y*t = t*y + y",
        ),
        extend(&space, "x", "x*r = s*x, x*s = t*x, x*t = r*x"),
        extend(&space, "x y", "x*r = s*x, x*s = t*x, x*t = r*x, y*r = t*y, y*s = r*y, y*t = s*y, y*x = x*y + r*s*t"),
        extend(&weyl(gf(101)), "F", "F*x = D*F, F*D = -x*F"),
    ];
    for (algebra, round) in algebras.iter().flat_map(|algebra| (0..8).map(move |round| (algebra, round))) {
        let setting = default_setting(algebra).on_side([Side::Left, Side::Right][round % 2]);
        let generators = random_vectors(algebra, rng, 2, 1 + round / 2 % 2);
        // The order of an augmented module ties positions only after the inner variables.
        let (setting, generators) = if round < 6 { (setting, generators) } else { setting.augmented(&generators, 2) };
        assert!(setting.permuting_basis(&generators, Certainty::Probable, control).unwrap().is_some());
        let expected = setting.completed_basis(&generators, Certainty::Probable, control).unwrap();
        assert_eq!(setting.groebner_basis(&generators, Certainty::Probable, control).unwrap(), expected);
    }
}

#[test]
fn threads_do_not_change_the_basis() {
    let (algebra, control) = (sl2(gf(32003)), &Control::default());
    // The left ideal that kills the simple module of dimension 11.
    let factor = |k: i64| element(&algebra, &format!("h + {k} - 10"));
    let weights = (0..=10).fold(Poly::one(), |product, k| algebra.mul(&product, &factor(2 * k), control).unwrap());
    let generators = [rows(&algebra, "e^11; f^11"), vec![vec![weights]]].concat();
    let [alone, shared] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| default_setting(&algebra).groebner_basis(&generators, Certainty::Probable, control).unwrap())
    });
    assert_eq!(alone, shared);
    assert!(default_setting(&algebra).is_groebner_basis(&shared, control).unwrap());
}

#[test]
fn swell_over_the_integers_does_not_change_the_basis() {
    let (algebra, control) = (weyl(Ground::integers()), &Control::default());
    let (setting, generators) =
        (default_setting(&algebra), rows(&algebra, "3*x^2*D^2 + 2*x*D^3 + 5*x + 7; 7*D^4 - 2*x^3*D + 3*D + 11"));
    // With an integer adjoined nothing can swell, so that run needs no rational basis.
    let basis = setting.groebner_basis(&generators, Certainty::Probable, control).unwrap();
    let with_modulus = |vectors: &[Vector]| by_pairs(&setting, &[&rows(&algebra, "720720"), vectors].concat(), false);
    assert_eq!(with_modulus(&basis), with_modulus(&generators));
}

#[test]
fn a_two_sided_basis_is_closed_on_the_right() {
    let control = &Control::default();
    in_every_setting(1, |setting, rng| {
        let (left, right) = (setting.on_side(Side::Left), setting.on_side(Side::Right));
        let generators = random_vectors(setting.algebra(), rng, 1, 1);
        let basis = left.two_sided_basis(&generators, Certainty::Probable, control).unwrap();
        for (g, x) in basis.iter().flat_map(|g| setting.algebra().generators().into_iter().map(move |x| (g, x))) {
            assert!(is_zero(&left.normal_form(&right.multiply(&x, g, control).unwrap(), &basis, control).unwrap()));
        }
        if setting.keeps_order() {
            assert_eq!(by_pairs(&left, &generators, true), basis);
        }
    });
}

#[test]
fn unlucky_primes_do_not_change_the_answer() {
    const P: u32 = 2_147_483_647;
    const Q: u32 = 2_147_483_629;
    let (algebra, control) = (polynomials(Ground::rationals(), "x y z"), &Control::default());
    let product = u64::from(P) * u64::from(Q);
    let cases = [
        // A leading coefficient vanishes, a whole row does, and a lower term does.
        format!("{P}*x^2 + y; x*y + z"),
        format!("x + {P}*y; x"),
        format!("x^2 + {P}*y + z; x*y - 1"),
        // Both primes of the first run are bad, which the replay for the longer coefficients notices.
        format!("x^2 + {product}*y + 12345*z; x*y - 1"),
        format!("x + {product}*y + z^2 + 12345; z^2 + x + 3*z + 1"),
    ];
    for (case, planted) in
        cases.iter().flat_map(|case| [vec![P], vec![P, Q], vec![P, Q, 1_073_741_827]].map(|p| (case, p)))
    {
        let (setting, generators) = (default_setting(&algebra), rows(&algebra, case));
        let basis = setting.on_the_left(&generators, 1, control, |problem| {
            Ok(modular::basis(problem, Certainty::Probable, &mut Points::new(problem, planted).unwrap()).unwrap())
        });
        assert_eq!(basis.unwrap(), by_pairs(&setting, &generators, false), "{case}");
    }
    // With both first primes bad for a whole row, only the proof can tell.
    let (setting, generators) = (default_setting(&algebra), rows(&algebra, &format!("x + {product}*y; x")));
    let basis = setting.on_the_left(&generators, 1, control, |problem| {
        Ok(modular::basis(problem, Certainty::Proved, &mut Points::new(problem, vec![P, Q]).unwrap()).unwrap())
    });
    assert_eq!(basis.unwrap(), rows(&algebra, "y; x"));
}

#[test]
fn the_check_refuses_what_is_no_basis() {
    let (algebra, control) = (weyl(Ground::rationals()), &Control::default());
    let setting = default_setting(&algebra);
    assert!(!setting.is_groebner_basis(&rows(&algebra, "x; D"), control).unwrap());
    let holds = |generators: &str, basis: &str| {
        let check =
            |problem: Problem<'_>| Ok(f4::verify(problem, &Exact(problem.rules), &rows(&algebra, basis)).unwrap());
        setting.on_the_left(&rows(&algebra, generators), 1, control, check).unwrap()
    };
    assert!(holds("x*D", "D") && !holds("D*x", "D"));
}

#[test]
fn long_coefficients_are_lifted() {
    let (algebra, control) = (polynomials(Ground::rationals(), "x y"), &Control::default());
    let ground = algebra.ground();
    let value =
        ground.mul(&ground.pow(&ground.small(-7), 901), &ground.inverse(&ground.pow(&ground.small(3), 500)).unwrap());
    let f = vec![algebra.add(&Poly::variable(0), &Poly::constant(value))];
    let multiple = vec![algebra.scale(&ground.small(5), &f[0])];
    assert_eq!(default_setting(&algebra).groebner_basis(&[multiple], Certainty::Probable, control).unwrap(), [f]);
}

#[test]
fn degrees_past_the_matrix_engine_still_work() {
    let (algebra, control) = (weyl(Ground::rationals()), &Control::default());
    let generators = [vec![Poly::term(Monomial::power(0, 3000), Scalar::ONE)], vec![Poly::variable(1)]];
    assert_eq!(
        default_setting(&algebra).groebner_basis(&generators, Certainty::Probable, control).unwrap(),
        [[Poly::one()]]
    );
}
