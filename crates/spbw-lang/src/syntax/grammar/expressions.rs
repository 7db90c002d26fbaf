//! Expressions, from the tightest operator to the loosest, with Maple's precedence.

use chumsky::prelude::*;

use super::literals::{literal, superscript};
use super::procedures::{arrow, procedure};
use super::{Rule, chain, commas, placed, word};
use crate::diagnostic::Region;
use crate::syntax::ast::{Expression, Multiplication, Node, Statement, Suffix};
use crate::syntax::token::{Keyword, Token};
use crate::value::{Comparison, Sign};

/// An expression with no comma at its top level.
pub(super) fn expression<'a>(text: &'a str, block: Rule<'a, Vec<Statement>>) -> Rule<'a, Node> {
    let rule = recursive(|expression| {
        let expression = expression.boxed();
        let atom = choice((literal(text), bracketed(expression.clone()), procedure(text, expression.clone(), block)));
        let suffixed =
            suffixed(text, chain(atom.boxed(), Token::Concat, Expression::Concatenation), expression.clone());
        let arithmetic = chain(sum(product(power(suffixed))), Token::Keyword(Keyword::Mod), Expression::Mod);
        let condition = logic(repetition(comparison(range(arithmetic))));
        let body = just(Token::Arrow).ignore_then(expression).or_not();
        condition.then(body).map(|(head, body)| match body {
            Some(body) => arrow(head, body),
            None => head,
        })
    });
    rule.boxed()
}

fn bracketed(expression: Rule<'_, Node>) -> Rule<'_, Node> {
    let members = commas(expression.clone());
    let round = members.clone().delimited_by(just(Token::OpenRound), just(Token::CloseRound));
    let square = members.clone().delimited_by(just(Token::OpenSquare), just(Token::CloseSquare));
    let quoted = expression.delimited_by(just(Token::OpenQuote), just(Token::Quote));
    let columns = members.separated_by(just(Token::Bar)).collect();
    placed(choice((
        round.map(|members| match <[Node; 1]>::try_from(members) {
            Ok([mut only]) => std::mem::replace(&mut only.expression, Expression::Ditto(0)),
            Err(members) => Expression::Sequence(members),
        }),
        square.map(Expression::List),
        columns.delimited_by(just(Token::OpenAngle), just(Token::CloseAngle)).map(Expression::Columns),
        quoted.map(|inner| Expression::Quoted(Box::new(inner))),
    )))
}

fn suffixed<'a>(text: &'a str, atom: Rule<'a, Node>, expression: Rule<'a, Node>) -> Rule<'a, Node> {
    let members = commas(expression);
    let suffix = choice((
        members.clone().delimited_by(just(Token::OpenRound), just(Token::CloseRound)).map(Suffix::Call),
        members.delimited_by(just(Token::OpenSquare), just(Token::CloseSquare)).map(Suffix::Index),
        just(Token::Bang).map(|_| Suffix::Factorial),
        superscript(text).map(Suffix::Superscript),
    ));
    let suffixes = suffix.map_with(|suffix, extra| (suffix, extra.span())).repeated().collect();
    let attach = |(head, suffixes): (Node, Vec<(Suffix, Region)>)| match suffixes.last() {
        Some(&(_, last)) => {
            Node { region: head.region.to(last), expression: Expression::Suffixed(Box::new(head), suffixes) }
        }
        None => head,
    };
    atom.then(suffixes).map(attach).boxed()
}

/// An operand after any number of signs.
fn signed(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let negations = one_of([Token::Plus, Token::Minus]).repeated().collect::<Vec<_>>();
    let rule = negations.then(operand).map_with(|(signs, operand), extra| {
        if signs.iter().filter(|&&sign| sign == Token::Minus).count() % 2 == 0 {
            return operand;
        }
        Node { expression: Expression::Sum(vec![(Sign::Minus, operand)]), region: extra.span() }
    });
    rule.boxed()
}

fn binary(left: Node, right: Node, join: impl FnOnce(Box<[Node; 2]>) -> Expression) -> Node {
    Node { region: left.region.to(right.region), expression: join(Box::new([left, right])) }
}

fn power(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let exponent = just(Token::Caret).ignore_then(signed(operand.clone())).or_not();
    let raise = |(base, exponent)| match exponent {
        Some(exponent) => binary(base, exponent, Expression::Power),
        None => base,
    };
    signed(operand.then(exponent).map(raise).boxed())
}

/// Operands with one of several operators before each but the first, which gets `neutral`.
fn mixed_chain<'a, Operator: Copy + 'a>(
    operand: Rule<'a, Node>,
    operator: Rule<'a, Operator>,
    neutral: Operator,
    join: fn(Vec<(Operator, Node)>) -> Expression,
) -> Rule<'a, Node> {
    let rest = operator.then(operand.clone()).repeated().collect();
    let combine = move |(first, mut rest): (Node, Vec<(Operator, Node)>)| {
        let Some((_, last)) = rest.last() else { return first };
        let region = first.region.to(last.region);
        rest.insert(0, (neutral, first));
        Node { expression: join(rest), region }
    };
    operand.then(rest).map(combine).boxed()
}

fn product(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let operator = select! {
        Token::Times => Multiplication::Times,
        Token::Over => Multiplication::Over,
        Token::Dot => Multiplication::Dot,
    };
    mixed_chain(operand, operator.boxed(), Multiplication::Times, Expression::Product)
}

/// A leading minus belongs to the whole product after it, so `-x*y` is shown as it was typed.
fn sum(product: Rule<'_, Node>) -> Rule<'_, Node> {
    let operand = signed(product);
    let operator = select! { Token::Plus => Sign::Plus, Token::Minus => Sign::Minus };
    mixed_chain(operand, operator.boxed(), Sign::Plus, Expression::Sum)
}

/// `a..b`. An end that is left out is the first or the last entry, as in `L[2..]`.
fn range(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let upper = just(Token::DotDot).to_span().then(operand.clone().or_not()).boxed();
    let close = |lower: Option<Node>, (dots, upper): (Region, Option<Node>)| {
        let end = |index: i64| Node { expression: Expression::Number(index.into()), region: dots };
        binary(lower.unwrap_or_else(|| end(1)), upper.unwrap_or_else(|| end(-1)), Expression::Range)
    };
    let from_operand = operand.then(upper.clone().or_not()).map(move |(lower, upper)| match upper {
        Some(upper) => close(Some(lower), upper),
        None => lower,
    });
    from_operand.or(upper.map(move |upper| close(None, upper))).boxed()
}

fn comparison(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let operator = select! {
        Token::Equal => Some(Comparison::Equal),
        Token::NotEqual => Some(Comparison::NotEqual),
        Token::Less => Some(Comparison::Less),
        Token::LessEqual => Some(Comparison::LessEqual),
        Token::Greater => Some(Comparison::Greater),
        Token::GreaterEqual => Some(Comparison::GreaterEqual),
        Token::Keyword(Keyword::In) => None,
    };
    let compare = |(left, rest)| match rest {
        Some((Some(operator), right)) => binary(left, right, |sides| Expression::Comparison(operator, sides)),
        Some((None, right)) => binary(left, right, Expression::In),
        None => left,
    };
    operand.clone().then(operator.then(operand).or_not()).map(compare).boxed()
}

fn repetition(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let count = just(Token::Dollar).ignore_then(operand.clone()).map(Box::new);
    let repeated = operand.then(count.clone().or_not()).map(|(item, count): (Node, Option<Box<Node>>)| match count {
        Some(count) => Node {
            region: item.region.to(count.region),
            expression: Expression::Repetition(Some(Box::new(item)), count),
        },
        None => item,
    });
    repeated.or(placed(count.map(|range| Expression::Repetition(None, range)))).boxed()
}

fn logic(operand: Rule<'_, Node>) -> Rule<'_, Node> {
    let negated = word(Keyword::Not).repeated().count().then(operand).map_with(|(count, operand), extra| match count {
        0 => operand,
        _ => Node { expression: Expression::Not(count % 2 == 1, Box::new(operand)), region: extra.span() },
    });
    let conjunction = chain(negated.boxed(), Token::Keyword(Keyword::And), Expression::And);
    chain(conjunction, Token::Keyword(Keyword::Or), Expression::Or)
}
