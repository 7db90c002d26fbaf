//! What a polynomial needs of its coefficients, and the word-sized prime fields in which images are computed.

use std::cell::RefCell;

use fastrand::Rng;
use num_bigint::BigInt;

use crate::ground::primality::is_prime;
use crate::ground::{Ground, Integer, Scalar};

/// A commutative ring whose elements are bare data. The default element is zero.
pub(crate) trait Arithmetic {
    type Element: Clone + Default + PartialEq;

    /// Whether elements have a fixed size, and an inverse costs as much as a hundred products.
    const PREFERS_PRODUCTS: bool;

    fn one(&self) -> Self::Element;
    fn is_zero(a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// A random element, out of about `2^bits` or more if the ring has as many.
    fn sample(&self, rng: &mut Rng, bits: u32) -> Self::Element;

    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn power(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

impl Arithmetic for Ground {
    type Element = Scalar;

    const PREFERS_PRODUCTS: bool = false;

    fn one(&self) -> Scalar {
        Scalar::ONE
    }

    #[inline]
    fn is_zero(a: &Scalar) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Ground::add(self, a, b)
    }

    #[inline]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Ground::mul(self, a, b)
    }

    #[inline]
    fn neg(&self, a: &Scalar) -> Scalar {
        Ground::neg(self, a)
    }

    #[inline]
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        Ground::add_product(self, sum, a, b);
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        Ground::inverse(self, a)
    }

    fn sample(&self, rng: &mut Rng, bits: u32) -> Scalar {
        self.random_point(rng, bits)
    }
}

/// The integers modulo a prime below 2^62, with Barrett's reduction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    prime: u64,
    bits: u32,
    reciprocal: u64,
}

impl WordField {
    pub(crate) fn new(prime: u64) -> Option<Self> {
        let bits = prime.ilog2() + 1;
        (bits <= 62).then(|| Self::of_length(prime, bits))
    }

    fn of_length(prime: u64, bits: u32) -> Self {
        Self { prime, bits, reciprocal: ((1u128 << (2 * bits)) / u128::from(prime)) as u64 }
    }

    /// The fields of the primes below 2^62, largest first.
    pub(crate) fn large(index: usize) -> Self {
        thread_local! {
            static FIELDS: RefCell<Vec<WordField>> = RefCell::new(vec![WordField::of_length((1 << 62) - 57, 62)]);
        }
        FIELDS.with_borrow_mut(|fields| {
            let mut candidate = fields[fields.len() - 1].prime;
            while fields.len() <= index {
                candidate -= 2;
                if is_prime(&BigInt::from(candidate)) {
                    fields.push(Self::of_length(candidate, 62));
                }
            }
            fields[index]
        })
    }

    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub(crate) fn reduce(&self, value: &Integer) -> u64 {
        match value {
            Integer::Small(a) if a.unsigned_abs() < self.prime => {
                if *a < 0 {
                    self.prime - a.unsigned_abs()
                } else {
                    a.unsigned_abs()
                }
            }
            _ => value.rem_u64(self.prime),
        }
    }

    #[inline]
    fn fold(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.prime))
    }
}

impl Arithmetic for WordField {
    type Element = u64;

    const PREFERS_PRODUCTS: bool = true;

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a + b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let product = u128::from(*a) * u128::from(*b);
        let high = (product >> ((self.bits - 1) & 63)) as u64;
        let quotient = ((u128::from(high) * u128::from(self.reciprocal)) >> ((self.bits + 1) & 63)) as u64;
        self.fold(self.fold((product as u64).wrapping_sub(quotient.wrapping_mul(self.prime))))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.fold(self.prime - a)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        let (mut x, mut y, mut s, mut t) = (self.prime, *a, 0i64, 1i64);
        while y > 1 {
            (x, y, s, t) = (y, x % y, t, s - (x / y) as i64 * t);
        }
        (y == 1).then(|| self.reduce(&Integer::Small(t)))
    }

    fn sample(&self, rng: &mut Rng, _bits: u32) -> u64 {
        rng.u64(1..self.prime)
    }
}
