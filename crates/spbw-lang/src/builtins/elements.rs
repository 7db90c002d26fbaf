//! The parts of an element: leading terms, degrees and coefficients.

use spbw_core::{Algebra, LeadingTerm, Monomial, Poly, Scalar};

use super::{Builtin, Call, MANY, orders};
use crate::diagnostic::Outcome;
use crate::value::Value;

/// An example that starts from an element of a tower.
macro_rules! in_tower {
    ($rest:literal) => {
        concat!(
            "R := PolynomialRing(QQ, [t]):\nA := SkewPBWExtension(R, [x, y], [y*x = 2*x*y]):\nf := (t + 1)*y*x + t^5*y:\n",
            $rest
        )
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "lm",
        signature: "lm(f, ...)",
        summary: "The leading monomial of an element or a vector, in the variables of the outermost layer.",
        example: in_tower!("lm(f), lm([f, x]);"),
        options: &[],
        arity: 1..=MANY,
        run: |call| leading_part(call, |_, term| Ok(Poly::term(term.monomial.clone(), Scalar::ONE))),
    },
    Builtin {
        name: "lc",
        signature: "lc(f, ...)",
        summary: "The leading coefficient, which lies in the ring R below the outermost layer.",
        example: in_tower!("lc(f);"),
        options: &[],
        arity: 1..=MANY,
        run: leading_coefficient,
    },
    Builtin {
        name: "lt",
        signature: "lt(f, ...)",
        summary: "The leading term, lc(f)*lm(f).",
        example: in_tower!("lt(f);"),
        options: &[],
        arity: 1..=MANY,
        run: |call| {
            let control = call.control().clone();
            leading_part(call, |algebra, term| {
                Ok(algebra.mul(&term.coefficient, &Poly::term(term.monomial.clone(), Scalar::ONE), &control)?)
            })
        },
    },
    Builtin {
        name: "degree",
        signature: "degree(f, ...)",
        summary: "The total degree of an element or a vector in the variables of the outermost layer. degree(f, x) and degree(f, [x, y]) count the given variables instead. Zero has degree -infinity.",
        example: in_tower!("degree(f), degree(f, t), degree(0);"),
        options: &[],
        arity: 1..=MANY,
        run: degree,
    },
    Builtin {
        name: "coeff",
        signature: "coeff(f, x, n)",
        summary: "The terms of the normal form of f that have x to the power n, with that power left out. coeff(f, x^n) is the same, and coeff(f, x*y) fixes the powers of both variables.",
        example: in_tower!("coeff(f, y, 1), coeff(f, x*y), coeff(f, x, 0);"),
        options: &[],
        arity: 2..=3,
        run: coefficient,
    },
    Builtin {
        name: "Terms",
        signature: "Terms(f, ...)",
        summary: "The pairs [coefficient, monomial] of f, by the monomials of the outermost layer, as f is shown.",
        example: in_tower!("Terms(f);"),
        options: &[],
        arity: 1..=MANY,
        run: terms,
    },
    Builtin {
        name: "Commutator",
        signature: "Commutator(f, g, ...)",
        summary: "f*g - g*f.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nCommutator(D, x^3);",
        options: &[],
        arity: 2..=MANY,
        run: commutator,
    },
];

/// What `part` makes of the leading term, at its position. Zero gives zero.
fn leading_part(call: &Call, part: impl Fn(&Algebra, &LeadingTerm) -> Outcome<Poly>) -> Outcome<Value> {
    let context = call.context(1)?;
    let (f, shape) = call.vector(0, &context.algebra)?;
    let mut result = vec![Poly::zero(); f.len()];
    if let Some(term) = context.setting.leading_term(&f) {
        result[term.position] = part(&context.algebra, &term)?;
    }
    Ok(shape.value(&context.algebra, result))
}

fn leading_coefficient(call: &mut Call) -> Outcome<Value> {
    let context = call.context(1)?;
    let term = context.setting.leading_term(&call.vector(0, &context.algebra)?.0);
    Ok(coefficient_value(&context.algebra, term.map_or_else(Poly::zero, |term| term.coefficient)))
}

/// A coefficient belongs to R if R has variables, so that it has a leading term there in turn.
fn coefficient_value(algebra: &Algebra, coefficient: Poly) -> Value {
    Value::element(algebra.base().filter(|base| !base.variables().is_empty()).unwrap_or(algebra), coefficient)
}

fn degree(call: &mut Call) -> Outcome<Value> {
    let is_variables = |value: &Value| match value.as_name() {
        Some(name) => !crate::words().any(|word| word == name.as_str()),
        None => matches!(value, Value::List(_) | Value::Element(_)),
    };
    let chosen = (call.count() > 1 && is_variables(call.value(1))).then(|| call.value(1));
    let algebra = call.context_algebra(1 + usize::from(chosen.is_some()))?;
    let variables: Vec<usize> = match chosen {
        Some(chosen) => {
            let names = chosen.as_list().map_or(chosen.members(), |list| list);
            let indices = names.iter().map(|name| orders::variable(call.machine, name, &algebra));
            indices.collect::<Outcome<_>>().map_err(|error| call.blame(1, error))?
        }
        None => algebra.layers().last().cloned().unwrap_or_default().collect(),
    };
    let degree =
        |(monomial, _): &(Monomial, Scalar)| variables.iter().map(|&it| i64::from(monomial.exponent(it))).sum::<i64>();
    match call.vector(0, &algebra)?.0.iter().flat_map(Poly::terms).map(degree).max() {
        Some(degree) => Ok(degree.into()),
        None => call.machine.negate(Value::name("infinity")),
    }
}

fn coefficient(call: &mut Call) -> Outcome<Value> {
    let algebra = call.machine.required_algebra(&[call.value(0), call.value(1)])?;
    let wanted: Vec<(usize, u64)> = if call.count() == 3 {
        let variable = orders::variable(call.machine, call.value(1), &algebra).map_err(|error| call.blame(1, error))?;
        vec![(variable, call.natural(2)? as u64)]
    } else {
        match call.element(1, &algebra)?.terms() {
            [(monomial, scalar)] if scalar.is_one() && !monomial.is_one() => {
                monomial.factors().map(|(it, power)| (it, power.into())).collect()
            }
            _ => return Err(call.mismatch(1, "a monomial in normal form")),
        }
    };
    let without_wanted = |monomial: &Monomial| {
        let kept = |(variable, &power)| if wanted.iter().any(|&(it, _)| it == variable) { 0 } else { power };
        Monomial::from_exponents(monomial.exponents().iter().enumerate().map(kept))
    };
    let f = call.element(0, &algebra)?;
    let matching = f
        .terms()
        .iter()
        .filter(|(monomial, _)| wanted.iter().all(|&(it, power)| u64::from(monomial.exponent(it)) == power));
    Ok(Value::element(
        &algebra,
        algebra.from_terms(matching.map(|(monomial, scalar)| (without_wanted(monomial), scalar.clone()))),
    ))
}

fn terms(call: &mut Call) -> Outcome<Value> {
    let algebra = call.context_algebra(1)?;
    let pair = |(monomial, coefficient)| {
        Value::list(vec![
            coefficient_value(&algebra, coefficient),
            Value::element(&algebra, Poly::term(monomial, Scalar::ONE)),
        ])
    };
    Value::list(algebra.outer_terms(&call.element(0, &algebra)?).into_iter().map(pair).collect::<Outcome<_>>()?)
}

fn commutator(call: &mut Call) -> Outcome<Value> {
    let algebra = call.context_algebra(2)?;
    let (f, g) = (call.element(0, &algebra)?, call.element(1, &algebra)?);
    Ok(Value::element(
        &algebra,
        algebra.sub(&algebra.mul(&f, &g, call.control())?, &algebra.mul(&g, &f, call.control())?),
    ))
}
