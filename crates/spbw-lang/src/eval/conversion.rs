//! Takes a value for a number, or a computed element for the expression that its normal form spells.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use spbw_core::{Algebra, Monomial, Scalar};

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::value::{Element, List, Name, Number, Operation, Typed, Value};

impl Machine<'_> {
    /// The value as a number, if it is one or is a constant of its algebra.
    pub(crate) fn as_number(&self, value: &Value) -> Outcome<Option<Number>> {
        if let Value::Number(number) = value {
            return Ok(Some(number.clone()));
        }
        Ok(self.normal_form(value)?.and_then(|element| Number::from_scalar(&element.poly().as_constant()?)))
    }

    /// The value read in its algebra, if it is a polynomial and that algebra has its names.
    pub(crate) fn normal_form(&self, value: &Value) -> Outcome<Option<Element>> {
        if !matches!(value, Value::Typed(_) | Value::Element(_)) {
            return Ok(None);
        }
        let algebra = self.algebra_for(&[value])?.filter(|algebra| self.fits(value, algebra));
        algebra.map(|algebra| self.read(value, &algebra)).transpose()
    }

    /// The error for a value that plays some `role` and is not what is `expected`.
    pub(crate) fn mismatch(&self, value: &Value, role: &str, expected: &str) -> Diagnostic {
        let is_simple = value.is_algebraic() || matches!(value, Value::Boolean(_) | Value::String(_));
        let found = if is_simple { self.brief(value) } else { value.kind().to_owned() };
        let error = Diagnostic::new(format!("{role} must be {expected}, but it is {found}"));
        let is_unknown = |name: &&Name| !self.visible_names().iter().any(|known| known == name.as_str());
        let Some(name) = value.as_name().filter(is_unknown) else { return error };
        let suggestion = self.suggestion(name).map(|question| format!(": {question}")).unwrap_or_default();
        error.note(format!("{found} has no value{suggestion}"))
    }

    pub(crate) fn number(&self, value: &Value, role: &str) -> Outcome<Number> {
        self.as_number(value)?.ok_or_else(|| self.mismatch(value, role, "a number"))
    }

    pub(crate) fn big_integer(&self, value: &Value, role: &str) -> Outcome<BigInt> {
        let integer = self.as_number(value)?.and_then(|number| number.to_integer());
        integer.ok_or_else(|| self.mismatch(value, role, "an integer"))
    }

    pub(crate) fn integer(&self, value: &Value, role: &str) -> Outcome<i64> {
        if let Value::Number(number) = value
            && let Some(small) = number.to_i64()
        {
            return Ok(small);
        }
        let too_large = || Diagnostic::new(format!("{role} passes the limit of {}", i64::MAX));
        self.big_integer(value, role)?.to_i64().ok_or_else(too_large)
    }

    /// What `op` gives. A polynomial has the terms of its normal form, or the factors of its only term.
    pub(crate) fn operands(&self, value: &Value) -> Outcome<List> {
        if let Some(parts) = value.parts() {
            return Ok(parts.clone());
        }
        let element = self.normal_form(value)?;
        let spelt = element.as_ref().map_or_else(|| value.clone(), as_typed);
        let operands = match &spelt {
            Value::Typed(typed) => match typed.operation() {
                Operation::Name(_) => vec![value.clone()],
                Operation::Sum | Operation::Product => typed.chained_operands().into_iter().cloned().collect(),
                Operation::Negation => vec![(-1_i64).into(), typed.operands()[0].clone()],
                &Operation::Power(exponent) => vec![typed.operands()[0].clone(), exponent.into()],
            },
            _ => vec![value.clone()],
        };
        let Some(element) = element else { return List::new(operands) };
        let tie = |operand: Value| match operand {
            Value::Typed(_) => self.read(&operand, element.algebra()).map(Value::Element),
            other => Ok(other),
        };
        List::new(operands.into_iter().map(tie).collect::<Outcome<_>>()?)
    }

    /// Rebuilds a typed expression with each name, number and computed element replaced by what `replace` gives.
    pub(crate) fn rebuild(&self, root: &Typed, mut replace: impl FnMut(&Value) -> Outcome<Value>) -> Outcome<Value> {
        let mut rebuilt: FxHashMap<usize, Value> = FxHashMap::default();
        for node in root.nodes(|node| node.as_name().is_none()) {
            self.step()?;
            let operand = |operand: &Value| match operand {
                Value::Typed(child) if child.as_name().is_none() => {
                    let key = child.identity();
                    let value = if child.holders() == 1 { rebuilt.remove(&key) } else { rebuilt.get(&key).cloned() };
                    Ok(value.unwrap_or_else(Value::null))
                }
                leaf => replace(leaf),
            };
            let operands = node.operands().iter().map(operand).collect::<Outcome<_>>()?;
            rebuilt.insert(node.identity(), self.operate(node.operation(), operands)?);
        }
        rebuilt.remove(&root.identity()).map_or_else(|| replace(&Value::Typed(root.clone())), Ok)
    }
}

/// The normal form of an element as a typed expression, which is tied to no algebra.
pub(crate) fn as_typed(element: &Element) -> Value {
    let algebra = element.algebra();
    let term = |(monomial, scalar): &(Monomial, Scalar)| {
        typed_term(typed_scalar(algebra, scalar), algebra.variables(), monomial.exponents())
    };
    joined(Operation::Sum, algebra.sorted_terms(element.poly()).into_iter().map(term).collect())
}

fn typed_scalar(algebra: &Algebra, scalar: &Scalar) -> Value {
    if let Some(number) = Number::from_scalar(scalar) {
        return number.into();
    }
    let polynomial = |terms: &[(Vec<u32>, BigRational)]| {
        let names = algebra.ground().generators();
        let term =
            |(exponents, number): &(Vec<u32>, BigRational)| typed_term(Value::Number(number.into()), names, exponents);
        joined(Operation::Sum, terms.iter().map(term).collect())
    };
    let fraction = algebra.ground().fraction(scalar);
    match polynomial(&fraction.denominator) {
        Value::Number(one) if one == Number::ONE => polynomial(&fraction.numerator),
        denominator => joined(Operation::Product, vec![polynomial(&fraction.numerator), power(denominator, -1)]),
    }
}

fn typed_term(coefficient: Value, names: &[String], exponents: &[u32]) -> Value {
    let coefficient = Some(coefficient).filter(|value| !matches!(value, Value::Number(one) if *one == Number::ONE));
    let powers = names.iter().zip(exponents).filter(|&(_, &exponent)| exponent > 0);
    let powers = powers.map(|(name, &exponent)| power(Value::name(name.as_str()), exponent.into()));
    joined(Operation::Product, coefficient.into_iter().chain(powers).collect())
}

fn power(base: Value, exponent: i64) -> Value {
    if exponent == 1 { base } else { Value::Typed(Typed::new(Operation::Power(exponent), vec![base], None, None)) }
}

fn joined(operation: Operation, mut operands: Vec<Value>) -> Value {
    match operands.len() {
        0 => i64::from(operation == Operation::Product).into(),
        1 => operands.swap_remove(0),
        _ => Value::Typed(Typed::new(operation, operands, None, None)),
    }
}
