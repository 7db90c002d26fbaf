//! The trailing arguments that every algorithm takes, in any order: order, position, algebra and side.

use spbw_core::{Algebra, Error, Position, Setting, Side};

use super::{Argument, Call, orders};
use crate::diagnostic::{Diagnostic, Outcome, closest};
use crate::render::Markup;
use crate::syntax::ast::Node;
use crate::value::Value;

/// What a trailing word says.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Order,
    Position(Position),
    Side(Side),
    TwoSided,
}

pub(super) const WORDS: &[(&str, Word)] = &[
    ("gradlex", Word::Order),
    ("gradlexrev", Word::Order),
    ("lex", Word::Order),
    ("grlex", Word::Order),
    ("tdeg", Word::Order),
    ("plex", Word::Order),
    ("TOP", Word::Position(Position::Top)),
    ("TOPREV", Word::Position(Position::TopRev)),
    ("POT", Word::Position(Position::Pot)),
    ("POTREV", Word::Position(Position::PotRev)),
    ("left", Word::Side(Side::Left)),
    ("right", Word::Side(Side::Right)),
    ("twosided", Word::TwoSided),
];

/// Where an algorithm works.
pub(crate) struct Context {
    pub(crate) algebra: Algebra,
    /// `Left` when the context is two-sided.
    pub(crate) side: Side,
    pub(crate) two_sided: bool,
    pub(crate) setting: Setting,
}

/// The trailing arguments that were given. Those that can be at fault later keep their index.
#[derive(Default)]
pub(super) struct Trailing {
    pub(super) order: Option<(usize, Value)>,
    pub(super) position: Option<Position>,
    pub(super) algebra: Option<Algebra>,
    /// `None` within stands for `twosided`.
    pub(super) side: Option<(usize, Option<Side>)>,
}

impl Call<'_, '_> {
    /// The context of a one-sided algorithm whose first `data` arguments are what it works on.
    pub(crate) fn context(&self, data: usize) -> Outcome<Context> {
        self.settle(data, self.one_sided_trailing(data)?)
    }

    pub(super) fn one_sided_trailing(&self, data: usize) -> Outcome<Trailing> {
        let trailing = self.trailing(data)?;
        if let Some((index, None)) = trailing.side {
            return Err(
                self.error(index, format!("{} works on the left or on the right, not twosided", self.builtin.name))
            );
        }
        Ok(trailing)
    }

    /// As [`context`](Self::context), where `twosided` makes sense too.
    pub(crate) fn any_sided_context(&self, data: usize) -> Outcome<Context> {
        self.settle(data, self.trailing(data)?)
    }

    /// Just the algebra, for a built-in to which order and side make no difference.
    pub(crate) fn context_algebra(&self, data: usize) -> Outcome<Algebra> {
        self.trailing(data)?.algebra.map_or_else(|| self.algebra_of_data(data), Ok)
    }

    fn algebra_of_data(&self, data: usize) -> Outcome<Algebra> {
        self.machine
            .required_algebra(&self.arguments.iter().take(data).map(|argument| &argument.value).collect::<Vec<_>>())
    }

    pub(super) fn settle(&self, data: usize, trailing: Trailing) -> Outcome<Context> {
        let algebra = trailing.algebra.map_or_else(|| self.algebra_of_data(data), Ok)?;
        let position = trailing.position.unwrap_or_default();
        let side = trailing.side.map_or(Some(Side::Left), |(_, side)| side);
        let (side, two_sided) = (side.unwrap_or(Side::Left), side.is_none());
        let (index, named) =
            trailing.order.map_or((None, Value::name("gradlex")), |(index, order)| (Some(index), order));
        let setting = orders::monomial_order(self.machine, &named, &algebra)
            .and_then(|order| {
                Setting::new(&algebra, &order, position, side).map_err(|error| refused_order(error, &algebra))
            })
            .map_err(|error| index.into_iter().fold(error, |error, index| self.blame(index, error)))?;
        Ok(Context { algebra, side, two_sided, setting })
    }

    fn trailing(&self, data: usize) -> Outcome<Trailing> {
        let mut trailing = Trailing::default();
        for (index, argument) in self.arguments.iter().enumerate().skip(data) {
            let (what, repeated) = match (word(argument), &argument.value) {
                (Some((name, Word::Order)), _) => {
                    ("order", trailing.order.replace((index, Value::name(name))).is_some())
                }
                (Some((_, Word::Position(position))), _) => ("position", trailing.position.replace(position).is_some()),
                (Some((_, Word::Side(side))), _) => ("side", trailing.side.replace((index, Some(side))).is_some()),
                (Some((_, Word::TwoSided)), _) => ("side", trailing.side.replace((index, None)).is_some()),
                (None, Value::Ring(algebra)) => ("algebra", trailing.algebra.replace(algebra.clone()).is_some()),
                (None, order @ Value::Inert(name, _)) if !name.is_indexed() => {
                    ("order", trailing.order.replace((index, order.clone())).is_some())
                }
                _ => return Err(self.unknown_option(argument).unwrap_or_else(|| self.not_trailing(index))),
            };
            if repeated {
                return Err(self.error(index, format!("the {what} is given twice")));
            }
        }
        Ok(trailing)
    }

    fn not_trailing(&self, index: usize) -> Diagnostic {
        let value = self.value(index);
        let known = WORDS.iter().map(|(word, _)| *word).chain(self.builtin.options.iter().copied());
        let slip = value.as_name().and_then(|name| match closest(name.as_str(), known) {
            Some(meant) => Some(format!("did you mean {meant}?")),
            None => self.machine.suggestion(name),
        });
        let advice = slip.map(|question| format!(": {question}")).unwrap_or_default();
        let message =
            format!("{} is not an order, a position, an algebra or a side{advice}", self.machine.brief(value));
        self.error(index, message).note(format!("usage: {}; ?trailing lists what may follow", self.builtin.signature))
    }
}

/// The word that an argument holds, or else that it is written as: a variable called `left` does not hide the side.
fn word(argument: &Argument) -> Option<(&'static str, Word)> {
    let written =
        argument.node.and_then(Node::as_name).filter(|_| !matches!(argument.value, Value::Ring(_) | Value::Inert(..)));
    let mut names = argument.value.as_name().into_iter().chain(written);
    names.find_map(|name| WORDS.iter().copied().find(|(word, _)| *word == name.as_str()))
}

/// Words an error of the core, naming the relation if it is about an order.
pub(super) fn refused_order(error: Error, algebra: &Algebra) -> Diagnostic {
    let Error::OrderNotAdmissible { later, earlier } = error else { return error.into() };
    let (names, product) = (algebra.variables(), Markup::element(algebra, &algebra.relation(later, earlier)).plain());
    let relation = format!("{}*{} = {product}", names[later], names[earlier]);
    let error = Diagnostic::new(format!("this order does not suit the relation {relation}"));
    error.note(format!(
        "every other term must be lower than {}*{}: try another order, rank the variables as in gradlex(y, x), or weigh them with wdeg",
        names[earlier], names[later]
    ))
}
