//! A session: what is remembered between statements, and the way in for a front end.

use std::io;
use std::rc::Rc;

use spbw_core::Control;

use crate::diagnostic::{Diagnostic, Source};
use crate::eval::{Machine, State};
use crate::render::Markup;

/// Where a session sends what it has to say. An error from a method ends the statement.
pub trait Output {
    /// Comes before each top-level statement of the source given to [`Session::run`], with its terminator.
    fn statement(&mut self, _source: &str) -> io::Result<()> {
        Ok(())
    }

    /// Shows a value.
    fn show(&mut self, value: &Markup) -> io::Result<()>;

    /// Writes text as it is. The text brings its own newlines.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Reports something that is probably a mistake, but stops nothing.
    fn warn(&mut self, message: &str);
}

/// Collects the plain output, a line for each value, and leaves out warnings.
impl Output for String {
    fn show(&mut self, value: &Markup) -> io::Result<()> {
        self.write(&(value.plain() + "\n"))
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }

    fn warn(&mut self, _message: &str) {}
}

/// How a source ended, when it did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Its last statement has run.
    Continue,
    /// It ran `quit`, with this exit status.
    Quit(u8),
}

/// The variables and algebras of one user. A statement that fails or is stopped leaves them as they were.
pub struct Session {
    state: State,
    control: Control,
    step_limit: u64,
}

impl Session {
    /// An empty session, which `control` can stop. After a stop, reset the control before running more.
    pub fn new(control: Control) -> Self {
        Self { state: State::default(), control, step_limit: u64::MAX }
    }

    /// Makes each [`run`](Self::run) fail once it has evaluated this many expressions and passes of loops.
    pub fn limit_steps(&mut self, steps: u64) {
        self.step_limit = steps;
    }

    /// Runs the statements in turn, up to the first that fails.
    pub fn run(&mut self, source: Source, output: &mut dyn Output) -> Result<Flow, Diagnostic> {
        let mut machine = Machine::new(&mut self.state, &self.control, output, Rc::new(source), self.step_limit);
        match machine.run_top_level() {
            Ok(()) => Ok(Flow::Continue),
            Err(error) => error.quit_status().map(Flow::Quit).ok_or(error),
        }
    }

    /// The user's variables and the generators of the current algebra, sorted.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.state.names().map(str::to_owned).collect();
        names.sort();
        names.dedup();
        names
    }
}
