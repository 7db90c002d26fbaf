//! Syzygies, intersections, quotients and inverses. Each reads its answer from one basis of an augmented module.

use super::matrix::{distinct, identity, placed, transpose};
use crate::groebner::{Augmented, common_rank, is_zero};
use crate::{Certainty, Control, Poly, Result, Setting, Side, Vector};

/// The most terms in an answer that a person might read.
const SHORT_ANSWER: usize = 300;

impl Setting {
    /// Generators of the vectors `a` for which the combination of `generators` by `a` is zero.
    pub fn syzygies(&self, generators: &[Vector], certainty: Certainty, control: &Control) -> Result<Vec<Vector>> {
        self.syzygies_modulo(generators, &[], certainty, control)
    }

    /// Generators of the vectors `a` for which the combination of `images` by `a` lies in the module of `modulo`.
    pub(super) fn syzygies_modulo(
        &self,
        images: &[Vector],
        modulo: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        common_rank(images.iter().chain(modulo))?;
        self.suited_to(images.iter().chain(modulo)).kernel(images, modulo, certainty, control)
    }

    /// Generators of the intersection of two submodules: the combinations of one list that fall into the other's module.
    ///
    /// A short answer is made a reduced basis, under a fast order. For a long one, or under an order that eliminates,
    /// that can cost many times more than finding it.
    pub fn intersect(
        &self,
        first: &[Vector],
        second: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let rank = common_rank(first.iter().chain(second))?;
        let (first, second) = (distinct(first), distinct(second));
        let (few, many) = if first.len() <= second.len() { (first, second) } else { (second, first) };
        if few.is_empty() {
            return Ok(Vec::new());
        }
        let cofactors = self.syzygies_modulo(&few, &many, certainty, control)?;
        let common = cofactors.iter().map(|a| self.combine(a, &few, rank, control)).collect::<Result<Vec<_>>>()?;
        if common.iter().flatten().map(|f| f.terms().len()).sum::<usize>() <= SHORT_ANSWER {
            let basis =
                Self::for_speed(self.algebra(), self.side(), control)?.groebner_basis(&common, certainty, control)?;
            return if basis.len() == 1 { self.groebner_basis(&basis, certainty, control) } else { Ok(basis) };
        }
        Ok(distinct(&common))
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
        let basis = self.suited_to(generators).groebner_basis(generators, certainty, control)?;
        let count = elements.len();
        let copies: Vec<_> = (0..count).flat_map(|k| basis.iter().map(move |g| placed(g, k, count))).collect();
        Ok(self.syzygies_modulo(&[elements.concat()], &copies, certainty, control)?.concat())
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
        let augmented = Augmented::new(self, generators, certainty, control)?;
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
        let setting = self.suited_to(generators);
        let basis = setting.groebner_basis(generators, certainty, control)?;
        Ok(setting.remainders(vectors, &basis, control)?.iter().all(|rest| is_zero(rest)))
    }
}
