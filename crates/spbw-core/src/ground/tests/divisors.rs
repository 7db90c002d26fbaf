//! Common factors cancel, whatever their shape.

use fastrand::Rng;

use super::*;
use crate::ground::samples::random_polynomial;

fn quotient(k: &Ground, a: &Scalar, b: &Scalar) -> Scalar {
    k.mul(a, &k.inverse(b).unwrap())
}

/// `a` and `a*b + 1` are coprime, so a planted factor is the whole divisor, and must cancel.
fn check_planted_factors(k: &Ground, rounds: usize, terms: usize, degree: u64) {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..rounds {
        let [a, b, g, h] = [(); 4].map(|()| random_polynomial(k, rng, terms, degree));
        let (b, g) = (k.add(&k.mul(&a, &b), &Scalar::ONE), k.mul(&g, &h));
        if !b.is_zero() && !g.is_zero() {
            let found = quotient(k, &k.mul(&a, &g), &k.mul(&b, &g));
            assert_eq!(found, quotient(k, &a, &b));
            assert_eq!(k.mul(&found, &b), a);
        }
    }
}

#[test]
fn planted_factors_cancel() {
    let rationals = Ground::rationals();
    check_planted_factors(&functions(&rationals, "t"), 100, 5, 9);
    check_planted_factors(&functions(&rationals, "n k"), 100, 4, 3);
    check_planted_factors(&functions(&rationals, "a b c d e f g h"), 20, 3, 2);
    check_planted_factors(&functions(&gf(2), "s t u"), 30, 4, 2);
    check_planted_factors(&functions(&gf(7), "s t"), 30, 4, 2);
    check_planted_factors(&functions(&gf(32003), "s t u"), 30, 4, 2);
    check_planted_factors(&functions(&root(&gf(3), "a", &[1, 0, 1]), "s t"), 10, 3, 2);
    check_planted_factors(&functions(&root(&rationals, "r", &[-5, 1, 0, 2]), "s t"), 10, 3, 2);
}

#[test]
fn an_unlucky_prime_is_passed_over() {
    let k = functions(&Ground::rationals(), "t");
    let linear = |constant: i64| k.add(&k.generator(0), &k.small(constant));
    let (a, b) = (linear(1), linear((1 << 62) - 56));
    let found = quotient(&k, &k.mul(&a, &linear(5)), &k.mul(&b, &linear(5)));
    assert_eq!(k.fraction(&found).denominator, k.fraction(&b).numerator);
}

#[test]
fn long_products_have_the_right_values() {
    let rng = &mut Rng::with_seed(8);
    for base in [Ground::rationals(), gf((1 << 63) - 25)] {
        let k = functions(&base, "t");
        for (degree, exponent) in [(20, 1), (20, 9), (700, 1), (200, 9)] {
            let [a, b] = [(); 2].map(|()| {
                let coefficients: Vec<_> = (0..degree).map(|_| k.pow(&k.small(rng.i64(..)), exponent)).collect();
                dense::evaluate(&k, &coefficients, &k.generator(0))
            });
            let at = |a: &Scalar| k.substitute(a, &[k.small(-3)]).unwrap();
            assert_eq!(at(&k.mul(&a, &b)), k.mul(&at(&a), &at(&b)));
        }
    }
}

#[test]
fn high_degrees_stay_cheap() {
    let k = functions(&Ground::rationals(), "t");
    let cyclic = |degree| k.sub(&k.pow(&k.generator(0), degree), &Scalar::ONE);
    let found = k.fraction(&quotient(&k, &cyclic(70_000), &cyclic(30_000)));
    assert_eq!((found.numerator.len(), found.denominator.len()), (7, 3));
}
