//! Truth values: equality of any two values, and the order of numbers.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use spbw_core::{Algebra, Factor, Ground, Scalar};

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::with_stack;
use crate::syntax::ast::{Expression, Node};
use crate::value::{Comparison, Name, Sign, Value};

impl Machine<'_> {
    /// Evaluates a condition. `and` and `or` stop as soon as the answer is known.
    pub(crate) fn test(&mut self, node: &Node) -> Outcome<bool> {
        self.nested(node.region, |machine| match &node.expression {
            Expression::Not(negated, operand) => Ok(machine.test(operand)? != *negated),
            Expression::And(operands) => machine.any_is(false, operands).map(|found| !found),
            Expression::Or(operands) => machine.any_is(true, operands),
            Expression::In(sides) => machine.both(sides).and_then(|(value, list)| machine.is_member(&value, &list)),
            _ => machine.evaluate(node).and_then(|value| machine.truth(&value)),
        })
    }

    fn any_is(&mut self, wanted: bool, conditions: &[Node]) -> Outcome<bool> {
        for condition in conditions {
            if self.test(condition)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn truth(&self, value: &Value) -> Outcome<bool> {
        let Value::Relation(comparison, sides) = value else {
            return match value {
                Value::Boolean(truth) => Ok(*truth),
                _ if value.is_name("FAIL") => Ok(false),
                _ => Err(self.mismatch(value, "a condition", "true or false")),
            };
        };
        let order = || self.compare(&sides[0], &sides[1]);
        match comparison {
            Comparison::Equal => self.equal(&sides[0], &sides[1]),
            Comparison::NotEqual => self.equal(&sides[0], &sides[1]).map(|equal| !equal),
            Comparison::Less => order().map(Ordering::is_lt),
            Comparison::LessEqual => order().map(Ordering::is_le),
            Comparison::Greater => order().map(Ordering::is_gt),
            Comparison::GreaterEqual => order().map(Ordering::is_ge),
        }
    }

    /// The order of two numbers, either of which may be infinite, or of two strings.
    pub(crate) fn compare(&self, left: &Value, right: &Value) -> Outcome<Ordering> {
        if let (Value::String(left), Value::String(right)) = (left, right) {
            return Ok(left.cmp(right));
        }
        let rank = |value: &Value| match value.as_infinity() {
            Some(Sign::Minus) => Ok((-1, None)),
            Some(Sign::Plus) => Ok((1, None)),
            None => self.number(value, "what is compared by size").map(|number| (0, Some(number))),
        };
        Ok(rank(left)?.cmp(&rank(right)?))
    }

    pub(crate) fn is_member(&self, value: &Value, list: &Value) -> Outcome<bool> {
        let entries = list.as_list().ok_or_else(|| self.mismatch(list, "what is searched", "a list"))?;
        for entry in entries.iter() {
            if self.equal(value, entry)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn equal(&self, left: &Value, right: &Value) -> Outcome<bool> {
        // Lists may hold values of unrelated algebras side by side. Then each pair of entries is on its own.
        let home = self.common_home([left, right]).ok().flatten();
        // The numbers in a vector of polynomials are elements too, which matters in positive characteristic.
        let makes_vector = |algebra: &&Algebra| [left, right].iter().any(|side| self.holds_polynomial(side, algebra));
        let current = || self.state.current().filter(|_| left.as_list().is_some()).filter(makes_vector);
        self.equal_beside(left, right, home.as_ref().or_else(current))
    }

    fn holds_polynomial(&self, value: &Value, algebra: &Algebra) -> bool {
        match value {
            Value::List(entries) => entries.iter().any(|entry| with_stack(|| self.holds_polynomial(entry, algebra))),
            Value::Typed(_) => self.fits(value, algebra),
            _ => false,
        }
    }

    fn equal_beside(&self, left: &Value, right: &Value, home: Option<&Algebra>) -> Outcome<bool> {
        self.step()?;
        let all_equal = |pairs: &mut dyn Iterator<Item = (&Value, Option<&Value>)>| {
            for (a, b) in pairs {
                if !b.map_or(Ok(false), |b| with_stack(|| self.equal_beside(a, b, home)))? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let same_parts =
            |a: &[Value], b: &[Value]| Ok(a.len() == b.len() && all_equal(&mut a.iter().zip(b.iter().map(Some)))?);
        match (left, right) {
            (Value::Number(a), Value::Number(b)) => {
                let images = |algebra: &Algebra| a.in_ground(algebra.ground()).zip(b.in_ground(algebra.ground()));
                Ok(a == b || home.and_then(images).is_some_and(|(a, b)| a == b))
            }
            _ if left.is_algebraic() && right.is_algebraic() => self.equal_elements(left, right, home),
            (Value::Boolean(a), Value::Boolean(b)) => Ok(a == b),
            (Value::String(a), Value::String(b)) => Ok(a == b),
            (Value::Ring(a), Value::Ring(b)) => Ok(a == b),
            (Value::Module(a), Value::Module(b)) => Ok(a.module.equals(&b.module, self.control)?),
            (Value::Module(value), Value::Number(number)) | (Value::Number(number), Value::Module(value)) => {
                Ok(*number == 0.into() && value.module.is_zero(self.control)?)
            }
            (Value::List(a), Value::List(b)) | (Value::Sequence(a), Value::Sequence(b)) => same_parts(a, b),
            (Value::Range(a), Value::Range(b)) => same_parts(a, b),
            (Value::Relation(first, a), Value::Relation(second, b)) if first == second => same_parts(a, b),
            (Value::Inert(first, a), Value::Inert(second, b)) if first == second => same_parts(a, b),
            (Value::Table(a), Value::Table(b)) if a.entries().len() == b.entries().len() => {
                all_equal(&mut a.keyed().map(|(key, value)| (value, b.get(key))))
            }
            (Value::Procedure(a), Value::Procedure(b)) => {
                Ok(a.text() == b.text() && a.closure.as_ref().map(Rc::as_ptr) == b.closure.as_ref().map(Rc::as_ptr))
            }
            (Value::Markup(a), Value::Markup(b)) => Ok(a.plain() == b.plain()),
            _ => Ok(false),
        }
    }

    fn equal_elements(&self, left: &Value, right: &Value, home: Option<&Algebra>) -> Outcome<bool> {
        if left.as_infinity().is_some() || right.as_infinity().is_some() {
            return Ok(left.as_infinity() == right.as_infinity());
        }
        let home = home.cloned().map_or_else(|| self.common_home([left, right]), |home| Ok(Some(home)))?;
        let algebra = self.algebra_beside(home, &[left, right]);
        // A name that is no generator is a mere symbol beside another name, and so is a word such as FAIL or `left`.
        let is_symbol = |name: &Name| !algebra.as_ref().is_some_and(|algebra| self.is_generator(name, algebra));
        let is_word = |name: &Name| is_symbol(name) && crate::words().any(|word| word == name.as_str());
        match (left.as_name(), right.as_name(), &algebra) {
            (Some(a), Some(b), _) if is_symbol(a) || is_symbol(b) => Ok(a == b),
            (Some(name), _, _) | (_, Some(name), _) if is_word(name) => Ok(false),
            (_, _, Some(algebra)) => Ok(self.read(left, algebra)? == self.read(right, algebra)?),
            (_, _, None) => self.equal_without_algebra(left, right),
        }
    }

    /// Before any algebra exists, two expressions can be compared unless the order of their factors decides.
    fn equal_without_algebra(&self, left: &Value, right: &Value) -> Outcome<bool> {
        let difference = self.sum(vec![left.clone(), self.negate(right.clone())?])?;
        let base = Algebra::over(Ground::gaussian());
        let mut variables = FxHashMap::default();
        if let Value::Typed(typed) = &difference {
            for name in typed.nodes(|_| true).filter_map(|node| node.as_name()).filter(|name| name.as_str() != "I") {
                let index = variables.len();
                variables.entry(name.clone()).or_insert(index);
            }
        }
        let words = self.words(&difference, &base, &variables)?;
        let vanishes = |commuting: bool| {
            let mut sums: FxHashMap<Vec<usize>, Scalar> = FxHashMap::default();
            for word in &words {
                let (coefficient, mut letters) = collected(word, base.ground());
                if commuting {
                    letters.sort_unstable();
                }
                let sum = sums.entry(letters).or_default();
                *sum = base.ground().add(sum, &coefficient);
            }
            sums.values().all(Scalar::is_zero)
        };
        match (vanishes(false), vanishes(true)) {
            (false, true) => {
                Err(Diagnostic::new("whether these are equal depends on the algebra, and there is none yet"))
            }
            (equal, _) => Ok(equal),
        }
    }
}

/// The coefficient and the variables of a word whose coefficients are central constants.
fn collected(word: &[Factor], ground: &Ground) -> (Scalar, Vec<usize>) {
    let (mut coefficient, mut letters) = (Scalar::ONE, Vec::new());
    for factor in word {
        match factor {
            Factor::Variable(letter) => letters.push(*letter),
            Factor::Coefficient(value) => {
                coefficient = ground.mul(&coefficient, &value.as_constant().unwrap_or_default())
            }
        }
    }
    (coefficient, letters)
}
