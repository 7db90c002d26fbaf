//! A call of a built-in in progress: its arguments, taken as what they must be, and its way to the session.

use std::rc::Rc;

use num_bigint::BigInt;
use spbw_core::{Algebra, Control, Poly};

use super::{Builtin, MANY};
use crate::diagnostic::{Diagnostic, Outcome, Region, Span, closest};
use crate::eval::Machine;
use crate::limits::GENERATORS;
use crate::render::Markup;
use crate::syntax::ast::{Expression, Node};
use crate::value::{List, Name, Number, Value};

pub(crate) struct Argument<'a> {
    pub(crate) value: Value,
    pub(crate) span: Span,
    /// How it was written, unless it is one of a sequence or was passed on by something like `map`.
    pub(crate) node: Option<&'a Node>,
}

impl<'a> Argument<'a> {
    pub(crate) fn computed(value: Value, span: Span) -> Self {
        Self { value, span, node: None }
    }

    /// An argument of a lazy built-in.
    pub(crate) fn unevaluated(node: &'a Node, span: Span) -> Self {
        Self { value: Value::null(), span, node: Some(node) }
    }

    /// How an entry was written, if the argument was written as a list.
    pub(super) fn entry_node(&self, index: usize) -> Option<&'a Node> {
        match (&self.node?.expression, &self.value) {
            (Expression::List(entries), Value::List(list)) if entries.len() == list.len() => entries.get(index),
            _ => None,
        }
    }

    /// The place of an entry of a list, or failing that of the whole list.
    pub(super) fn entry_span(&self, index: usize) -> Span {
        Span::new(&self.span.source, self.entry_node(index).map_or(self.span.region, |node| node.region))
    }
}

pub(crate) struct Call<'a, 'm> {
    pub(crate) machine: &'a mut Machine<'m>,
    pub(super) builtin: &'a Builtin,
    pub(super) arguments: Vec<Argument<'a>>,
    options: Vec<(&'static str, Argument<'a>)>,
    pub(super) region: Region,
}

impl Builtin {
    /// Sets the options apart, checks the number of the other arguments, and runs.
    pub(crate) fn call(&self, machine: &mut Machine, arguments: Vec<Argument>, region: Region) -> Outcome<Value> {
        let mut call = Call { machine, builtin: self, arguments: Vec::new(), options: Vec::new(), region };
        arguments.into_iter().try_for_each(|argument| call.accept(argument))?;
        call.check_arity()?;
        (self.run)(&mut call)
    }
}

impl<'a> Call<'a, '_> {
    fn accept(&mut self, mut argument: Argument<'a>) -> Outcome<()> {
        let named = |key: &Value| self.builtin.options.iter().copied().find(|option| key.is_name(option));
        let option = match argument.value.as_equation() {
            Some((key, value)) => named(key).map(|name| (name, value.clone())),
            // As in Maple, an option alone means `option = true`.
            None if self.count() >= *self.builtin.arity.start() => {
                named(&argument.value).map(|name| (name, true.into()))
            }
            None => None,
        };
        match option {
            Some((name, _)) if self.option(name).is_some() => {
                return Err(Diagnostic::new(format!("the option {name} is given twice")).at(argument.span));
            }
            Some((name, value)) => {
                argument.value = value;
                self.options.push((name, argument));
            }
            None => self.arguments.push(argument),
        }
        Ok(())
    }

    fn check_arity(&self) -> Outcome<()> {
        let Builtin { name, signature, arity, .. } = self.builtin;
        if arity.contains(&self.count()) {
            return Ok(());
        }
        if let Some(error) = self.arguments.iter().skip(*arity.end()).find_map(|extra| self.unknown_option(extra)) {
            return Err(error);
        }
        let plural = |count: usize| format!("{count} argument{}", if count == 1 { "" } else { "s" });
        let wanted = match (*arity.start(), *arity.end()) {
            (least, MANY) => format!("at least {}", plural(least)),
            (least, most) if least == most => plural(most),
            (least, most) => format!("{least} to {}", plural(most)),
        };
        Err(Diagnostic::new(format!("{name} takes {wanted}, but was given {}", self.count()))
            .note(format!("usage: {signature}")))
    }

    /// The error for an argument that looks like an option and is none.
    pub(super) fn unknown_option(&self, argument: &Argument) -> Option<Diagnostic> {
        let key = argument.value.as_equation()?.0.as_name()?;
        let Builtin { name, options, .. } = self.builtin;
        let advice = match closest(key.as_str(), options.iter().copied()) {
            Some(meant) => format!("did you mean {meant}?"),
            None if options.is_empty() => "it has no options".to_owned(),
            None => format!("it has {}", options.join(", ")),
        };
        Some(Diagnostic::new(format!("{name} has no option {key}: {advice}")).at(argument.span.clone()))
    }

    /// The number of arguments, apart from options.
    pub(crate) fn count(&self) -> usize {
        self.arguments.len()
    }

    pub(crate) fn value(&self, index: usize) -> &Value {
        &self.arguments[index].value
    }

    /// The arguments from `first` on.
    pub(crate) fn values_from(&self, first: usize) -> Vec<Value> {
        self.arguments.iter().skip(first).map(|argument| argument.value.clone()).collect()
    }

    pub(crate) fn control(&self) -> &Control {
        self.machine.control
    }

    /// An error that points at an argument.
    pub(crate) fn error(&self, index: usize, message: impl Into<String>) -> Diagnostic {
        self.blame(index, Diagnostic::new(message))
    }

    pub(super) fn blame(&self, index: usize, error: Diagnostic) -> Diagnostic {
        error.at(self.arguments[index].span.clone())
    }

    /// The error for an argument that is not what is `expected`.
    pub(crate) fn mismatch(&self, index: usize, expected: &str) -> Diagnostic {
        let role = format!("argument {} of {}", index + 1, self.builtin.name);
        self.blame(index, self.machine.mismatch(self.value(index), &role, expected))
    }

    pub(crate) fn number(&self, index: usize) -> Outcome<Number> {
        self.machine.as_number(self.value(index))?.ok_or_else(|| self.mismatch(index, "a number"))
    }

    pub(crate) fn big_integer(&self, index: usize) -> Outcome<BigInt> {
        let integer = self.machine.as_number(self.value(index))?.and_then(|number| number.to_integer());
        integer.ok_or_else(|| self.mismatch(index, "an integer"))
    }

    pub(crate) fn integer(&self, index: usize) -> Outcome<i64> {
        i64::try_from(self.big_integer(index)?)
            .map_err(|_| self.error(index, format!("this passes the limit of {}", i64::MAX)))
    }

    pub(crate) fn natural(&self, index: usize) -> Outcome<usize> {
        usize::try_from(self.integer(index)?).map_err(|_| self.mismatch(index, "an integer that is not negative"))
    }

    pub(crate) fn string(&self, index: usize) -> Outcome<Rc<str>> {
        if let Value::String(text) = self.value(index) {
            Ok(Rc::clone(text))
        } else {
            Err(self.mismatch(index, "a string"))
        }
    }

    pub(crate) fn list(&self, index: usize) -> Outcome<List> {
        self.value(index).as_list().cloned().ok_or_else(|| self.mismatch(index, "a list"))
    }

    pub(crate) fn algebra(&self, index: usize) -> Outcome<Algebra> {
        if let Value::Ring(algebra) = self.value(index) {
            Ok(algebra.clone())
        } else {
            Err(self.mismatch(index, "a ring"))
        }
    }

    /// A list of names, or one name alone.
    pub(crate) fn names(&self, index: usize) -> Outcome<Vec<String>> {
        self.names_in(&self.arguments[index])
    }

    pub(super) fn names_in(&self, argument: &Argument) -> Outcome<Vec<String>> {
        let list = argument.value.as_list();
        let entries = list.map_or(std::slice::from_ref(&argument.value), |list| list);
        if entries.len() > GENERATORS {
            return Err(
                Diagnostic::new(format!("this passes the limit of {GENERATORS} generators")).at(argument.span.clone())
            );
        }
        let name = |(position, entry): (usize, &Value)| {
            let node = if list.is_some() { argument.entry_node(position) } else { argument.node };
            self.generator_name(entry, node.and_then(Node::as_name))
                .map_err(|error| error.at(argument.entry_span(position)))
        };
        entries.iter().enumerate().map(name).collect()
    }

    fn generator_name(&self, entry: &Value, written: Option<&Name>) -> Outcome<String> {
        let name = match entry {
            // A variable that has been through a computation, such as a result of `lm`, still names itself.
            Value::Element(element) => crate::eval::as_typed(element).as_name().cloned(),
            _ => entry.as_name().cloned(),
        };
        match (name, written) {
            (Some(name), _) if crate::eval::CONSTANTS.contains(&name.as_str()) => {
                Err(Diagnostic::new(format!("{name} is a constant, and cannot name a generator")))
            }
            (Some(name), _) => Ok(name.to_string()),
            (None, Some(variable)) => {
                let message =
                    format!("{variable} cannot name a generator while it holds {}", self.machine.brief(entry));
                Err(Diagnostic::new(message).note(format!("{variable} := '{variable}' frees the name")))
            }
            (None, None) => Err(self.machine.mismatch(entry, "a generator", "a name")),
        }
    }

    pub(crate) fn option(&self, name: &str) -> Option<&Argument<'a>> {
        self.options.iter().find(|(key, _)| *key == name).map(|(_, argument)| argument)
    }

    /// An option that is true or false, and false when it is left out.
    pub(crate) fn flag(&self, name: &str) -> Outcome<bool> {
        match self.option(name) {
            None => Ok(false),
            Some(Argument { value: Value::Boolean(truth), .. }) => Ok(*truth),
            Some(Argument { value, span, .. }) => {
                Err(self.machine.mismatch(value, &format!("the option {name}"), "true or false").at(span.clone()))
            }
        }
    }

    pub(crate) fn natural_option(&self, name: &str) -> Outcome<Option<usize>> {
        let Some(Argument { value, span, .. }) = self.option(name) else { return Ok(None) };
        let role = format!("the option {name}");
        let negative = |_| self.machine.mismatch(value, &role, "an integer that is not negative");
        let natural = self.machine.integer(value, &role).and_then(|integer| usize::try_from(integer).map_err(negative));
        natural.map(Some).map_err(|error| error.at(span.clone()))
    }

    /// Any value as an element of an algebra.
    pub(crate) fn read(&self, value: &Value, algebra: &Algebra) -> Outcome<Poly> {
        Ok(self.machine.read(value, algebra)?.poly().clone())
    }

    /// Calls a procedure that was given as an argument.
    pub(super) fn apply(&mut self, index: usize, arguments: Vec<Value>) -> Outcome<Value> {
        let callee = self.value(index).clone();
        self.machine.apply(&callee, arguments, self.region)
    }

    /// Makes a new algebra the current one.
    pub(crate) fn define(&mut self, algebra: Algebra) -> Value {
        self.machine.make_current(Some(&algebra));
        Value::Ring(algebra)
    }

    pub(crate) fn show(&mut self, markup: &Markup) -> Outcome<()> {
        Ok(self.machine.output.show(markup)?)
    }

    pub(crate) fn write(&mut self, text: &str) -> Outcome<()> {
        Ok(self.machine.output.write(text)?)
    }

    pub(crate) fn warn(&mut self, message: &str) {
        self.machine.output.warn(message);
    }
}
