//! The columns of a matrix, its blocks by grade, and the reducer of each column.

use rustc_hash::FxHashMap;

use super::grading::Grading;
use super::row::Row;
use super::table::{Id, NONE, Table};
use super::{Field, Halt, Run};
use crate::monomial::TermOrder;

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

/// The monomials of the step in hand.
#[derive(Default)]
pub(super) struct Columns {
    pub(super) monomials: Vec<Id>,
    /// For each of them, its column in its block. `NONE` for all others.
    places: Vec<u32>,
}

/// The rows and the monomials of one grade.
pub(super) struct Block<E> {
    /// The index of each row among those of the step.
    pub(super) indices: Vec<usize>,
    pub(super) rows: Vec<Row<E>>,
    columns: Vec<Id>,
    reducers: Vec<Row<E>>,
}

impl Columns {
    pub(super) fn clear(&mut self) {
        self.monomials.drain(..).for_each(|id| self.places[id as usize] = NONE);
    }

    /// Adds the monomials of `rows`, which are among the first `known`.
    pub(super) fn mark<E>(&mut self, known: usize, rows: &[Row<E>]) {
        self.places.resize(known, NONE);
        rows.iter().for_each(|row| self.mark_row(&row.monomials));
    }

    fn mark_row(&mut self, monomials: &[Id]) {
        let places = &mut self.places[..];
        for &id in monomials {
            if places[id as usize] == NONE {
                places[id as usize] = 0;
                self.monomials.push(id);
            }
        }
    }

    /// Sorts the nonzero rows, the reducers and the monomials into blocks, and numbers the columns of each.
    pub(super) fn blocks<E: Clone>(
        &mut self,
        table: &Table,
        grading: &Grading,
        (order, rank): (&TermOrder, usize),
        rows: &[Row<E>],
        reducers: Vec<Row<E>>,
    ) -> Vec<Block<E>> {
        let (mut numbers, mut blocks) = (FxHashMap::default(), Vec::new());
        for &id in &self.monomials {
            let number = *numbers.entry(grading.grade(table.get(id))).or_insert_with(|| {
                blocks.push(Block { indices: Vec::new(), rows: Vec::new(), columns: Vec::new(), reducers: Vec::new() });
                blocks.len() - 1
            });
            blocks[number].columns.push(id);
            self.places[id as usize] = number as u32;
        }
        let number = |row: &Row<E>| self.places[row.monomials[0] as usize] as usize;
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| row.len() > 0) {
            blocks[number(row)].indices.push(index);
            blocks[number(row)].rows.push(row.clone());
        }
        reducers.into_iter().for_each(|row| blocks[number(&row)].reducers.push(row));
        let sorter = table.sorter(order, rank);
        for block in &mut blocks {
            sorter.sort(&mut block.columns);
            (0..).zip(&block.columns).for_each(|(column, &id)| self.places[id as usize] = column);
        }
        blocks
    }
}

impl<E: Clone> Block<E> {
    /// Roughly how many operations it takes to reduce the rows.
    pub(super) fn work<F: Field>(&self) -> usize {
        let terms: usize = self.reducers.iter().chain(&self.rows).map(Row::len).sum();
        (terms + 10 * self.columns.len()) * (1 + self.rows.len().div_ceil(F::BLOCK)) * F::COST
    }

    pub(super) fn matrix<'a, F: Field<Element = E>>(&'a self, field: &F, columns: &'a Columns) -> Run<Matrix<'a, E>> {
        let leading = self.reducers.iter().map(|row| row.coefficients[0].clone()).collect();
        let mut pivots: Vec<_> = self.columns.iter().map(|_| None).collect();
        for (row, inverse) in self.reducers.iter().zip(field.inverses(leading).ok_or(Halt::Unlucky)?) {
            pivots[columns.places[row.monomials[0] as usize] as usize] = Some(Pivot { row: row.clone(), inverse });
        }
        Ok(Matrix { columns: &self.columns, places: &columns.places, pivots })
    }
}
