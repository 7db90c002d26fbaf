//! The columns of a matrix, its blocks by grade, and the reducer of each column.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::grading::Grading;
use super::row::Row;
use super::table::{Id, NONE, Table};
use super::{Field, Halt, Run};
use crate::groebner::parallel;
use crate::monomial::TermOrder;

/// A row that clears the column of its leading monomial.
pub(crate) struct Pivot<'a, E: Clone> {
    pub(super) row: Cow<'a, Row<E>>,
    /// The inverse of its leading coefficient.
    pub(super) inverse: E,
}

pub(crate) struct Matrix<'a, E: Clone> {
    /// The monomial of each column, the largest first.
    pub(super) columns: &'a [Id],
    /// For each monomial that occurs, its column.
    pub(super) places: &'a [u32],
    /// For each column, the number of its pivot, or `NONE`.
    numbers: Vec<u32>,
    pivots: Vec<Pivot<'a, E>>,
}

impl<'a, E: Clone> Matrix<'a, E> {
    #[inline(always)]
    pub(super) fn pivot(&self, column: usize) -> Option<&Pivot<'a, E>> {
        self.pivots.get(self.numbers[column] as usize)
    }

    /// Adds a pivot for a column that has none.
    pub(super) fn insert(&mut self, pivot: Pivot<'a, E>) {
        self.numbers[self.places[pivot.row.monomials[0] as usize] as usize] = self.pivots.len() as u32;
        self.pivots.push(pivot);
    }

    /// The number of terms in the pivots.
    pub(super) fn terms(&self) -> usize {
        self.pivots.iter().map(|pivot| pivot.row.len()).sum()
    }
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
pub(super) struct Block<'a, E> {
    /// The index of each row among those of the step.
    pub(super) indices: Vec<usize>,
    pub(super) rows: Vec<Row<E>>,
    columns: Vec<Id>,
    reducers: Vec<&'a Row<E>>,
}

impl Columns {
    pub(super) fn clear(&mut self) {
        self.monomials.drain(..).for_each(|id| self.places[id as usize] = NONE);
    }

    /// Adds the monomials of `rows`, which are among the first `known`.
    pub(super) fn mark(&mut self, known: usize, rows: &[&[Id]]) {
        self.places.resize(known, NONE);
        let terms = rows.iter().map(|row| row.len()).sum();
        if parallel::threads_for(terms) == 1 {
            return rows.iter().for_each(|row| self.mark_row(row));
        }
        // Most monomials of a later group were marked by an earlier one, and threads can rule those out.
        for rows in rows.chunks((rows.len() * (1 << 18) / terms).max(2)) {
            let unmarked = |rows: &[&[Id]]| {
                let mut ids = Vec::new();
                rows.iter().for_each(|row| ids.extend(row.iter().filter(|&&id| self.places[id as usize] == NONE)));
                ids
            };
            parallel::chunks(rows, terms.min(1 << 18), unmarked).iter().for_each(|ids| self.mark_row(ids));
        }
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
    pub(super) fn blocks<'a, E: Clone + Send + Sync>(
        &mut self,
        table: &Table,
        grading: &Grading,
        (order, rank): (&TermOrder, usize),
        rows: &[Row<E>],
        reducers: Vec<&'a Row<E>>,
    ) -> Vec<Block<'a, E>> {
        let (mut numbers, mut blocks) = (FxHashMap::default(), Vec::new());
        let grades = parallel::map(&self.monomials, 10 * self.monomials.len(), |&id| grading.grade(table.get(id)));
        for (&id, grade) in self.monomials.iter().zip(grades) {
            let number = *numbers.entry(grade).or_insert_with(|| {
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
        reducers.into_iter().for_each(|row| blocks[number(row)].reducers.push(row));
        let sorter = table.sorter(order, rank);
        let sorted = parallel::map(&blocks, 30 * self.monomials.len(), |block| sorter.sorted(&block.columns));
        for (block, columns) in blocks.iter_mut().zip(sorted) {
            block.columns = columns;
            (0..).zip(&block.columns).for_each(|(column, &id)| self.places[id as usize] = column);
        }
        blocks
    }
}

impl<E: Clone> Block<'_, E> {
    /// Roughly how many operations it takes to reduce the rows.
    pub(super) fn work<F: Field>(&self) -> usize {
        let terms: usize = self.reducers.iter().copied().chain(&self.rows).map(Row::len).sum();
        (terms + 10 * self.columns.len()) * (1 + self.rows.len().div_ceil(F::BLOCK)) * F::COST
    }

    pub(super) fn matrix<'a, F: Field<Element = E>>(&'a self, field: &F, columns: &'a Columns) -> Run<Matrix<'a, E>> {
        let leading = self.reducers.iter().map(|row| row.coefficients[0].clone()).collect();
        let (numbers, pivots) = (vec![NONE; self.columns.len()], Vec::with_capacity(self.reducers.len()));
        let mut matrix = Matrix { columns: &self.columns, places: &columns.places, numbers, pivots };
        for (&row, inverse) in self.reducers.iter().zip(field.inverses(leading).ok_or(Halt::Unlucky)?) {
            matrix.insert(Pivot { row: Cow::Borrowed(row), inverse });
        }
        Ok(matrix)
    }
}
