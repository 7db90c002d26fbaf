//! The built-ins that decide for themselves when, and how often, to evaluate their arguments.

use std::time::{Duration, Instant};

use super::{Builtin, Call, MANY};
use crate::diagnostic::{Diagnostic, Outcome, shortened};
use crate::eval::{Course, Machine};
use crate::limits::{REPETITIONS, check_length, with_stack};
use crate::syntax::ast::{Expression, Node, Suffix};
use crate::value::{Name, Number, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "seq",
        signature: "seq(e, k = a..b)",
        summary: "The sequence of the values of e as k runs through a range, or through a list with k in L. A third argument is the step. The variable is local to the call.",
        example: "[seq(k^2, k = 1..5)], [seq(v + 1, v in [10, 20])], [seq(9..1, -4)];",
        options: &[],
        arity: 1..=3,
        run: |call| repetition(call).and_then(|(term, variable, course)| call.machine.collect(term, variable, course)),
    },
    Builtin {
        name: "add",
        signature: "add(e, k = a..b)",
        summary: "The sum of what seq gives. add(L) is the sum of a list.",
        example: "A := PolynomialRing(QQ, [x]):\nadd(k*x^k, k = 1..3), add([1, 2, 3]);",
        options: &[],
        arity: 1..=3,
        run: |call| gather(call, Number::add).and_then(|terms| call.machine.sum(terms)),
    },
    Builtin {
        name: "mul",
        signature: "mul(e, k = a..b)",
        summary: "The product of what seq gives, from left to right.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nmul(x*D - k, k = 0..2);",
        options: &[],
        arity: 1..=3,
        run: |call| gather(call, Number::mul).and_then(|factors| call.machine.product(factors)),
    },
    Builtin {
        name: "assert",
        signature: "assert(condition)",
        summary: "Fails unless the condition holds, and then shows the values compared. Further arguments make the message, as for error.",
        example: "assert(1/2 + 0.25 = 3/4 and 2 < 3):\nprint(\"it holds\"):",
        options: &[],
        arity: 1..=MANY,
        run: assert,
    },
    Builtin {
        name: "ifelse",
        signature: "ifelse(condition, a, b)",
        summary: "a if the condition holds, and otherwise b. Only that one is evaluated.",
        example: "[seq(ifelse(k = 0, 0, 1/k), k = 0..2)];",
        options: &[],
        arity: 3..=3,
        run: if_else,
    },
    Builtin {
        name: "`if`",
        signature: "`if`(condition, a, b)",
        summary: "The same as ifelse.",
        example: "`if`(2 < 3, \"yes\", \"no\");",
        options: &[],
        arity: 3..=3,
        run: if_else,
    },
    Builtin {
        name: "assigned",
        signature: "assigned(name)",
        summary: "Whether a variable, or an entry of a table, has a value.",
        example: "T[1] := 5:\nassigned(T[1]), assigned(T[2]);",
        options: &[],
        arity: 1..=1,
        run: assigned,
    },
    Builtin {
        name: "time",
        signature: "time()",
        summary: "The seconds on the clock since the session began, to the millisecond. time(e) is how long e takes to compute.",
        example: "start := time():\nevalb(time() - start < 60);",
        options: &[],
        arity: 0..=1,
        run: time,
    },
];

/// The value of an argument, which is evaluated now unless something like `map` has passed it in.
fn force(call: &mut Call, index: usize) -> Outcome<Value> {
    match call.arguments[index].node {
        Some(node) => call.machine.evaluate(node),
        None => Ok(call.value(index).clone()),
    }
}

/// The term, the variable and the course of `seq` and its like.
fn repetition<'a>(call: &mut Call<'a, '_>) -> Outcome<(Option<&'a Node>, Option<&'a Name>, Course)> {
    let binding = call.arguments.get(1).and_then(|argument| argument.node?.as_binding());
    let step = |call: &mut Call, index: usize| (index < call.count()).then(|| force(call, index)).transpose();
    if let Some((variable, values)) = binding {
        let (values, step) = (call.machine.evaluate(values)?, step(call, 2)?);
        let course = call.machine.course(&values, step.as_ref()).map_err(|error| call.blame(1, error))?;
        return Ok((call.arguments[0].node, Some(variable), course));
    }
    match (step(call, 1)?, call.count()) {
        (Some(range @ Value::Range(_)), 2) if call.arguments[0].node.is_some() => {
            Ok((call.arguments[0].node, None, call.machine.course(&range, None)?))
        }
        (step @ (None | Some(Value::Number(_))), 1 | 2) => {
            let values = force(call, 0)?;
            Ok((None, None, call.machine.course(&values, step.as_ref())?))
        }
        _ => Err(call.error(1, format!("argument 2 of {} must be written k = a..b or k in L", call.builtin.name))),
    }
}

/// The operands of a sum or a product. Numbers at the start are combined as they come, each with one of about its
/// own size, since a long number times one short number after another takes quadratic time.
fn gather(call: &mut Call, combine: fn(&Number, &Number) -> Outcome<Number>) -> Outcome<Vec<Value>> {
    let (term, variable, course) = repetition(call)?;
    if course.length()? > REPETITIONS {
        return Err(Diagnostic::new(format!("this would pass the limit of {REPETITIONS} terms")));
    }
    let (mut numbers, mut others) = (Vec::<Number>::new(), Vec::new());
    call.machine.for_each(term, variable, course, |_, value| {
        let (Value::Number(number), true) = (&value, others.is_empty()) else {
            others.extend_from_slice(value.members());
            return check_length(others.len());
        };
        let mut total = number.clone();
        while let Some(earlier) = numbers.pop_if(|earlier| earlier.bits() <= 2 * total.bits() + 64) {
            total = combine(&earlier, &total)?;
        }
        numbers.push(total);
        Ok(())
    })?;
    let last = numbers.pop().map(|last| numbers.iter().try_rfold(last, |total, earlier| combine(earlier, &total)));
    Ok(last.transpose()?.map(Value::from).into_iter().chain(others).collect())
}

fn assert(call: &mut Call) -> Outcome<Value> {
    let failure = match call.arguments[0].node {
        Some(node) => failing_part(call.machine, node)?,
        None => (!call.machine.truth(call.value(0))?).then(|| (call.arguments[0].span.region, call.value(0).clone())),
    };
    let Some((region, condition)) = failure else { return Ok(Value::null()) };
    let arguments = (1..call.count()).map(|index| force(call, index)).collect::<Outcome<Vec<_>>>()?;
    let reason =
        if arguments.is_empty() { String::new() } else { format!(": {}", call.machine.error_message(&arguments)?) };
    let error = Diagnostic::new(format!("the assertion failed{reason}")).at(call.machine.span(region));
    let Value::Relation(_, sides) = condition else { return Err(error) };
    let shown = call.machine.texts_side_by_side(&sides)?;
    let notes = ["the left side is ", "the right side is"]
        .iter()
        .zip(shown)
        .map(|(label, text)| format!("{label} {}", shortened(&text, 1_000)));
    Err(notes.fold(error, Diagnostic::note))
}

/// The first of the conditions joined by `and` that does not hold, with its value.
fn failing_part(machine: &mut Machine, node: &Node) -> Outcome<Option<(crate::diagnostic::Region, Value)>> {
    if let Expression::And(parts) = &node.expression {
        return parts.iter().find_map(|part| with_stack(|| failing_part(machine, part)).transpose()).transpose();
    }
    let condition = machine.evaluate(node)?;
    let holds = machine.truth(&condition).map_err(|error| error.at(machine.span(node.region)))?;
    Ok((!holds).then_some((node.region, condition)))
}

fn if_else(call: &mut Call) -> Outcome<Value> {
    let condition = force(call, 0)?;
    let holds = call.machine.truth(&condition).map_err(|error| call.blame(0, error))?;
    force(call, if holds { 1 } else { 2 })
}

fn assigned(call: &mut Call) -> Outcome<Value> {
    let (head, index) = match call.arguments[0].node.map(|node| (node, &node.expression)) {
        Some((_, Expression::Suffixed(head, suffixes))) => match &suffixes[..] {
            [(Suffix::Index(index), _)] => (head.as_name(), Some(index)),
            _ => (None, None),
        },
        Some((_, Expression::Quoted(inner))) => (inner.as_name(), None),
        other => (other.and_then(|(node, _)| node.as_name()), None),
    };
    let name = head.ok_or_else(|| call.error(0, "assigned takes a name, or an entry of a table"))?;
    Ok(match (call.machine.value_of(name)?, index) {
        (Some(Value::Table(table)), Some(index)) => {
            let index = call.machine.evaluate_all(index)?;
            table.get(&call.machine.key(&index)?).is_some().into()
        }
        (value, _) => value.is_some().into(),
    })
}

fn time(call: &mut Call) -> Outcome<Value> {
    let seconds = |span: Duration| Number::from(span.as_millis() as i64).div(&1000.into()).map(Value::from);
    if call.count() == 0 {
        return seconds(call.machine.state.started.elapsed());
    }
    let start = Instant::now();
    let value = force(call, 0)?;
    call.machine.normal_form(&value)?;
    seconds(start.elapsed())
}
