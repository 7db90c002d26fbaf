//! Strings and printing.

use std::rc::Rc;

use super::format::{format, significant};
use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::eval::Unreadable;
use crate::limits::check_string;
use crate::render::Markup;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "print",
        signature: "print(a, b)",
        summary: "Shows values as a statement that ends in `;` does, from anywhere.",
        example: "for k to 2 do print(k, k^2) end do:",
        options: &[],
        arity: 0..=MANY,
        run: |call| markup(call).and_then(|markup| call.show(&markup)).map(|()| Value::null()),
    },
    Builtin {
        name: "lprint",
        signature: "lprint(value)",
        summary: "Prints one plain line that reads back as the same value, however long it is.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nlprint([(x + y)^2, A]):",
        options: &[],
        arity: 0..=MANY,
        run: |call| markup(call).and_then(|markup| write_line(call, markup.plain())),
    },
    Builtin {
        name: "latex",
        signature: "latex(value)",
        summary: "Prints a value as LaTeX, for math mode. With output = string it gives the text instead.",
        example: "A := SkewPBWExtension(QQ, [x, theta], [theta*x = x*theta + x]):\nlatex(theta^2*x/2):",
        options: &["output"],
        arity: 1..=MANY,
        run: latex,
    },
    Builtin {
        name: "printf",
        signature: "printf(format, a, b)",
        summary: "Prints a format with its conversions filled in: %a for any value, %s for a string, %d for an integer, %f, %e and %g for a number in decimals, %q for all remaining values. Flags, widths and precisions are C's.",
        example: "printf(\"%s has %d entries: %a, about %.2f\\n\", \"L\", 2, [1/3, 2], 1/3):",
        options: &[],
        arity: 1..=MANY,
        run: |call| formatted(call).and_then(|text| call.write(&text)).map(|()| Value::null()),
    },
    Builtin {
        name: "sprintf",
        signature: "sprintf(format, a, b)",
        summary: "The string that printf would print.",
        example: "sprintf(\"%03d\", 7);",
        options: &[],
        arity: 1..=MANY,
        run: |call| formatted(call).map(Value::string),
    },
    Builtin {
        name: "evalf",
        signature: "evalf(a, digits)",
        summary: "A number in decimals, to 10 significant digits or as many as asked. It is only for showing: all arithmetic is exact.",
        example: "evalf(22/7), evalf(1/3, 3);",
        options: &[],
        arity: 1..=2,
        run: decimals,
    },
    Builtin {
        name: "cat",
        signature: "cat(a, b)",
        summary: "Joins values end to end, as a || b does: into a name if the first is a name, and otherwise into a string.",
        example: "cat(\"step \", 3), [seq(cat(x, k), k = 1..3)];",
        options: &[],
        arity: 0..=MANY,
        run: |call| call.machine.values_of(&call.machine.join(&call.values_from(0))?),
    },
    Builtin {
        name: "length",
        signature: "length(text)",
        summary: "The number of characters of a string or a name, or of digits of an integer. For a list, use nops.",
        example: "length(\"skew\"), length(2^100);",
        options: &[],
        arity: 1..=1,
        run: length,
    },
    Builtin {
        name: "parse",
        signature: "parse(text)",
        summary: "The value of the expression that a string spells.",
        example: "parse(\"[1 + 1, 2^5]\");",
        options: &[],
        arity: 1..=1,
        run: |call| call.string(0).and_then(|text| call.machine.parse(&text, call.region)),
    },
];

/// All the arguments, as they are shown.
fn markup(call: &Call) -> Outcome<Markup> {
    match Value::sequence(call.values_from(0))? {
        nothing if nothing.is_null() => Ok(Markup::text("")),
        value => call.machine.markup(&value, Unreadable::Fails),
    }
}

fn write_line(call: &mut Call, text: String) -> Outcome<Value> {
    call.write(&(text + "\n")).map(|()| Value::null())
}

fn latex(call: &mut Call) -> Outcome<Value> {
    let text = markup(call)?.latex();
    match call.option("output") {
        None => write_line(call, text),
        Some(option) if option.value.is_name("string") => Ok(Value::string(text)),
        Some(option) => {
            Err(call.machine.mismatch(&option.value, "the option output", "string").at(option.span.clone()))
        }
    }
}

fn formatted(call: &Call) -> Outcome<String> {
    format(call.machine, &call.string(0)?, &call.values_from(1))
}

fn decimals(call: &mut Call) -> Outcome<Value> {
    let digits = if call.count() == 2 { call.natural(1)? } else { 10 };
    check_string(digits)?;
    Ok(Value::Markup(Rc::new(Markup::text(significant(&call.number(0)?, digits)?))))
}

fn length(call: &mut Call) -> Outcome<Value> {
    let text = match call.value(0) {
        Value::Number(number) if number.to_integer().is_some() => {
            if number.is_zero() {
                String::new()
            } else {
                number.abs().to_string()
            }
        }
        value if matches!(value, Value::String(_)) || value.as_name().is_some() => call.machine.text(value)?,
        _ => return Err(call.mismatch(0, "a string, a name or an integer").note("nops counts the entries of a list")),
    };
    Ok(text.chars().count().into())
}
