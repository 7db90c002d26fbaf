//! The elements of every ground ring, as bare data.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;

use super::Integer;
use super::functions::Quotient;

/// An element of a [`Ground`](super::Ground) ring, which does the arithmetic.
///
/// Equal elements are equal values, and an element of a subring is the same value in every extension.
/// A residue modulo `n` is its representative in `[0, n)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar(pub(super) Repr);

/// Each element has the first form that can hold it. Fractions are in lowest terms, with a denominator above 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64),
    Big(Arc<BigInt>),
    Ratio(i64, u32),
    BigRatio(Arc<(Integer, Integer)>),
    /// The depth of a layer, and the coefficients of the powers of its root.
    Algebraic(u32, Arc<Vec<Scalar>>),
    /// The depth of a layer, and a function in which one of its variables occurs.
    Function(u32, Arc<Quotient>),
}

impl Scalar {
    /// The zero of every ring.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// The one of every ring.
    pub const ONE: Self = Self(Repr::Small(1));

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    /// The value as a number, if no generator occurs in it.
    pub fn to_rational(&self) -> Option<BigRational> {
        let (numerator, denominator) = self.as_ratio()?;
        Some(BigRational::new_raw(numerator.to_bigint(), denominator.to_bigint()))
    }

    /// Roughly how many bits it takes to write the value down.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(a) => Integer::Small(*a).bits(),
            Repr::Big(a) => a.bits(),
            Repr::Ratio(a, b) => Integer::Small(*a).bits() + Integer::Small(i64::from(*b)).bits(),
            Repr::BigRatio(ratio) => ratio.0.bits() + ratio.1.bits(),
            Repr::Algebraic(..) | Repr::Function(..) => self.parts().map(|part| part.bits() + 1).sum(),
        }
    }

    /// The number of layers in the smallest ring that holds the value.
    #[inline]
    pub(super) fn depth(&self) -> u32 {
        match self.0 {
            Repr::Algebraic(depth, _) | Repr::Function(depth, _) => depth,
            _ => 0,
        }
    }

    /// The coefficients, from lower layers, that the value is made of.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Self> {
        let (first, second): (&[Self], &[Self]) = match &self.0 {
            Repr::Algebraic(_, coefficients) => (coefficients, &[]),
            Repr::Function(_, quotient) => (quotient.numerator.coefficients(), quotient.denominator.coefficients()),
            _ => (&[], &[]),
        };
        first.iter().chain(second)
    }

    /// The value as a machine integer, if it is one.
    #[inline]
    pub fn as_small(&self) -> Option<i64> {
        if let Repr::Small(a) = self.0 { Some(a) } else { None }
    }

    /// The value as an integer, if it is one.
    #[inline]
    pub(crate) fn as_integer(&self) -> Option<Integer> {
        match &self.0 {
            Repr::Small(a) => Some(Integer::Small(*a)),
            Repr::Big(a) => Some(Integer::Big(Arc::clone(a))),
            _ => None,
        }
    }

    /// The numerator and the positive denominator, if no generator occurs in the value.
    #[inline]
    pub(crate) fn as_ratio(&self) -> Option<(Integer, Integer)> {
        match &self.0 {
            Repr::Ratio(a, b) => Some((Integer::Small(*a), Integer::Small(i64::from(*b)))),
            Repr::BigRatio(ratio) => Some((**ratio).clone()),
            _ => Some((self.as_integer()?, Integer::ONE)),
        }
    }

    /// An integer in characteristic zero, or a residue that is already reduced.
    #[inline]
    pub(crate) fn from_integer(value: Integer) -> Self {
        Self(match value {
            Integer::Small(a) => Repr::Small(a),
            Integer::Big(a) => Repr::Big(a),
        })
    }

    /// A rational number. The denominator must not be zero.
    pub(crate) fn from_ratio(numerator: Integer, denominator: Integer) -> Self {
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        Self::from_lowest_terms(numerator.div_exact(&common), denominator.div_exact(&common))
    }

    /// A rational number from coprime integers, the second positive.
    pub(crate) fn from_lowest_terms(numerator: Integer, denominator: Integer) -> Self {
        match (numerator, denominator) {
            (numerator, Integer::Small(1)) => Self::from_integer(numerator),
            (Integer::Small(a), Integer::Small(b)) if b <= i64::from(u32::MAX) => Self(Repr::Ratio(a, b as u32)),
            ratio => Self(Repr::BigRatio(Arc::new(ratio))),
        }
    }

    /// `numerator/denominator` for a positive denominator.
    pub(super) fn from_wide_ratio(numerator: i128, denominator: u64) -> Self {
        let common = denominator.gcd(&((numerator.unsigned_abs() % u128::from(denominator)) as u64));
        let numerator = if common == 1 { numerator } else { numerator / i128::from(common) };
        Self::from_lowest_terms(Integer::from_wide(numerator), Integer::from_wide((denominator / common).into()))
    }

    /// The numerator and denominator, when both are short.
    #[inline]
    pub(super) fn as_short_ratio(&self) -> Option<(i128, u64)> {
        match self.0 {
            Repr::Small(a) => Some((a.into(), 1)),
            Repr::Ratio(a, b) => Some((a.into(), b.into())),
            _ => None,
        }
    }
}

impl Default for Scalar {
    fn default() -> Self {
        Self::ZERO
    }
}
