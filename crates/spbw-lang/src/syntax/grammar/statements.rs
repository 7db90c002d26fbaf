//! Statements and blocks of them.

use chumsky::prelude::*;

use super::expressions::expression;
use super::literals::name;
use super::{Rule, chain, spelling, word};
use crate::syntax::ast::{Action, Expression, Loop, Node, Statement};
use crate::syntax::token::{Keyword, Token};

/// Statements, each but the last with a terminator. `inner` is this rule itself.
pub(super) fn block<'a>(text: &'a str, inner: Rule<'a, Vec<Statement>>) -> Rule<'a, Vec<Statement>> {
    let expression = expression(text, inner.clone());
    let sequence = chain(expression.clone(), Token::Comma, Expression::Sequence);
    let assigned = just(Token::Assign).ignore_then(sequence.clone()).or_not();
    let simple = sequence.clone().then(assigned).map(|(first, value)| match value {
        Some(value) => Action::Assign(first, value),
        None => Action::Evaluate(first),
    });
    let action = choice((
        simple.boxed(),
        conditional(expression, inner.clone()),
        repetition(text, sequence.clone(), inner),
        command(text, sequence),
    ));

    let terminator = select! { Token::Semicolon => true, Token::Colon => false };
    let closing = one_of([Keyword::End, Keyword::Elif, Keyword::Else].map(Token::Keyword));
    let shown = terminator.or(closing.ignored().rewind().or(end()).to(true));
    let statement = action.map_with(|action, extra| (action, extra.span())).then(shown);
    let statement = statement.map(|((action, region), shown)| Statement { action, shown, region }).boxed();
    terminator.repeated().ignore_then(statement.then_ignore(terminator.repeated()).repeated().collect()).boxed()
}

fn conditional<'a>(expression: Rule<'a, Node>, block: Rule<'a, Vec<Statement>>) -> Rule<'a, Action> {
    let branch = expression.then_ignore(word(Keyword::Then)).then(block.clone());
    let branches = branch.separated_by(word(Keyword::Elif)).at_least(1).collect();
    let otherwise = word(Keyword::Else).ignore_then(block).or_not();
    let whole = branches.then(otherwise).delimited_by(word(Keyword::If), word(Keyword::End));
    whole.map(|(branches, otherwise)| Action::If(branches, otherwise.unwrap_or_default())).boxed()
}

fn repetition<'a>(text: &'a str, sequence: Rule<'a, Node>, block: Rule<'a, Vec<Statement>>) -> Rule<'a, Action> {
    let clause = |keyword| word(keyword).ignore_then(sequence.clone()).boxed();
    let variable = word(Keyword::For).ignore_then(name(text)).or_not();
    let over = clause(Keyword::In).map(|over| Loop { over: Some(over), ..Loop::default() });
    let step_and_end = choice((
        clause(Keyword::By).map(Some).then(clause(Keyword::To).or_not()),
        clause(Keyword::To).or_not().then(clause(Keyword::By).or_not()).map(|(to, by)| (by, to)),
    ));
    let counted = clause(Keyword::From).or_not().then(step_and_end);
    let counted = counted.map(|(from, (by, to))| Loop { from, by, to, ..Loop::default() });
    let body = block.delimited_by(word(Keyword::Do), word(Keyword::End));
    let whole = variable.then(over.or(counted).boxed()).then(clause(Keyword::While).or_not()).then(body);
    let assemble = |(((variable, range), condition), body)| Loop { variable, condition, body, ..range };
    whole.map(assemble).map(|whole| Action::Loop(Box::new(whole))).boxed()
}

fn command<'a>(text: &'a str, sequence: Rule<'a, Node>) -> Rule<'a, Action> {
    let no_arguments = just(Token::OpenRound).then(just(Token::CloseRound)).or_not();
    let topic = |request: &str| request[1..].split([';', ':', '#']).next().unwrap_or_default().trim().to_owned();
    let rule = choice((
        word(Keyword::Return).ignore_then(sequence.clone().or_not()).map(Action::Return),
        word(Keyword::Error).ignore_then(sequence.clone().or_not()).map(Action::Error),
        word(Keyword::Quit).ignore_then(sequence.clone().or_not()).map(Action::Quit),
        word(Keyword::Read).ignore_then(sequence.clone()).map(Action::Read),
        word(Keyword::Save).ignore_then(sequence).map(Action::Save),
        word(Keyword::Break).map(|_| Action::Break),
        word(Keyword::Next).map(|_| Action::Next),
        word(Keyword::Restart).then(no_arguments).map(|_| Action::Restart),
        spelling(text, Token::Help).map(move |request| Action::Help(topic(request))),
    ));
    rule.boxed()
}
