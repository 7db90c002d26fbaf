//! The elements of every algebra, as bare data.

use rustc_hash::FxHashMap;

use crate::{Ground, Monomial, Scalar};

/// An element of an [`Algebra`](crate::Algebra) in normal form: a sum of ground coefficients times standard monomials.
///
/// It is the same value in every extension of its algebra.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// Monomials increase, and no coefficient is zero.
    terms: Vec<(Monomial, Scalar)>,
}

/// An element of the free module `A^m`. An ideal is a submodule of `A^1`.
pub type Vector = Vec<Poly>;

impl Poly {
    /// The zero of every algebra.
    pub fn zero() -> Self {
        Self::default()
    }

    /// The one of every algebra.
    pub fn one() -> Self {
        Self::constant(Scalar::ONE)
    }

    /// An element of the ground ring.
    pub fn constant(value: Scalar) -> Self {
        Self::term(Monomial::one(), value)
    }

    /// The variable with this number.
    pub fn variable(index: usize) -> Self {
        Self::term(Monomial::power(index, 1), Scalar::ONE)
    }

    /// `coefficient*monomial`.
    pub fn term(monomial: Monomial, coefficient: Scalar) -> Self {
        Self { terms: if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] } }
    }

    /// The terms, none of them zero, in the increasing order of [`Monomial`]'s `Ord`.
    pub fn terms(&self) -> &[(Monomial, Scalar)] {
        &self.terms
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value in the ground ring, if no variable occurs.
    pub fn as_constant(&self) -> Option<Scalar> {
        match self.terms.as_slice() {
            [] => Some(Scalar::ZERO),
            [(monomial, value)] if monomial.is_one() => Some(value.clone()),
            _ => None,
        }
    }

    /// The ground coefficient of a monomial.
    pub fn coefficient(&self, monomial: &Monomial) -> Scalar {
        self.terms.binary_search_by(|term| term.0.cmp(monomial)).map_or(Scalar::ZERO, |at| self.terms[at].1.clone())
    }

    /// The sum of terms whose monomials all differ.
    pub(crate) fn from_distinct(terms: impl IntoIterator<Item = (Monomial, Scalar)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().filter(|term| !term.1.is_zero()).collect();
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Self { terms }
    }

    /// The sum of any terms. Sorted runs, such as the terms of other elements, are merged in linear time.
    pub(crate) fn from_terms(ground: &Ground, terms: impl IntoIterator<Item = (Monomial, Scalar)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                ground.add_product(&mut kept.1, &next.1, &Scalar::ONE);
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Self { terms }
    }

    pub(crate) fn into_terms(self) -> Vec<(Monomial, Scalar)> {
        self.terms
    }

    /// `factor*self`.
    pub(crate) fn scaled(&self, ground: &Ground, factor: &Scalar) -> Self {
        Self::from_distinct(self.terms.iter().map(|(monomial, c)| (monomial.clone(), ground.mul(factor, c))))
    }

    /// The size in machine words, roughly.
    pub(crate) fn words(&self) -> u64 {
        self.terms.iter().map(|term| 1 + term.1.bits() / 64).sum()
    }
}

/// A sum of many terms that is still being collected.
#[derive(Default)]
pub(crate) struct Sum(FxHashMap<Monomial, Scalar>);

/// Somewhere to put the terms of a product as they come.
pub(super) trait Collect {
    /// Adds `a*b*monomial`.
    fn add(&mut self, ground: &Ground, a: &Scalar, b: &Scalar, monomial: Monomial);
}

impl Collect for Sum {
    #[inline]
    fn add(&mut self, ground: &Ground, a: &Scalar, b: &Scalar, monomial: Monomial) {
        ground.add_product(self.0.entry(monomial).or_default(), a, b);
    }
}

impl Sum {
    /// Adds `factor*f`.
    pub(crate) fn add_multiple(&mut self, ground: &Ground, factor: &Scalar, f: &Poly) {
        for (monomial, c) in f.terms() {
            self.add(ground, factor, c, monomial.clone());
        }
    }

    pub(crate) fn finish(self) -> Poly {
        Poly::from_distinct(self.0)
    }
}
