//! The module of all `(Σ q_i*f_i + g, q_1, ..., q_t)`, for given images `f_i` and any `g` in a submodule.
//!
//! With the first block above the second, one basis of it gives the syzygies of the images modulo the submodule.
//! The second block has Schreyer's order, under which that basis is usually far smaller than under any other.

use super::cofactors::padded;
use super::problem::Positions;
use super::{common_rank, is_zero};
use crate::{Certainty, Control, Poly, Result, Setting, Vector};

/// A basis of the augmented module of some images, with no submodule.
pub(crate) struct Augmented {
    setting: Setting,
    /// The lengths of the two blocks.
    rank: usize,
    count: usize,
    basis: Vec<Vector>,
}

impl Augmented {
    pub(crate) fn new(setting: &Setting, images: &[Vector], certainty: Certainty, control: &Control) -> Result<Self> {
        let (rank, count) = (common_rank(images)?, images.len());
        let (setting, rows) = setting.augmented(images, rank);
        Ok(Self { basis: setting.groebner_basis(&rows, certainty, control)?, setting, rank, count })
    }

    pub(crate) fn syzygies(&self) -> Vec<Vector> {
        second_blocks(&self.basis, self.rank)
    }

    /// The cofactors and the remainder in `f = Σ q_i*f_i + remainder`, where the remainder is the normal form of `f`.
    pub(crate) fn divide(&self, f: &[Poly], control: &Control) -> Result<(Vector, Vector)> {
        self.setting.divide_tagged(f, self.count, &self.basis, control)
    }
}

impl Setting {
    /// The cofactors that take `images` into the module of `modulo`, as a basis for the order of [`Self::induced_by`].
    pub(crate) fn kernel(
        &self,
        images: &[Vector],
        modulo: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let (rank, count) = (common_rank(images.iter().chain(modulo))?, images.len());
        if count == 0 {
            return Ok(Vec::new());
        }
        let (setting, tagged) = self.augmented(images, rank);
        let rows: Vec<_> = modulo.iter().map(|g| padded(g, count)).chain(tagged).collect();
        // The other members hold the cofactors of a basis, whose coefficients are often far longer.
        Ok(second_blocks(&setting.partial_basis(&rows, Positions::From(rank), certainty, control)?, rank))
    }

    /// Schreyer's order on the cofactors of `images`.
    pub(crate) fn induced_by(&self, images: &[Vector]) -> Self {
        let leads: Vec<_> = images.iter().map(|f| self.leading_monomial(f).unwrap_or_default()).collect();
        self.reordered(self.order().induced(&leads))
    }
}

/// The second block of each member whose first is zero.
fn second_blocks(basis: &[Vector], rank: usize) -> Vec<Vector> {
    basis.iter().filter(|g| is_zero(&g[..rank])).map(|g| g[rank..].to_vec()).collect()
}
