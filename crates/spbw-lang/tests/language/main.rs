//! The language, tested through a session as a front end would use it.

mod cases;

use spbw_lang::{Diagnostic, Session, Source};

fn session() -> Session {
    Session::new(Default::default())
}

/// The plain output of a script, without its last newline.
fn try_in(session: &mut Session, script: &str) -> Result<String, Diagnostic> {
    let mut output = String::new();
    session.run(Source::new("test", script), &mut output)?;
    Ok(output.trim_end().to_owned())
}

#[track_caller]
fn run_in(session: &mut Session, script: &str) -> String {
    try_in(session, script).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn run(script: &str) -> String {
    run_in(&mut session(), script)
}

/// A report without the source that it quotes.
fn wording(error: &Diagnostic) -> String {
    let is_quoted = |line: &&str| line.trim_start_matches([' ', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9']).starts_with('|');
    error.render(false).lines().filter(|line| !is_quoted(line)).collect::<Vec<_>>().join("\n")
}
