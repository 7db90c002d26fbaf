//! One pass over the tokens that matches brackets and blocks, and cuts a script into its statements.
//!
//! It runs before the parser, so the parser never meets nesting beyond the limit, and the statements before a
//! mistake can run. It also settles what only context can: which `<` opens a vector, and which `>` is a prompt.

use std::ops::Range;

use super::explain::{Mistake, invalid_token};
use super::lexer::{Lexeme, lex};
use super::token::{Keyword, Token};
use crate::diagnostic::Region;
use crate::limits::NESTING;

/// A script cut into statements, up to its first mistake.
#[derive(Default)]
pub(super) struct Outline {
    /// The tokens, without comments and prompts. Each `end if` and its like is one `End`.
    pub(super) lexemes: Vec<Lexeme>,
    /// The tokens of each top-level statement, with its terminator.
    pub(super) statements: Vec<Range<usize>>,
    pub(super) mistake: Option<Mistake>,
    /// Whether more text could finish the last statement.
    pub(super) unfinished: bool,
}

/// Something that is open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Round,
    Square,
    Angle,
    Quote,
    If,
    /// A loop before its `do`.
    Header,
    Do,
    Proc,
    /// The body of an arrow, which nests with nothing to close it.
    Arrow,
}

impl Opener {
    fn closer(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Angle => ">",
            Self::Quote => "'",
            Self::If => "end if",
            Self::Header => "do",
            Self::Do => "end do",
            Self::Proc | Self::Arrow => "end proc",
        }
    }

    fn holds_statements(self) -> bool {
        matches!(self, Self::If | Self::Do | Self::Proc)
    }
}

struct Scanner<'a> {
    text: &'a str,
    outline: Outline,
    open: Vec<(Opener, Region)>,
    /// The index of the first token of the statement in hand.
    start: usize,
    /// Whether the text has shown a prompt, after which every `>` that starts a line is one.
    prompted: bool,
}

pub(super) fn outline(text: &str) -> Outline {
    let mut scanner = Scanner { text, outline: Outline::default(), open: Vec::new(), start: 0, prompted: false };
    let mistake = scanner.scan().err();
    let statement = &scanner.outline.lexemes[scanner.start..];
    scanner.outline.mistake = mistake.map(|mistake| mistake.noting_letter_case(text, statement));
    scanner.outline
}

/// Whether the text can be run as it is. It is false only when more input could finish the last statement.
pub fn is_complete(text: &str) -> bool {
    !outline(text).unfinished
}

impl Scanner<'_> {
    fn scan(&mut self) -> Result<(), Mistake> {
        let mut lexemes = lex(self.text).filter(|(token, _)| *token != Token::Comment).peekable();
        while let Some((token, region)) = lexemes.next() {
            if token == Token::Keyword(Keyword::End) {
                let kind = lexemes.next_if(|&(next, _)| block_opened_by(next).is_some());
                let region = kind.map_or(region, |(_, last)| region.to(last));
                self.close(kind.and_then(|(next, _)| block_opened_by(next)), token, region)?;
            } else {
                self.take(token, region)?;
            }
        }
        self.finish()
    }

    fn take(&mut self, token: Token, region: Region) -> Result<(), Mistake> {
        const END: Token = Token::Keyword(Keyword::End);
        let after_operand = self.previous().is_some_and(|(token, _)| token.ends_operand());
        let innermost = self.innermost().map(|(opener, _)| opener);
        match token {
            Token::Greater if self.is_prompt(region, after_operand) => self.prompted = true,
            Token::OpenRound => self.open(Opener::Round, token, region)?,
            Token::OpenSquare => self.open(Opener::Square, token, region)?,
            Token::Less if !after_operand => self.open(Opener::Angle, Token::OpenAngle, region)?,
            Token::OpenAngle => self.open(Opener::Angle, token, region)?,
            Token::Quote if after_operand => self.close(Some(Opener::Quote), token, region)?,
            Token::Quote => self.open(Opener::Quote, Token::OpenQuote, region)?,
            Token::Arrow => self.open(Opener::Arrow, token, region)?,
            Token::Keyword(Keyword::If) => self.open(Opener::If, token, region)?,
            Token::Keyword(Keyword::Proc) => self.open(Opener::Proc, token, region)?,
            Token::Keyword(Keyword::For | Keyword::While) if innermost != Some(Opener::Header) => {
                self.open(Opener::Header, token, region)?;
            }
            Token::Keyword(Keyword::Do) => {
                self.end_arrows();
                self.open.pop_if(|(opener, _)| *opener == Opener::Header);
                self.open(Opener::Do, token, region)?;
            }
            Token::CloseRound => self.close(Some(Opener::Round), token, region)?,
            Token::CloseSquare => self.close(Some(Opener::Square), token, region)?,
            Token::CloseAngle => self.close(Some(Opener::Angle), token, region)?,
            Token::Greater if innermost == Some(Opener::Angle) => self.close(innermost, Token::CloseAngle, region)?,
            Token::GreaterEqual if innermost == Some(Opener::Angle) && region.of(self.text) == ">=" => {
                self.close(innermost, Token::CloseAngle, (region.start..region.start + 1).into())?;
                self.push(Token::Equal, (region.start + 1..region.end).into());
            }
            Token::Keyword(Keyword::Fi) => self.close(Some(Opener::If), END, region)?,
            Token::Keyword(Keyword::Od) => self.close(Some(Opener::Do), END, region)?,
            Token::Comma => {
                self.end_arrows();
                self.push(token, region);
            }
            Token::Semicolon | Token::Colon | Token::Help => self.terminate(token, region)?,
            Token::OpenComment => {
                self.outline.unfinished = true;
                return Err(Mistake::new("this comment is never closed with `*)`", region));
            }
            Token::Invalid => return Err(invalid_token(self.text, region)),
            _ => self.push(token, region),
        }
        Ok(())
    }

    fn previous(&self) -> Option<Lexeme> {
        self.outline.lexemes[self.start..].last().copied()
    }

    fn innermost(&self) -> Option<(Opener, Region)> {
        self.open.iter().rev().copied().find(|&(opener, _)| opener != Opener::Arrow)
    }

    fn is_prompt(&self, region: Region, after_operand: bool) -> bool {
        let before = self.text[..region.start].trim_end_matches([' ', '\t', '\u{a0}', '\u{feff}']);
        (before.is_empty() || before.ends_with('\n')) && (self.prompted || !after_operand)
    }

    fn push(&mut self, token: Token, region: Region) {
        self.outline.lexemes.push((token, region));
    }

    fn end_arrows(&mut self) {
        while self.open.pop_if(|(opener, _)| *opener == Opener::Arrow).is_some() {}
    }

    fn open(&mut self, opener: Opener, token: Token, region: Region) -> Result<(), Mistake> {
        if self.open.len() == NESTING {
            return Err(Mistake::new(format!("this passes the nesting limit of {NESTING} levels"), region));
        }
        self.open.push((opener, region));
        self.push(token, region);
        Ok(())
    }

    /// Closes `wanted`, or any block for a bare `end`.
    fn close(&mut self, wanted: Option<Opener>, token: Token, region: Region) -> Result<(), Mistake> {
        self.end_arrows();
        match self.open.pop() {
            Some((opener, _)) if wanted.map_or(opener.holds_statements(), |wanted| wanted == opener) => {
                self.push(token, region);
                Ok(())
            }
            Some(unclosed) => Err(self.unclosed(unclosed, Some(region))),
            None => Err(Mistake::new(format!("this `{}` has nothing to close", region.of(self.text)), region)),
        }
    }

    fn terminate(&mut self, token: Token, region: Region) -> Result<(), Mistake> {
        self.end_arrows();
        if let Some(unclosed) = self.innermost().filter(|(opener, _)| !opener.holds_statements()) {
            return Err(self.unclosed(unclosed, Some(region)));
        }
        self.push(token, region);
        if self.open.is_empty() {
            self.end_statement();
        }
        Ok(())
    }

    fn end_statement(&mut self) {
        let end = self.outline.lexemes.len();
        self.outline.statements.push(self.start..end);
        self.start = end;
    }

    fn finish(&mut self) -> Result<(), Mistake> {
        if let Some(unclosed) = self.innermost() {
            self.outline.unfinished = true;
            return Err(self.unclosed(unclosed, None));
        }
        if let Some((last, _)) = self.previous() {
            self.outline.unfinished = last.wants_more();
            self.end_statement();
        }
        Ok(())
    }

    fn unclosed(&self, (opener, region): (Opener, Region), found: Option<Region>) -> Mistake {
        let (opening, closer) = (region.of(self.text), opener.closer());
        let before = found.map_or(String::new(), |found| format!(" before the `{}`", found.of(self.text)));
        let mut mistake = Mistake::new(format!("this `{opening}` needs its `{closer}`{before}"), region);
        mistake.second = found;
        mistake
    }
}

fn block_opened_by(token: Token) -> Option<Opener> {
    match token {
        Token::Keyword(Keyword::If) => Some(Opener::If),
        Token::Keyword(Keyword::Do) => Some(Opener::Do),
        Token::Keyword(Keyword::Proc) => Some(Opener::Proc),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::is_complete;

    #[test]
    fn input_is_incomplete_only_when_more_could_finish_it() {
        for text in ["[1,", "f := proc(n)", "if a then b", "for k to 3", "(* note", "x +", "f :=", "<1, 2", "u ->"] {
            assert!(!is_complete(text), "{text}");
        }
        for text in ["", "x", "x;", "[1);", "F := [1:", "do od", "\"open", "a < b", "?lm", "x # (", "n!"] {
            assert!(is_complete(text), "{text}");
        }
    }
}
