//! Truth values, types, errors, and the calls that Maple scripts start with.

use super::{Builtin, Call, MANY, has_type};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::save;
use crate::value::{Name, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "evalb",
        signature: "evalb(condition)",
        summary: "Decides a comparison, which otherwise stays as it is written.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nevalb(y*x = x*y), evalb(y*x = 2*x*y);",
        options: &[],
        arity: 1..=1,
        run: |call| call.machine.truth(call.value(0)).map(Value::from),
    },
    Builtin {
        name: "type",
        signature: "type(value, kind)",
        summary: "Whether a value is of a kind: anything, integer, posint, nonnegint, even, odd, rational, polynom, name, string, boolean, list, Vector, Matrix, equation, range, table, ring, module or procedure. A parameter written n::posint is checked in the same way.",
        example: "type(4, even), type([1], list), type(1/2, integer);",
        options: &[],
        arity: 2..=2,
        run: |call| has_type(call.machine, call.value(0), word(call, 1)?).map(Value::from),
    },
    Builtin {
        name: "convert",
        signature: "convert(value, kind)",
        summary: "A value as a string, a name, a list of its operands, or their sum (`+`) or product (`*`). To move between algebras, see Convert.",
        example: "convert(1/2, string), convert([1, 2, 3], `+`);",
        options: &[],
        arity: 2..=2,
        run: convert,
    },
    Builtin {
        name: "unassign",
        signature: "unassign('a', 'b')",
        summary: "Takes the values of variables away, as a := 'a' does.",
        example: "a := 1:\nunassign('a'):\nassigned(a);",
        options: &[],
        arity: 0..=MANY,
        run: unassign,
    },
    Builtin {
        name: "WARNING",
        signature: "WARNING(message, a, b)",
        summary: "Writes a warning to standard error and goes on. %1 and %2 in the message stand for the further arguments, as they do for the error statement.",
        example: "WARNING(\"only %1 terms\", 3):\nprint(\"still running\"):",
        options: &[],
        arity: 1..=MANY,
        run: |call| {
            let message = call.machine.error_message(&call.values_from(0))?;
            call.warn(&message);
            Ok(Value::null())
        },
    },
    Builtin {
        name: "SavedSession",
        signature: "SavedSession(version)",
        summary: "Starts a file that save wrote, and fails if its format is newer than this program.",
        example: "SavedSession(1):\nprint(\"this format can be read\"):",
        options: &[],
        arity: 1..=1,
        run: |call| match call.natural(0)? {
            1..=save::VERSION => Ok(Value::null()),
            version => Err(Diagnostic::new(format!(
                "this session has format version {version}, but this spbw reads up to version {}",
                save::VERSION
            ))),
        },
    },
    Builtin {
        name: "with",
        signature: "with(package)",
        summary: "Does nothing, since every built-in is always there. It lets a Maple script run as it is.",
        example: "with(SPBWE):\nnops([1, 2]);",
        options: &[],
        arity: 0..=MANY,
        run: |_| Ok(Value::null()),
    },
    Builtin {
        name: "unwith",
        signature: "unwith(package)",
        summary: "Does nothing, like with.",
        example: "unwith(SPBWE):\nnops([1, 2]);",
        options: &[],
        arity: 0..=MANY,
        run: |_| Ok(Value::null()),
    },
    Builtin {
        name: "interface",
        signature: "interface(setting = value)",
        summary: "Does nothing, like with.",
        example: "interface(rtablesize = 20):\nnops([1, 2]);",
        options: &[],
        arity: 0..=MANY,
        run: |_| Ok(Value::null()),
    },
];

/// An argument that is a word, as it was written: a variable called `list` does not hide the type.
fn word<'a>(call: &'a Call, index: usize) -> Outcome<&'a Name> {
    let written = || call.arguments[index].node?.as_name();
    call.value(index).as_name().or_else(written).ok_or_else(|| call.mismatch(index, "a name"))
}

fn convert(call: &mut Call) -> Outcome<Value> {
    let (machine, value) = (&*call.machine, call.value(0));
    if matches!(call.value(1), Value::Ring(_)) {
        return Err(call.error(1, "to carry a value to another algebra, write Convert with a capital C"));
    }
    match word(call, 1)?.as_str() {
        "string" => machine.text(value).map(Value::string),
        "name" | "symbol" => Ok(Value::name(Name::spelt(&machine.text(value)?))),
        "list" | "listlist" | "Vector" | "Matrix" => machine.operands(value).map(Value::List),
        "`+`" => machine.sum(machine.operands(value)?.to_vec()),
        "`*`" => machine.product(machine.operands(value)?.to_vec()),
        _ => Err(call.mismatch(1, "string, name, list, `+` or `*`")),
    }
}

fn unassign(call: &mut Call) -> Outcome<Value> {
    for index in 0..call.count() {
        let name = word(call, index)?.clone();
        call.machine.assign(&name, Value::name(name.clone()))?;
    }
    Ok(Value::null())
}
