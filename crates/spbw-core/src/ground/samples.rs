//! Rings of every kind, and random elements of them, for tests.

use fastrand::Rng;
use num_bigint::BigInt;

use super::{Ground, Scalar};
use crate::Control;

pub(crate) fn gf(prime: u64) -> Ground {
    Ground::prime_field(prime.into()).unwrap()
}

pub(crate) fn functions(base: &Ground, names: &str) -> Ground {
    base.rational_functions(&names.split(' ').map(String::from).collect::<Vec<_>>()).unwrap()
}

/// The extension by a polynomial with integer coefficients, constant term first.
pub(crate) fn root(base: &Ground, name: &str, minimal: &[i64]) -> Ground {
    let minimal: Vec<_> = minimal.iter().map(|&a| base.small(a)).collect();
    base.algebraic_extension(name, &minimal, &Control::default()).unwrap()
}

/// The extension by a square root of the last generator.
pub(crate) fn square_root(base: &Ground, name: &str) -> Ground {
    let constant = base.neg(&base.generator(base.generators().len() - 1));
    base.algebraic_extension(name, &[constant, Scalar::ZERO, Scalar::ONE], &Control::default()).unwrap()
}

pub(crate) fn every_kind_of_ring() -> Vec<Ground> {
    let (rationals, four) = (Ground::rationals(), root(&gf(2), "a", &[1, 1, 1]));
    let mersenne = Ground::prime_field((BigInt::from(1) << 127) - 1).unwrap();
    vec![
        Ground::integers(),
        Ground::integers_mod(12.into()).unwrap(),
        Ground::integers_mod(BigInt::from(6).pow(30)).unwrap(),
        gf(2),
        gf((1 << 63) - 25),
        Ground::gaussian(),
        root(&rationals, "one", &[-3, 2]),
        root(&root(&rationals, "r", &[-2, 0, 1]), "c", &[-3, 0, 0, 2]),
        functions(&rationals, "n k"),
        functions(&functions(&rationals, "q"), "t"),
        functions(&gf(2), "s t"),
        functions(&gf(32003), "s t"),
        functions(&mersenne, "t"),
        functions(&four, "t"),
        functions(&Ground::gaussian(), "s t"),
        square_root(&functions(&gf(2), "t"), "r"),
        functions(&square_root(&functions(&rationals, "t"), "r"), "u"),
        functions(&square_root(&functions(&gf(3), "t"), "r"), "u"),
        four,
        mersenne,
        rationals,
    ]
}

/// A sum of `terms` random terms, of degree at most `degree` in each generator.
pub(crate) fn random_polynomial(ring: &Ground, rng: &mut Rng, terms: usize, degree: u64) -> Scalar {
    (0..terms).fold(Scalar::ZERO, |sum, _| {
        let number = ring.small(if rng.u8(..8) == 0 { rng.i64(..) } else { rng.i64(-4..=4) });
        let powers = ring.generator_values().iter().map(|generator| ring.pow(generator, rng.u64(..=degree)));
        ring.add(&sum, &powers.fold(number, |term, power| ring.mul(&term, &power)))
    })
}

pub(crate) fn random_element(ring: &Ground, rng: &mut Rng) -> Scalar {
    let denominator = ring.inverse(&random_polynomial(ring, rng, 2, 1)).unwrap_or(Scalar::ONE);
    ring.mul(&random_polynomial(ring, rng, 2, 1), &denominator)
}
