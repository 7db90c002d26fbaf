//! Rearrangements of matrices, none of which multiplies.

use rustc_hash::FxHashSet;

use crate::groebner::is_zero;
use crate::{Poly, Vector};

pub(super) fn identity(size: usize) -> Vec<Vector> {
    (0..size).map(|i| placed(&[Poly::one()], i, size)).collect()
}

/// The columns of a matrix that has `width` of them.
pub(super) fn transpose(rows: &[Vector], width: usize) -> Vec<Vector> {
    (0..width).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

/// The vector of `blocks` blocks that has `block` at `index` and zeros elsewhere.
pub(super) fn placed(block: &[Poly], index: usize, blocks: usize) -> Vector {
    let mut vector = vec![Poly::zero(); block.len() * blocks];
    vector[index * block.len()..][..block.len()].clone_from_slice(block);
    vector
}

/// The rows without zeros and repeats.
pub(super) fn distinct(rows: &[Vector]) -> Vec<Vector> {
    let mut seen = FxHashSet::default();
    rows.iter().filter(|row| !is_zero(row) && seen.insert(*row)).cloned().collect()
}
