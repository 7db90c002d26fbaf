//! The line of standard error on which long work shows its progress.

use std::io::{self, IsTerminal, Write};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use spbw_core::Progress;

use crate::terminal;

/// Progress shows once nothing has been printed for this long.
const PATIENCE: Duration = Duration::from_secs(1);

/// Shared between the watchdog, which draws it, and the console, which erases it before printing.
#[derive(Clone)]
pub(crate) struct StatusLine(Arc<Mutex<Screen>>);

pub(crate) struct Screen {
    is_terminal: bool,
    shown: String,
    last_output: Instant,
    /// Whether output has left the cursor in the middle of a line, which progress must not overwrite.
    pub(crate) mid_line: bool,
}

/// While this lives, nothing is drawn.
pub(crate) struct Cleared<'a>(MutexGuard<'a, Screen>);

impl StatusLine {
    pub(super) fn new() -> Self {
        let is_terminal = io::stderr().is_terminal() && terminal::has_escapes();
        let screen = Screen { is_terminal, shown: String::new(), last_output: Instant::now(), mid_line: false };
        Self(Arc::new(Mutex::new(screen)))
    }

    pub(crate) fn clear(&self) -> Cleared<'_> {
        let mut screen = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        screen.draw("");
        Cleared(screen)
    }

    pub(super) fn show(&self, text: &str) {
        if let Ok(mut screen) = self.0.try_lock() {
            screen.draw(text);
        }
    }

    pub(super) fn show_progress(&self, elapsed: Duration, progress: Option<Progress>) {
        if let Ok(mut screen) = self.0.try_lock()
            && screen.last_output.elapsed() >= PATIENCE
        {
            screen.draw(&describe(elapsed, progress));
        }
    }
}

fn describe(elapsed: Duration, progress: Option<Progress>) -> String {
    let state = progress.map_or_else(
        || "working".to_owned(),
        |Progress { degree, pairs, basis, primes, .. }| {
            let primes = if primes > 0 { format!(", primes {primes}") } else { String::new() };
            format!("degree {degree}, pairs left {pairs}, basis size {basis}{primes}")
        },
    );
    format!("[{} s] {state} (Ctrl-C stops)", elapsed.as_secs())
}

impl Screen {
    fn draw(&mut self, text: &str) {
        if self.is_terminal && !self.mid_line && self.shown != text {
            text.clone_into(&mut self.shown);
            let fitting: String = text.chars().take(terminal::size().0.saturating_sub(1)).collect();
            let _ = io::stderr().write_all(format!("\r{fitting}\x1b[K").as_bytes());
        }
    }
}

impl Deref for Cleared<'_> {
    type Target = Screen;

    fn deref(&self) -> &Screen {
        &self.0
    }
}

impl DerefMut for Cleared<'_> {
    fn deref_mut(&mut self) -> &mut Screen {
        &mut self.0
    }
}

impl Drop for Cleared<'_> {
    fn drop(&mut self) {
        self.0.last_output = Instant::now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_names_every_count() {
        let mut progress = Progress::default();
        (progress.degree, progress.pairs, progress.basis, progress.primes) = (7, 120, 45, 3);
        let line = describe(Duration::from_millis(2500), Some(progress));
        assert_eq!(line, "[2 s] degree 7, pairs left 120, basis size 45, primes 3 (Ctrl-C stops)");
    }
}
