//! Linear dependence among dense vectors over a field.

use super::polynomial::dense;
use super::{Ground, Scalar};

/// Independent vectors in echelon form, each with its expression in the vectors that were inserted.
pub(super) struct Echelon<'a> {
    field: &'a Ground,
    rows: Vec<Row>,
}

struct Row {
    /// The place of an entry 1, where all later rows have 0.
    pivot: usize,
    entries: Vec<Scalar>,
    combination: Vec<Scalar>,
}

impl<'a> Echelon<'a> {
    pub(super) fn new(field: &'a Ground) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Keeps an independent vector. For a dependent one, gives the coefficients of the relation, its own 1 last.
    pub(super) fn insert(&mut self, vector: Vec<Scalar>) -> Option<Vec<Scalar>> {
        let (entries, combination) = self.reduce(vector);
        let Some((pivot, unit)) = entries.iter().enumerate().find_map(|(i, a)| Some((i, self.field.inverse(a)?)))
        else {
            return Some(combination);
        };
        let scaled = |vector: &[Scalar]| dense::scale(self.field, &unit, vector);
        self.rows.push(Row { pivot, entries: scaled(&entries), combination: scaled(&combination) });
        None
    }

    pub(super) fn spans(&self, vector: Vec<Scalar>) -> bool {
        self.reduce(vector).0.iter().all(Scalar::is_zero)
    }

    fn reduce(&self, mut entries: Vec<Scalar>) -> (Vec<Scalar>, Vec<Scalar>) {
        let mut combination = vec![Scalar::ZERO; self.rows.len()];
        combination.push(Scalar::ONE);
        for row in &self.rows {
            let factor = self.field.neg(&entries[row.pivot]);
            dense::add_multiple(self.field, &mut entries, &factor, &row.entries);
            dense::add_multiple(self.field, &mut combination, &factor, &row.combination);
        }
        (entries, combination)
    }
}
