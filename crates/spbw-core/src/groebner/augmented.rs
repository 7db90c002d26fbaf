//! The module of all `(Σ q_i*f_i + g, q_1, ..., q_t)`, for given images `f_i` and any `g` in a submodule.
//!
//! With the first block above the second, one basis of it gives the syzygies of the images modulo the submodule.
//! The second block has Schreyer's order, under which that basis is usually far smaller than under any other.

use super::{common_rank, is_zero};
use crate::{Certainty, Control, Poly, Result, Setting, Vector};

/// A basis of an augmented module.
pub(crate) struct Augmented {
    setting: Setting,
    /// The lengths of the two blocks.
    rank: usize,
    count: usize,
    basis: Vec<Vector>,
}

impl Augmented {
    pub(crate) fn new(
        setting: &Setting,
        images: &[Vector],
        modulo: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        let (rank, count) = (common_rank(images.iter().chain(modulo))?, images.len());
        let (setting, tagged) = setting.augmented(images, rank);
        let rows: Vec<_> = modulo.iter().map(|g| padded(g, count)).chain(tagged).collect();
        Ok(Self { basis: setting.groebner_basis(&rows, certainty, control)?, setting, rank, count })
    }

    /// The cofactors that take the images into the submodule, as a basis for the order of [`Setting::induced_by`].
    pub(crate) fn kernel(&self) -> Vec<Vector> {
        self.basis.iter().filter(|g| is_zero(&g[..self.rank])).map(|g| g[self.rank..].to_vec()).collect()
    }

    /// The cofactors and the remainder in `f = Σ q_i*f_i + g + remainder`, where the remainder is the normal form of `f`.
    pub(crate) fn divide(&self, f: &[Poly], control: &Control) -> Result<(Vector, Vector)> {
        let mut remainder = self.setting.remainders(&[padded(f, self.count)], &self.basis, control)?.concat();
        let cofactors = remainder.split_off(f.len()).iter().map(|q| self.setting.algebra().neg(q)).collect();
        Ok((cofactors, remainder))
    }
}

impl Setting {
    /// Schreyer's order on the cofactors of `images`.
    pub(crate) fn induced_by(&self, images: &[Vector]) -> Self {
        let leads: Vec<_> = images.iter().map(|f| self.leading_monomial(f).unwrap_or_default()).collect();
        self.reordered(self.order().induced(&leads))
    }
}

fn padded(f: &[Poly], zeros: usize) -> Vector {
    f.iter().cloned().chain(std::iter::repeat_n(Poly::zero(), zeros)).collect()
}
