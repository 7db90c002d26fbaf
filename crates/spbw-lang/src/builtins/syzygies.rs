//! Syzygies, and the operations on lists of generators that rest on them.

use spbw_core::{Algebra, Poly, Side};

use super::operands::{Generators, Shape};
use super::{Builtin, Call, MANY, orders};
use crate::diagnostic::Outcome;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Syzygies",
        signature: "Syzygies(F, ...)",
        summary: "Vectors that generate the relations among F: the a with a[1]*F[1] + a[2]*F[2] + ... = 0 on the left, and with F[1]*a[1] + F[2]*a[2] + ... = 0 on the right.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nSyzygies([x, y], left), Syzygies([x, y], right);",
        options: &["certify"],
        arity: 1..=MANY,
        run: syzygies,
    },
    Builtin {
        name: "Intersect",
        signature: "Intersect(F, G, ...)",
        summary: "Generators of the intersection of the modules that F and G generate.",
        example: "A := SkewPBWExtension(RationalFunctions(QQ, [t]), [D], [D*t = t*D + 1]):\nIntersect([t*D - 1], [D - 1]);",
        options: &["certify"],
        arity: 2..=MANY,
        run: intersect,
    },
    Builtin {
        name: "Quotient",
        signature: "Quotient(F, G, ...)",
        summary: "Generators of the elements a with a*g in the module of F for each g in G. On the right side it is g*a.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nQuotient([D], [x^2]);",
        options: &["certify"],
        arity: 2..=MANY,
        run: quotient,
    },
    Builtin {
        name: "Eliminate",
        signature: "Eliminate(F, [variables], ...)",
        summary: "Generators of the members of the module of F that are free of the variables. It finds an admissible elimination order itself, and says so when there is none.",
        example: "A := PolynomialRing(QQ, [t, x, y]):\nEliminate([x - t^2, y - t^3], [t]);",
        options: &["certify"],
        arity: 2..=MANY,
        run: eliminate,
    },
    Builtin {
        name: "LeftInverse",
        signature: "LeftInverse(M, ...)",
        summary: "A matrix X with X . M the identity, or FAIL if there is none.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nLeftInverse([[x], [D]]), LeftInverse([[x, D]]);",
        options: &["certify"],
        arity: 1..=MANY,
        run: |call| inverse(call, Side::Left),
    },
    Builtin {
        name: "RightInverse",
        signature: "RightInverse(M, ...)",
        summary: "A matrix X with M . X the identity, or FAIL if there is none.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nRightInverse([[x, D]]);",
        options: &["certify"],
        arity: 1..=MANY,
        run: |call| inverse(call, Side::Right),
    },
];

fn syzygies(call: &mut Call) -> Outcome<Value> {
    let setting = call.free_setting(1, None)?;
    let generators = call.generators(0, setting.algebra())?;
    Ok(Value::matrix(setting.algebra(), setting.syzygies(&generators.rows, call.certainty()?, call.control())?))
}

fn intersect(call: &mut Call) -> Outcome<Value> {
    let setting = call.free_setting(2, None)?;
    let [first, second] = two_lists(call, setting.algebra())?;
    let common = setting.intersect(&first.rows, &second.rows, call.certainty()?, call.control())?;
    Ok(first.shape.list(setting.algebra(), common))
}

fn quotient(call: &mut Call) -> Outcome<Value> {
    let setting = call.free_setting(2, None)?;
    let [first, second] = two_lists(call, setting.algebra())?;
    let quotient = setting.quotient(&first.rows, &second.rows, call.certainty()?, call.control())?;
    Ok(Value::vector(setting.algebra(), quotient))
}

/// Arguments 0 and 1, as generators in one free module. A list with nothing but zeros goes with any other.
fn two_lists(call: &Call, algebra: &Algebra) -> Outcome<[Generators; 2]> {
    let mut lists = [call.generators(0, algebra)?, call.generators(1, algebra)?];
    for (own, other) in [(0, 1), (1, 0)] {
        if lists[own].shape == Shape::Element && lists[own].rows.iter().flatten().all(Poly::is_zero) {
            lists[own] = Generators { rows: Vec::new(), shape: lists[other].shape };
        }
    }
    lists[0].shape.expect(lists[1].shape).map_err(|error| call.blame(1, error))?;
    Ok(lists)
}

fn eliminate(call: &mut Call) -> Outcome<Value> {
    let setting = call.free_setting(2, None)?;
    let algebra = setting.algebra();
    let generators = call.generators(0, algebra)?;
    let names = call.value(1).as_list().map_or(std::slice::from_ref(call.value(1)), |list| list);
    let variables = names.iter().map(|name| orders::variable(call.machine, name, algebra));
    let variables = variables.collect::<Outcome<Vec<_>>>().map_err(|error| call.blame(1, error))?;
    Ok(generators
        .shape
        .list(algebra, setting.eliminate(&generators.rows, &variables, call.certainty()?, call.control())?))
}

fn inverse(call: &mut Call, side: Side) -> Outcome<Value> {
    let setting = call.free_setting(1, Some(side))?;
    let matrix = call.generators(0, setting.algebra())?;
    if matrix.shape == Shape::Element && !matrix.rows.is_empty() {
        return Err(
            call.error(0, "this is a vector, and an inverse needs a matrix: the row [[a, b]] or the column [[a], [b]]")
        );
    }
    let inverse = setting.inverse_matrix(&matrix.rows, call.certainty()?, call.control())?;
    Ok(inverse.map_or_else(Value::fail, |rows| Value::matrix(setting.algebra(), rows)))
}
