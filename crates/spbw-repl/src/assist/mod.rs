//! Help while typing, for the prompt and for notebooks: colours, completion and the call at the cursor.

mod complete;
mod highlight;

use std::ops::Range;

use spbw_lang::{Builtin, TokenKind, tokens};

pub(crate) use complete::complete;
pub(crate) use highlight::highlight;

/// Maple's prompt, which the language skips when a session is pasted back.
pub(crate) const PROMPT: &str = "> ";

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The name that touches `cursor`, which may be empty.
pub(crate) fn name_at(text: &str, cursor: usize) -> Range<usize> {
    let end = text.len() - text[cursor..].trim_start_matches(is_name_character).len();
    text[..cursor].trim_end_matches(is_name_character).len()..end
}

/// The innermost built-in whose bracket is still open at the end of `text`.
pub(crate) fn enclosing_call(text: &str) -> Option<&'static Builtin> {
    let mut open = Vec::new();
    let mut previous = "";
    for (range, kind) in tokens(text) {
        match (kind, &text[range.clone()]) {
            (TokenKind::Bracket, "(") => open.push(spbw_lang::builtin(previous)),
            (TokenKind::Bracket, "[" | "{") => open.push(None),
            (TokenKind::Bracket, ")" | "]" | "}") => drop(open.pop()),
            _ => {}
        }
        previous = &text[range];
    }
    open.into_iter().rev().flatten().next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_enclosing_call_skips_closed_brackets_and_strings() {
        let name = |text| enclosing_call(text).map(|builtin| builtin.name);
        assert_eq!(name("GroebnerBasis([lm(f), mine(\")\", "), Some("GroebnerBasis"));
        assert_eq!(name("GroebnerBasis([lm(f"), Some("lm"));
        assert_eq!(name("lm(f) + (x"), None);
    }
}
