//! `proc` and `->`.

use std::rc::Rc;

use chumsky::prelude::*;

use super::literals::name;
use super::{Rule, commas, word};
use crate::diagnostic::Region;
use crate::syntax::ast::{Action, Code, Expression, Node, Parameter, Statement, collect_assigned};
use crate::syntax::token::{Keyword, Token};

/// `local a, b := 1;` and its like.
type Declaration = (Keyword, Vec<(Parameter, Region)>);

pub(super) fn procedure<'a>(
    text: &'a str,
    expression: Rule<'a, Node>,
    block: Rule<'a, Vec<Statement>>,
) -> Rule<'a, Node> {
    let kind = just(Token::HasType).ignore_then(name(text)).or_not().boxed();
    let default = just(Token::Assign).ignore_then(expression).or_not();
    let parameter = name(text).then(kind.clone()).then(default);
    let parameter = parameter.map(|((name, kind), default)| Parameter { name, kind, default }).boxed();
    let parameters = commas(parameter.clone()).delimited_by(just(Token::OpenRound), just(Token::CloseRound));

    let terminators = one_of([Token::Semicolon, Token::Colon]).repeated();
    let declaring = select! { Token::Keyword(word @ (Keyword::Local | Keyword::Global | Keyword::Option)) => word };
    let declared = commas(parameter.map_with(|parameter, extra| (parameter, extra.span())).boxed());
    let description = word(Keyword::Description).then(just(Token::String).separated_by(just(Token::Comma)));
    let declaration = declaring.then(declared).or(description.map(|_| (Keyword::Description, Vec::new())));
    let declarations = declaration.then_ignore(terminators).repeated().collect().boxed();

    let head = word(Keyword::Proc).ignore_then(parameters).then_ignore(kind).then_ignore(terminators).boxed();
    let whole = head.then(declarations).then(block).then_ignore(word(Keyword::End));
    let rule = whole.map_with(|((parameters, declarations), body), extra| {
        finish(declare(Code { parameters, body, region: extra.span(), ..Code::default() }, declarations))
    });
    rule.boxed()
}

fn declare(mut code: Code, declarations: Vec<Declaration>) -> Code {
    let mut first_values = Vec::new();
    for (keyword, entries) in declarations {
        for (Parameter { name, default, .. }, region) in entries {
            if let Some(value) = default {
                let target = Node { expression: Expression::Name(name.clone()), region };
                first_values.push(Statement { action: Action::Assign(target, value), shown: false, region });
            }
            match keyword {
                Keyword::Local => code.locals.push(name),
                Keyword::Global => code.globals.push(name),
                _ => code.remembers |= matches!(name.as_str(), "remember" | "cache"),
            }
        }
    }
    code.body.splice(..0, first_values);
    let mut assigned = Vec::new();
    collect_assigned(&code.body, &mut assigned);
    assigned.sort();
    assigned.dedup();
    let parameters = || code.parameters.iter().map(|parameter| &parameter.name);
    assigned.retain(|name| !parameters().chain(&code.locals).chain(&code.globals).any(|declared| declared == name));
    Code { assigned, ..code }
}

pub(super) fn arrow(head: Node, body: Node) -> Node {
    let region = head.region.to(body.region);
    let parameter = |node: &Node| Some(Parameter { name: node.as_name()?.clone(), kind: None, default: None });
    let Some(parameters) = head.members().iter().map(parameter).collect() else {
        let message = "only names can stand before `->`, as in `u -> u + 1` or `(u, v) -> u*v`";
        return Node { expression: Expression::Malformed(message.to_owned()), region: head.region };
    };
    let body = vec![Statement { region: body.region, action: Action::Evaluate(body), shown: false }];
    finish(Code { parameters, body, region, ..Code::default() })
}

fn finish(code: Code) -> Node {
    let mut names: Vec<_> = code.parameters.iter().map(|parameter| &parameter.name).chain(&code.locals).collect();
    names.sort();
    let twice = names.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| format!("{} is declared twice", pair[0]));
    Node {
        region: code.region,
        expression: twice.map_or_else(|| Expression::Procedure(Rc::new(code)), Expression::Malformed),
    }
}
