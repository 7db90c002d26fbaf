//! The language, tested through a session as a front end would use it.

mod algebras;
mod cases;
mod catalogue;
mod definitions;
mod files;
mod generator;
mod limits;
mod mistakes;
mod modules;
mod pasted;
mod properties;
mod semantics;
mod singular;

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
    let is_quoted =
        |line: &&str| line.trim_start_matches([' ', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9']).starts_with('|');
    error.render(false).lines().filter(|line| !is_quoted(line)).collect::<Vec<_>>().join("\n")
}

/// The Weyl algebra, which most tests start from.
const WEYL: &str = "W := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\n";

/// Checks the output of each script, after a common prelude.
#[track_caller]
fn check_outputs(prelude: &str, cases: &[(&str, &str)]) {
    let complaint = |&(script, expected): &(&str, &str)| {
        let found = try_in(&mut session(), &format!("{prelude}{script}")).unwrap_or_else(|error| error.to_string());
        (found != expected).then(|| format!("{script}\n  expected: {expected}\n  found:    {found}\n"))
    };
    let complaints: String = cases.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "{complaints}");
}

/// Checks that each script fails with some words outside the quoted source, after a common prelude.
#[track_caller]
fn check_errors(prelude: &str, cases: &[(&str, &str)]) {
    let complaint = |&(script, expected): &(&str, &str)| {
        let outcome = try_in(&mut session(), &format!("{prelude}{script}"));
        let found = outcome.as_ref().map_or_else(wording, |output| format!("no error, but {output:.200}"));
        (outcome.is_ok() || !found.contains(expected))
            .then(|| format!("{script:.200}\n  expected: {expected}\n  found:    {found}\n"))
    };
    let complaints: String = cases.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "{complaints}");
}
