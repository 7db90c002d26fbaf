//! `read`, `save` and `parse`.

use std::path::PathBuf;
use std::rc::Rc;

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome, Region, Source};
use crate::limits::READ_DEPTH;
use crate::syntax::ast::{Action, Node};
use crate::syntax::for_each_statement;
use crate::value::Value;
use crate::{save, source};

impl Machine<'_> {
    /// Where a file name leads, from the script that is running.
    pub(crate) fn path(&self, name: &Value) -> Outcome<PathBuf> {
        match name {
            Value::String(path) => Ok(self.source.resolve(path)),
            other => Err(self.mismatch(other, "the name of a file", "a string in double quotes")),
        }
    }

    pub(super) fn read_file(&mut self, node: &Node) -> Outcome<()> {
        let name = self.evaluate(node)?;
        let path = self.path(&name)?;
        let text = source::load(&path).map_err(|error| Diagnostic::new(error.to_string()))?;
        let outcome =
            self.run_source(Source::file(&path, text), |machine, statement| machine.execute_outermost(statement));
        outcome.map_err(|error| error.reached("read", self.span(node.region)))
    }

    /// The value of the expression that a string spells.
    pub(crate) fn parse(&mut self, text: &str, region: Region) -> Outcome<Value> {
        let mut value = Value::null();
        let outcome =
            self.run_source(Source::new("the parsed string", text), |machine, statement| match &statement.action {
                Action::Evaluate(node) => machine.evaluate(node).map(|result| value = result),
                _ => machine.execute_outermost(statement),
            });
        outcome.map(|()| value).map_err(|error| error.reached("called", self.span(region)))
    }

    fn run_source(
        &mut self,
        source: Source,
        mut run: impl FnMut(&mut Self, &crate::syntax::ast::Statement) -> Outcome<()>,
    ) -> Outcome<()> {
        if self.depth.files == READ_DEPTH {
            return Err(Diagnostic::new(format!(
                "this passes the recursion limit of {READ_DEPTH} scripts that read each other"
            )));
        }
        let source = Rc::new(source);
        self.depth.files += 1;
        let outcome = self
            .elsewhere(&source, None, |machine| for_each_statement(&source, |statement, _| run(machine, statement)));
        self.depth.files -= 1;
        outcome
    }

    /// `save "file"` writes the session, and `save a, b, "file"` just those variables.
    pub(super) fn save_file(&mut self, node: &Node) -> Outcome<()> {
        let Some((file, chosen)) = node.members().split_last() else {
            return Err(Diagnostic::new("save needs a file"));
        };
        let name = self.evaluate(file)?;
        let path = self.path(&name)?;
        let mut variables = Vec::new();
        for node in chosen {
            let value = node.as_name().map(|name| self.value_of(name)).transpose()?.flatten();
            let refusal =
                || Diagnostic::new("only a variable that has a value can be saved").at(self.span(node.region));
            variables.push(node.as_name().cloned().zip(value).ok_or_else(refusal)?);
        }
        if chosen.is_empty() {
            variables.extend(self.state.globals().map(|(name, value)| (name.clone(), value.clone())));
            variables.sort_by(|a, b| a.0.cmp(&b.0));
        }
        save::write(&path, &save::script(self, &variables)?)
    }
}
