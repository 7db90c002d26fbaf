//! The tree that every output format starts from, and where it needs brackets.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use spbw_core::{Algebra, Poly};

use super::{Element, Staircase};

/// What a value looks like, apart from any output format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Markup {
    /// An exact number.
    Number(BigRational),
    /// A truth value.
    Boolean(bool),
    /// A name, with its indices if it has any: `x`, `D[2]`.
    Name(String),
    /// A string, which is shown in quotes.
    String(String),
    /// Prose, which is shown as it is.
    Text(String),
    /// Source code, such as a procedure.
    Code(String),
    /// An element of an algebra, which is shown in normal form.
    Element(Element),
    /// A ring, which is shown with its relations.
    Algebra(Algebra),
    /// A list. A list of rows of one length is shown as a matrix.
    List(Vec<Markup>),
    /// Values with commas between them.
    Sequence(Vec<Markup>),
    /// A sum. A term that is a negation is subtracted.
    Sum(Vec<Markup>),
    /// A product, in the order given.
    Product(Vec<Markup>),
    /// A numerator and a denominator.
    Quotient(Box<Markup>, Box<Markup>),
    /// A base and an exponent.
    Power(Box<Markup>, Box<Markup>),
    /// The negative of a value.
    Negation(Box<Markup>),
    /// A comparison, a range or a logical connective.
    Binary {
        /// The left operand.
        left: Box<Markup>,
        /// The operator as it is typed.
        operator: &'static str,
        /// The right operand.
        right: Box<Markup>,
    },
    /// A value that is written as a call, such as an order or a module.
    Call {
        /// What is called.
        name: String,
        /// Its arguments.
        arguments: Vec<Markup>,
    },
    /// A line of prose with values in it.
    Line(Vec<Markup>),
    /// A picture of leading monomials.
    Staircase(Staircase),
}

/// How tightly a form holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Sequence,
    Connective,
    Comparison,
    Range,
    Sum,
    Product,
    Power,
    Atom,
}

impl Precedence {
    fn of_operator(operator: &str) -> Self {
        match operator {
            "and" | "or" => Self::Connective,
            ".." => Self::Range,
            _ => Self::Comparison,
        }
    }

    /// What an operand of `operator` must reach to go without brackets.
    pub(super) fn of_operands(operator: &str) -> Self {
        match Self::of_operator(operator) {
            Self::Connective => Self::Comparison,
            Self::Comparison => Self::Range,
            _ => Self::Sum,
        }
    }
}

impl Markup {
    /// The element `value` of `algebra`.
    pub fn element(algebra: &Algebra, value: &Poly) -> Self {
        Self::Element(Element::new(algebra, value))
    }

    /// A ring. Its plain text is the call that defines it.
    pub fn algebra(algebra: &Algebra) -> Self {
        Self::Algebra(algebra.clone())
    }

    /// An integer.
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::Number(BigRational::from_integer(value.into()))
    }

    /// Prose.
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn name(name: impl Into<String>) -> Self {
        Self::Name(name.into())
    }

    pub(crate) fn call(name: impl Into<String>, arguments: Vec<Markup>) -> Self {
        Self::Call { name: name.into(), arguments }
    }

    pub(crate) fn binary(left: Markup, operator: &'static str, right: Markup) -> Self {
        Self::Binary { left: Box::new(left), operator, right: Box::new(right) }
    }

    pub(super) fn precedence(&self) -> Precedence {
        match self {
            Self::Number(number) if number.is_negative() => Precedence::Sum,
            Self::Number(number) if !number.is_integer() => Precedence::Product,
            Self::Element(element) if element.len() > 1 => Precedence::Sum,
            Self::Element(element) => element.normal_form().precedence(),
            Self::Sum(parts) | Self::Product(parts) if parts.len() == 1 => parts[0].precedence(),
            Self::Product(factors) if factors.first().is_some_and(Self::is_negative_number) => Precedence::Sum,
            Self::Sum(_) | Self::Negation(_) => Precedence::Sum,
            Self::Product(_) | Self::Quotient(..) => Precedence::Product,
            Self::Power(..) => Precedence::Power,
            Self::Binary { operator, .. } => Precedence::of_operator(operator),
            Self::Code(_) => Precedence::Connective,
            Self::Sequence(_) => Precedence::Sequence,
            _ => Precedence::Atom,
        }
    }

    fn is_negative_number(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_negative())
    }

    /// Whether this term of a sum is subtracted, and what then follows its sign.
    pub(super) fn split_sign(&self) -> (bool, Cow<'_, Markup>) {
        match self {
            Self::Negation(value) => (true, Cow::Borrowed(value)),
            Self::Number(number) if number.is_negative() => (true, Cow::Owned(Self::Number(-number))),
            Self::Product(factors) if factors.first().is_some_and(Self::is_negative_number) => {
                let mut factors = factors.clone();
                factors[0] = factors[0].split_sign().1.into_owned();
                (true, Cow::Owned(Self::Product(factors)))
            }
            _ => (false, Cow::Borrowed(self)),
        }
    }

    /// The rows of a list that is shown as a matrix: two or more, of one length, with no lists in them.
    pub(super) fn matrix_rows(&self) -> Option<Vec<&[Markup]>> {
        let Self::List(items) = self else { return None };
        let rows = items.iter().map(Self::as_row).collect::<Option<Vec<_>>>()?;
        (rows.len() > 1 && rows.iter().all(|row| row.len() == rows[0].len())).then_some(rows)
    }

    fn as_row(&self) -> Option<&[Markup]> {
        match self {
            Self::List(row) if !row.is_empty() && !row.iter().any(|entry| matches!(entry, Self::List(_))) => Some(row),
            _ => None,
        }
    }
}
