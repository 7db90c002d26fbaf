//! Names, numbers and strings.

use chumsky::prelude::*;

use super::{Rule, placed, spelling};
use crate::syntax::ast::{Expression, Node};
use crate::syntax::lexer::{normalized, unquoted};
use crate::syntax::token::Token;
use crate::value::{Name, Number};

pub(super) fn name(text: &str) -> Rule<'_, Name> {
    let plain = spelling(text, Token::Name).map(|name| Name::from(&*normalized(name)));
    plain.or(spelling(text, Token::QuotedName).map(|name| Name::spelt(&unquoted(name)))).boxed()
}

pub(super) fn literal(text: &str) -> Rule<'_, Node> {
    placed(choice((
        name(text).map(Expression::Name),
        spelling(text, Token::Number).map(number),
        spelling(text, Token::String).map(|string| Expression::String(unquoted(string).into())),
        spelling(text, Token::Ditto).map(|marks| Expression::Ditto(marks.len() - 1)),
    )))
}

pub(super) fn superscript(text: &str) -> Rule<'_, Node> {
    placed(spelling(text, Token::Superscript).map(|raised| {
        let lowered = normalized(raised);
        let digits = lowered.trim_start_matches('−');
        match number(digits) {
            Expression::Number(value) if digits.len() < lowered.len() => Expression::Number(value.neg()),
            other => other,
        }
    }))
}

fn number(literal: &str) -> Expression {
    let literal = &literal.replace(['\\', '\r', '\n', ' ', '\t'], "");
    match (Number::parse(literal), literal.find(['e', 'E'])) {
        (Ok(value), Some(mark)) => {
            let generator = literal[mark..].split(['+', '-']).next().unwrap_or_default();
            Expression::Scientific(value, generator.into())
        }
        (Ok(value), None) => Expression::Number(value),
        (Err(error), _) => Expression::Malformed(error.message().to_owned()),
    }
}
