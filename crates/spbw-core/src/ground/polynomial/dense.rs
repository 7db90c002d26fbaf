//! Polynomials in one variable, as coefficients from the constant term up, with no zero at the end.
//!
//! The coefficients need not form a field. An operation that must invert a zero divisor gives `None`.

use num_bigint::BigInt;

use super::Arithmetic;
use crate::ground::{Ground, Scalar};

type Dense<R> = Vec<<R as Arithmetic>::Element>;

pub(crate) fn trimmed<R: Arithmetic>(mut a: Dense<R>) -> Dense<R> {
    while a.last().is_some_and(R::is_zero) {
        a.pop();
    }
    a
}

pub(crate) fn add<R: Arithmetic>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let common = long.iter().zip(short).map(|(a, b)| ring.add(a, b));
    trimmed::<R>(common.chain(long[short.len()..].iter().cloned()).collect())
}

pub(crate) fn sub<R: Arithmetic>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    add(ring, a, &b.iter().map(|b| ring.neg(b)).collect::<Vec<_>>())
}

pub(crate) fn scale<R: Arithmetic>(ring: &R, factor: &R::Element, a: &[R::Element]) -> Dense<R> {
    trimmed::<R>(a.iter().map(|a| ring.mul(factor, a)).collect())
}

pub(crate) fn monic<R: Arithmetic>(ring: &R, a: &[R::Element]) -> Option<Dense<R>> {
    Some(scale(ring, &ring.inverse(a.last()?)?, a))
}

pub(crate) fn mul<R: Arithmetic>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    let mut product = vec![R::Element::default(); (a.len() + b.len()).saturating_sub(1)];
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !R::is_zero(a)) {
        add_multiple(ring, &mut product[i..], a, b);
    }
    trimmed::<R>(product)
}

/// Adds `factor*b` to the start of `sum`.
pub(crate) fn add_multiple<R: Arithmetic>(ring: &R, sum: &mut [R::Element], factor: &R::Element, b: &[R::Element]) {
    for (sum, b) in sum.iter_mut().zip(b).filter(|(_, b)| !R::is_zero(b)) {
        ring.add_product(sum, factor, b);
    }
}

/// Divides by a monic polynomial, leaving the remainder in the low places of `a` and the quotient above it.
fn divide_in_place<R: Arithmetic>(ring: &R, a: &mut [R::Element], divisor: &[R::Element]) {
    let degree = divisor.len() - 1;
    let lower = &divisor[..divisor[..degree].iter().rposition(|b| !R::is_zero(b)).map_or(0, |last| last + 1)];
    for top in (degree..a.len()).rev() {
        if !R::is_zero(&a[top]) {
            let factor = ring.neg(&a[top]);
            add_multiple(ring, &mut a[top - degree..], &factor, lower);
        }
    }
}

/// The quotient and remainder by a monic polynomial.
pub(crate) fn div_rem<R: Arithmetic>(ring: &R, mut a: Dense<R>, divisor: &[R::Element]) -> (Dense<R>, Dense<R>) {
    divide_in_place(ring, &mut a, divisor);
    let quotient = a.split_off(a.len().min(divisor.len() - 1));
    (quotient, trimmed::<R>(a))
}

/// The remainder by a monic polynomial.
pub(crate) fn rem<R: Arithmetic>(ring: &R, mut a: Dense<R>, divisor: &[R::Element]) -> Dense<R> {
    divide_in_place(ring, &mut a, divisor);
    a.truncate(divisor.len() - 1);
    trimmed::<R>(a)
}

/// The product modulo a monic polynomial.
pub(crate) fn mul_mod<R: Arithmetic>(ring: &R, a: &[R::Element], b: &[R::Element], modulus: &[R::Element]) -> Dense<R> {
    rem(ring, mul(ring, a, b), modulus)
}

/// A positive power modulo a monic polynomial.
pub(crate) fn pow_mod(ring: &Ground, a: &[Scalar], exponent: &BigInt, modulus: &[Scalar]) -> Vec<Scalar> {
    (0..exponent.bits()).rev().fold(vec![Scalar::ONE], |power, bit| {
        let square = mul_mod(ring, &power, &power, modulus);
        if exponent.bit(bit) { mul_mod(ring, &square, a, modulus) } else { square }
    })
}

/// The monic greatest common divisor of polynomials that are not both zero.
pub(crate) fn gcd<R: Arithmetic>(ring: &R, mut a: Dense<R>, mut b: Dense<R>) -> Option<Dense<R>> {
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_empty() {
        let remainder = if R::PREFERS_PRODUCTS && a.len() * (a.len() - b.len() + 1) < 200 {
            pseudo_remainder(ring, a, &b)
        } else {
            b = monic(ring, &b)?;
            rem(ring, a, &b)
        };
        if b.len() == 1 {
            return Some(vec![ring.one()]);
        }
        (a, b) = (b, remainder);
    }
    monic(ring, &a)
}

/// A unit multiple of the remainder, found without an inverse.
fn pseudo_remainder<R: Arithmetic>(ring: &R, mut a: Dense<R>, b: &[R::Element]) -> Dense<R> {
    let degree = b.len() - 1;
    while a.len() > degree {
        let factor = ring.neg(&a.pop().unwrap_or_default());
        a.iter_mut().for_each(|a| *a = ring.mul(a, &b[degree]));
        let shift = a.len() - degree;
        add_multiple(ring, &mut a[shift..], &factor, b);
        a = trimmed::<R>(a);
    }
    a
}

/// The inverse modulo a monic polynomial, by the extended Euclidean algorithm.
pub(crate) fn inverse_mod(ring: &Ground, a: &[Scalar], modulus: &[Scalar]) -> Option<Vec<Scalar>> {
    let (mut previous, mut current) = ((modulus.to_vec(), Vec::new()), (a.to_vec(), vec![Scalar::ONE]));
    loop {
        let unit = ring.inverse(current.0.last()?)?;
        let cofactor = scale(ring, &unit, &current.1);
        if current.0.len() == 1 {
            return Some(cofactor);
        }
        let divisor = scale(ring, &unit, &current.0);
        let (quotient, remainder) = div_rem(ring, previous.0, &divisor);
        current = (remainder, sub(ring, &previous.1, &mul(ring, &quotient, &cofactor)));
        previous = (divisor, cofactor);
    }
}

pub(crate) fn evaluate<R: Arithmetic>(ring: &R, a: &[R::Element], point: &R::Element) -> R::Element {
    a.iter().rev().fold(R::Element::default(), |value, a| ring.add(&ring.mul(&value, point), a))
}

pub(crate) fn derivative(ring: &Ground, a: &[Scalar]) -> Vec<Scalar> {
    trimmed::<Ground>(a.iter().zip(0..).skip(1).map(|(a, i)| ring.mul(a, &ring.small(i))).collect())
}
