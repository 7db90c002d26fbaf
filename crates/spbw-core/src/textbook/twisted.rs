//! Bases where a sigma does not keep the order of the ring below.

use crate::{Control, Error, Result, Setting, Vector};

impl Setting {
    /// A minimal basis, smallest leading term first.
    pub(crate) fn twisted_basis(&self, _generators: &[Vector], _control: &Control) -> Result<Vec<Vector>> {
        Err(Error::Invalid("a sigma does not keep this order".into()))
    }

    /// Each of `vectors` with every term reduced by `basis`.
    pub(crate) fn twisted_remainders(
        &self,
        _vectors: &[Vector],
        _basis: &[Vector],
        _control: &Control,
    ) -> Result<Vec<Vector>> {
        Err(Error::Invalid("a sigma does not keep this order".into()))
    }

    /// Whether Algorithm 1 can reduce the leading term of each of `vectors` by `divisors`.
    pub(crate) fn all_reducible(&self, _vectors: &[Vector], _divisors: &[Vector], _control: &Control) -> Result<bool> {
        Err(Error::Invalid("a sigma does not keep this order".into()))
    }
}
