//! Arithmetic on vectors, which are lists, and on matrices, which are lists of rows.

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::check_length;
use crate::syntax::ast::Node;
use crate::value::{List, Value};

impl Machine<'_> {
    /// A sum with a list in it. The number 0 may stand among the lists, so that a total can start from it.
    pub(super) fn sum_of_lists(&self, terms: &[Value]) -> Outcome<Value> {
        let terms = terms.iter().filter(|term| !matches!(term, Value::Number(number) if number.is_zero()));
        let not_a_list = |term: &Value| Diagnostic::new(format!("cannot add {} and a list", term.kind()));
        let lists = terms.map(|term| term.as_list().ok_or_else(|| not_a_list(term))).collect::<Outcome<Vec<_>>>()?;
        let length = lists[0].len();
        if let Some(other) = lists.iter().find(|list| list.len() != length) {
            return Err(Diagnostic::new(format!("cannot add lists of length {length} and {}", other.len())));
        }
        let entry =
            |index: usize| self.step().and_then(|()| self.sum(lists.iter().map(|list| list[index].clone()).collect()));
        Value::list((0..length).map(entry).collect::<Outcome<_>>()?)
    }

    /// A product with one list in it: each entry takes the list's place in turn.
    pub(super) fn scaled_list(&self, factors: &[Value]) -> Outcome<Value> {
        let mut lists = factors.iter().enumerate().filter(|(_, factor)| factor.as_list().is_some());
        let (Some((place, list)), None) = (lists.next(), lists.next()) else {
            return Err(Diagnostic::new("`*` does not multiply two lists: the matrix product is written M . N"));
        };
        list.map_parts(|entry| {
            self.step()?;
            self.product([&factors[..place], std::slice::from_ref(entry), &factors[place + 1..]].concat())
        })
    }

    /// `left . right`. A vector is a row on the left and a column on the right.
    pub(super) fn dot(&self, left: &Value, right: &Value) -> Outcome<Value> {
        let (Value::List(rows), Value::List(other)) = (left, right) else {
            return self.product(vec![left.clone(), right.clone()]);
        };
        let columns = matrix_rows(other)?.and_then(|_| other.transposed());
        let times_right = |row: &[Value]| {
            if row.len() != other.len() {
                let message = format!(
                    "the sizes do not match: rows of length {} meet columns of length {}",
                    row.len(),
                    other.len()
                );
                return Err(Diagnostic::new(message));
            }
            let Some(columns) = &columns else { return self.inner_product(row, other) };
            let entries = columns.iter().filter_map(Value::as_list).map(|column| self.inner_product(row, column));
            Value::list(entries.collect::<Outcome<_>>()?)
        };
        match matrix_rows(rows)? {
            Some(rows) => {
                check_length(rows.len().saturating_mul(columns.as_ref().map_or(1, |columns| columns.len())))?;
                Value::list(rows.into_iter().map(|row| times_right(row)).collect::<Outcome<_>>()?)
            }
            // A matrix with no rows has lost its width, and fits anything.
            None if rows.is_empty() && !other.is_empty() => Ok(left.clone()),
            None => times_right(rows),
        }
    }

    fn inner_product(&self, row: &[Value], column: &[Value]) -> Outcome<Value> {
        let product = |(a, b): (&Value, &Value)| self.step().and_then(|()| self.product(vec![a.clone(), b.clone()]));
        self.sum(row.iter().zip(column).map(product).collect::<Outcome<_>>()?)
    }

    pub(super) fn matrix_power(&self, matrix: &List, exponent: i64) -> Outcome<Value> {
        if matrix_rows(matrix)?.is_none_or(|rows| rows[0].len() != rows.len()) {
            return Err(Diagnostic::new("only a square matrix has powers"));
        }
        if exponent < 0 {
            return Err(Diagnostic::new("a matrix has no negative powers: see LeftInverse and RightInverse"));
        }
        let (matrix, mut power) = (Value::List(matrix.clone()), Self::identity_matrix(matrix.len())?);
        for bit in (0..i64::BITS - exponent.leading_zeros()).rev() {
            power = self.dot(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.dot(&power, &matrix)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn identity_matrix(size: usize) -> Outcome<Value> {
        check_length(size.saturating_mul(size))?;
        let row = |i| Value::list((0..size).map(|j| i64::from(i == j).into()).collect());
        Value::list((0..size).map(row).collect::<Outcome<_>>()?)
    }

    /// `<a, b>` is a vector, `<a | b>` a row, and `<<a, b> | <c, d>>` a matrix given by its columns.
    pub(super) fn columns(&mut self, columns: &[Vec<Node>]) -> Outcome<Value> {
        let columns = columns.iter().map(|column| self.evaluate_all(column)).collect::<Outcome<Vec<_>>>()?;
        if columns.len() <= 1
            || columns.iter().all(|column| matches!(&column[..], [entry] if entry.as_list().is_none()))
        {
            return Value::list(columns.concat());
        }
        let column = |entries: Vec<Value>| match &entries[..] {
            [list @ Value::List(_)] => Ok(list.clone()),
            _ => Value::list(entries),
        };
        let columns = List::new(columns.into_iter().map(column).collect::<Outcome<_>>()?)?;
        columns.transposed().map(Value::List).ok_or_else(|| Diagnostic::new("the columns differ in length"))
    }
}

/// The rows of a matrix, or `None` for a vector.
fn matrix_rows(list: &List) -> Outcome<Option<Vec<&List>>> {
    match list.rows() {
        None if list.iter().any(|entry| entry.as_list().is_some()) => {
            Err(Diagnostic::new("the rows of a matrix must be lists of one length"))
        }
        rows => Ok(rows),
    }
}
