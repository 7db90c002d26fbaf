//! The grammar. It never needs more than a token of lookahead, so parsing takes linear time.
//!
//! Every rule is boxed, which keeps the types, and so the build, small. An error records only where it is:
//! `explain` words it.

mod expressions;
mod literals;
mod procedures;
mod statements;

use chumsky::input::MappedInput;
use chumsky::prelude::*;

use super::ast::{Expression, Node, Statement};
use super::lexer::Lexeme;
use super::token::{Keyword, Token};
use crate::diagnostic::Region;

type Tokens<'a> = MappedInput<'a, Token, Region, &'a [Lexeme]>;
type Extra = extra::Err<Cheap<Region>>;
type Rule<'a, T> = Boxed<'a, 'a, Tokens<'a>, T, Extra>;

impl chumsky::span::Span for Region {
    type Context = ();
    type Offset = usize;

    fn new((): (), range: std::ops::Range<usize>) -> Self {
        range.into()
    }

    fn context(&self) {}

    fn start(&self) -> usize {
        self.start
    }

    fn end(&self) -> usize {
        self.end
    }
}

/// The parser for the tokens of one text.
pub(super) struct Grammar<'a>(Rule<'a, Vec<Statement>>);

impl<'a> Grammar<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self(recursive(|block| statements::block(text, block.boxed())).boxed())
    }

    /// The statements, or the index of the token at which they stop making sense.
    pub(super) fn parse(&self, lexemes: &'a [Lexeme]) -> Result<Vec<Statement>, usize> {
        let end = lexemes.last().map_or(0, |(_, region)| region.end);
        self.0.parse(lexemes.split_token_span((end..end).into())).into_result().map_err(|errors| {
            let place = errors.first().map_or(end, |error| error.span().start);
            lexemes.partition_point(|(_, region)| region.start < place)
        })
    }
}

fn word<'a>(keyword: Keyword) -> impl Parser<'a, Tokens<'a>, Token, Extra> + Copy {
    just(Token::Keyword(keyword))
}

/// The text of a token of one kind.
fn spelling<'a>(text: &'a str, token: Token) -> impl Parser<'a, Tokens<'a>, &'a str, Extra> + Copy {
    just(token).to_span().map(|region: Region| region.of(text))
}

/// Gives an expression its place.
fn placed<'a>(rule: impl Parser<'a, Tokens<'a>, Expression, Extra> + 'a) -> Rule<'a, Node> {
    rule.map_with(|expression, extra| Node { expression, region: extra.span() }).boxed()
}

/// Any number of items, with commas between.
fn commas<'a, T: 'a>(item: Rule<'a, T>) -> Rule<'a, Vec<T>> {
    item.separated_by(just(Token::Comma)).collect().boxed()
}

/// Operands with an operator between them. One alone stays as it is.
fn chain<'a>(operand: Rule<'a, Node>, operator: Token, join: fn(Vec<Node>) -> Expression) -> Rule<'a, Node> {
    let rest = just(operator).ignore_then(operand.clone()).repeated().collect();
    let combine = move |(first, mut rest): (Node, Vec<Node>)| {
        let Some(last) = rest.last() else { return first };
        let region = first.region.to(last.region);
        rest.insert(0, first);
        Node { expression: join(rest), region }
    };
    operand.then(rest).map(combine).boxed()
}
