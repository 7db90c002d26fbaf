//! What the line editor asks while the user types.

use std::borrow::Cow;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use spbw_lang::render::Role;
use spbw_lang::{builtin, is_complete};

use crate::assist;
use crate::terminal::Palette;

/// A longer entry was pasted, and colouring it again at each key would be slow.
const LONGEST_ASSISTED: usize = 20_000;

pub(super) struct Helper {
    pub(super) names: Vec<String>,
    pub(super) palette: Palette,
    /// Whether the entry is being drawn for the last time, with no cursor in it.
    pub(super) is_final: std::cell::Cell<bool>,
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(assist::complete(&line[..cursor], &self.names))
    }
}

pub(super) struct Hint {
    shown: String,
    /// Whether the right arrow types it.
    completes: bool,
}

impl rustyline::hint::Hint for Hint {
    fn display(&self) -> &str {
        &self.shown
    }

    fn completion(&self) -> Option<&str> {
        self.completes.then_some(&self.shown)
    }
}

impl Hinter for Helper {
    type Hint = Hint;

    /// The rest of the one name that fits, or else the signature of the call that is being typed.
    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<Hint> {
        if line.len() > LONGEST_ASSISTED {
            return None;
        }
        let name = &line[assist::name_at(line, cursor)];
        // Without colour the rest of a name would look typed.
        if self.palette.enabled && cursor == line.len() && name.len() >= 3 {
            let (start, candidates) = assist::complete(line, &self.names);
            if let [only] = &candidates[..]
                && let Some(rest) = only.strip_prefix(&line[start..]).filter(|rest| !rest.is_empty())
            {
                return Some(Hint { shown: rest.to_owned(), completes: true });
            }
        }
        let call = builtin(name).or_else(|| assist::enclosing_call(&line[..cursor]))?;
        let options = if call.options.is_empty() { "" } else { "   options: " };
        Some(Hint { shown: format!("\n  {}{options}{}", call.signature, call.options.join(", ")), completes: false })
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_ASSISTED {
            return line.into();
        }
        assist::highlight(line, (!self.is_final.get()).then_some(cursor), self.palette).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.palette.role(Role::Faint, hint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_ASSISTED
    }
}

impl Validator for Helper {
    /// Two empty lines end an entry that is still open, so that its error is shown.
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        let ends = is_complete(context.input()) || context.input().ends_with("\n\n");
        Ok(if ends { ValidationResult::Valid(None) } else { ValidationResult::Incomplete })
    }
}
