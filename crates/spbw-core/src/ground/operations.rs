//! The ring operations. Each goes to the lowest layer that holds its operands, and machine integers go nowhere.

use std::cell::RefCell;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::numbers::Numbers;
use super::ring::Step;
use super::scalar::Repr;
use super::{Ground, Integer, Scalar};

impl Ground {
    /// The image of an integer.
    pub fn integer(&self, value: &BigInt) -> Scalar {
        self.reduce(value.clone().into())
    }

    /// The image of a machine integer.
    #[inline]
    pub fn small(&self, value: i64) -> Scalar {
        self.reduce(Integer::Small(value))
    }

    /// The image of an integer.
    #[inline]
    pub(crate) fn reduce(&self, value: Integer) -> Scalar {
        self.numbers().integer(value)
    }

    /// The image of a rational number, if its denominator is a unit.
    pub fn rational(&self, value: &BigRational) -> Option<Scalar> {
        self.number(&Scalar::from_ratio(value.numer().clone().into(), value.denom().clone().into()))
    }

    /// The image of an element of QQ, if its denominator is a unit.
    pub(super) fn number(&self, value: &Scalar) -> Option<Scalar> {
        match value.as_ratio()? {
            _ if *self.numbers() == Numbers::Rationals => Some(value.clone()),
            (numerator, Integer::Small(1)) => Some(self.reduce(numerator)),
            (numerator, denominator) => {
                Some(self.mul(&self.reduce(numerator), &self.inverse(&self.reduce(denominator))?))
            }
        }
    }

    /// Whether the characteristic is zero.
    #[inline]
    pub(super) fn has_integers(&self) -> bool {
        !matches!(self.numbers(), Numbers::Residues(_))
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => self.numbers().add_words(*a, *b),
            _ => self.add_in_layer(a, b),
        }
    }

    fn add_in_layer(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self.layer(a.depth().max(b.depth())).step() {
            _ if a.is_zero() => b.clone(),
            _ if b.is_zero() => a.clone(),
            Step::Numbers => self.numbers().add(a, b),
            Step::Algebraic(extension) => extension.add(a, b),
            Step::Functions(functions) => functions.add(a, b),
        }
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    /// `a*b`.
    #[inline]
    pub fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => self.numbers().mul_words(*a, *b),
            _ => self.mul_in_layer(a, b),
        }
    }

    fn mul_in_layer(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match self.layer(a.depth().max(b.depth())).step() {
            _ if a.is_zero() || b.is_one() => a.clone(),
            _ if b.is_zero() || a.is_one() => b.clone(),
            Step::Numbers => self.numbers().mul(a, b),
            Step::Algebraic(extension) => extension.mul(a, b),
            Step::Functions(functions) => functions.mul(a, b),
        }
    }

    /// Adds `a*b` to `sum`, in place for integers.
    #[inline]
    pub(crate) fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if let (Repr::Big(total), Repr::Big(long), Repr::Small(short))
        | (Repr::Big(total), Repr::Small(short), Repr::Big(long)) = (&mut sum.0, &a.0, &b.0)
            && self.has_integers()
        {
            let total = Arc::make_mut(total);
            add_short_multiple(total, long, *short);
            if let Some(word) = total.to_i64() {
                sum.0 = Repr::Small(word);
            }
        } else if self.has_integers()
            && let (Some(mut total), Some(a), Some(b)) = (sum.as_integer(), a.as_integer(), b.as_integer())
        {
            // Dropping the old value leaves `total` as the only owner of the digits.
            *sum = Scalar::ZERO;
            total.add_mul(&a, &b);
            *sum = Scalar::from_integer(total);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: &Scalar) -> Scalar {
        match a.0 {
            Repr::Small(a) => self.numbers().neg_word(a),
            _ => self.neg_in_layer(a),
        }
    }

    fn neg_in_layer(&self, a: &Scalar) -> Scalar {
        match self.layer(a.depth()).step() {
            Step::Numbers => self.numbers().neg(a),
            Step::Algebraic(extension) => extension.neg(a),
            Step::Functions(functions) => functions.neg(a),
        }
    }

    /// The inverse of `a`, if it is a unit.
    pub fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match self.layer(a.depth()).step() {
            _ if a.is_one() => Some(Scalar::ONE),
            Step::Numbers => self.numbers().inverse(a),
            Step::Algebraic(extension) => extension.inverse(a),
            Step::Functions(functions) => Some(functions.inverse(a)),
        }
    }
}

/// Adds `short*long` without allocating.
#[inline]
fn add_short_multiple(total: &mut BigInt, long: &BigInt, short: i64) {
    thread_local!(static PRODUCT: RefCell<BigInt> = const { RefCell::new(BigInt::ZERO) });
    match short {
        1 => *total += long,
        -1 => *total -= long,
        _ => PRODUCT.with_borrow_mut(|product| {
            product.clone_from(long);
            *product *= short;
            *total += &*product;
        }),
    }
}
