//! The ring axioms, and products whose value is known.

use fastrand::Rng;

use super::Multiplier;
use crate::ground::samples::{functions, gf};
use crate::testing::{algebras, element, extend, polynomials, random_element, random_tower, sl2, weyl};
use crate::{Algebra, Control, Error, Ground, Monomial, Poly};

fn every_algebra(rng: &mut Rng) -> Vec<Algebra> {
    let line = polynomials(functions(&Ground::rationals(), "t"), "s");
    let unusual = [
        extend(&line, "D", "D*t = t*D + s"),
        extend(&Algebra::over(Ground::gaussian()), "w", "w*I = -I*w + 3"),
        extend(&Algebra::over(functions(&gf(101), "t")), "D E", "D*t = t*D + 1, E*t = t*E + t^2, E*D = D*E - 2*t*D"),
        extend(&Algebra::over(gf(5)), "x y", "y*x = x*y + x^2"),
        extend(&Algebra::over(gf(7)), "a x y b", "y*x = x*y + y, b*a = 3*a*b"),
    ];
    algebras().into_iter().map(|named| named.1).chain(unusual).chain((0..20).map(|_| random_tower(rng))).collect()
}

#[test]
fn products_associate_and_distribute() {
    let (rng, control) = (&mut Rng::with_seed(1), &Control::default());
    for algebra in every_algebra(rng) {
        let mul = |f: &Poly, g: &Poly| algebra.mul(f, g, control).unwrap();
        for _ in 0..6 {
            let [f, g, h] = [(); 3].map(|()| random_element(&algebra, rng, 3, 4));
            assert_eq!(mul(&mul(&f, &g), &h), mul(&f, &mul(&g, &h)), "{algebra:?}");
            assert_eq!(mul(&algebra.add(&f, &g), &h), algebra.add(&mul(&f, &h), &mul(&g, &h)));
        }
    }
}

#[test]
fn a_power_is_a_repeated_product() {
    let (rng, control) = (&mut Rng::with_seed(2), &Control::default());
    for algebra in every_algebra(rng) {
        for terms in [1, 2, 2, 3] {
            let (f, mut product) = (random_element(&algebra, rng, terms, 1), Poly::one());
            for exponent in 0..8 {
                assert_eq!(algebra.pow(&f, exponent, control).unwrap(), product);
                product = algebra.mul(&product, &f, control).unwrap();
            }
        }
    }
}

#[test]
fn a_power_with_long_signed_coefficients_is_a_repeated_product() {
    let (algebra, control) = (weyl(Ground::rationals()), &Control::default());
    // The entries of the first stay short. Those of the second outgrow 32 bits on the way.
    for base in ["-1000003*x + 999*D - 77777", "x - 500000000*D + x*D"] {
        let f = element(&algebra, base);
        let product = (0..15).fold(Poly::one(), |product, _| algebra.mul(&product, &f, control).unwrap());
        assert_eq!(algebra.pow(&f, 15, control).unwrap(), product);
    }
}

#[test]
fn the_opposite_algebra_reverses_products() {
    let (rng, control) = (&mut Rng::with_seed(3), &Control::default());
    for algebra in every_algebra(rng) {
        let mut opposite = Multiplier::new(algebra.opposite(control).unwrap(), control);
        for _ in 0..4 {
            let [f, g] = [(); 2].map(|()| random_element(&algebra, rng, 3, 3));
            let [u, v] = [&f, &g].map(|f| algebra.to_opposite(f, control).unwrap());
            let product = algebra.back_from_opposite(&opposite.mul(&v, &u).unwrap(), control).unwrap();
            assert_eq!(product, algebra.mul(&f, &g, control).unwrap());
        }
    }
}

#[test]
fn high_powers_follow_the_known_formulas() {
    let (control, power) = (&Control::default(), |v, e| Poly::term(Monomial::power(v, e), crate::Scalar::ONE));
    // [D, x^n] = n*x^(n-1).
    let algebra = weyl(Ground::rationals());
    let mul = |f: &Poly, g: &Poly| algebra.mul(f, g, control).unwrap();
    let commutator = algebra.sub(&mul(&power(1, 1), &power(0, 70_000)), &mul(&power(0, 70_000), &power(1, 1)));
    assert_eq!(commutator, algebra.scale(&algebra.ground().small(70_000), &power(0, 69_999)));
    // [f, e^n] = -n*e^(n-1)*(h + n - 1).
    let algebra = sl2(Ground::rationals());
    let mul = |f: &Poly, g: &Poly| algebra.mul(f, g, control).unwrap();
    let commutator = algebra.sub(&mul(&power(1, 1), &power(0, 3000)), &mul(&power(0, 3000), &power(1, 1)));
    assert_eq!(commutator, mul(&power(0, 2999), &element(&algebra, "-3000*h - 8997000")));
}

#[test]
fn a_unit_plus_a_nilpotent_has_an_inverse() {
    let (algebra, control) = (weyl(Ground::integers_mod(72.into()).unwrap()), &Control::default());
    let f = element(&algebra, "5 + 6*x + 12*D");
    assert_eq!(algebra.mul(&algebra.inverse(&f, control).unwrap().unwrap(), &f, control).unwrap(), Poly::one());
    assert_eq!(algebra.inverse(&element(&algebra, "1 + 2*x"), control).unwrap(), None);
}

#[test]
fn a_hopeless_power_is_refused() {
    let algebra = weyl(Ground::rationals());
    for (base, exponent) in [("x + D", 1_000_000_000), ("x + 1", 1_000_000_000), ("x", u64::MAX), ("2*x", 999_999_999)]
    {
        assert!(matches!(algebra.pow(&element(&algebra, base), exponent, &Control::default()), Err(Error::Limit(_))));
    }
}
