//! Runs statements.

use super::{Machine, Unreadable, generators};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::check_string;
use crate::syntax::ast::{Action, Node, Statement};
use crate::value::Value;

/// How a statement ended.
pub(super) enum Exit {
    /// With the value of the last thing evaluated.
    Normal(Value),
    Return(Value),
    Break,
    Next,
}

/// How many levels of statements, from this one inwards, show their values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Showing(u8);

impl Showing {
    /// As in Maple, a top-level `if` or loop shows the statements directly in it, and no deeper ones.
    const TOP_LEVEL: Self = Self(2);
    pub(super) const NOTHING: Self = Self(0);
}

impl Exit {
    /// The error for an exit that nothing around it takes.
    pub(super) fn misplaced(&self) -> Diagnostic {
        Diagnostic::new(match self {
            Self::Break => "`break` is outside any loop",
            Self::Next => "`next` is outside any loop",
            _ => "`return` is outside any procedure",
        })
    }
}

impl Machine<'_> {
    /// Runs a statement at the top level of a source.
    pub(super) fn execute_outermost(&mut self, statement: &Statement) -> Outcome<()> {
        match self.execute(statement, Showing::TOP_LEVEL)? {
            Exit::Normal(_) => Ok(()),
            exit => Err(exit.misplaced().at(self.span(statement.region))),
        }
    }

    pub(super) fn execute_block(&mut self, statements: &[Statement], showing: Showing) -> Outcome<Exit> {
        let mut last = Value::null();
        for statement in statements {
            match self.execute(statement, showing)? {
                Exit::Normal(value) => last = value,
                exit => return Ok(exit),
            }
        }
        Ok(Exit::Normal(last))
    }

    fn execute(&mut self, statement: &Statement, showing: Showing) -> Outcome<Exit> {
        let levels = if statement.shown { showing.0 } else { 0 };
        let inner = Showing(levels.saturating_sub(1));
        self.nested(statement.region, |machine| match &statement.action {
            Action::Evaluate(node) => {
                let value = machine.evaluate(node)?;
                if showing == Showing::TOP_LEVEL {
                    machine.check_letter_case(node, &value)?;
                    if !statement.shown {
                        machine.warn_of_idle_equation(node);
                    }
                }
                machine.conclude(value, (levels > 0).then_some(Unreadable::Fails))
            }
            Action::Assign(targets, node) => {
                let value = machine.evaluate(node)?;
                machine.assign_all(targets, &value)?;
                machine.conclude(value, (levels > 0).then_some(Unreadable::StaysTyped))
            }
            Action::If(branches, otherwise) => machine.branch(branches, otherwise, inner),
            Action::Loop(repetition) => machine.run_loop(repetition, inner),
            Action::Return(node) => machine.evaluate_optional(node.as_ref()).map(Exit::Return),
            Action::Break => Ok(Exit::Break),
            Action::Next => Ok(Exit::Next),
            command => machine.obey(command).map(|()| Exit::Normal(Value::null())),
        })
    }

    /// Makes a value the latest result, and shows it if there is a way to.
    fn conclude(&mut self, value: Value, shown: Option<Unreadable>) -> Outcome<Exit> {
        if !value.is_null() {
            if let Some(unreadable) = shown {
                let markup = self.markup(&value, unreadable)?;
                self.output.show(&markup)?;
            }
            self.state.dittos.rotate_right(1);
            self.state.dittos[0] = Some(value.clone());
        }
        Ok(Exit::Normal(value))
    }

    /// A name alone is shown as it is, unless it is a generator or a word such as `quit` in the wrong letter case.
    fn check_letter_case(&self, node: &Node, value: &Value) -> Outcome<()> {
        let Some(name) = node.as_name().filter(|&name| value.as_name() == Some(name)) else { return Ok(()) };
        let mut known: Vec<&str> = self.state.current().into_iter().flat_map(generators).collect();
        known.extend(crate::words().map(|word| -> &str { word }));
        match known.iter().find(|known| known.to_lowercase() == name.as_str().to_lowercase()) {
            Some(meant) if !known.contains(&name.as_str()) => {
                Err(Diagnostic::new(format!("{name} has no value and is not a generator: did you mean {meant}?")))
            }
            _ => Ok(()),
        }
    }

    fn warn_of_idle_equation(&mut self, node: &Node) {
        if let Some(name) = node.as_equation().and_then(|[left, _]| left.as_name()) {
            let line = self.span(node.region).line();
            self.output.warn(&format!("the equation on line {line} does nothing: to assign, write {name} := ..."));
        }
    }

    fn branch(
        &mut self,
        branches: &[(Node, Vec<Statement>)],
        otherwise: &[Statement],
        showing: Showing,
    ) -> Outcome<Exit> {
        for (condition, body) in branches {
            if self.test(condition)? {
                return self.execute_block(body, showing);
            }
        }
        self.execute_block(otherwise, showing)
    }

    fn evaluate_optional(&mut self, node: Option<&Node>) -> Outcome<Value> {
        node.map_or_else(|| Ok(Value::null()), |node| self.evaluate(node))
    }

    /// Runs a statement that has no value.
    fn obey(&mut self, command: &Action) -> Outcome<()> {
        match command {
            Action::Error(node) => {
                let arguments = self.evaluate_optional(node.as_ref())?;
                return Err(Diagnostic::new(self.error_message(arguments.members())?));
            }
            Action::Quit(node) => {
                let status = self.evaluate_optional(node.as_ref())?;
                let status = if status.is_null() { 0 } else { self.integer(&status, "the exit status")? };
                let refusal = |_| Diagnostic::new("the exit status must be from 0 to 255");
                return Err(u8::try_from(status).map_or_else(refusal, Diagnostic::quit));
            }
            Action::Restart => self.state.restart(),
            Action::Read(node) => self.read_file(node)?,
            Action::Save(node) => self.save_file(node)?,
            Action::Help(topic) => self.output.write(&crate::help::help_or_suggestion(topic)?)?,
            _ => {}
        }
        Ok(())
    }

    /// The text of `error "...", a, b`: each `%1` is an argument, and those that it does not mention follow it.
    pub(crate) fn error_message(&self, arguments: &[Value]) -> Outcome<String> {
        let Some((first, rest)) = arguments.split_first() else { return Ok("the script raised an error".to_owned()) };
        let template = self.text(first)?;
        let texts = rest.iter().map(|argument| self.text(argument)).collect::<Outcome<Vec<_>>>()?;
        let mut unmentioned = vec![true; texts.len()];
        let mut pieces = template.split('%');
        let mut message = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let digit = piece.chars().next().and_then(|first| first.to_digit(10)).unwrap_or(0) as usize;
            if (1..=texts.len()).contains(&digit) {
                unmentioned[digit - 1] = false;
                message.extend([&texts[digit - 1], &piece[1..]]);
            } else {
                message.extend(["%", piece]);
            }
            check_string(message.len())?;
        }
        message
            .extend(texts.iter().zip(unmentioned).filter(|&(_, follows)| follows).flat_map(|(text, _)| [", ", text]));
        Ok(message)
    }
}
