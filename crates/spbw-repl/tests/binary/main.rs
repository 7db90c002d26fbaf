//! Tests that drive the `spbw` binary as its users do.

mod command_line;
mod documents;
mod formats;
mod input;
#[cfg(unix)]
mod prompt;
#[cfg(unix)]
mod pseudo_terminal;
mod support;
