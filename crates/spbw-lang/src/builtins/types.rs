//! The types that `type` and `parameter::type` know.

use num_integer::Integer;
use num_traits::Signed;

use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::Machine;
use crate::value::{Name, Value};

pub(crate) fn has_type(machine: &Machine, value: &Value, kind: &Name) -> Outcome<bool> {
    let integer = || Ok::<_, Diagnostic>(machine.as_number(value)?.and_then(|number| number.to_integer()));
    Ok(match kind.as_str() {
        "anything" => true,
        "integer" => integer()?.is_some(),
        "posint" => integer()?.is_some_and(|it| it.is_positive()),
        "nonnegint" => integer()?.is_some_and(|it| !it.is_negative()),
        "even" => integer()?.is_some_and(|it| it.is_even()),
        "odd" => integer()?.is_some_and(|it| it.is_odd()),
        "rational" | "numeric" => machine.as_number(value)?.is_some(),
        "polynom" | "algebraic" => value.is_algebraic(),
        "name" | "symbol" => value.as_name().is_some(),
        "string" => matches!(value, Value::String(_)),
        "boolean" => matches!(value, Value::Boolean(_) | Value::Relation(..)),
        "list" => value.as_list().is_some(),
        "Vector" => value.as_list().is_some_and(|list| list.iter().all(Value::is_algebraic)),
        "Matrix" | "listlist" => value.as_list().is_some_and(|list| list.is_empty() || list.rows().is_some()),
        "equation" => value.as_equation().is_some(),
        "range" => matches!(value, Value::Range(_)),
        "table" => matches!(value, Value::Table(_)),
        "module" => matches!(value, Value::Module(_)),
        "ring" => matches!(value, Value::Ring(_)),
        "procedure" => {
            matches!(value, Value::Procedure(_))
                || value.as_name().and_then(|name| super::builtin(name.as_str())).is_some()
        }
        _ => return Err(Diagnostic::new(format!("{kind} is not a type: ?type lists them"))),
    })
}
