//! The evaluator. [`State`] lasts as long as the session, and a [`Machine`] runs one source against it.

mod arithmetic;
mod assignment;
mod calls;
mod comparison;
mod conversion;
mod display;
mod expression;
mod files;
mod indexing;
mod iteration;
mod matrices;
mod placement;
mod reading;
mod scope;
mod state;
mod statement;
mod words;

use std::cell::Cell;
use std::rc::Rc;

use spbw_core::Control;

pub(crate) use conversion::as_typed;
pub(crate) use display::{Unreadable, typed_markup};
pub(crate) use iteration::Course;
pub(crate) use placement::{generators, hides_generator};
pub(crate) use scope::CONSTANTS;
pub(crate) use state::State;

use crate::diagnostic::{Diagnostic, Outcome, Region, Source, Span};
use crate::limits::{EVALUATION_DEPTH, with_stack};
use crate::session::Output;
use crate::syntax::for_each_statement;
use crate::value::Frame;
use calls::Activation;

pub(crate) struct Machine<'a> {
    pub(crate) state: &'a mut State,
    pub(crate) control: &'a Control,
    pub(crate) output: &'a mut dyn Output,
    /// The source of the code that is running.
    source: Rc<Source>,
    /// The innermost local variables.
    frame: Option<Rc<Frame>>,
    /// The procedure that is running.
    activation: Option<Activation>,
    /// Whether names stand for themselves, as they do between single quotes.
    quoting: bool,
    depth: Depth,
    steps_left: Cell<u64>,
}

/// How much is in progress.
#[derive(Default)]
struct Depth {
    evaluations: usize,
    calls: usize,
    files: usize,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(
        state: &'a mut State,
        control: &'a Control,
        output: &'a mut dyn Output,
        source: Rc<Source>,
        steps: u64,
    ) -> Self {
        let (depth, steps_left) = (Depth::default(), Cell::new(steps));
        Self { state, control, output, source, frame: None, activation: None, quoting: false, depth, steps_left }
    }

    /// Runs the source, undoing the statement that fails.
    pub(crate) fn run_top_level(&mut self) -> Outcome<()> {
        for_each_statement(&Rc::clone(&self.source), |statement, text| {
            self.output.statement(text)?;
            self.state.begin();
            let outcome = self.execute_outermost(statement);
            self.state.end(outcome.is_ok());
            outcome
        })
    }

    pub(crate) fn span(&self, region: Region) -> Span {
        Span::new(&self.source, region)
    }

    /// Counts a step, and fails if the work should stop. Every loop calls it.
    pub(crate) fn step(&self) -> Outcome<()> {
        let left = self.steps_left.get().checked_sub(1).ok_or_else(|| Diagnostic::new("the step limit was reached"))?;
        self.steps_left.set(left);
        Ok(self.control.check()?)
    }

    /// Evaluates one level deeper, and puts any error that has no place yet at `region`.
    fn nested<T>(&mut self, region: Region, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.depth.evaluations += 1;
        let outcome = if self.depth.evaluations > EVALUATION_DEPTH {
            Err(Diagnostic::new(format!("this passes the recursion limit of {EVALUATION_DEPTH} nested evaluations")))
        } else {
            self.step().and_then(|()| with_stack(|| work(self)))
        };
        self.depth.evaluations -= 1;
        outcome.map_err(|error| error.at(self.span(region)))
    }
}
