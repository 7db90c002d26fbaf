//! The one place that chooses an engine.

use super::buchberger;
use super::problem::Problem;
use crate::{Certainty, Result, Vector};

/// The reduced basis, smallest leading term first.
pub(super) fn basis(problem: Problem<'_>, _certainty: Certainty) -> Result<Vec<Vector>> {
    buchberger::basis(problem)
}

/// Whether the leading term of every member of the module is a multiple of a generator's.
pub(super) fn is_basis(problem: Problem<'_>) -> Result<bool> {
    buchberger::is_basis(problem)
}
