//! The reducers of one matrix, by column.

use super::row::Row;
use super::table::Id;

/// A row that clears the column of its leading monomial.
pub(crate) struct Pivot<E> {
    pub(super) row: Row<E>,
    /// The inverse of its leading coefficient.
    pub(super) inverse: E,
}

pub(crate) struct Matrix<'a, E> {
    /// The monomial of each column, the largest first.
    pub(super) columns: &'a [Id],
    /// For each monomial that occurs, its column.
    pub(super) places: &'a [u32],
    /// For each column, its pivot.
    pub(super) pivots: Vec<Option<Pivot<E>>>,
}

/// Which terms of a row are reduced.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Whole,
    Tail,
}
