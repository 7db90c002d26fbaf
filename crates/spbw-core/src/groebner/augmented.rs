//! The module of all `(Σ q_i*f_i + g, Σ q_i*l_i)`, for images `f_i` with labels `l_i` and `g` in a submodule.
//!
//! With the first block above the second, one basis of it gives the labels of the combinations that fall into the
//! submodule. For unit labels those are the syzygies modulo the submodule.

use super::{common_rank, is_zero};
use crate::monomial::OrderRow;
use crate::{Certainty, Control, Monomial, Poly, Result, Setting, Vector};

/// A basis of an augmented module.
pub(crate) struct Augmented {
    setting: Setting,
    /// The lengths of the two blocks.
    rank: usize,
    width: usize,
    basis: Vec<Vector>,
}

impl Augmented {
    /// Labels each of `images` with its own unit vector, under the order of [`Setting::induced_by`].
    pub(crate) fn new(
        setting: &Setting,
        images: &[Vector],
        modulo: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        let rank = common_rank(images.iter().chain(modulo))?;
        let (setting, rows) = setting.augmented(images, rank);
        Self { setting, rank, width: images.len(), basis: rows }.completed(modulo, certainty, control)
    }

    /// Labels each of `images` with itself, so that the kernel is the intersection with `modulo`.
    pub(crate) fn diagonal(
        setting: &Setting,
        images: &[Vector],
        modulo: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        let rank = common_rank(images.iter().chain(modulo))?;
        let units: Vec<_> = (0..rank).chain(0..rank).map(|position| (position, Monomial::one())).collect();
        let order = setting.order().induced(&units).preceded_by(OrderRow::default().with_offsets(vec![1; rank]));
        let rows = images.iter().map(|f| [&f[..], f].concat()).collect();
        Self { setting: setting.reordered(order), rank, width: rank, basis: rows }.completed(modulo, certainty, control)
    }

    fn completed(mut self, modulo: &[Vector], certainty: Certainty, control: &Control) -> Result<Self> {
        if self.width > 0 {
            let unlabelled: Vec<_> = modulo.iter().map(|g| self.padded(g)).collect();
            self.basis = self.setting.groebner_basis(&[unlabelled, self.basis].concat(), certainty, control)?;
        }
        Ok(self)
    }

    /// A basis of the labels whose image lies in the submodule, smallest first.
    pub(crate) fn kernel(&self) -> Vec<Vector> {
        self.basis.iter().filter(|g| is_zero(&g[..self.rank])).map(|g| g[self.rank..].to_vec()).collect()
    }

    /// The label and the remainder in `f = image + g + remainder`, where the remainder is the normal form of `f`.
    pub(crate) fn divide(&self, f: &[Poly], control: &Control) -> Result<(Vector, Vector)> {
        let mut remainder = self.setting.remainders(&[self.padded(f)], &self.basis, control)?.concat();
        let label = remainder.split_off(f.len()).iter().map(|q| self.setting.algebra().neg(q)).collect();
        Ok((label, remainder))
    }

    fn padded(&self, f: &[Poly]) -> Vector {
        f.iter().cloned().chain(std::iter::repeat_n(Poly::zero(), self.width)).collect()
    }
}

impl Setting {
    /// Schreyer's order on the cofactors of `images`.
    pub(crate) fn induced_by(&self, images: &[Vector]) -> Self {
        let leads: Vec<_> = images.iter().map(|f| self.leading_monomial(f).unwrap_or_default()).collect();
        self.reordered(self.order().induced(&leads))
    }
}
