//! The modular kernel: a block of dense rows, stored column by column, swept by sparse pivots.
//!
//! The entries of one column fill a cache line, so a pivot's term updates the whole block with a few vector
//! instructions, and nothing is gathered or scattered.

use std::cell::Cell;
use std::thread::LocalKey;

use super::{Field, vectorised};
use crate::Control;
use crate::groebner::f4::Run;
use crate::groebner::f4::matrix::{Matrix, Part};
use crate::groebner::f4::row::Row;

/// A field whose elements are a few words, with arithmetic on a column of a block as `N` words at once.
pub(super) trait Packed<const N: usize>: Field<Element: Copy> {
    /// One word of a sum.
    type Word: Copy + Default + PartialEq + 'static;

    /// Spare storage for a block, all zero.
    fn spare() -> &'static LocalKey<Cell<Vec<Column<Self::Word, N>>>>;

    /// The reduced entries of a column.
    fn settle_all(&self, sums: &[Self::Word; N]) -> [u32; N];

    /// Adds `c` times `factors` to a column.
    fn add_multiple(&self, sums: &mut [Self::Word; N], factors: &[u32; N], c: &Self::Element);

    /// The entries of a column that has `c` in one row, and zero in the others.
    fn place(c: &Self::Element, row: usize) -> [u32; N];

    /// The element in one row of a column.
    fn entry(entries: &[u32; N], row: usize) -> Self::Element;
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Column<W, const N: usize>([W; N]);

/// See [`Field::reduce`].
pub(super) fn reduce<F: Packed<N>, const N: usize>(
    field: &F,
    matrix: &Matrix<'_, F::Element>,
    rows: &[Row<F::Element>],
    part: Part,
    control: &Control,
) -> Run<Vec<Row<F::Element>>> {
    let mut block = F::spare().take();
    if block.len() < matrix.columns.len() {
        block.resize(matrix.columns.len(), Column([F::Word::default(); N]));
    }
    let kept = usize::from(part == Part::Tail);
    let left = vectorised(
        #[inline(always)]
        || sweep(field, matrix, rows, kept, &mut block[..matrix.columns.len()], control),
    )?;
    F::spare().set(block);
    let remainder = |(index, row): (usize, &Row<F::Element>)| {
        let (mut monomials, mut coefficients) = (row.monomials[..kept].to_vec(), row.coefficients[..kept].to_vec());
        for (column, entries) in &left {
            let c = F::entry(entries, index);
            if !F::is_zero(&c) {
                monomials.push(matrix.columns[*column]);
                coefficients.push(c);
            }
        }
        Row::new(monomials, coefficients)
    };
    Ok(rows.iter().enumerate().map(remainder).collect())
}

/// Loads the rows less their first `kept` terms, and clears each pivot column in turn. Gives the columns that are left.
#[inline(always)]
fn sweep<F: Packed<N>, const N: usize>(
    field: &F,
    matrix: &Matrix<'_, F::Element>,
    rows: &[Row<F::Element>],
    kept: usize,
    block: &mut [Column<F::Word, N>],
    control: &Control,
) -> Run<Vec<(usize, [u32; N])>> {
    let (zero, one, minus_one) = ([F::Word::default(); N], field.integer(1), field.integer(-1));
    let mut first = block.len();
    for (index, row) in rows.iter().enumerate() {
        let unit = F::place(&one, index);
        for (id, c) in row.terms().skip(kept) {
            let column = matrix.places[id as usize] as usize;
            first = first.min(column);
            field.add_multiple(&mut block[column].0, &unit, c);
        }
    }
    let mut left = Vec::new();
    for column in first..block.len() {
        if block[column].0 == zero {
            continue;
        }
        let entries = field.settle_all(&std::mem::replace(&mut block[column].0, zero));
        if entries == [0; N] {
            continue;
        }
        let Some(pivot) = matrix.pivot(column) else {
            left.push((column, entries));
            continue;
        };
        control.check()?;
        let mut factors = zero;
        field.add_multiple(&mut factors, &entries, &field.mul(&pivot.inverse, &minus_one));
        let factors = field.settle_all(&factors);
        for (&id, c) in pivot.row.monomials[1..].iter().zip(&pivot.row.coefficients[1..]) {
            field.add_multiple(&mut block[matrix.places[id as usize] as usize].0, &factors, c);
        }
    }
    Ok(left)
}
