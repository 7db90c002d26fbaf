//! A thread that watches the running statement. It serves Ctrl-C, the limits on time and memory, and progress.

mod memory;
mod status_line;

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use spbw_core::{Control, Stopped};

use crate::cli::Status;
use memory::Memory;
pub(crate) use memory::affordable_threads;
pub(crate) use status_line::StatusLine;

const TICK: Duration = Duration::from_millis(10);
/// How long a statement may take to notice that it was stopped, before a script is given up.
const GRACE: Duration = Duration::from_secs(3);
const STACK_SIZE: usize = 256 << 10;

pub(crate) struct Watchdog(Arc<Shared>);

/// Stops the running statement as Ctrl-C does, from any thread.
pub(crate) struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    pub(crate) fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

struct Shared {
    control: Control,
    status_line: StatusLine,
    interrupted: Arc<AtomicBool>,
    /// Whether there is a session that someone will go on using.
    attended: AtomicBool,
    job: Mutex<Option<Job>>,
    job_began: Condvar,
}

/// One run of a source.
struct Job {
    began: Instant,
    deadline: Option<Instant>,
    /// Whether the watchdog has looked at it yet.
    seen: bool,
    stopped: Option<(Stopped, Instant)>,
}

impl Watchdog {
    pub(crate) fn start(control: Control, memory_limit: Option<u64>) -> Self {
        let shared = Arc::new(Shared {
            control,
            status_line: StatusLine::new(),
            interrupted: Arc::default(),
            attended: AtomicBool::new(false),
            job: Mutex::default(),
            job_began: Condvar::new(),
        });
        let watched = Arc::clone(&shared);
        if let Err(error) = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || watched.watch(memory_limit)) {
            give_up(format_args!("cannot start a thread: {error}"));
        }
        Self(shared)
    }

    pub(crate) fn begin(&self, deadline: Option<Instant>) {
        let mut job = self.0.job();
        self.0.control.reset();
        drop(self.0.status_line.clear());
        *job = Some(Job { began: Instant::now(), deadline, seen: false, stopped: None });
        self.0.job_began.notify_one();
    }

    pub(crate) fn end(&self) {
        *self.0.job() = None;
        drop(self.0.status_line.clear());
    }

    pub(crate) fn catch_interrupts(&self) {
        self.0.attended.store(true, Ordering::Relaxed);
        // Should the system refuse a handler, Ctrl-C ends the process as it does in batch.
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&self.0.interrupted));
    }

    /// Drops an interrupt that came while nothing ran.
    pub(crate) fn forget_interrupt(&self) {
        self.0.interrupted.store(false, Ordering::Relaxed);
    }

    pub(crate) fn interrupter(&self) -> Interrupter {
        Interrupter(Arc::clone(&self.0.interrupted))
    }

    pub(crate) fn status_line(&self) -> StatusLine {
        self.0.status_line.clone()
    }
}

impl Shared {
    fn job(&self) -> MutexGuard<'_, Option<Job>> {
        self.job.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sleeps while nothing runs. A job shorter than a tick costs no look at the system.
    fn watch(&self, memory_limit: Option<u64>) {
        let mut memory = None;
        loop {
            drop(self.job_began.wait_while(self.job(), |job| job.is_none()));
            thread::sleep(TICK);
            if let Some(job) = self.job().as_mut() {
                self.inspect(job, memory.get_or_insert_with(|| Memory::new(memory_limit)));
            }
        }
    }

    fn inspect(&self, job: &mut Job, memory: &mut Memory) {
        if !std::mem::replace(&mut job.seen, true) {
            memory.begin_job();
        }
        match job.stopped {
            None => match self.reason_to_stop(job, memory) {
                None => self.status_line.show_progress(job.began.elapsed(), self.control.progress()),
                Some(reason) => {
                    self.status_line.show("stopping");
                    self.control.stop(reason);
                    job.stopped = Some((reason, Instant::now()));
                }
            },
            Some((_, when)) if when.elapsed() < GRACE => {}
            // One huge multiplication cannot be stopped half way. Only the user may give up a session for that.
            Some(_) if self.attended.load(Ordering::Relaxed) => self.status_line.show("stopping (Ctrl-\\ quits spbw)"),
            Some((reason, _)) => {
                self.status_line.show("");
                give_up(reason);
            }
        }
    }

    fn reason_to_stop(&self, job: &Job, memory: &mut Memory) -> Option<Stopped> {
        if self.interrupted.load(Ordering::Relaxed) {
            Some(Stopped::Interrupted)
        } else if job.deadline.is_some_and(|deadline| deadline <= Instant::now()) {
            Some(Stopped::TimeLimit)
        } else {
            memory.passed_limit().map(Stopped::MemoryLimit)
        }
    }
}

fn give_up(reason: impl std::fmt::Display) -> ! {
    let _ = writeln!(io::stderr(), "error: {reason}");
    process::exit(Status::FAILURE.code())
}
