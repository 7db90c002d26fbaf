//! Cofactors and syzygies, from the module of all `(Σ q_i*f_i, q_1, ..., q_t)`.
//!
//! Under an order that puts the first block above the second, the members of its basis with a nonzero first block
//! are a basis of the `f_i` with their cofactors. The others are a basis of the syzygies, and keep the cofactors small.

use super::problem::Positions;
use super::setting::{common_rank, is_zero, largest_term};
use crate::monomial::{OrderRow, TermOrder};
use crate::{Certainty, Control, Monomial, Poly, Result, Setting, Vector};

/// The order on the two blocks, which is Schreyer's within the second.
pub(super) fn augmented_order(order: &TermOrder, generators: &[Vector], rank: usize) -> TermOrder {
    let units = (0..rank).map(|position| (position, Monomial::one()));
    let lead = |f: &Vector| {
        largest_term(order, f).map(|(position, monomial, _)| (position, monomial.clone())).unwrap_or_default()
    };
    let order = order.induced(&units.chain(generators.iter().map(lead)).collect::<Vec<_>>());
    order.preceded_by(OrderRow::default().with_offsets(vec![1; rank]))
}

/// Each generator followed by its own unit vector.
pub(super) fn tagged(generators: &[Vector]) -> Vec<Vector> {
    let tag = |index: usize| (0..generators.len()).map(move |at| if at == index { Poly::one() } else { Poly::zero() });
    generators.iter().enumerate().map(|(index, f)| f.iter().cloned().chain(tag(index)).collect()).collect()
}

/// `f` followed by this many zeros.
pub(super) fn padded(f: &[Poly], zeros: usize) -> Vector {
    f.iter().cloned().chain(std::iter::repeat_n(Poly::zero(), zeros)).collect()
}

impl Setting {
    /// The tagged generators, and the setting in which to find a basis of them.
    pub(crate) fn augmented(&self, generators: &[Vector], rank: usize) -> (Self, Vec<Vector>) {
        (self.reordered(augmented_order(self.order(), generators, rank)), tagged(generators))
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
        let members = setting.partial_basis(&tagged, Positions::Below(rank), certainty, control)?;
        Ok(members.into_iter().map(|g| (g[..rank].to_vec(), g[rank..].to_vec())).unzip())
    }

    /// Cofactors that give `f` from `generators`, if it lies in their module.
    pub fn lift(&self, f: &Vector, generators: &[Vector], control: &Control) -> Result<Option<Vector>> {
        let rank = common_rank(generators.iter().chain([f]))?;
        if !is_zero(&self.normal_form(f, generators, control)?) {
            return Ok(None);
        }
        let (setting, tagged) = self.augmented(generators, rank);
        let members = setting.remembered_basis(&tagged, Positions::Below(rank), control)?;
        Ok(Some(setting.divide_tagged(f, generators.len(), &members, control)?.0))
    }

    /// The cofactors and the remainder in `f = Σ q_i*f_i + remainder`, by a basis of `count` tagged generators.
    pub(super) fn divide_tagged(
        &self,
        f: &[Poly],
        count: usize,
        basis: &[Vector],
        control: &Control,
    ) -> Result<(Vector, Vector)> {
        let mut remainder = self.remainders(&[padded(f, count)], basis, control)?.concat();
        let cofactors = remainder.split_off(f.len()).iter().map(|q| self.algebra().neg(q)).collect();
        Ok((cofactors, remainder))
    }
}
