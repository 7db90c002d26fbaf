//! A session under the watchdog's eye, which every front end runs its statements in.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use spbw_core::Control;
use spbw_lang::{Diagnostic, Flow, Output, Session, Source};

use crate::cli::{Options, Status};
use crate::watchdog::{self, Interrupter, StatusLine, Watchdog};

pub(crate) struct Evaluator {
    session: Session,
    watchdog: Watchdog,
    timeout: Option<Duration>,
    deadline: Option<Instant>,
}

/// How running a source ended.
pub(crate) enum Outcome {
    Done,
    Quit(Status),
    /// The reader of the output went away.
    OutputEnded,
    Failed(Failure),
}

pub(crate) enum Failure {
    Error(Diagnostic),
    /// A fault in spbw itself.
    Panic,
}

impl Failure {
    pub(crate) fn message(&self) -> &str {
        match self {
            Self::Error(diagnostic) => diagnostic.message(),
            Self::Panic => "this is a fault in spbw, not in the script; please report it",
        }
    }

    pub(crate) fn render(&self, color: bool) -> String {
        match self {
            Self::Error(diagnostic) => diagnostic.render(color),
            Self::Panic => format!("error: {}", self.message()),
        }
    }
}

impl Evaluator {
    /// It must run on the thread that made it, which joins the pool of workers.
    pub(crate) fn new(options: &Options) -> Self {
        if let Some(threads) = options.threads.map(usize::from).or_else(watchdog::affordable_threads) {
            // If the system refuses so many threads, the default pool is made on first use.
            let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
        }
        let control = Control::default();
        let memory_limit = options.memory_limit.map(|megabytes| u64::from(megabytes) << 20);
        let watchdog = Watchdog::start(control.clone(), memory_limit);
        Self { session: Session::new(control), watchdog, timeout: options.timeout, deadline: None }
    }

    /// From here on an interrupt counts, and the runs that follow share the time that `--timeout` allows.
    pub(crate) fn start_clock(&mut self) {
        self.watchdog.forget_interrupt();
        self.deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    }

    pub(crate) fn run(&mut self, source: Source, output: &mut dyn Output) -> Outcome {
        self.watchdog.begin(self.deadline);
        let result = panic::catch_unwind(AssertUnwindSafe(|| self.session.run(source, output)));
        self.watchdog.end();
        match result {
            Ok(Ok(Flow::Continue)) => Outcome::Done,
            Ok(Ok(Flow::Quit(status))) => Outcome::Quit(Status(status)),
            Ok(Err(diagnostic)) if diagnostic.is_closed_output() => Outcome::OutputEnded,
            Ok(Err(diagnostic)) => Outcome::Failed(Failure::Error(diagnostic)),
            Err(_) => Outcome::Failed(Failure::Panic),
        }
    }

    /// The user's variables and the generators of the current algebra.
    pub(crate) fn names(&self) -> Vec<String> {
        self.session.names()
    }

    /// From now on Ctrl-C stops the running statement, and not the process.
    pub(crate) fn catch_interrupts(&self) {
        self.watchdog.catch_interrupts();
    }

    pub(crate) fn interrupter(&self) -> Interrupter {
        self.watchdog.interrupter()
    }

    pub(crate) fn status_line(&self) -> StatusLine {
        self.watchdog.status_line()
    }
}
