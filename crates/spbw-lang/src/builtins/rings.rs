//! The constructors of rings, and moving between them.

use spbw_core::{Algebra, Error, Ground, Scalar};

use super::relations::{difference, skew_extension};
use super::{Builtin, Call};
use crate::diagnostic::Outcome;
use crate::eval::{Machine, as_typed};
use crate::limits::with_stack;
use crate::value::Value;

/// The largest degree of an algebraic extension.
const EXTENSION_DEGREE: u32 = 10_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "SkewPBWExtension",
        signature: "SkewPBWExtension(R, [x, y], [relations])",
        summary: "The skew PBW extension of any ring R by new variables. A relation is an equation, in any arrangement, for two variables or for a variable and a generator of R; the second kind may also be given as sigma[x](t) = ... and delta[x](t) = .... Pairs not listed commute. The definition is checked, and the result becomes the current algebra.",
        example: "R := PolynomialRing(QQ, [t]):\nA := SkewPBWExtension(R, [x, y], [y*x = 2*x*y, sigma[x](t) = t + 1]):\ny*x*t;",
        options: &[],
        arity: 2..=3,
        run: skew_extension,
    },
    Builtin {
        name: "PolynomialRing",
        signature: "PolynomialRing(R, [x, y])",
        summary: "Polynomials over any ring R, in variables that commute with everything.",
        example: "A := PolynomialRing(ZZ, [x, y]):\n(x + y)^2;",
        options: &[],
        arity: 2..=2,
        run: |call| Ok(call.define(call.algebra(0)?.polynomial_ring(&call.names(1)?)?)),
    },
    Builtin {
        name: "GF",
        signature: "GF(p)",
        summary: "The field of integers modulo a prime of any size. For a field of p^n elements, use AlgebraicExtension.",
        example: "A := PolynomialRing(GF(5), [x]):\n(x + 1)^5, x/2;",
        options: &[],
        arity: 1..=1,
        run: prime_field,
    },
    Builtin {
        name: "IntegersMod",
        signature: "IntegersMod(n)",
        summary: "The integers modulo any n > 1.",
        example: "A := PolynomialRing(IntegersMod(4), [x]):\n(2*x + 1)^2;",
        options: &[],
        arity: 1..=1,
        run: |call| Ok(call.define(Algebra::over(Ground::integers_mod(call.big_integer(0)?)?))),
    },
    Builtin {
        name: "AlgebraicExtension",
        signature: "AlgebraicExtension(K, a, polynomial)",
        summary: "The field K(a), where a is a root of an irreducible polynomial: a number field or a finite field.",
        example: "K := AlgebraicExtension(QQ, r, r^2 - 2):\n1/(1 + r);",
        options: &[],
        arity: 3..=3,
        run: algebraic_extension,
    },
    Builtin {
        name: "RationalFunctions",
        signature: "RationalFunctions(K, [q, t])",
        summary: "The field of rational functions over K: parameters, or functions that variables act on.",
        example: "K := RationalFunctions(QQ, [t]):\nA := SkewPBWExtension(K, [D], [D*t = t*D + 1]):\nD*(1/t);",
        options: &[],
        arity: 2..=2,
        run: |call| Ok(call.define(Algebra::over(field(call)?.ground().rational_functions(&call.names(1)?)?))),
    },
    Builtin {
        name: "Use",
        signature: "Use(A)",
        summary: "Makes A the current algebra, in which typed expressions are read. Use() leaves none current.",
        example: "P := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nQ := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):\nUse(P):\ny*x;",
        options: &[],
        arity: 0..=1,
        run: use_algebra,
    },
    Builtin {
        name: "Convert",
        signature: "Convert(f, B)",
        summary: "Carries the normal form of an element, a vector or a matrix over to the algebra B, by the names of its generators.",
        example: "P := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\ng := expand(y*x):\nQ := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):\ny*Convert(g, Q);",
        options: &[],
        arity: 2..=2,
        run: |call| convert(call.machine, call.value(0), &call.algebra(1)?),
    },
    Builtin {
        name: "Variables",
        signature: "Variables(A)",
        summary: "The names of the variables of A, or of the current algebra, from the innermost layer outwards.",
        example: "A := PolynomialRing(PolynomialRing(QQ, [t]), [x, y]):\nVariables(A);",
        options: &[],
        arity: 0..=1,
        run: |call| {
            Value::list(call.context_algebra(0)?.variables().iter().map(|name| Value::name(name.as_str())).collect())
        },
    },
];

fn prime_field(call: &mut Call) -> Outcome<Value> {
    let advice = "IntegersMod(n) gives the integers modulo any n, and AlgebraicExtension the other finite fields";
    let ground = Ground::prime_field(call.big_integer(0)?).map_err(|error| match error {
        Error::Invalid(message) => call.error(0, message).note(advice),
        other => other.into(),
    })?;
    Ok(call.define(Algebra::over(ground)))
}

/// The first argument, which must have no variables.
fn field(call: &Call) -> Outcome<Algebra> {
    let ring = call.algebra(0)?;
    if !ring.variables().is_empty() {
        return Err(call.error(0, format!("{} needs a field, but this ring has variables", call.builtin.name)));
    }
    Ok(ring)
}

fn algebraic_extension(call: &mut Call) -> Outcome<Value> {
    let (base, names) = (field(call)?, call.names(1)?);
    let [name] = &names[..] else { return Err(call.mismatch(1, "one name")) };
    let ring = base.polynomial_ring(&names)?;
    let written = match call.value(2).as_equation() {
        Some((left, right)) => difference(call.machine, left, right)?,
        None => call.value(2).clone(),
    };
    let polynomial = call.read(&written, &ring).map_err(|error| call.blame(2, error))?;
    let degree = polynomial.terms().iter().map(|(monomial, _)| monomial.exponent(0)).max().unwrap_or(0);
    if degree > EXTENSION_DEGREE {
        return Err(call.error(2, format!("the degree passes the limit of {EXTENSION_DEGREE}")));
    }
    let mut minimal = vec![Scalar::ZERO; degree as usize + 1];
    for (monomial, coefficient) in polynomial.terms() {
        minimal[monomial.exponent(0) as usize] = coefficient.clone();
    }
    let ground = base.ground().algebraic_extension(name, &minimal, call.control())?;
    Ok(call.define(Algebra::over(ground)))
}

fn use_algebra(call: &mut Call) -> Outcome<Value> {
    let algebra = (call.count() > 0).then(|| call.algebra(0)).transpose()?;
    call.machine.make_current(algebra.as_ref());
    Ok(Value::null())
}

fn convert(machine: &Machine, value: &Value, target: &Algebra) -> Outcome<Value> {
    if value.parts().is_some() {
        return value.map_parts(|part| with_stack(|| convert(machine, part, target)));
    }
    let spelt = match value.home() {
        Some(_) => machine.normal_form(value)?.as_ref().map(as_typed),
        None => None,
    };
    machine.read(spelt.as_ref().unwrap_or(value), target).map(Value::Element)
}
