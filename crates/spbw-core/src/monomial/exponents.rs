//! A standard monomial, as its vector of exponents.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::{Error, Result};

/// The product `x0^e0 * x1^e1 * ...` of an algebra's variables, in their order.
///
/// Trailing zeros are dropped, so a monomial is the same value in every extension. `Ord` is the lexicographic
/// order with the last variable largest. It is how terms are stored, and need not suit an algebra's relations.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[u32; 6]>);

impl Monomial {
    /// The largest exponent that a product may have.
    pub const MAX_EXPONENT: u32 = 1_000_000_000;

    /// The empty product.
    pub fn one() -> Self {
        Self::default()
    }

    /// The monomial with these exponents, one for each variable from the first.
    pub fn from_exponents(exponents: impl IntoIterator<Item = u32>) -> Self {
        Self(exponents.into_iter().collect()).trimmed()
    }

    /// A power of one variable.
    pub fn power(variable: usize, exponent: u32) -> Self {
        Self::one().with(variable, exponent)
    }

    /// The exponents, up to the last that is not zero.
    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    /// The exponent of one variable.
    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.get(variable).copied().unwrap_or(0)
    }

    /// The variables that occur, with their exponents.
    pub fn factors(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + '_ {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&exponent| u64::from(exponent)).sum()
    }

    /// Whether no variable occurs.
    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether no exponent exceeds that of `other`.
    #[inline]
    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// The monomial with one exponent replaced.
    #[inline]
    pub(crate) fn with(&self, variable: usize, exponent: u32) -> Self {
        let mut exponents = SmallVec::from_slice(&self.0);
        if exponents.len() <= variable {
            exponents.resize(variable + 1, 0);
        }
        exponents[variable] = exponent;
        Self(exponents).trimmed()
    }

    /// The sum of the exponents, which is the product where the variables commute.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let product = self.combined(other, u32::saturating_add);
        if product.0.iter().any(|&exponent| exponent > Self::MAX_EXPONENT) {
            return Err(Self::exponent_limit());
        }
        Ok(product)
    }

    /// The monomial with `exponent` added to that of one variable.
    #[inline]
    pub(crate) fn raised(&self, variable: usize, exponent: u32) -> Result<Self> {
        let raised = self.exponent(variable).saturating_add(exponent);
        if raised > Self::MAX_EXPONENT { Err(Self::exponent_limit()) } else { Ok(self.with(variable, raised)) }
    }

    pub(crate) fn exponent_limit() -> Error {
        Error::Limit(format!("an exponent would pass the limit of {}", Self::MAX_EXPONENT))
    }

    /// The difference of the exponents, with zero for each that would be negative.
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.combined(divisor, u32::saturating_sub).trimmed()
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.combined(other, u32::max)
    }

    /// The factor in the variables before `variable`, and the factor in the rest.
    pub(crate) fn split_at(&self, variable: usize) -> (Self, Self) {
        let inner = Self::from_exponents(self.0.iter().copied().take(variable));
        let outer = self.over(&inner);
        (inner, outer)
    }

    /// The same monomial when `count` variables are numbered backwards.
    pub(crate) fn reversed(&self, count: usize) -> Self {
        Self::from_exponents((0..count).rev().map(|variable| self.exponent(variable)))
    }

    #[inline]
    fn combined(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        let mut exponents = SmallVec::from_slice(&self.0);
        if exponents.len() < other.0.len() {
            exponents.resize(other.0.len(), 0);
        }
        for (a, &b) in exponents.iter_mut().zip(&other.0) {
            *a = operation(*a, b);
        }
        Self(exponents)
    }

    fn trimmed(mut self) -> Self {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
        self
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
