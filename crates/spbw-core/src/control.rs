//! The handle through which a long computation reports progress and is told to stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Why a computation was told to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The user asked.
    #[error("interrupted")]
    Interrupted,
    /// The time limit passed.
    #[error("the time limit was reached")]
    TimeLimit,
    /// The process holds more memory than its limit, which is given in bytes.
    #[error("the memory limit of {} MB was reached", .0 >> 20)]
    MemoryLimit(u64),
}

/// How far a Gröbner basis computation has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The degree of the pairs in hand.
    pub degree: u64,
    /// The pairs still to reduce.
    pub pairs: usize,
    /// The members of the basis so far.
    pub basis: usize,
    /// The primes used so far by a modular computation.
    pub primes: usize,
}

#[derive(Debug, Default)]
struct State {
    stopped: Option<Stopped>,
    progress: Option<Progress>,
}

/// A shared handle on a computation. Another thread may stop the work, or watch it, through a clone.
#[derive(Clone, Debug, Default)]
pub struct Control {
    stopping: Arc<AtomicBool>,
    state: Arc<Mutex<State>>,
}

impl Control {
    /// Makes every later [`check`](Self::check) fail, until [`reset`](Self::reset).
    pub fn stop(&self, reason: Stopped) {
        let mut state = self.state();
        state.stopped.get_or_insert(reason);
        self.stopping.store(true, Ordering::Relaxed);
    }

    /// Clears a stop and the progress, ready for the next computation.
    pub fn reset(&self) {
        let mut state = self.state();
        *state = State::default();
        self.stopping.store(false, Ordering::Relaxed);
    }

    /// Fails if the work should stop. It costs one atomic load, so inner loops may call it.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        if self.stopping.load(Ordering::Relaxed) { self.state().stopped.map_or(Ok(()), Err) } else { Ok(()) }
    }

    /// The latest progress, if any has been reported since the last reset.
    pub fn progress(&self) -> Option<Progress> {
        self.state().progress
    }

    pub(crate) fn report(&self, update: impl FnOnce(&mut Progress)) {
        update(self.state().progress.get_or_insert_default());
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
