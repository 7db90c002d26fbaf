//! Built-ins that rewrite an expression: normal forms, substitution, and the sides of an equation.

use rustc_hash::FxHashMap;
use spbw_core::Algebra;

use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::eval::{Machine, as_typed};
use crate::limits::with_stack;
use crate::value::{Name, Value};

/// The declaration of one of Maple's names for taking the normal form.
macro_rules! normalizer {
    ($name:literal, $summary:literal) => {
        Builtin {
            name: $name,
            signature: concat!($name, "(f, ...)"),
            summary: $summary,
            example: concat!("A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\n", $name, "((x + D)^2);"),
            options: &[],
            arity: 1..=MANY,
            run: |call| expand(call.machine, call.value(0), &call.context_algebra(1)?),
        }
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    normalizer!(
        "expand",
        "The normal form of an element, or of each in a list or an equation. The result belongs to its algebra, whichever is current later."
    ),
    normalizer!("simplify", "The same as expand."),
    normalizer!("normal", "The same as expand."),
    Builtin {
        name: "subs",
        signature: "subs(x = a, f)",
        summary: "Replaces a name by a value in the normal form of f, or in f as it was typed if f is an equation or has no algebra yet. A list of equations is applied all at once, and several arguments one after another.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nsubs(D = 0, D^2*x^2), subs([x = D, D = -x], x*D);",
        options: &[],
        arity: 2..=MANY,
        run: |call| {
            (0..call.count() - 1)
                .try_fold(call.value(call.count() - 1).clone(), |value, index| substitute(call, index, &value))
        },
    },
    Builtin {
        name: "eval",
        signature: "eval(f, x = a)",
        summary: "The same as subs(x = a, f). eval(f) puts in the values that the names in f have been given since it was typed.",
        example: "f := c*x + 1:\nc := 3:\neval(f), eval(eval(f), x = 2);",
        options: &[],
        arity: 1..=2,
        run: eval,
    },
    Builtin {
        name: "lhs",
        signature: "lhs(equation)",
        summary: "The left side of an equation, an inequality or a range.",
        example: "lhs(y*x = 2*x*y);",
        options: &[],
        arity: 1..=1,
        run: |call| side(call, 0),
    },
    Builtin {
        name: "rhs",
        signature: "rhs(equation)",
        summary: "The right side of an equation, an inequality or a range.",
        example: "rhs(y*x = 2*x*y);",
        options: &[],
        arity: 1..=1,
        run: |call| side(call, 1),
    },
];

fn expand(machine: &Machine, value: &Value, algebra: &Algebra) -> Outcome<Value> {
    match value {
        Value::Number(_) if algebra.variables().is_empty() && algebra.ground().characteristic() == 0.into() => {
            Ok(value.clone())
        }
        _ if value.is_algebraic() => machine.read(value, algebra).map(Value::Element),
        _ => value.map_parts(|part| with_stack(|| expand(machine, part, algebra))),
    }
}

fn side(call: &Call, which: usize) -> Outcome<Value> {
    match call.value(0) {
        Value::Relation(_, sides) | Value::Range(sides) => Ok(sides[which].clone()),
        _ => Err(call.mismatch(0, "an equation")),
    }
}

fn eval(call: &mut Call) -> Outcome<Value> {
    if call.count() == 2 {
        return substitute(call, 1, call.value(0));
    }
    Substitution { machine: call.machine, image: &|name| call.machine.value_of(name) }.as_written(call.value(0))
}

/// Applies the equation, or the list of them, that is the argument at `index`.
fn substitute(call: &Call, index: usize, value: &Value) -> Outcome<Value> {
    let given = call.value(index);
    let mut images = FxHashMap::default();
    for equation in given.as_list().map_or(given.members(), |list| list) {
        let replacement =
            equation.as_equation().and_then(|(name, image)| Some((name.as_name()?.clone(), image.clone())));
        let (name, image) =
            replacement.ok_or_else(|| call.mismatch(index, "name = value, or a list of such equations"))?;
        images.entry(name).or_insert(image);
    }
    Substitution { machine: call.machine, image: &|name| Ok(images.get(name).cloned()) }.in_normal_form(value)
}

struct Substitution<'a, 'm> {
    machine: &'a Machine<'m>,
    image: &'a dyn Fn(&Name) -> Outcome<Option<Value>>,
}

impl Substitution<'_, '_> {
    fn in_normal_form(&self, value: &Value) -> Outcome<Value> {
        match value {
            Value::List(_) => value.map_parts(|entry| with_stack(|| self.in_normal_form(entry))),
            Value::Typed(typed) if typed.as_name().is_none() => match self.machine.normal_form(value)? {
                Some(element) if value.home().is_some() => self.as_written(&Value::Element(element)),
                Some(element) => {
                    self.as_written(&as_typed(&element)).and_then(|result| self.reduced(result, element.algebra()))
                }
                None => self.as_written(value),
            },
            _ => self.as_written(value),
        }
    }

    fn as_written(&self, value: &Value) -> Outcome<Value> {
        match value {
            Value::Typed(typed) => match typed.as_name() {
                Some(name) => Ok((self.image)(name)?.unwrap_or_else(|| value.clone())),
                None => self.machine.rebuild(typed, |leaf| self.as_written(leaf)),
            },
            Value::Element(element) => {
                let result = self.as_written(&as_typed(element))?;
                let stays =
                    result.is_algebraic() && result.home().is_none() && self.machine.fits(&result, element.algebra());
                if stays { self.machine.read(&result, element.algebra()).map(Value::Element) } else { Ok(result) }
            }
            _ => value.map_parts(|part| with_stack(|| self.as_written(part))),
        }
    }

    /// A number that a substitution leaves is still an element, which matters in positive characteristic.
    fn reduced(&self, result: Value, algebra: &Algebra) -> Outcome<Value> {
        match result {
            Value::Number(_) if algebra.ground().characteristic() != 0.into() => {
                self.machine.read(&result, algebra).map(Value::Element)
            }
            _ => Ok(result),
        }
    }
}
