//! Vectors and matrices, which are lists and lists of rows.

use super::{Builtin, Call};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::Machine;
use crate::limits::check_length;
use crate::value::{List, Number, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Vector",
        signature: "Vector([a, b])",
        summary: "A vector, which is the list itself. Vector(n) is zero, and Vector(n, f) has the entries f(i), or all equal to f.",
        example: "Vector([1, 2]) + <3, 4>, Vector(3, i -> i^2);",
        options: &[],
        arity: 1..=2,
        run: vector,
    },
    Builtin {
        name: "Matrix",
        signature: "Matrix([[a, b], [c, d]])",
        summary: "A matrix, which is the list of its rows. Matrix(m, n) is zero, and Matrix(m, n, f) has the entries f(i, j), or those of a list, or all equal to f.",
        example: "M := Matrix(2, 2, (i, j) -> 10*i + j):\nM . Matrix([[0, 1], [1, 0]]);",
        options: &[],
        arity: 1..=3,
        run: matrix,
    },
    Builtin {
        name: "IdentityMatrix",
        signature: "IdentityMatrix(n)",
        summary: "The identity matrix of size n.",
        example: "IdentityMatrix(2);",
        options: &[],
        arity: 1..=1,
        run: |call| Machine::identity_matrix(call.natural(0)?),
    },
    Builtin {
        name: "Transpose",
        signature: "Transpose(M)",
        summary: "The matrix with rows and columns exchanged. It does not reverse products: the transpose of M . N is in general not that of N times that of M.",
        example: "Transpose([[1, 2, 3], [4, 5, 6]]);",
        options: &[],
        arity: 1..=1,
        run: |call| match call.list(0)? {
            vector if vector.iter().all(Value::is_algebraic) => Ok(Value::List(vector)),
            matrix => matrix.transposed().map(Value::List).ok_or_else(|| ragged(call, 0)),
        },
    },
    Builtin {
        name: "RowDimension",
        signature: "RowDimension(M)",
        summary: "The number of rows of a matrix.",
        example: "RowDimension([[1, 2, 3], [4, 5, 6]]);",
        options: &[],
        arity: 1..=1,
        run: |call| Ok(call.list(0)?.len().into()),
    },
    Builtin {
        name: "ColumnDimension",
        signature: "ColumnDimension(M)",
        summary: "The number of columns of a matrix.",
        example: "ColumnDimension([[1, 2, 3], [4, 5, 6]]);",
        options: &[],
        arity: 1..=1,
        run: |call| match call.list(0)? {
            empty if empty.is_empty() => Ok(Number::ZERO.into()),
            matrix => matrix.rows().map(|rows| rows[0].len().into()).ok_or_else(|| ragged(call, 0)),
        },
    },
];

fn ragged(call: &Call, index: usize) -> Diagnostic {
    call.error(index, "the rows of a matrix must be lists of one length")
}

fn vector(call: &mut Call) -> Outcome<Value> {
    if call.count() == 1 && call.value(0).as_list().is_some() {
        return Ok(call.value(0).clone());
    }
    filled(call, &[call.natural(0)?], 1).and_then(Value::list)
}

fn matrix(call: &mut Call) -> Outcome<Value> {
    if let (1, Some(list)) = (call.count(), call.value(0).as_list()) {
        return match list.rows() {
            None if list.iter().any(|entry| !entry.is_algebraic()) => Err(ragged(call, 0)),
            None if !list.is_empty() => Value::list(vec![call.value(0).clone()]),
            _ => Ok(call.value(0).clone()),
        };
    }
    let height = call.natural(0)?;
    let is_sized_twice = call.count() == 3 || (call.count() == 2 && call.value(1).is_algebraic());
    let width = if is_sized_twice { call.natural(1)? } else { height };
    check_length(height)?;
    let entries = filled(call, &[height, width], 1 + usize::from(is_sized_twice))?;
    Value::list((0..height).map(|row| Value::List(List::shallow(entries[row * width..][..width].to_vec()))).collect())
}

/// The entries, row by row, of an array with one size or two. The argument at `filler` says what they are.
fn filled(call: &mut Call, sizes: &[usize], filler: usize) -> Outcome<Vec<Value>> {
    let count = sizes.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
    check_length(count)?;
    let width = sizes[sizes.len() - 1];
    let entries: Vec<Value> =
        match call.arguments.get(filler).map_or(Number::ZERO.into(), |argument| argument.value.clone()) {
            Value::Procedure(_) => {
                let index = |offset: usize| {
                    [offset / width + 1, offset % width + 1][2 - sizes.len()..].iter().map(|&it| it.into()).collect()
                };
                (0..count).map(|offset| call.apply(filler, index(offset))).collect::<Outcome<_>>()?
            }
            Value::List(list) => {
                list.iter().flat_map(|entry| entry.as_list().map_or(entry.members(), |row| row)).cloned().collect()
            }
            constant => vec![constant; count],
        };
    if entries.len() != count || entries.iter().any(|entry| matches!(entry, Value::Sequence(_))) {
        return Err(call.error(filler, format!("this must give {count} entries, one value each")));
    }
    Ok(entries)
}
