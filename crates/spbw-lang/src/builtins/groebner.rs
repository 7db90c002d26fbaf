//! Gröbner bases by the fast engine, and what they decide.

use spbw_core::{Certainty, Poly, Vector};

use super::context::Context;
use super::{Builtin, Call, MANY};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "GroebnerBasis",
        signature: "GroebnerBasis(F, ...)",
        summary: "The reduced Gröbner basis of the ideal or submodule that F generates, smallest leading term first. The side may be twosided. In characteristic zero the result is checked modulo fresh primes, and so is probable; certify = true proves it. transform = true gives [G, T], where row k of T holds the cofactors of G[k] in F.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nGroebnerBasis([x*D^2, x^2*D], left);\nGroebnerBasis([x*D^2, x^2*D], right, transform = true);",
        options: &["certify", "transform"],
        arity: 1..=MANY,
        run: groebner_basis,
    },
    Builtin {
        name: "NormalForm",
        signature: "NormalForm(f, F, ...)",
        summary: "The normal form of f modulo the module that F generates, whether or not F is a Gröbner basis. The side may be twosided.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nNormalForm(D^2*x^2, [D], left);",
        options: &[],
        arity: 2..=MANY,
        run: normal_form,
    },
    Builtin {
        name: "IsMember",
        signature: "IsMember(f, F, ...)",
        summary: "Whether f lies in the module that F generates. The side may be twosided.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nIsMember(x*D, [D], left), IsMember(x*D, [D], right);",
        options: &[],
        arity: 2..=MANY,
        run: is_member,
    },
    Builtin {
        name: "Lift",
        signature: "Lift(f, F, ...)",
        summary: "Cofactors [q1, ..., qt] that write f in terms of F itself, or FAIL if there are none.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nLift(1, [x, D]);\nLift(1, [x]);",
        options: &[],
        arity: 2..=MANY,
        run: lift,
    },
    Builtin {
        name: "IsGroebnerBasis",
        signature: "IsGroebnerBasis(F, ...)",
        summary: "Whether F is a Gröbner basis of the module that it generates. The side may be twosided.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nIsGroebnerBasis([x, D]), IsGroebnerBasis([x*D]);",
        options: &[],
        arity: 1..=MANY,
        run: is_groebner_basis,
    },
    Builtin {
        name: "SPolynomial",
        signature: "SPolynomial(f, g, ...)",
        summary: "The combination of f and g in which their leading terms cancel.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nSPolynomial(x^2*D, x*D^2);",
        options: &[],
        arity: 2..=MANY,
        run: s_polynomial,
    },
];

fn groebner_basis(call: &mut Call) -> Outcome<Value> {
    let Context { algebra, setting, two_sided, .. } = call.any_sided_context(1)?;
    let generators = call.generators(0, &algebra)?;
    let certainty = call.certainty()?;
    let basis = match (call.flag("transform")?, two_sided) {
        (false, false) => setting.groebner_basis(&generators.rows, certainty, call.control())?,
        (false, true) => setting.two_sided_basis(&generators.rows, certainty, call.control())?,
        (true, false) => {
            let (basis, transform) = setting.basis_with_transform(&generators.rows, certainty, call.control())?;
            return Value::list(vec![generators.shape.list(&algebra, basis), Value::matrix(&algebra, transform)]);
        }
        (true, true) => {
            return Err(Diagnostic::new("a twosided basis has no transform: its cofactors stand on both sides"));
        }
    };
    Ok(generators.shape.list(&algebra, basis))
}

/// Generators, on the side of the context, of the module that the rows generate in it.
fn one_sided(call: &Call, context: &Context, rows: Vec<Vector>) -> Outcome<Vec<Vector>> {
    if context.two_sided {
        Ok(context.setting.two_sided_basis(&rows, Certainty::Probable, call.control())?)
    } else {
        Ok(rows)
    }
}

fn normal_form(call: &mut Call) -> Outcome<Value> {
    let context = call.any_sided_context(2)?;
    let (f, generators) = call.member_and_generators(&context.algebra)?;
    let remainder = context.setting.normal_form(&f, &one_sided(call, &context, generators.rows)?, call.control())?;
    Ok(generators.shape.value(&context.algebra, remainder))
}

fn is_member(call: &mut Call) -> Outcome<Value> {
    let context = call.any_sided_context(2)?;
    let (f, generators) = call.member_and_generators(&context.algebra)?;
    contains(call, &context, &one_sided(call, &context, generators.rows)?, &f).map(Value::from)
}

fn contains(call: &Call, context: &Context, rows: &[Vector], f: &Vector) -> Outcome<bool> {
    Ok(context.setting.normal_form(f, rows, call.control())?.iter().all(Poly::is_zero))
}

fn lift(call: &mut Call) -> Outcome<Value> {
    let context = call.context(2)?;
    let (f, generators) = call.member_and_generators(&context.algebra)?;
    let cofactors = context.setting.lift(&f, &generators.rows, call.control())?;
    Ok(cofactors.map_or_else(Value::fail, |cofactors| Value::vector(&context.algebra, cofactors)))
}

fn is_groebner_basis(call: &mut Call) -> Outcome<Value> {
    let context = call.any_sided_context(1)?;
    let rows = call.generators(0, &context.algebra)?.rows;
    let is_basis = context.setting.is_groebner_basis(&rows, call.control())?;
    if !(is_basis && context.two_sided) {
        return Ok(is_basis.into());
    }
    let basis_of_left = context.setting.groebner_basis(&rows, Certainty::Probable, call.control())?;
    for member in one_sided(call, &context, rows)? {
        if !basis_of_left.contains(&member) && !contains(call, &context, &basis_of_left, &member)? {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

fn s_polynomial(call: &mut Call) -> Outcome<Value> {
    let context = call.context(2)?;
    let ((f, shape), (g, other)) = (call.vector(0, &context.algebra)?, call.vector(1, &context.algebra)?);
    shape.expect(other).map_err(|error| call.blame(1, error))?;
    Ok(shape.value(&context.algebra, context.setting.s_polynomial(&f, &g, call.control())?))
}
