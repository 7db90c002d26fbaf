//! Cofactors and syzygies, from the module of all `(Σ q_i*f_i, q_1, ..., q_t)`.
//!
//! Under an order that puts the first block above the second, the members of its basis with a nonzero first block
//! are a basis of the `f_i` with their cofactors. The others are a basis of the syzygies, and keep the cofactors small.

use super::setting::common_rank;
use crate::monomial::OrderRow;
use crate::{Certainty, Control, Monomial, Poly, Result, Setting, Vector};

impl Setting {
    /// Each generator followed by its own unit vector, and the setting in which to find a basis of these.
    pub(crate) fn augmented(&self, generators: &[Vector], rank: usize) -> (Self, Vec<Vector>) {
        let units = (0..rank).map(|position| (position, Monomial::one()));
        let leads = generators.iter().map(|f| self.leading_monomial(f).unwrap_or_default());
        let order = self.order().induced(&units.chain(leads).collect::<Vec<_>>());
        let order = order.preceded_by(OrderRow::default().with_offsets(vec![1; rank]));
        let tagged = |(index, f): (usize, &Vector)| {
            let tag = (0..generators.len()).map(|at| if at == index { Poly::one() } else { Poly::zero() });
            f.iter().cloned().chain(tag).collect()
        };
        (self.reordered(order), generators.iter().enumerate().map(tagged).collect())
    }

    /// The reduced basis, and for each of its members the cofactors that give it from `generators`.
    pub fn basis_with_transform(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<(Vec<Vector>, Vec<Vector>)> {
        let rank = common_rank(generators)?;
        let (setting, tagged) = self.augmented(generators, rank);
        let basis = setting.groebner_basis(&tagged, certainty, control)?;
        let members = basis.into_iter().filter(|g| !g[..rank].iter().all(Poly::is_zero));
        Ok(members.map(|g| (g[..rank].to_vec(), g[rank..].to_vec())).unzip())
    }

    /// Cofactors that give `f` from `generators`, if it lies in their module.
    pub fn lift(&self, f: &Vector, generators: &[Vector], control: &Control) -> Result<Option<Vector>> {
        let rank = common_rank(generators.iter().chain([f]))?;
        if !self.normal_form(f, generators, control)?.iter().all(Poly::is_zero) {
            return Ok(None);
        }
        let (setting, tagged) = self.augmented(generators, rank);
        let padded = f.iter().cloned().chain(generators.iter().map(|_| Poly::zero())).collect();
        let remainder = setting.normal_form(&padded, &tagged, control)?;
        Ok(Some(remainder[rank..].iter().map(|q| self.algebra().neg(q)).collect()))
    }
}
