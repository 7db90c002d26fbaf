//! Integers that live in a machine word until they outgrow it.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::lehmer;

/// An integer. `Big` never holds a value that fits `Small`, so equal integers are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Big(Arc<BigInt>),
}

use Integer::{Big, Small};

impl Integer {
    pub(crate) const ZERO: Self = Small(0);
    pub(crate) const ONE: Self = Small(1);

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Small(a) => *a < 0,
            Big(a) => a.sign() == Sign::Minus,
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in binary.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Big(a) => a.bits(),
        }
    }

    pub(crate) fn to_bigint(&self) -> BigInt {
        self.big().into_owned()
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(a) => Cow::Owned(BigInt::from(*a)),
            Big(a) => Cow::Borrowed(a),
        }
    }

    /// Adds `a*b`, in place when the value is not shared.
    #[inline]
    pub(crate) fn add_mul(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&*self, a, b) {
            *self = Self::from_wide(i128::from(*sum) + i128::from(*a) * i128::from(*b));
        } else {
            self.add_big(big_product(a, b));
        }
    }

    fn add_big(&mut self, term: BigInt) {
        match self {
            Small(sum) => *self = Self::from(term + *sum),
            Big(sum) => {
                let sum = Arc::make_mut(sum);
                *sum += term;
                if let Some(word) = sum.to_i64() {
                    *self = Small(word);
                }
            }
        }
    }

    /// The quotient rounded down and the remainder, which has the sign of the nonzero `divisor`.
    pub(crate) fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        match (self, divisor) {
            (_, Small(-1)) => (-self, Self::ZERO),
            (Small(a), Small(b)) => {
                let (quotient, remainder) = a.div_mod_floor(b);
                (Small(quotient), Small(remainder))
            }
            _ => {
                let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
                (quotient.into(), remainder.into())
            }
        }
    }

    /// The quotient by a nonzero factor.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (_, Small(-1)) => -self,
            (Small(a), Small(b)) => Small(a / b),
            (Big(a), Small(b)) => (&**a / *b).into(),
            (_, Big(b)) => (&*self.big() / &**b).into(),
        }
    }

    /// The residue in `[0, modulus)`.
    pub(crate) fn rem_u64(&self, modulus: u64) -> u64 {
        let residue = match self {
            Small(a) => a.unsigned_abs() % modulus,
            Big(a) => {
                let step =
                    |high: u64, digit| ((u128::from(high) << 64 | u128::from(digit)) % u128::from(modulus)) as u64;
                a.iter_u64_digits().rev().fold(0, step)
            }
        };
        if self.is_negative() && residue != 0 { modulus - residue } else { residue }
    }

    /// The greatest common divisor, which is not negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Self::ONE,
            (Small(0), a) | (a, Small(0)) => a.abs(),
            (Small(word), a) | (a, Small(word)) => {
                let word = word.unsigned_abs();
                Self::from_wide(word.gcd(&a.rem_u64(word)).into())
            }
            (Big(a), Big(b)) => lehmer::gcd(a, b).into(),
        }
    }

    /// `(g, s, t)` with `g = s*self + t*other` the greatest common divisor.
    pub(crate) fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        if let (Small(a), Small(b)) = (self, other) {
            let found = i128::from(*a).extended_gcd(&i128::from(*b));
            return (Self::from_wide(found.gcd), Self::from_wide(found.x), Self::from_wide(found.y));
        }
        let (gcd, s) = lehmer::gcd_with_cofactor(&self.big(), &other.big());
        let (gcd, s) = (Self::from(gcd), Self::from(s));
        let t = if other.is_zero() { Self::ZERO } else { (&gcd - &(&s * self)).div_exact(other) };
        (gcd, s, t)
    }

    #[inline]
    pub(super) fn from_wide(value: i128) -> Self {
        i64::try_from(value).map_or_else(|_| Big(Arc::new(value.into())), Small)
    }
}

fn big_product(a: &Integer, b: &Integer) -> BigInt {
    match (a, b) {
        (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Big(a), Small(b)) | (Small(b), Big(a)) => &**a * *b,
        (Big(a), Big(b)) => &**a * &**b,
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        Small(value)
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Arc::new(value)), Small)
    }
}

impl Add for &Integer {
    type Output = Integer;

    #[inline]
    fn add(self, other: Self) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => Integer::from_wide(i128::from(*a) + i128::from(*b)),
            (Big(a), Small(b)) | (Small(b), Big(a)) => (&**a + *b).into(),
            (Big(a), Big(b)) => (&**a + &**b).into(),
        }
    }
}

impl Sub for &Integer {
    type Output = Integer;

    #[inline]
    fn sub(self, other: Self) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => Integer::from_wide(i128::from(*a) - i128::from(*b)),
            _ => (&*self.big() - &*other.big()).into(),
        }
    }
}

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: Self) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => Integer::from_wide(i128::from(*a) * i128::from(*b)),
            (Small(1), a) | (a, Small(1)) => a.clone(),
            _ => big_product(self, other).into(),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        match self {
            Small(a) => Integer::from_wide(-i128::from(*a)),
            Big(a) => (-&**a).into(),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
