//! `--demo`: a script as a lesson, one statement to a key press, with its comments as narration.

mod course;
mod keys;

use std::io;

use colored::Colorize;
use spbw_lang::render::{Markup, Role};
use spbw_lang::{Output, Source, TokenKind, tokens};

use crate::console::Console;
use crate::evaluator::{Evaluator, Outcome};
pub(crate) use course::{lesson, list_course};
use keys::{Choice, Keys};

pub(crate) struct Presenter<'a> {
    /// The part of the script that has not been shown.
    rest: &'a str,
    console: &'a mut Console,
    /// `None` when nobody is there to press a key, or the rest is to run without a pause.
    keys: Option<Keys>,
    was_left: bool,
}

impl<'a> Presenter<'a> {
    pub(crate) fn new(script: &'a str, console: &'a mut Console) -> Self {
        Self { rest: script, console, keys: Keys::open(), was_left: false }
    }

    pub(crate) fn present(mut self, evaluator: &mut Evaluator, source: Source) -> Outcome {
        match evaluator.run(source, &mut self) {
            Outcome::Done if self.narrate(self.rest).is_err() => Outcome::OutputEnded,
            Outcome::OutputEnded if self.was_left => Outcome::Done,
            outcome => outcome,
        }
    }

    /// Shows the comments in `between`, which holds no statement.
    fn narrate(&mut self, between: &str) -> io::Result<()> {
        let narration = narration(between);
        if narration.is_empty() {
            return Ok(());
        }
        self.console.finish_line();
        let narration = self.console.palette.paint(&narration, |text| text.green());
        self.console.print(&format!("\n{narration}\n"))
    }

    fn pause(&mut self) -> io::Result<()> {
        let Some(keys) = &mut self.keys else { return Ok(()) };
        let prompt = (keys::PROMPT, self.console.palette.role(Role::Faint, keys::PROMPT));
        match self.console.wait(|| keys.choose(&prompt)) {
            Choice::Step => {}
            Choice::RunAll => self.keys = None,
            Choice::Leave => {
                self.was_left = true;
                return Err(io::ErrorKind::BrokenPipe.into());
            }
        }
        Ok(())
    }
}

impl Output for Presenter<'_> {
    fn statement(&mut self, source: &str) -> io::Result<()> {
        let (between, statement, rest) = split_at_statement(self.rest, source);
        self.rest = rest;
        self.narrate(between)?;
        self.console.finish_line();
        self.console.print(&self.console.as_typed(statement))?;
        self.pause()
    }

    fn show(&mut self, value: &Markup) -> io::Result<()> {
        self.console.show(value)
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.console.write(text)
    }

    fn warn(&mut self, message: &str) {
        self.console.warn(message);
    }
}

/// What comes before `statement` in `script`, the statement with a comment that ends its line, and what follows.
fn split_at_statement<'a>(script: &'a str, statement: &str) -> (&'a str, &'a str, &'a str) {
    let is_in_comment = |place: usize| {
        let last = tokens(&script[..place + statement.len()]).into_iter().rfind(|(range, _)| range.start <= place);
        last.is_some_and(|(_, kind)| kind == TokenKind::Comment)
    };
    let start = script.match_indices(statement).map(|(place, _)| place).find(|&place| !is_in_comment(place));
    let Some(start) = start else { return ("", "", script) };
    let end = start + statement.len();
    let remark = script[end..].lines().next().filter(|line| line.trim_start().starts_with('#'));
    let end = end + remark.map_or(0, str::len);
    (&script[..start], &script[start..end], &script[end..])
}

/// The text of the comments in `between`, with their paragraphs.
fn narration(between: &str) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for (range, _) in tokens(between).into_iter().filter(|(_, kind)| *kind == TokenKind::Comment) {
        text += if between[end..range.start].matches('\n').count() > 1 { "\n\n" } else { "\n" };
        end = range.end;
        let comment = &between[range];
        text += match comment.strip_prefix('#') {
            Some(line) if line.starts_with('!') => "",
            Some(line) => line.strip_prefix(' ').unwrap_or(line).trim_end(),
            None => comment.trim_start_matches("(*").trim_end_matches("*)").trim(),
        };
    }
    text.trim_matches('\n').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_statement_quoted_in_a_comment_is_not_the_statement() {
        let parts = split_at_statement("# Type x; to see it.\nx; # so\ny;", "x;");
        assert_eq!(parts, ("# Type x; to see it.\n", "x; # so", "\ny;"));
    }

    #[test]
    fn narration_keeps_paragraphs_and_drops_markers() {
        assert_eq!(narration("#!/usr/bin/env spbw\n# One\n#   two\n\n(* three *)\n"), "One\n  two\n\nthree");
    }
}
