//! Errors as users see them: a message, the source at fault, and the calls that led there.

mod report;
mod span;
mod suggest;

use std::{fmt, io};

use spbw_core::Stopped;

pub use span::Source;
pub(crate) use span::{Region, Span};
pub(crate) use suggest::{closest, shortened};

/// The result of anything that the evaluator does.
pub(crate) type Outcome<T> = Result<T, Diagnostic>;

/// How many calls a trace keeps at each of its ends.
const TRACE_ENDS: usize = 4;

/// Why a statement did not finish.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, Default)]
struct Details {
    cause: Cause,
    message: String,
    /// The source at fault.
    spans: Vec<Span>,
    /// Where the part of a typed expression that failed to be read was typed.
    origin: Option<Span>,
    notes: Vec<String>,
    /// The calls in progress, innermost first, less `omitted` from the middle.
    trace: Vec<Caller>,
    omitted: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Cause {
    #[default]
    Error,
    Stopped(Stopped),
    ClosedOutput,
    /// `quit` unwinds as an error does, and the session then reports it as a normal end.
    Quit(u8),
}

#[derive(Clone, Debug)]
struct Caller {
    /// `called` or `read`.
    verb: &'static str,
    span: Span,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::caused(Cause::Error, message.into())
    }

    fn caused(cause: Cause, message: String) -> Self {
        Self(Box::new(Details { cause, message, ..Details::default() }))
    }

    pub(crate) fn quit(status: u8) -> Self {
        Self::caused(Cause::Quit(status), String::new())
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the source at fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.spans.first().map(Span::line)
    }

    /// Whether the reader of the output went away, which calls for no message.
    pub fn is_closed_output(&self) -> bool {
        self.0.cause == Cause::ClosedOutput
    }

    /// Whether the user interrupted the statement.
    pub fn is_interrupt(&self) -> bool {
        self.0.cause == Cause::Stopped(Stopped::Interrupted)
    }

    /// Whether the statement itself is at fault, and not something that stopped it from outside.
    pub(crate) fn is_fault(&self) -> bool {
        self.0.cause == Cause::Error
    }

    pub(crate) fn quit_status(&self) -> Option<u8> {
        if let Cause::Quit(status) = self.0.cause { Some(status) } else { None }
    }

    /// Gives the error a place, unless it has one. Errors travel outwards, so the innermost place wins.
    pub(crate) fn at(mut self, span: Span) -> Self {
        if self.0.spans.is_empty() {
            let narrower = self.0.origin.take_if(|origin| span.contains(origin));
            self.0.spans.push(narrower.unwrap_or(span));
        }
        self
    }

    /// Adds a place that is at fault together with the others.
    pub(crate) fn also_at(mut self, span: Span) -> Self {
        self.0.spans.push(span);
        self
    }

    pub(crate) fn typed_at(mut self, origin: Option<&Span>) -> Self {
        if self.is_fault() && self.0.origin.is_none() {
            self.0.origin = origin.cloned();
        }
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Records that the failing code was `called` or `read` from a place.
    pub(crate) fn reached(mut self, verb: &'static str, span: Span) -> Self {
        if self.0.spans.is_empty() {
            return self.at(span);
        }
        if self.0.trace.len() == 2 * TRACE_ENDS {
            self.0.trace.remove(TRACE_ENDS);
            self.0.omitted += 1;
        }
        self.0.trace.push(Caller { verb, span });
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}

impl From<Stopped> for Diagnostic {
    fn from(reason: Stopped) -> Self {
        Self::caused(Cause::Stopped(reason), reason.to_string())
    }
}

impl From<spbw_core::Error> for Diagnostic {
    fn from(error: spbw_core::Error) -> Self {
        match error {
            spbw_core::Error::Stopped(reason) => reason.into(),
            other => Self::new(other.to_string()),
        }
    }
}

/// A failure of the session's [`Output`](crate::Output).
impl From<io::Error> for Diagnostic {
    fn from(error: io::Error) -> Self {
        let cause = if error.kind() == io::ErrorKind::BrokenPipe { Cause::ClosedOutput } else { Cause::Error };
        Self::caused(cause, format!("cannot write the output: {error}"))
    }
}
