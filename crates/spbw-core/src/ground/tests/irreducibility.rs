//! Irreducibility against known facts, and products, which must never be accepted.

use fastrand::Rng;

use super::*;
use crate::ground::samples::{every_kind_of_ring, random_polynomial, square_root};
use crate::{Control, Error};

fn accepts(field: &Ground, f: &[Scalar]) -> bool {
    match field.algebraic_extension("x", f, &Control::default()) {
        Ok(_) => true,
        Err(Error::Invalid(_)) => false,
        Err(error) => panic!("{error}"),
    }
}

fn accepts_integers(field: &Ground, f: &[i64]) -> bool {
    accepts(field, &f.iter().map(|&a| field.small(a)).collect::<Vec<_>>())
}

/// `x^degree - a`.
fn binomial(field: &Ground, degree: usize, a: &Scalar) -> Vec<Scalar> {
    [vec![field.neg(a)], vec![Scalar::ZERO; degree - 1], vec![Scalar::ONE]].concat()
}

#[test]
fn counts_over_finite_fields_are_gausss() {
    let count = |field: &Ground, elements: &[Scalar], degree: u32| {
        let size = elements.len();
        let polynomial =
            |n: usize| (0..degree).map(move |i| elements[n / size.pow(i) % size].clone()).chain([Scalar::ONE]);
        (0..size.pow(degree)).filter(|&n| accepts(field, &polynomial(n).collect::<Vec<_>>())).count()
    };
    assert_eq!(count(&gf(2), &[Scalar::ZERO, Scalar::ONE], 8), 30);
    assert_eq!(count(&gf(3), &[0, 1, 2].map(|a| gf(3).small(a)), 6), 116);
    let four = root(&gf(2), "a", &[1, 1, 1]);
    assert_eq!(count(&four, &[Scalar::ZERO, Scalar::ONE, four.generator(0), four.pow(&four.generator(0), 2)], 4), 60);
}

#[test]
fn swinnerton_dyer_polynomials_split_modulo_every_prime_but_are_irreducible() {
    let k = Ground::rationals();
    assert!(accepts_integers(&k, &[1, 0, 0, 0, 1]) && !accepts_integers(&k, &[4, 0, 0, 0, 1]));
    let mut f = vec![Scalar::ZERO, Scalar::ONE];
    for prime in [2, 3, 5, 7, 11] {
        let field = root(&k, "r", &[-prime, 0, 1]);
        let shifted = |by: Scalar| {
            let step =
                |value: Vec<_>, a| dense::add(&field, &dense::mul(&field, &value, &[by.clone(), Scalar::ONE]), a);
            f.chunks(1).rev().fold(Vec::new(), step)
        };
        f = dense::mul(&field, &shifted(field.generator(0)), &shifted(field.neg(&field.generator(0))));
        assert!(accepts(&k, &f));
        assert!(prime > 5 || !accepts(&field, &f));
    }
}

#[test]
fn towers_of_square_roots() {
    let mut field = Ground::rationals();
    for prime in [2, 3, 5, 7, 11, 13] {
        field = root(&field, &format!("r{prime}"), &[-prime, 0, 1]);
        assert!(prime != 5 || !accepts_integers(&field, &[-30, 0, 1]));
    }
    assert!(!accepts_integers(&Ground::gaussian(), &[1, 0, 0, 0, 1]));
    assert!(accepts_integers(&Ground::gaussian(), &[1, 0, -10, 0, 1]));
}

#[test]
fn over_function_fields() {
    for base in [Ground::rationals(), Ground::gaussian(), gf(2), gf(3)] {
        let k = functions(&base, "s t");
        let [s, t] = [0, 1].map(|i| k.generator(base.generators().len() + i));
        for degree in 2..=6 {
            assert!(accepts(&k, &binomial(&k, degree, &k.add(&s, &k.inverse(&t).unwrap()))));
            assert!(!accepts(&k, &binomial(&k, degree, &k.pow(&k.add(&s, &t), degree as u64))));
        }
    }
    // Every value of t in GF(2) splits this polynomial.
    let k = functions(&gf(2), "t");
    assert!(accepts(&k, &[k.add(&k.pow(&k.generator(0), 3), &k.generator(0)), Scalar::ONE, Scalar::ONE]));
    let k = functions(&Ground::gaussian(), "t");
    assert!(!accepts(&k, &binomial(&k, 2, &k.neg(&k.pow(&k.generator(1), 2)))));
}

#[test]
fn over_algebraic_function_fields() {
    for base in [Ground::rationals(), gf(2), gf(5)] {
        let k = square_root(&functions(&base, "t"), "r");
        assert!(!accepts(&k, &binomial(&k, 2, &k.generator(0))));
        assert!(accepts(&k, &binomial(&k, 2, &k.generator(1))));
        assert!(accepts(&k, &binomial(&k, 3, &k.generator(0))));
        assert!(!accepts(&k, &binomial(&k, 3, &k.pow(&k.generator(1), 3))));
    }
}

#[test]
fn products_are_never_accepted() {
    let rng = &mut Rng::with_seed(5);
    for field in every_kind_of_ring().into_iter().filter(Ground::is_field) {
        for _ in 0..if field.generators().len() > 2 { 1 } else { 4 } {
            let [f, g] = [2, rng.usize(1..=2)].map(|degree| {
                (0..degree).map(|_| random_polynomial(&field, rng, 2, 1)).chain([Scalar::ONE]).collect::<Vec<_>>()
            });
            assert!(!accepts(&field, &dense::mul(&field, &f, &g)));
        }
    }
}
