//! The values of the language. All are shared, so copying one costs nothing.

mod element;
mod list;
mod module;
mod name;
mod number;
mod procedure;
mod table;
mod typed;

use std::rc::Rc;

use spbw_core::{Algebra, Poly, Vector};

pub(crate) use element::Element;
pub(crate) use list::List;
pub(crate) use module::ModuleValue;
pub(crate) use name::Name;
pub(crate) use number::Number;
pub(crate) use procedure::{Frame, Procedure, Slot};
pub(crate) use table::Table;
pub(crate) use typed::{Operation, Typed, WeakTyped};

use crate::diagnostic::Outcome;
use crate::render::Markup;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(Number),
    /// A name or an expression as it was typed, which is read in an algebra when it is used.
    Typed(Typed),
    /// A computed element of an algebra.
    Element(Element),
    Boolean(bool),
    String(Rc<str>),
    List(List),
    /// Values in a row, none of them a sequence. The empty one is `NULL`.
    Sequence(List),
    /// The two sides of a comparison, which is decided only when a truth value is needed.
    Relation(Comparison, List),
    /// The two ends of `a..b`.
    Range(List),
    /// A call that stands for itself: an order, `sigma[x](t)` or `delta[x](t)`.
    Inert(Rc<Name>, List),
    Ring(Algebra),
    Module(Rc<ModuleValue>),
    Procedure(Rc<Procedure>),
    Table(Rc<Table>),
    /// Something that can only be shown.
    Markup(Rc<Markup>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Comparison {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "<>",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
        }
    }
}

impl Value {
    pub(crate) fn null() -> Self {
        Self::Sequence(List::empty())
    }

    pub(crate) fn fail() -> Self {
        Self::name("FAIL")
    }

    pub(crate) fn name(name: impl Into<Name>) -> Self {
        Self::Typed(Typed::name(name.into(), None))
    }

    pub(crate) fn string(text: impl Into<Rc<str>>) -> Self {
        Self::String(text.into())
    }

    pub(crate) fn element(algebra: &Algebra, value: Poly) -> Self {
        Self::Element(Element::new(algebra, value))
    }

    pub(crate) fn vector(algebra: &Algebra, entries: Vector) -> Self {
        Self::List(List::shallow(entries.into_iter().map(|entry| Self::element(algebra, entry)).collect()))
    }

    pub(crate) fn matrix(algebra: &Algebra, rows: Vec<Vector>) -> Self {
        Self::List(List::shallow(rows.into_iter().map(|row| Self::vector(algebra, row)).collect()))
    }

    /// A list of the values, with the members of any sequence among them.
    pub(crate) fn list(values: Vec<Self>) -> Outcome<Self> {
        List::new(values).map(Self::List)
    }

    /// The values in a row. One alone is itself.
    pub(crate) fn sequence(values: Vec<Self>) -> Outcome<Self> {
        let members = List::new(values)?;
        Ok(if let [only] = &*members { only.clone() } else { Self::Sequence(members) })
    }

    pub(crate) fn equation(left: Self, right: Self) -> Outcome<Self> {
        Ok(Self::Relation(Comparison::Equal, List::pair(left, right)?))
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self, Self::Sequence(members) if members.is_empty())
    }

    /// Whether this can be read as an element of an algebra.
    pub(crate) fn is_algebraic(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Typed(_) | Self::Element(_))
    }

    pub(crate) fn as_name(&self) -> Option<&Name> {
        if let Self::Typed(typed) = self { typed.as_name() } else { None }
    }

    pub(crate) fn is_name(&self, word: &str) -> bool {
        self.as_name().is_some_and(|name| name.as_str() == word)
    }

    pub(crate) fn as_list(&self) -> Option<&List> {
        if let Self::List(list) = self { Some(list) } else { None }
    }

    pub(crate) fn as_equation(&self) -> Option<(&Self, &Self)> {
        if let Self::Relation(Comparison::Equal, sides) = self { Some((&sides[0], &sides[1])) } else { None }
    }

    /// The sign, if this is `infinity` or `-infinity`.
    pub(crate) fn as_infinity(&self) -> Option<Sign> {
        let Self::Typed(typed) = self else { return None };
        match typed.operation() {
            Operation::Negation if typed.operands()[0].is_name("infinity") => Some(Sign::Minus),
            _ => self.is_name("infinity").then_some(Sign::Plus),
        }
    }

    /// The members of a sequence, or else the value alone.
    pub(crate) fn members(&self) -> &[Self] {
        if let Self::Sequence(members) = self { members } else { std::slice::from_ref(self) }
    }

    /// The values that a list, or anything stored as one, is made of.
    pub(crate) fn parts(&self) -> Option<&List> {
        match self {
            Self::List(parts) | Self::Sequence(parts) | Self::Range(parts) => Some(parts),
            Self::Relation(_, parts) | Self::Inert(_, parts) => Some(parts),
            _ => None,
        }
    }

    /// The same value, with `change` applied to each of its [`parts`](Self::parts).
    pub(crate) fn map_parts(&self, change: impl FnMut(&Self) -> Outcome<Self>) -> Outcome<Self> {
        let Some(parts) = self.parts() else { return Ok(self.clone()) };
        let parts = parts.iter().map(change).collect::<Outcome<Vec<_>>>()?;
        let pair = || List::pair(parts[0].clone(), parts[1].clone());
        match self {
            Self::Relation(comparison, _) => Ok(Self::Relation(*comparison, pair()?)),
            Self::Range(_) => Ok(Self::Range(pair()?)),
            Self::Inert(name, _) => Ok(Self::Inert(Rc::clone(name), List::new(parts)?)),
            Self::Sequence(_) => Self::sequence(parts),
            _ => Self::list(parts),
        }
    }

    /// The algebra that the value is tied to, by being computed in it or by holding something that was.
    pub(crate) fn home(&self) -> Option<&Algebra> {
        match self {
            Self::Element(element) => Some(element.algebra()),
            Self::Typed(typed) => typed.home(),
            _ => None,
        }
    }

    /// What the value is, for messages.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Typed(typed) if typed.as_name().is_some() => "a name",
            Self::Typed(_) | Self::Element(_) => "a polynomial",
            Self::Boolean(_) => "a truth value",
            Self::String(_) => "a string",
            Self::List(_) => "a list",
            Self::Sequence(members) if members.is_empty() => "nothing (NULL)",
            Self::Sequence(_) => "a sequence",
            Self::Relation(Comparison::Equal, _) => "an equation",
            Self::Relation(..) => "an inequality",
            Self::Range(_) => "a range",
            Self::Inert(name, _) if name.is_indexed() => "a value of sigma or delta",
            Self::Inert(..) => "an order",
            Self::Ring(_) => "a ring",
            Self::Module(_) => "a module",
            Self::Procedure(_) => "a procedure",
            Self::Table(_) => "a table",
            Self::Markup(_) => "something that can only be shown",
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        Self::Number(integer.into())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number((count as i64).into())
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}
