//! Turns values into markup.

use spbw_core::Algebra;

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome, shortened};
use crate::limits::{NESTING, TYPED_SIZE, with_stack};
use crate::render::Markup;
use crate::value::{List, Operation, Typed, Value};

/// A typed expression that is larger than this was built by a loop, and nobody wants to see it as typed.
const READABLE_SIZE: usize = 1_000;
/// A message quotes no value with more bits than this.
const READABLE_BITS: u64 = 10_000;

/// What becomes of a typed expression with a name that its algebra lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unreadable {
    Fails,
    /// It is shown as it was typed, since its algebra may be yet to come.
    StaysTyped,
}

impl Machine<'_> {
    /// How a value looks. Polynomials are in normal form, except on the sides of an equation: a relation for one
    /// algebra would look false in the normal form of another.
    pub(crate) fn markup(&self, value: &Value, unreadable: Unreadable) -> Outcome<Markup> {
        let home = self.common_home([value]).ok().flatten();
        self.markup_beside(value, home.as_ref(), unreadable)
    }

    fn markup_beside(&self, value: &Value, home: Option<&Algebra>, unreadable: Unreadable) -> Outcome<Markup> {
        self.step()?;
        let inner = |part: &Value| with_stack(|| self.markup_beside(part, home, unreadable));
        let all = |parts: &List| parts.iter().map(inner).collect::<Outcome<Vec<_>>>();
        let side = |part: &Value| match part {
            Value::Typed(typed) if typed.size() <= READABLE_SIZE => typed_markup(typed, 0),
            _ => inner(part),
        };
        Ok(match value {
            Value::Typed(typed) if typed.as_name().is_some() || value.as_infinity().is_some() => {
                typed_markup(typed, 0)?
            }
            Value::Typed(typed) => {
                let algebra = self.algebra_beside(home.or(typed.home()).cloned(), &[value]);
                match algebra.filter(|algebra| unreadable == Unreadable::Fails || self.fits(value, algebra)) {
                    Some(algebra) => Markup::element(&algebra, self.read(value, &algebra)?.poly()),
                    None => typed_markup(typed, 0)?,
                }
            }
            Value::List(entries) => Markup::List(all(entries)?),
            Value::Sequence(members) if members.is_empty() => Markup::name("NULL"),
            Value::Sequence(members) => Markup::Sequence(all(members)?),
            Value::Relation(comparison, sides) => {
                Markup::binary(side(&sides[0])?, comparison.symbol(), side(&sides[1])?)
            }
            Value::Range(ends) => Markup::binary(side(&ends[0])?, "..", side(&ends[1])?),
            Value::Inert(name, arguments) => Markup::call(name.as_str(), all(arguments)?),
            Value::Module(module) => {
                let (name, arguments) = module.as_call();
                Markup::call(name, arguments.iter().map(inner).collect::<Outcome<_>>()?)
            }
            Value::Table(table) => {
                let entry = |(index, value): &(List, Value)| {
                    Ok(Markup::binary(inner(&Value::sequence(index.to_vec())?)?, "=", inner(value)?))
                };
                Markup::call("table", vec![Markup::List(table.entries().iter().map(entry).collect::<Outcome<_>>()?)])
            }
            atom => atom_markup(atom, 0)?,
        })
    }

    /// The plain forms of values that are compared, which are read in one algebra.
    pub(crate) fn texts_side_by_side(&self, values: &[Value]) -> Outcome<Vec<String>> {
        let home = self.common_home(values).ok().flatten();
        values
            .iter()
            .map(|value| Ok(self.markup_beside(value, home.as_ref(), Unreadable::StaysTyped)?.plain()))
            .collect()
    }

    /// The characters of a string or a name, and the plain form of anything else.
    pub(crate) fn text(&self, value: &Value) -> Outcome<String> {
        match (value, value.as_name()) {
            (Value::String(text), _) => Ok(text.to_string()),
            (_, Some(name)) => Ok(name.characters()),
            _ => Ok(self.markup(value, Unreadable::StaysTyped)?.plain()),
        }
    }

    /// A few words' worth of a value, for a message. Nothing is computed for it.
    pub(crate) fn brief(&self, value: &Value) -> String {
        let is_short = match value {
            Value::Typed(typed) => typed.size() <= READABLE_SIZE,
            Value::Number(number) => number.bits() <= READABLE_BITS,
            Value::Element(element) => {
                element.poly().terms().iter().map(|(_, scalar)| 10 + scalar.bits()).sum::<u64>() <= READABLE_BITS
            }
            _ => true,
        };
        let markup = is_short.then(|| atom_markup(value, 0).ok()).flatten();
        markup.map_or_else(|| value.kind().to_owned(), |markup| shortened(&markup.plain(), 80))
    }
}

/// A value that holds no others, or an expression as it was typed.
fn atom_markup(value: &Value, depth: usize) -> Outcome<Markup> {
    Ok(match value {
        Value::Number(number) => Markup::Number(number.to_rational()),
        Value::Typed(typed) => with_stack(|| typed_markup(typed, depth))?,
        Value::Element(element) => Markup::element(element.algebra(), element.poly()),
        Value::Boolean(truth) => Markup::Boolean(*truth),
        Value::String(text) => Markup::String(text.to_string()),
        Value::Ring(algebra) => Markup::algebra(algebra),
        Value::Procedure(procedure) => Markup::Code(crate::syntax::on_one_line(procedure.text())),
        Value::Markup(markup) => Markup::clone(markup),
        container => Markup::text(container.kind()),
    })
}

/// An expression as it was typed, `depth` levels inside another.
pub(crate) fn typed_markup(typed: &Typed, depth: usize) -> Outcome<Markup> {
    let too_large = |limit: String| {
        let error = Diagnostic::new(format!("written out as it was typed, this passes the limit of {limit}"));
        Err(error.note("once an algebra has its names, it is shown in normal form"))
    };
    if typed.size() > TYPED_SIZE {
        return too_large(format!("{TYPED_SIZE} parts"));
    }
    let operands = typed.chained_operands();
    let is_product = *typed.operation() == Operation::Product;
    let depth = depth + 1 + operands.iter().filter(|operand| is_product && as_divisor(operand).is_some()).count();
    if depth > NESTING / 2 {
        return too_large(format!("{} levels", NESTING / 2));
    }
    let inner = |operand: &Value| atom_markup(operand, depth);
    Ok(match typed.operation() {
        Operation::Name(name) => Markup::name(name.as_str()),
        Operation::Sum => Markup::Sum(operands.into_iter().map(inner).collect::<Outcome<_>>()?),
        Operation::Negation => Markup::Negation(Box::new(inner(operands[0])?)),
        &Operation::Power(exponent) => {
            Markup::Power(Box::new(inner(operands[0])?), Box::new(Markup::integer(exponent)))
        }
        Operation::Product => {
            let mut factors = Vec::new();
            for operand in operands {
                let factor = match as_divisor(operand).filter(|_| !factors.is_empty()) {
                    Some(divisor) => Markup::Quotient(
                        Box::new(Markup::Product(std::mem::take(&mut factors))),
                        Box::new(inner(divisor)?),
                    ),
                    None => inner(operand)?,
                };
                factors.push(factor);
            }
            Markup::Product(factors)
        }
    })
}

fn as_divisor(factor: &Value) -> Option<&Value> {
    match factor {
        Value::Typed(factor) if *factor.operation() == Operation::Power(-1) => factor.operands().first(),
        _ => None,
    }
}
