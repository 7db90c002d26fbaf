//! Exact rational numbers, within the size limit.

use std::cmp::Ordering;
use std::fmt;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use spbw_core::{Ground, Scalar};

use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::check_bits;

static RATIONALS: LazyLock<Ground> = LazyLock::new(Ground::rationals);

/// A rational number. It belongs to no algebra, so counting works the same in every characteristic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number(Scalar);

impl Number {
    pub(crate) const ZERO: Self = Self(Scalar::ZERO);
    pub(crate) const ONE: Self = Self(Scalar::ONE);

    /// Reads digits, with a decimal point and a power of ten if there are any.
    pub(crate) fn parse(literal: &str) -> Outcome<Self> {
        if let Ok(small) = literal.parse::<i64>() {
            return Ok(small.into());
        }
        let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        check_bits(mantissa.len() as u64 * 33 / 10)?;
        let shift = exponent.parse().unwrap_or(i64::MAX).saturating_sub(fraction.len() as i64);
        Self::from(decimal(format!("{whole}{fraction}").as_bytes())).mul(&Self::from(10).pow(&shift.into())?)
    }

    /// The scalar as a number, if no generator occurs in it. A residue is its least representative.
    pub(crate) fn from_scalar(scalar: &Scalar) -> Option<Self> {
        (scalar.as_small().is_some() || scalar.to_rational().is_some()).then(|| Self(scalar.clone()))
    }

    /// The image in a ring, unless the denominator is no unit there.
    pub(crate) fn in_ground(&self, ground: &Ground) -> Option<Scalar> {
        self.to_i64().map_or_else(|| ground.rational(&self.to_rational()), |small| Some(ground.small(small)))
    }

    pub(crate) fn to_rational(&self) -> BigRational {
        self.0.to_rational().unwrap_or_default()
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        let (numerator, denominator) = self.to_rational().into_raw();
        denominator.is_one().then_some(numerator)
    }

    pub(crate) fn to_i64(&self) -> Option<i64> {
        self.0.as_small()
    }

    pub(crate) fn bits(&self) -> u64 {
        self.0.bits()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.to_i64().map_or_else(|| self.to_rational().is_negative(), i64::is_negative)
    }

    pub(crate) fn floor(&self) -> Self {
        if self.to_i64().is_some() {
            return self.clone();
        }
        let (numerator, denominator) = self.to_rational().into_raw();
        num_integer::Integer::div_floor(&numerator, &denominator).into()
    }

    pub(crate) fn neg(&self) -> Self {
        Self(RATIONALS.neg(&self.0))
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { self.neg() } else { self.clone() }
    }

    pub(crate) fn add(&self, other: &Self) -> Outcome<Self> {
        Self::checked(RATIONALS.add(&self.0, &other.0))
    }

    pub(crate) fn sub(&self, other: &Self) -> Outcome<Self> {
        Self::checked(RATIONALS.sub(&self.0, &other.0))
    }

    pub(crate) fn mul(&self, other: &Self) -> Outcome<Self> {
        Self::checked(RATIONALS.mul(&self.0, &other.0))
    }

    pub(crate) fn div(&self, other: &Self) -> Outcome<Self> {
        self.mul(&other.inverse()?)
    }

    pub(crate) fn inverse(&self) -> Outcome<Self> {
        RATIONALS.inverse(&self.0).map(Self).ok_or_else(|| Diagnostic::new("division by zero"))
    }

    pub(crate) fn pow(&self, exponent: &BigInt) -> Outcome<Self> {
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        if matches!(base.to_i64(), Some(-1..=1)) && exponent.bits() > 1 {
            return Ok(Self(RATIONALS.pow(&base.0, 2 + u64::from(exponent.bit(0)))));
        }
        let exponent = exponent.magnitude().to_u64().unwrap_or(u64::MAX);
        let (numerator, denominator) = base.to_rational().into_raw();
        check_bits(((log2(&numerator) + log2(&denominator)) * exponent as f64) as u64)?;
        Self::checked(RATIONALS.pow(&base.0, exponent))
    }

    fn checked(value: Scalar) -> Outcome<Self> {
        check_bits(value.bits())?;
        Ok(Self(value))
    }
}

fn log2(integer: &BigInt) -> f64 {
    integer.to_i64().map_or(integer.bits() as f64, |small| (small.unsigned_abs().max(1) as f64).log2())
}

/// The value of decimal digits, by halves, since digit by digit takes quadratic time.
fn decimal(digits: &[u8]) -> BigInt {
    if digits.len() <= 2_000 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    decimal(high) * BigInt::from(10).pow(low.len() as u32) + decimal(low)
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self(RATIONALS.small(integer))
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        Self(RATIONALS.integer(&integer))
    }
}

impl From<&BigRational> for Number {
    fn from(ratio: &BigRational) -> Self {
        Self(RATIONALS.rational(ratio).unwrap_or_default())
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) {
            return a.cmp(&b);
        }
        let ((a, b), (c, d)) = (self.to_rational().into_raw(), other.to_rational().into_raw());
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(small) => small.fmt(formatter),
            None => self.to_rational().fmt(formatter),
        }
    }
}
