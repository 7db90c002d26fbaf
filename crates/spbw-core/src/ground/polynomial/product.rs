//! Products of sparse polynomials over an integral domain, collected in a grid when that is small, or else in a map.

use rustc_hash::FxHashMap;

use super::grid::Grid;
use super::{Exponents, Sparse};
use crate::ground::{Ground, GroundKind};

/// Exponents saturate, which makes the result too large for every size check.
pub(super) fn monomial_product(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a.saturating_add(*b)).collect()
}

impl Sparse {
    pub(crate) fn mul(&self, ring: &Ground, other: &Self) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let Some((monomial, coefficient)) = short.terms().next() else { return short.clone() };
        if short.len() == 1 {
            return long.scale(ring, coefficient).shifted(monomial, u32::saturating_add);
        }
        match Grid::new(&monomial_product(&short.degrees(), &long.degrees()), short.len() * long.len()) {
            Some(grid) if matches!(ring.kind(), GroundKind::Integers | GroundKind::Residues { .. }) => {
                grid.integer_product(ring, short, long)
            }
            Some(grid) => grid.product(ring, short, long),
            None => {
                let mut sums = FxHashMap::default();
                for (m, a) in short.terms() {
                    long.terms()
                        .for_each(|(n, b)| ring.add_product(sums.entry(monomial_product(m, n)).or_default(), a, b));
                }
                Self::from_terms(self.arity(), sums.into_iter().collect())
            }
        }
    }
}
