//! Row reduction of one matrix, for any field. The arithmetic itself is in [`Field::reduce`].

use std::borrow::Cow;

use super::engine::Indexed;
use super::matrix::{Matrix, Part, Pivot};
use super::row::Row;
use super::{Field, Halt, Run};
use crate::Control;
use crate::groebner::parallel;

/// Reduces the rows of one matrix.
pub(super) struct Elimination<'a, F: Field> {
    field: &'a F,
    matrix: Matrix<'a, F::Element>,
    control: &'a Control,
    /// The most word operations that one block of rows can take.
    work: usize,
}

impl<'a, F: Field> Elimination<'a, F> {
    pub(super) fn new(field: &'a F, matrix: Matrix<'a, F::Element>, control: &'a Control) -> Self {
        Self { field, work: (matrix.terms() + matrix.columns.len()) * F::COST, matrix, control }
    }

    /// Each row with the given part reduced by the pivots, up to a factor.
    pub(super) fn remainders(&self, rows: &[Row<F::Element>], part: Part) -> Run<Vec<Row<F::Element>>> {
        let blocks: Vec<_> = rows.chunks(F::BLOCK).collect();
        let reduced = parallel::map(&blocks, self.work * blocks.len(), |block| {
            self.field.reduce(&self.matrix, block, part, self.control)
        });
        Ok(reduced.into_iter().collect::<Run<Vec<_>>>()?.concat())
    }

    /// The reduced echelon form of the rows modulo the pivots. With each new row comes the index of the row that
    /// brought its leading monomial: the first that is independent of those before it.
    pub(super) fn echelon(mut self, rows: &[Row<F::Element>]) -> Run<Indexed<F::Element>> {
        let (mut sources, mut found) = (Vec::new(), Vec::new());
        let threads = parallel::threads_for(self.work * rows.len() / F::BLOCK);
        // Threads wait for each other after each round, so rounds double while they bring nothing new.
        let (mut round, mut end) = (F::BLOCK * if threads > 1 { 4 * threads } else { 1 }, 0);
        while end < rows.len() {
            let start = end;
            end = rows.len().min(start + round);
            let remainders = self.remainders(&rows[start..end], Part::Whole)?;
            if threads > 1 && remainders.iter().all(|row| row.len() == 0) {
                round *= 2;
            }
            let (indices, remainders): (Vec<usize>, Vec<_>) =
                (start..).zip(remainders).filter(|(_, row)| row.len() > 0).unzip();
            for (number, (indices, block)) in indices.chunks(F::BLOCK).zip(remainders.chunks(F::BLOCK)).enumerate() {
                let block = if number == 0 { block.to_vec() } else { self.remainders(block, Part::Whole)? };
                for (&index, row) in indices.iter().zip(block) {
                    if let Some(row) = self.insert(row)? {
                        sources.push(index);
                        found.push(row);
                    }
                }
            }
        }
        if found.len() > 1 {
            found = self.remainders(&found, Part::Tail)?;
        }
        sources.into_iter().zip(found).map(|(index, row)| Ok((index, self.field.normalised(row)?))).collect()
    }

    /// Makes a remainder a pivot, unless it depends on the pivots that came after it was reduced.
    fn insert(&mut self, mut row: Row<F::Element>) -> Run<Option<Row<F::Element>>> {
        let column = |row: &Row<F::Element>| row.lead().map(|lead| self.matrix.places[lead as usize] as usize);
        if column(&row).is_some_and(|column| self.matrix.pivot(column).is_some()) {
            row = self.remainders(&[row], Part::Whole)?.swap_remove(0);
        }
        if row.len() == 0 {
            return Ok(None);
        }
        let row = self.field.normalised(row)?;
        let inverse = self.field.inverses(vec![row.coefficients[0].clone()]).ok_or(Halt::Unlucky)?.swap_remove(0);
        self.matrix.insert(Pivot { row: Cow::Owned(row.clone()), inverse });
        Ok(Some(row))
    }
}
