//! Any order on the monomials of a free module, as a list of linear forms compared in turn.

use std::cmp::Ordering;

use super::Monomial;

/// One comparison: a linear form in the exponents, plus a value for the position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OrderRow {
    pub(crate) weights: Vec<(usize, i64)>,
    /// The value of each position. Past its end, the value is `slope` times the position.
    offsets: Vec<i64>,
    slope: i64,
}

impl OrderRow {
    pub(crate) fn by_weights(weights: impl IntoIterator<Item = (usize, i64)>) -> Self {
        Self { weights: weights.into_iter().filter(|&(_, weight)| weight != 0).collect(), ..Self::default() }
    }

    /// Later positions are larger for a positive slope, and smaller for a negative one.
    pub(crate) fn by_position(slope: i64) -> Self {
        Self { slope, ..Self::default() }
    }

    /// The same row with these values for the first positions.
    pub(crate) fn with_offsets(self, offsets: Vec<i64>) -> Self {
        Self { offsets, ..self }
    }

    /// Whether two monomials of a free module of this rank can have different values.
    pub(crate) fn tells_apart(&self, rank: usize) -> bool {
        !self.weights.is_empty() || (1..rank).any(|position| self.offset(position) != self.offset(0))
    }

    #[inline]
    pub(crate) fn offset(&self, position: usize) -> i64 {
        self.offsets.get(position).copied().unwrap_or(self.slope * position as i64)
    }

    #[inline]
    pub(crate) fn value(&self, position: usize, monomial: &Monomial) -> i64 {
        let form: i64 = self.weights.iter().map(|&(v, weight)| weight * i64::from(monomial.exponent(v))).sum();
        form + self.offset(position)
    }
}

/// A total order on the monomials of a free module, compatible with adding exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TermOrder {
    rows: Vec<OrderRow>,
    /// The degree of each position, zero past the end. It steers the choice of pairs, and never changes a result.
    shifts: Vec<u64>,
}

impl TermOrder {
    /// The rows must tell any two monomials apart, and make every variable larger than 1.
    pub(crate) fn new(rows: Vec<OrderRow>) -> Self {
        Self { rows, shifts: Vec::new() }
    }

    pub(crate) fn rows(&self) -> &[OrderRow] {
        &self.rows
    }

    pub(crate) fn shift(&self, position: usize) -> u64 {
        self.shifts.get(position).copied().unwrap_or(0)
    }

    pub(crate) fn with_shifts(self, shifts: Vec<u64>) -> Self {
        Self { shifts, ..self }
    }

    pub(crate) fn compare(&self, a: (usize, &Monomial), b: (usize, &Monomial)) -> Ordering {
        let mut comparisons = self.rows.iter().map(|row| row.value(a.0, a.1).cmp(&row.value(b.0, b.1)));
        comparisons.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// A value that sorts as the monomial does.
    pub(crate) fn key(&self, position: usize, monomial: &Monomial) -> Vec<i64> {
        self.rows.iter().map(|row| row.value(position, monomial)).collect()
    }

    /// The order that compares by `row` first, and by this order on a tie.
    pub(crate) fn preceded_by(mut self, row: OrderRow) -> Self {
        self.rows.insert(0, row);
        self
    }

    /// Schreyer's order: a monomial `m` in position `i` compares as `m*leads[i]`, and ties go to the later position.
    pub(crate) fn induced(&self, leads: &[(usize, Monomial)]) -> Self {
        let induce = |row: &OrderRow| OrderRow {
            weights: row.weights.clone(),
            offsets: leads.iter().map(|(position, lead)| row.value(*position, lead)).collect(),
            slope: 0,
        };
        Self {
            rows: self.rows.iter().map(induce).chain([OrderRow::by_position(1)]).collect(),
            shifts: leads.iter().map(|(position, lead)| lead.degree() + self.shift(*position)).collect(),
        }
    }

    /// The order on the first `count` variables, term over position.
    pub(crate) fn restricted(&self, count: usize) -> Self {
        let rows =
            self.rows.iter().map(|row| OrderRow::by_weights(row.weights.iter().copied().filter(|w| w.0 < count)));
        Self::new(rows.filter(|row| !row.weights.is_empty()).chain([OrderRow::by_position(1)]).collect())
    }

    /// The same order when each variable has a new number.
    pub(crate) fn renumbered(&self, number: impl Fn(usize) -> usize) -> Self {
        let mut order = self.clone();
        for (variable, _) in order.rows.iter_mut().flat_map(|row| &mut row.weights) {
            *variable = number(*variable);
        }
        order
    }

    /// The order that settles the variables from `first` on, and the position, before it looks at the others.
    pub(crate) fn outer_first(&self, first: usize) -> Self {
        let outer = |row: &OrderRow| OrderRow {
            weights: row.weights.iter().copied().filter(|w| w.0 >= first).collect(),
            ..row.clone()
        };
        let rows = self.rows.iter().map(outer).chain(self.restricted(first).rows).collect();
        Self { rows, shifts: self.shifts.clone() }
    }
}
