//! From text to statements: tokens, then an outline of the script, then the tree of each statement.

pub(crate) mod ast;
mod explain;
mod grammar;
mod lexer;
mod outline;
mod reprint;
mod token;

use std::rc::Rc;

pub(crate) use lexer::unquoted;
pub use lexer::{TokenKind, tokens};
pub use outline::is_complete;
pub(crate) use reprint::{on_one_line, without_prompts};
pub(crate) use token::KEYWORDS;

use crate::diagnostic::{Diagnostic, Outcome, Source};
use crate::limits::with_stack;
use ast::Statement;
use grammar::Grammar;

/// Hands each top-level statement to `run`, with its text. A syntax error is reported when its turn comes.
pub(crate) fn for_each_statement(
    source: &Rc<Source>,
    mut run: impl FnMut(&Statement, &str) -> Outcome<()>,
) -> Outcome<()> {
    let text = source.text.as_str();
    let outline::Outline { lexemes, statements, mistake, .. } = outline::outline(text);
    let grammar = Grammar::new(text);
    for range in statements {
        let lexemes = &lexemes[range];
        let parsed = with_stack(|| grammar.parse(lexemes));
        let parsed = parsed.map_err(|index| explain::unexpected(text, lexemes, index).in_source(source))?;
        for statement in &parsed {
            run(statement, lexemes[0].1.to(lexemes[lexemes.len() - 1].1).of(text))?;
        }
    }
    mistake.map_or(Ok(()), |mistake| Err(mistake.in_source(source)))
}

/// Finds the first syntax error of a source, and runs nothing.
pub fn check_syntax(source: Source) -> Result<(), Diagnostic> {
    for_each_statement(&Rc::new(source), |_, _| Ok(()))
}

/// Whether the text reads as one name without quotes.
pub(crate) fn is_plain_name(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some_and(token::starts_name)
        && characters.all(token::continues_name)
        && token::keyword(text).is_none()
        && lexer::normalized(text) == text
}
