//! Polynomials in several variables, as their nonzero terms in descending lexicographic order.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use crate::ground::{Ground, Scalar};

/// One exponent for each variable.
pub(crate) type Exponents = SmallVec<[u32; 4]>;

/// A polynomial in `arity >= 1` variables. The exponents of all its terms lie end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sparse<E = Scalar> {
    arity: usize,
    exponents: Exponents,
    coefficients: SmallVec<[E; 1]>,
}

impl<E: Clone + Default + PartialEq> Sparse<E> {
    pub(crate) fn with_capacity(arity: usize, terms: usize) -> Self {
        Self { arity, exponents: SmallVec::with_capacity(arity * terms), coefficients: SmallVec::with_capacity(terms) }
    }

    pub(crate) fn term(exponents: &[u32], coefficient: E) -> Self {
        let mut term = Self::with_capacity(exponents.len(), 1);
        term.push(exponents, coefficient);
        term
    }

    pub(crate) fn constant(arity: usize, value: E) -> Self {
        let exponents: Exponents = smallvec![0; arity];
        Self::term(&exponents, value)
    }

    /// The sum of terms with distinct exponents, given in any order.
    pub(crate) fn from_terms(arity: usize, mut terms: Vec<(Exponents, E)>) -> Self {
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut sum = Self::with_capacity(arity, terms.len());
        terms.into_iter().for_each(|(exponents, coefficient)| sum.push(&exponents, coefficient));
        sum
    }

    /// Appends a term below all the others, unless it is zero.
    #[inline]
    pub(crate) fn push(&mut self, exponents: &[u32], coefficient: E) {
        if coefficient != E::default() {
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn arity(&self) -> usize {
        self.arity
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The value of a nonzero constant.
    pub(crate) fn as_constant(&self) -> Option<&E> {
        self.coefficients.first().filter(|_| self.exponents[..self.arity].iter().all(|&e| e == 0))
    }

    pub(crate) fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.arity)
    }

    pub(crate) fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[u32], &E)> {
        self.monomials().zip(&self.coefficients)
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> Exponents {
        self.fold_exponents(0, u32::max)
    }

    /// The largest monomial that divides a nonzero polynomial.
    pub(crate) fn monomial_content(&self) -> Exponents {
        self.fold_exponents(u32::MAX, u32::min)
    }

    fn fold_exponents(&self, start: u32, pick: impl Fn(u32, u32) -> u32) -> Exponents {
        (0..self.arity).map(|v| self.monomials().fold(start, |found, monomial| pick(found, monomial[v]))).collect()
    }

    /// The polynomial with other coefficients, none of them dropped, so that zeros may remain among them.
    pub(crate) fn with_coefficients<F>(&self, coefficients: impl IntoIterator<Item = F>) -> Sparse<F> {
        let exponents = SmallVec::from_slice(&self.exponents);
        Sparse { arity: self.arity, exponents, coefficients: coefficients.into_iter().collect() }
    }

    /// Combines each exponent with that of `monomial`, in a way that keeps the order of the terms.
    pub(crate) fn shifted(mut self, monomial: &[u32], combine: impl Fn(u32, u32) -> u32) -> Self {
        if monomial.iter().any(|&e| e != 0) {
            self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(e, &m)| *e = combine(*e, m));
        }
        self
    }

    /// The same polynomial with variables added at the end, or unused ones removed from it.
    pub(crate) fn with_arity(&self, arity: usize) -> Self {
        let padded = self.monomials().flat_map(|m| m.iter().copied().chain(std::iter::repeat(0)).take(arity));
        Self { arity, exponents: padded.collect(), coefficients: self.coefficients.clone() }
    }

    /// The nonzero coefficients of the powers of one variable, lowest power first.
    pub(crate) fn split(&self, variable: usize) -> BTreeMap<u32, Self> {
        let mut parts = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            let mut rest = Exponents::from_slice(monomial);
            let power = std::mem::take(&mut rest[variable]);
            parts.entry(power).or_insert_with(|| Self::with_capacity(self.arity, 1)).push(&rest, coefficient.clone());
        }
        parts
    }

    /// The coefficient of one power of one variable.
    pub(crate) fn coefficient_of(&self, variable: usize, power: u32) -> Self {
        let mut part = Self::with_capacity(self.arity, 1);
        for (monomial, coefficient) in self.terms().filter(|(monomial, _)| monomial[variable] == power) {
            let mut rest = Exponents::from_slice(monomial);
            rest[variable] = 0;
            part.push(&rest, coefficient.clone());
        }
        part
    }
}

/// Arithmetic over an integral domain.
impl Sparse {
    pub(crate) fn one(arity: usize) -> Self {
        Self::constant(arity, Scalar::ONE)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Scalar::is_one)
    }

    pub(crate) fn neg(&self, ring: &Ground) -> Self {
        self.with_coefficients(self.coefficients.iter().map(|a| ring.neg(a)))
    }

    /// The product with a nonzero constant.
    pub(crate) fn scale(&self, ring: &Ground, factor: &Scalar) -> Self {
        self.with_coefficients(self.coefficients.iter().map(|a| ring.mul(factor, a)))
    }

    pub(crate) fn add(&self, ring: &Ground, other: &Self) -> Self {
        let mut sum = Self::with_capacity(self.arity, self.len().max(other.len()));
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        while let (Some(&(m, a)), Some(&(n, b))) = (left.peek(), right.peek()) {
            let order = m.cmp(n);
            match order {
                Ordering::Greater => sum.push(m, a.clone()),
                Ordering::Less => sum.push(n, b.clone()),
                Ordering::Equal => sum.push(m, ring.add(a, b)),
            }
            left.next_if(|_| order.is_ge());
            right.next_if(|_| order.is_le());
        }
        left.chain(right).for_each(|(monomial, a)| sum.push(monomial, a.clone()));
        sum
    }

    pub(crate) fn derivative(&self, ring: &Ground, variable: usize) -> Self {
        let mut derivative = Self::with_capacity(self.arity, self.len());
        for (monomial, a) in self.terms().filter(|(monomial, _)| monomial[variable] > 0) {
            let mut lower = Exponents::from_slice(monomial);
            lower[variable] -= 1;
            derivative.push(&lower, ring.mul(a, &ring.small(monomial[variable].into())));
        }
        derivative
    }
}
