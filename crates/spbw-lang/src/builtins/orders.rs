//! Monomial orders that list their variables. Each stands for itself until it meets an algebra.

use std::rc::Rc;

use spbw_core::{Algebra, MonomialOrder};

use super::{Builtin, Call, MANY};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::{Machine, as_typed};
use crate::value::{List, Value};

/// The declaration of an order that is given by one list of variables.
macro_rules! listed_order {
    ($name:literal, $summary:literal) => {
        Builtin {
            name: $name,
            signature: concat!($name, "(x, y, ...)"),
            summary: $summary,
            example: concat!(
                "A := PolynomialRing(QQ, [x, y, z]):\nf := x*z^2 + y^3 + x^2:\nlm(f, ",
                $name,
                "), lm(f, ",
                $name,
                "(z, y, x));"
            ),
            options: &[],
            arity: 0..=MANY,
            run: inert,
        }
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    listed_order!(
        "gradlex",
        "By degree, then lexicographic: the default order. The word alone ranks the variables as the algebra lists them; a call ranks them as it lists them, largest first, with any others after."
    ),
    listed_order!("gradlexrev", "By degree, then reverse lexicographic. It is usually the fastest."),
    listed_order!("lex", "Lexicographic."),
    listed_order!("grlex", "Maple's name for gradlex."),
    listed_order!("tdeg", "Maple's name for gradlexrev."),
    listed_order!("plex", "Maple's name for lex."),
    Builtin {
        name: "lexdeg",
        signature: "lexdeg([block], [block])",
        summary: "An elimination order: the first block decides, then the next, each by gradlexrev.",
        example: "A := PolynomialRing(QQ, [t, x, y]):\nGroebnerBasis([x - t^2, y - t^3], lexdeg([t], [x, y]));",
        options: &[],
        arity: 1..=MANY,
        run: inert,
    },
    Builtin {
        name: "wdeg",
        signature: "wdeg([weights], [variables])",
        summary: "By weighted degree, then reverse lexicographic. The weights are positive integers.",
        example: "A := PolynomialRing(QQ, [x, y]):\nlm(x^2 + y, wdeg([1, 3], [x, y]));",
        options: &[],
        arity: 1..=2,
        run: inert,
    },
];

fn inert(call: &mut Call) -> Outcome<Value> {
    Ok(Value::Inert(Rc::new(call.builtin.name.into()), List::new(call.values_from(0))?))
}

/// What the name of an order, or a call of one, means in an algebra.
pub(super) fn monomial_order(machine: &Machine, order: &Value, algebra: &Algebra) -> Outcome<MonomialOrder> {
    let (name, arguments) = match order {
        Value::Inert(name, arguments) => (Some(&**name), &arguments[..]),
        word => (word.as_name(), &[][..]),
    };
    let variables = |values: &[Value]| {
        let values = if let [Value::List(list)] = values { list } else { values };
        values.iter().map(|value| variable(machine, value, algebra)).collect::<Outcome<Vec<_>>>()
    };
    Ok(match name.map_or("", |name| name.as_str()) {
        "gradlexrev" | "tdeg" => MonomialOrder::GradLexRev(variables(arguments)?),
        "lex" | "plex" => MonomialOrder::Lex(variables(arguments)?),
        "lexdeg" => MonomialOrder::Blocks(arguments.chunks(1).map(variables).collect::<Outcome<_>>()?),
        "wdeg" => {
            let weighed = if arguments.len() > 1 {
                variables(&arguments[1..])?
            } else {
                (0..algebra.variables().len()).collect()
            };
            let weights = weights(machine, &arguments[0])?;
            if weights.len() != weighed.len() {
                return Err(Diagnostic::new(format!(
                    "wdeg has {} weights for {} variables",
                    weights.len(),
                    weighed.len()
                )));
            }
            MonomialOrder::Weighted(weighed.into_iter().zip(weights).collect())
        }
        _ => MonomialOrder::GradLex(variables(arguments)?),
    })
}

fn weights(machine: &Machine, list: &Value) -> Outcome<Vec<u32>> {
    let entries = list.as_list().ok_or_else(|| machine.mismatch(list, "the weights of wdeg", "a list"))?;
    let weight = |entry: &Value| {
        let weight = machine.integer(entry, "a weight")?;
        // The core refuses a weight that is too large, and names its limit.
        let weight = (weight > 0).then(|| u32::try_from(weight).unwrap_or(u32::MAX));
        weight.ok_or_else(|| machine.mismatch(entry, "a weight", "positive"))
    };
    entries.iter().map(weight).collect()
}

/// The index of the variable that a value names.
pub(super) fn variable(machine: &Machine, value: &Value, algebra: &Algebra) -> Outcome<usize> {
    let spelt = if let Value::Element(element) = value { as_typed(element) } else { value.clone() };
    let name = spelt.as_name().ok_or_else(|| machine.mismatch(value, "a variable", "a name"))?;
    match algebra.variables().iter().position(|variable| variable == name.as_str()) {
        Some(index) => Ok(index),
        None if machine.is_generator(name, algebra) => {
            Err(Diagnostic::new(format!("{name} belongs to the ground ring, and is not a variable")))
        }
        None => Err(machine.no_generator(name, algebra)),
    }
}
