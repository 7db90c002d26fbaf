//! The paper's two algorithms.

use spbw_core::{Error, Method, Observer, Step};

use super::narration::Narrator;
use super::operands::Shape;
use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::render::Markup;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "DivisionAlgorithm",
        signature: "DivisionAlgorithm(f, F, ...)",
        summary: "The paper's Algorithm 1. It gives [[q1, ..., qt], h], where f is the sum of h and the multiples of the members of F by the q's. It stops at the first leading term that it cannot reduce. steps = true prints each step.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nquotients, remainder := DivisionAlgorithm(x*D^2, [D - 1], right, steps = true);",
        options: &["steps"],
        arity: 2..=MANY,
        run: division,
    },
    Builtin {
        name: "BuchbergerAlgSkewPoly",
        signature: "BuchbergerAlgSkewPoly(F, ...)",
        summary: "The paper's Algorithm 2: a Gröbner basis that starts with the nonzero members of F. Past a fixed count of work the fast engine supplies the rest, unless method = textbook is given. steps = true prints each step.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nBuchbergerAlgSkewPoly([x*y + y, x^2], right, steps = true);",
        options: &["method", "steps"],
        arity: 1..=MANY,
        run: buchberger,
    },
];

fn division(call: &mut Call) -> Outcome<Value> {
    let (context, control) = (call.context(2)?, call.control().clone());
    let (f, divisors) = call.member_and_generators(&context.algebra)?;
    let narrator = Narrator::new(&context.setting, divisors.shape != Shape::Element, &control);
    let division = narrated(
        call,
        narrator,
        |narrator| narrator.division(&f, &divisors.rows),
        |observer| context.setting.divide(&f, &divisors.rows, observer, &control),
    )?;
    let algebra = &context.algebra;
    Value::list(vec![Value::vector(algebra, division.quotients), divisors.shape.value(algebra, division.remainder)])
}

fn buchberger(call: &mut Call) -> Outcome<Value> {
    let (context, control, method) = (call.context(1)?, call.control().clone(), method(call)?);
    let generators = call.generators(0, &context.algebra)?;
    let narrator = Narrator::new(&context.setting, generators.shape != Shape::Element, &control);
    let basis = narrated(
        call,
        narrator,
        |narrator| narrator.buchberger(&generators.rows),
        |observer| context.setting.buchberger(&generators.rows, method, observer, &control),
    )?;
    Ok(generators.shape.list(&context.algebra, basis))
}

fn method(call: &Call) -> Outcome<Method> {
    match call.option("method") {
        None => Ok(Method::Automatic),
        Some(option) if option.value.is_name("automatic") => Ok(Method::Automatic),
        Some(option) if option.value.is_name("textbook") => Ok(Method::Textbook),
        Some(option) => Err(call
            .machine
            .mismatch(&option.value, "the option method", "textbook or automatic")
            .at(option.span.clone())),
    }
}

/// Runs `algorithm`, and shows each step as it is taken if the call asks for that.
fn narrated<T>(
    call: &mut Call,
    mut narrator: Narrator,
    opening: impl FnOnce(&mut Narrator) -> spbw_core::Result<Vec<Markup>>,
    algorithm: impl FnOnce(Observer) -> spbw_core::Result<T>,
) -> Outcome<T> {
    if !call.flag("steps")? {
        return Ok(algorithm(&mut |_| Ok(()))?);
    }
    let mut show = |lines: Vec<Markup>| lines.iter().try_for_each(|line| call.show(line));
    show(opening(&mut narrator)?)?;
    // A failure of the output ends the algorithm, and is then reported as itself.
    let mut shown = Ok(());
    let result = algorithm(&mut |step: Step| {
        shown = show(narrator.step(step)?);
        if shown.is_ok() { Ok(()) } else { Err(Error::Invalid("the steps could not be shown".into())) }
    });
    shown?;
    Ok(result?)
}
