//! Says in the user's terms why text does not parse, and what was probably meant.

use std::rc::Rc;

use super::lexer::Lexeme;
use super::token::{KEYWORDS, Keyword, Token, keyword};
use crate::diagnostic::{Diagnostic, Region, Source, Span, closest, shortened};

/// A syntax error in a text that is not yet named.
pub(super) struct Mistake {
    message: String,
    region: Region,
    pub(super) second: Option<Region>,
}

impl Mistake {
    pub(super) fn new(message: impl Into<String>, region: Region) -> Self {
        Self { message: message.into(), region, second: None }
    }

    /// Mentions a name of the statement that is a reserved word but for its letter case, which is the likely cause.
    pub(super) fn noting_letter_case(mut self, text: &str, statement: &[Lexeme]) -> Self {
        let mut names = statement.iter().filter(|(token, _)| *token == Token::Name).map(|(_, region)| region.of(text));
        if let Some(name) = names.find(|name| keyword(&name.to_ascii_lowercase()).is_some()) {
            self.message += &format!(": did you mean `{}` for `{name}`?", name.to_ascii_lowercase());
        }
        self
    }

    pub(super) fn in_source(self, source: &Rc<Source>) -> Diagnostic {
        let regions = [self.region].into_iter().chain(self.second);
        regions.fold(Diagnostic::new(self.message), |error, region| error.also_at(Span::new(source, region)))
    }
}

/// Explains text that is no token.
pub(super) fn invalid_token(text: &str, region: Region) -> Mistake {
    let found = region.of(text);
    let message = match found.chars().next().unwrap_or_default() {
        '=' => "write `=` to compare, and `:=` to assign".to_owned(),
        '!' => "write `<>` for \"not equal\"".to_owned(),
        '"' | '“' | '”' | '„' => "this string is not closed on its line".to_owned(),
        '`' => "this quoted name is not closed on its line".to_owned(),
        '{' | '}' => "there are no sets: write a list, with `[` and `]`".to_owned(),
        '&' => "write `and` to join conditions, and `*` for a product, which keeps its order".to_owned(),
        other if other.is_ascii_graphic() => format!("the character `{other}` has no meaning here"),
        other => format!("the character `{}` (U+{:04X}) has no meaning here", other.escape_debug(), u32::from(other)),
    };
    Mistake::new(message, region)
}

/// Explains why the parser stopped at `lexemes[index]`, or at the end of the statement.
pub(super) fn unexpected(text: &str, lexemes: &[Lexeme], index: usize) -> Mistake {
    let previous = index.checked_sub(1).map(|before| lexemes[before]);
    let Some(&(token, region)) = lexemes.get(index) else {
        let last = previous.map(|(_, region)| region).unwrap_or_default();
        return Mistake::new(format!("the statement stops short after `{}`", last.of(text)), last);
    };
    let found = shortened(region.of(text), 40);
    let next = lexemes.get(index + 1).map(|&(next, _)| next);
    let Some((before, before_region)) = previous else {
        return Mistake::new(format!("a statement cannot start with `{found}`"), region);
    };
    let (earlier, between) = (shortened(before_region.of(text), 40), &text[before_region.end..region.start]);
    let finished = before.ends_operand();
    let message = match token {
        _ if finished && between.contains('\n') && starts_statement(token) && !awaits_then(&lexemes[..index]) => {
            return Mistake::new("a `;`, a `:` or an operator is missing at the end of this line", before_region);
        }
        Token::Assign if matches!(before, Token::Keyword(_)) => format!("`{earlier}` is a reserved word"),
        Token::Keyword(_) if next == Some(Token::Assign) => format!("`{found}` is a reserved word"),
        _ if finished && starts_statement(token) => return side_by_side(text, lexemes, index),
        Token::Semicolon | Token::Colon | Token::Assign | Token::Keyword(_) if awaits_then(&lexemes[..index]) => {
            format!("the condition needs its `then` before the `{found}`")
        }
        Token::Equal if lexemes[..index].iter().nth_back(1).is_some_and(|it| it.0 == Token::Keyword(Keyword::For)) => {
            format!("write a loop as `for {earlier} from a to b do ... end do`")
        }
        Token::Caret if finished => "a power of a power needs brackets: write (a^b)^c or a^(b^c)".to_owned(),
        Token::Equal | Token::NotEqual | Token::Less | Token::LessEqual | Token::Greater | Token::GreaterEqual
            if finished =>
        {
            "comparisons do not chain: join them with `and`".to_owned()
        }
        Token::Assign if finished => "`:=` cannot stand here: write `=` in an equation or an option".to_owned(),
        Token::Keyword(_) if !finished => format!("expected an expression, but `{found}` is a reserved word"),
        _ if before.wants_more() => format!("expected an expression between `{earlier}` and `{found}`"),
        _ => format!("`{found}` cannot follow `{earlier}`"),
    };
    Mistake::new(message, region)
}

/// Explains two operands with nothing between them.
fn side_by_side(text: &str, lexemes: &[Lexeme], index: usize) -> Mistake {
    let ((first, first_region), (second, second_region)) = (lexemes[index - 1], lexemes[index]);
    let (left, right) = (shortened(first_region.of(text), 40), shortened(second_region.of(text), 40));
    let reserved = |word: &str| closest(word, KEYWORDS.iter().map(|&(spelling, _)| spelling));
    let starts_here = index < 2 || !lexemes[index - 2].0.wants_more();
    let assigns = lexemes.get(index + 1).is_some_and(|&(next, _)| next == Token::Assign);
    let message = if let Some(word) = reserved(&right).filter(|_| second == Token::Name) {
        format!("`{right}` cannot follow `{left}`: did you mean `{word}`, or `{left}*{right}`?")
    } else if let Some(word) = reserved(&left).filter(|_| first == Token::Name && starts_here) {
        format!("`{right}` cannot follow `{left}`: did you mean `{word}`, or `{left}*{right}`?")
    } else if awaits_then(&lexemes[..index]) && !lexemes[index..].iter().any(|it| it.0 == Token::Keyword(Keyword::Then))
    {
        format!("the condition needs its `then` before `{right}`")
    } else if assigns || matches!(second, Token::Keyword(_)) || first == Token::Keyword(Keyword::End) {
        format!("a `;` or a `:` is missing before `{right}`")
    } else if first == Token::String || second == Token::String {
        format!("a comma is missing before `{right}`")
    } else {
        let left = shortened(operand_ending_at(&lexemes[..index]).of(text), 40);
        format!("an operator is missing: for a product, write {left}*{right}")
    };
    Mistake::new(message, first_region.to(second_region))
}

/// The last operand of the tokens, with its brackets, indices and exponent.
fn operand_ending_at(lexemes: &[Lexeme]) -> Region {
    let (mut start, mut depth) = (lexemes.len() - 1, 0_usize);
    while start > 0 {
        let token = lexemes[start].0;
        match token {
            Token::CloseRound | Token::CloseSquare => depth += 1,
            Token::OpenRound | Token::OpenSquare => depth = depth.saturating_sub(1),
            _ => {}
        }
        let before = lexemes[start - 1].0;
        if depth == 0 && token != Token::Caret && before != Token::Caret && !before.ends_operand() {
            break;
        }
        start -= 1;
    }
    lexemes[start].1.to(lexemes[lexemes.len() - 1].1)
}

fn starts_statement(token: Token) -> bool {
    use Keyword::*;
    matches!(token, Token::Name | Token::QuotedName | Token::Number | Token::String | Token::Ditto | Token::Help)
        || matches!(token, Token::Keyword(If | For | While | Return | Read | Save | Restart | Quit | Error))
}

/// Whether the last `if` or `elif` has had no `then` yet.
fn awaits_then(lexemes: &[Lexeme]) -> bool {
    let marks = lexemes.iter().rev().filter_map(|&(token, _)| match token {
        Token::Keyword(Keyword::If | Keyword::Elif) => Some(true),
        Token::Keyword(Keyword::Then) => Some(false),
        _ => None,
    });
    marks.into_iter().next().unwrap_or(false)
}
