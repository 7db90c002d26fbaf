//! Syzygies, intersections, quotients and inverses. Each reads its answer from one basis of an augmented module.

use super::matrix::{distinct, identity, placed, transpose};
use crate::groebner::{Augmented, common_rank, is_zero};
use crate::{Certainty, Control, Poly, Result, Setting, Side, Vector};

impl Setting {
    /// Generators of the vectors `a` for which the combination of `generators` by `a` is zero.
    pub fn syzygies(&self, generators: &[Vector], certainty: Certainty, control: &Control) -> Result<Vec<Vector>> {
        Ok(Augmented::new(self, generators, &[], certainty, control)?.kernel())
    }

    /// Generators of the intersection of two submodules: the `h` with `(0, h)` in the module of all `(f, f)` and `(g, 0)`.
    pub fn intersect(
        &self,
        first: &[Vector],
        second: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        common_rank(first.iter().chain(second))?;
        let (first, second) = (distinct(first), distinct(second));
        if first.is_empty() || second.is_empty() {
            return Ok(Vec::new());
        }
        Ok(Augmented::diagonal(self, &first, &second, certainty, control)?.kernel())
    }

    /// Generators of the elements `a` that multiply every one of `elements`, on this side, into the module of `generators`.
    pub fn quotient(
        &self,
        generators: &[Vector],
        elements: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        common_rank(generators.iter().chain(elements))?;
        let elements = distinct(elements);
        if elements.is_empty() {
            return Ok(vec![Poly::one()]);
        }
        let basis = self.groebner_basis(generators, certainty, control)?;
        let count = elements.len();
        let copies: Vec<_> = (0..count).flat_map(|k| basis.iter().map(move |g| placed(g, k, count))).collect();
        Ok(Augmented::new(self, &[elements.concat()], &copies, certainty, control)?.kernel().concat())
    }

    /// An `X` with `X·matrix` the identity if the side is left, or with `matrix·X` the identity if it is right.
    pub fn inverse_matrix(
        &self,
        matrix: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Option<Vec<Vector>>> {
        let width = common_rank(matrix)?;
        Ok(match self.side() {
            Side::Left => self.lift_identity(matrix, width, certainty, control)?,
            Side::Right => {
                let columns = self.lift_identity(&transpose(matrix, width), matrix.len(), certainty, control)?;
                columns.map(|columns| transpose(&columns, width))
            }
        })
    }

    /// The cofactors of each unit vector of `A^rank`, if `generators` generate it.
    fn lift_identity(
        &self,
        generators: &[Vector],
        rank: usize,
        certainty: Certainty,
        control: &Control,
    ) -> Result<Option<Vec<Vector>>> {
        let units = identity(rank);
        if !self.contains(generators, &units, certainty, control)? {
            return Ok(None);
        }
        let augmented = Augmented::new(self, generators, &[], certainty, control)?;
        let lift = |unit: &Vector| {
            augmented.divide(unit, control).map(|(cofactors, rest)| is_zero(&rest).then_some(cofactors))
        };
        units.iter().map(lift).collect()
    }

    /// Whether the module of `generators` holds all of `vectors`.
    pub(super) fn contains(
        &self,
        generators: &[Vector],
        vectors: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<bool> {
        if vectors.is_empty() {
            return Ok(true);
        }
        let basis = self.groebner_basis(generators, certainty, control)?;
        Ok(self.remainders(vectors, &basis, control)?.iter().all(|rest| is_zero(rest)))
    }
}
