//! Each kind of value as an expression that gives it back.

use spbw_core::Algebra;

use super::Writer;
use crate::diagnostic::Outcome;
use crate::eval::{Unreadable, typed_markup};
use crate::limits::with_stack;
use crate::render::Markup;
use crate::value::{List, Operation, Typed, Value};

/// A typed expression of this size is written out whole, even if it repeats its parts.
const SMALL: usize = 200;
/// A list that is longer than this as text gets a line for each entry.
const LINE: usize = 100;
/// Lists are cut off into entries of the table at this depth, well within the nesting limit.
const DEPTH: usize = 100;

impl Writer<'_, '_> {
    pub(super) fn algebra(&mut self, algebra: &Algebra) -> String {
        if let Some((_, entry)) = self.algebras.iter().find(|(known, _)| known == algebra) {
            return entry.clone();
        }
        let entry = self.define(&format!("'{}'", Markup::algebra(algebra).plain()));
        self.algebras.push((algebra.clone(), entry.clone()));
        entry
    }

    pub(super) fn value(&mut self, value: &Value) -> Outcome<String> {
        self.value_at(value, 0)
    }

    fn value_at(&mut self, value: &Value, depth: usize) -> Outcome<String> {
        self.machine.step()?;
        if depth == DEPTH {
            let expression = with_stack(|| self.value(value))?;
            return Ok(self.define(&expression));
        }
        let plain = |value: &Value| Ok(self.machine.markup(value, Unreadable::StaysTyped)?.plain());
        Ok(match value {
            Value::Number(_) | Value::Boolean(_) | Value::String(_) => return plain(value),
            Value::Typed(typed) => self.typed(typed)?,
            Value::Element(element) => format!("Convert('{}', {})", plain(value)?, self.algebra(element.algebra())),
            Value::Ring(algebra) => self.algebra(algebra),
            Value::Module(value) => {
                let (name, arguments) = value.as_call();
                format!(
                    "'{name}'({}, {})",
                    self.all(&arguments, depth)?.join(", "),
                    self.algebra(value.module.algebra())
                )
            }
            Value::List(entries) => self.list(entries, depth)?,
            Value::Sequence(members) => format!("op({})", self.list(members, depth)?),
            Value::Relation(comparison, sides) => self.pair(sides, comparison.symbol(), depth)?,
            Value::Range(ends) => self.pair(ends, "..", depth)?,
            Value::Inert(name, arguments) => format!("'{name}'({})", self.all(arguments, depth)?.join(", ")),
            Value::Table(table) => {
                let equation =
                    |(index, value): &(List, Value)| Value::equation(Value::sequence(index.to_vec())?, value.clone());
                let equations = table.entries().iter().map(equation).collect::<Outcome<Vec<_>>>()?;
                format!("table({})", self.list(&equations, depth)?)
            }
            Value::Procedure(procedure) => self.procedure(procedure),
            Value::Markup(markup) => Markup::String(markup.plain()).plain(),
        })
    }

    fn all(&mut self, values: &[Value], depth: usize) -> Outcome<Vec<String>> {
        values.iter().map(|value| with_stack(|| self.value_at(value, depth + 1))).collect()
    }

    fn list(&mut self, entries: &[Value], depth: usize) -> Outcome<String> {
        let homes: Vec<_> = entries
            .iter()
            .map(|entry| if let Value::Element(element) = entry { Some(element.algebra()) } else { None })
            .collect();
        let Some(algebra) =
            homes.first().copied().flatten().filter(|&first| homes.iter().all(|&home| home == Some(first)))
        else {
            return Ok(bracketed(&self.all(entries, depth)?, depth));
        };
        let texts = entries.iter().map(|entry| self.machine.text(entry)).collect::<Outcome<Vec<_>>>()?;
        Ok(format!("Convert('{}', {})", bracketed(&texts, depth), self.algebra(algebra)))
    }

    fn pair(&mut self, sides: &List, operator: &str, depth: usize) -> Outcome<String> {
        let needs_brackets = |side: &Value| matches!(side, Value::Relation(..) | Value::Range(_) | Value::Procedure(_));
        let texts = self.all(sides, depth)?.into_iter().zip(sides.iter());
        let texts: Vec<String> =
            texts.map(|(text, side)| if needs_brackets(side) { format!("({text})") } else { text }).collect();
        Ok(texts.join(&format!(" {operator} ")))
    }

    /// A typed expression stays typed. One that a loop has built keeps its shared parts, each as an entry.
    fn typed(&mut self, root: &Typed) -> Outcome<String> {
        let is_tree =
            root.size() <= SMALL || root.size() / 2 <= root.nodes(|_| true).map(|node| 1 + node.operands().len()).sum();
        if let Some(whole) = is_tree.then(|| written_whole(root)).flatten() {
            return Ok(whole);
        }
        let is_large = |node: &Typed| node.size() > SMALL || node.home().is_some();
        let pending: Vec<&Typed> =
            root.nodes(|node| is_large(node) && !self.parts.contains_key(&node.identity())).collect();
        for node in pending {
            let operands = node.operands().iter().map(|operand| self.operand(operand)).collect::<Outcome<Vec<_>>>()?;
            let expression = match node.operation() {
                Operation::Sum => operands.join(" + "),
                Operation::Product | Operation::Name(_) => operands.join("*"),
                Operation::Negation => format!("-{}", operands[0]),
                Operation::Power(exponent) => format!("{}^({exponent})", operands[0]),
            };
            let entry = self.define(&expression);
            self.parts.insert(node.identity(), entry);
        }
        self.operand(&Value::Typed(root.clone()))
    }

    fn operand(&mut self, operand: &Value) -> Outcome<String> {
        match operand {
            Value::Typed(typed) => match self.parts.get(&typed.identity()) {
                Some(entry) => Ok(entry.clone()),
                None => Ok(format!("'{}'", typed_markup(typed, 0)?.plain())),
            },
            Value::Number(number) => Ok(format!("({number})")),
            other => self.value(other),
        }
    }
}

fn written_whole(typed: &Typed) -> Option<String> {
    let markup = typed.home().is_none().then(|| typed_markup(typed, 0).ok())??;
    Some(format!("'{}'", markup.plain()))
}

fn bracketed(texts: &[String], depth: usize) -> String {
    if texts.iter().map(String::len).sum::<usize>() <= LINE {
        return format!("[{}]", texts.join(", "));
    }
    let line = format!("\n{}", "  ".repeat(depth + 1));
    format!("[{line}{}]", texts.join(&format!(",{line}")))
}
