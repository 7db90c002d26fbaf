//! Cuts text into tokens, and gives the meaning of those that carry one.

use std::borrow::Cow;
use std::ops::Range;

use logos::Logos;
use unicode_normalization::UnicodeNormalization;

use super::token::{Token, keyword};
use crate::diagnostic::Region;

/// A token and its place.
pub(super) type Lexeme = (Token, Region);

/// Every token of the text, comments included.
pub(super) fn lex(text: &str) -> impl Iterator<Item = Lexeme> {
    Token::lexer(text).spanned().map(|(token, range)| {
        let token = match token.unwrap_or(Token::Invalid) {
            Token::Name => keyword(&normalized(&text[range.clone()])).map_or(Token::Name, Token::Keyword),
            other => other,
        };
        (token, range.into())
    })
}

/// A name with ligatures, mathematical italics and subscript digits made plain, so that `𝑥₁` is `x1`.
pub(super) fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfkc().collect::<String>().into() }
}

/// The text between the quotes of a string or a quoted name, with its escapes replaced.
pub(crate) fn unquoted(literal: &str) -> String {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some('r') => text.push('\r'),
            Some(mark @ ('\\' | '"' | '`' | '\'' | '“' | '”')) => text.push(mark),
            Some('\n') | None => {}
            Some(other) => text.extend(['\\', other]),
        }
    }
    text
}

/// What a token is, for highlighting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// A reserved word, or a `?` request for help.
    Keyword,
    /// A name, or `%`.
    Name,
    /// A number.
    Number,
    /// A string.
    String,
    /// A comment.
    Comment,
    /// An operator or a separator.
    Operator,
    /// A round or square bracket.
    Bracket,
    /// Text that is no token.
    Invalid,
}

/// The tokens of any text, each with its range of bytes.
pub fn tokens(text: &str) -> Vec<(Range<usize>, TokenKind)> {
    let classify = |(token, region): Lexeme| {
        let kind = match token {
            Token::Keyword(_) | Token::Help => TokenKind::Keyword,
            Token::Name | Token::QuotedName | Token::Ditto => TokenKind::Name,
            Token::Number | Token::Superscript => TokenKind::Number,
            Token::String => TokenKind::String,
            Token::Invalid if region.of(text).starts_with(['"', '“']) => TokenKind::String,
            Token::Invalid => TokenKind::Invalid,
            Token::Comment | Token::OpenComment => TokenKind::Comment,
            Token::OpenRound | Token::CloseRound | Token::OpenSquare | Token::CloseSquare => TokenKind::Bracket,
            _ => TokenKind::Operator,
        };
        (region.range(), kind)
    };
    lex(text).map(classify).collect()
}
