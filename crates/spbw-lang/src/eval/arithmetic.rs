//! Sums, products and powers. Numbers are computed at once, and so is whatever is tied to an algebra that has all
//! its names. The rest stays as it was typed.

use num_traits::ToPrimitive;
use spbw_core::Algebra;

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome, Region};
use crate::limits::{EXPONENT, with_stack};
use crate::value::{Element, Number, Operation, Sign, Typed, Value};

fn as_number(value: &Value) -> Option<&Number> {
    if let Value::Number(number) = value { Some(number) } else { None }
}

impl Machine<'_> {
    pub(crate) fn sum(&self, terms: Vec<Value>) -> Outcome<Value> {
        if terms.iter().all(|term| as_number(term).is_some()) {
            let add = |sum: Number, term| self.step().and_then(|()| sum.add(term));
            return terms.iter().filter_map(as_number).try_fold(Number::ZERO, add).map(Value::from);
        }
        if terms.iter().any(|term| matches!(term, Value::List(_))) {
            return with_stack(|| self.sum_of_lists(&terms));
        }
        self.combine(Operation::Sum, terms, None)
    }

    pub(crate) fn product(&self, factors: Vec<Value>) -> Outcome<Value> {
        if factors.iter().all(|factor| as_number(factor).is_some()) {
            let multiply = |product: Number, factor| self.step().and_then(|()| product.mul(factor));
            return factors.iter().filter_map(as_number).try_fold(Number::ONE, multiply).map(Value::from);
        }
        if factors.iter().any(|factor| matches!(factor, Value::List(_))) {
            return with_stack(|| self.scaled_list(&factors));
        }
        self.combine(Operation::Product, factors, None)
    }

    pub(crate) fn negate(&self, value: Value) -> Outcome<Value> {
        match (&value, value.as_infinity()) {
            (Value::Number(number), _) => Ok(number.neg().into()),
            (Value::List(_), _) => value.map_parts(|entry| with_stack(|| self.negate(entry.clone()))),
            (_, Some(Sign::Minus)) => Ok(Value::name("infinity")),
            _ => self.combine(Operation::Negation, vec![value], None),
        }
    }

    /// The factor that dividing by `value` multiplies by. After anything but a number, even a number is inverted
    /// only in the algebra, where it may be no unit.
    pub(super) fn divisor(&self, value: Value, after_number: bool, region: Region) -> Outcome<Value> {
        match value {
            Value::Number(number) if after_number || number.is_zero() => number.inverse().map(Value::from),
            Value::List(_) => Err(Diagnostic::new("cannot divide by a list: see LeftInverse and RightInverse")),
            _ => self.combine(Operation::Power(-1), vec![value], Some(region)),
        }
    }

    pub(crate) fn raise(&self, base: Value, exponent: &Value, region: Option<Region>) -> Outcome<Value> {
        let exponent = self.big_integer(exponent, "an exponent")?;
        if let Value::Number(base) = base {
            return base.pow(&exponent).map(Value::from);
        }
        let too_large = || Diagnostic::new(format!("this exponent passes the limit of {EXPONENT}"));
        let exponent = exponent.to_i64().ok_or_else(too_large)?;
        let is_constant = |element: Element| element.poly().as_constant().is_some();
        if exponent.unsigned_abs() > EXPONENT && !self.normal_form(&base)?.is_some_and(is_constant) {
            return Err(too_large());
        }
        match base {
            Value::List(matrix) => self.matrix_power(&matrix, exponent),
            _ => self.combine(Operation::Power(exponent), vec![base], region),
        }
    }

    /// Applies an operation to as many operands as it takes.
    pub(super) fn operate(&self, operation: &Operation, mut operands: Vec<Value>) -> Outcome<Value> {
        match operation {
            Operation::Name(name) => Ok(Value::name(name.clone())),
            Operation::Sum => self.sum(operands),
            Operation::Product => self.product(operands),
            Operation::Negation => self.negate(operands.swap_remove(0)),
            Operation::Power(exponent) => self.raise(operands.swap_remove(0), &(*exponent).into(), None),
        }
    }

    fn combine(&self, operation: Operation, mut operands: Vec<Value>, region: Option<Region>) -> Outcome<Value> {
        if operands.len() == 1 && matches!(operation, Operation::Sum | Operation::Product) {
            return Ok(operands.swap_remove(0));
        }
        if let Some(other) = operands.iter().find(|operand| !operand.is_algebraic() || operand.is_name("FAIL")) {
            let what = if other.is_algebraic() { "FAIL" } else { other.kind() };
            return Err(Diagnostic::new(format!("cannot do arithmetic with {what}")));
        }
        let home = self.common_home(&operands)?;
        match home.as_ref().filter(|home| operands.iter().all(|operand| self.fits(operand, home))) {
            Some(algebra) => self.compute_now(&operation, &operands, algebra),
            None => Ok(Value::Typed(Typed::new(operation, operands, home, region.map(|region| self.span(region))))),
        }
    }

    fn compute_now(&self, operation: &Operation, operands: &[Value], algebra: &Algebra) -> Outcome<Value> {
        let elements = operands.iter().map(|operand| self.read(operand, algebra)).collect::<Outcome<Vec<_>>>()?;
        self.compute(operation, operands, &elements, algebra).map(Value::Element)
    }
}
