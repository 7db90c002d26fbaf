//! Grouping elements by outer monomial for a reader, and leaving out what would not fit on a screen.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{Pow, Signed};

use super::Markup;
use super::element::sum;

/// How much of each part of a value is kept.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    terms: usize,
    items: usize,
    digits: usize,
    /// A bound on the whole, since the others multiply in nested values.
    nodes: usize,
}

impl Detail {
    pub(super) const ALL: Self = Self { terms: usize::MAX, items: usize::MAX, digits: usize::MAX, nodes: usize::MAX };

    /// What to try in turn until a value fits on the screen.
    pub(super) const DECREASING: [Self; 6] = [
        Self { terms: 1000, items: 1000, digits: 2000, nodes: 20_000 },
        Self { terms: 60, items: 100, digits: 200, nodes: 20_000 },
        Self { terms: 20, items: 30, digits: 60, nodes: 20_000 },
        Self { terms: 6, items: 30, digits: 40, nodes: 20_000 },
        Self { terms: 3, items: 12, digits: 40, nodes: 20_000 },
        Self { terms: 2, items: 4, digits: 40, nodes: 20_000 },
    ];
}

pub(super) struct Abridger {
    detail: Detail,
    ellipsis: &'static str,
    /// Whether anything has been left out.
    pub(super) shortened: bool,
}

impl Abridger {
    pub(super) fn new(detail: Detail, unicode: bool) -> Self {
        Self { detail, ellipsis: if unicode { "…" } else { "..." }, shortened: false }
    }

    pub(super) fn abridge(&mut self, markup: &Markup) -> Markup {
        let Detail { terms, items, .. } = self.detail;
        self.detail.nodes = self.detail.nodes.saturating_sub(1);
        match markup {
            Markup::Number(number)
                if self.is_long(number.numer().magnitude()) || self.is_long(number.denom().magnitude()) =>
            {
                self.number(number)
            }
            Markup::Element(element) => {
                let mut summands: Vec<_> = element.grouped(terms).iter().map(|term| self.abridge(term)).collect();
                summands.extend(self.omitted(element.len().saturating_sub(terms), "term"));
                sum(summands)
            }
            Markup::Sum(parts) => Markup::Sum(self.first(parts, terms, "term")),
            Markup::List(parts) => Markup::List(self.first(parts, items, "item")),
            Markup::Sequence(parts) => Markup::Sequence(self.first(parts, items, "item")),
            Markup::Product(parts) => Markup::Product(self.all(parts)),
            Markup::Line(parts) => Markup::Line(self.all(parts)),
            Markup::Call { name, arguments } => Markup::call(name, self.all(arguments)),
            Markup::Quotient(above, below) => Markup::Quotient(self.boxed(above), self.boxed(below)),
            Markup::Power(base, exponent) => Markup::Power(self.boxed(base), exponent.clone()),
            Markup::Negation(value) => Markup::Negation(self.boxed(value)),
            Markup::Binary { left, operator, right } => {
                Markup::binary(self.abridge(left), operator, self.abridge(right))
            }
            _ => markup.clone(),
        }
    }

    fn boxed(&mut self, markup: &Markup) -> Box<Markup> {
        Box::new(self.abridge(markup))
    }

    fn all(&mut self, parts: &[Markup]) -> Vec<Markup> {
        parts.iter().map(|part| self.abridge(part)).collect()
    }

    fn first(&mut self, parts: &[Markup], count: usize, noun: &str) -> Vec<Markup> {
        let mut kept = Vec::new();
        while kept.len() < count.min(parts.len()) && self.detail.nodes > 0 {
            kept.push(self.abridge(&parts[kept.len()]));
        }
        kept.extend(self.omitted(parts.len() - kept.len(), noun));
        kept
    }

    fn omitted(&mut self, count: usize, noun: &str) -> Option<Markup> {
        self.shortened |= count > 0;
        let plural = if count == 1 { "" } else { "s" };
        (count > 0).then(|| Markup::text(format!("{} {count} more {noun}{plural}", self.ellipsis)))
    }

    fn number(&mut self, number: &BigRational) -> Markup {
        let mut text = Markup::text(self.digits(number.numer().magnitude()));
        if !number.is_integer() {
            text = Markup::Quotient(Box::new(text), Box::new(Markup::text(self.digits(number.denom().magnitude()))));
        }
        if number.is_negative() { Markup::Negation(Box::new(text)) } else { text }
    }

    fn is_long(&self, number: &BigUint) -> bool {
        least_digits(number) > self.detail.digits
    }

    /// The first and last digits of a long number, found without writing out the others, which is slow.
    fn digits(&mut self, number: &BigUint) -> String {
        if !self.is_long(number) {
            return number.to_string();
        }
        self.shortened = true;
        let (kept, dots) = (self.detail.digits.min(80) / 4, self.ellipsis);
        let dropped = least_digits(number) - kept;
        let head = ((number >> dropped) / BigUint::from(5u8).pow(dropped)).to_string();
        let tail = number % BigUint::from(10u8).pow(kept);
        format!("{}{dots}({} digits){dots}{tail:0kept$}", &head[..kept], dropped + head.len())
    }
}

/// The number of decimal digits, or up to two less.
fn least_digits(number: &BigUint) -> usize {
    (number.bits().saturating_sub(1) as f64 * std::f64::consts::LOG10_2) as usize
}

impl Markup {
    /// The same value with the terms of each element grouped by outer monomial.
    pub(super) fn grouped(&self) -> Markup {
        Abridger::new(Detail::ALL, false).abridge(self)
    }

    /// A shorter form of a value too large to read in a notebook, or `None` if it can be shown whole.
    pub fn shortened(&self) -> Option<Markup> {
        let mut abridger = Abridger::new(Detail::DECREASING[0], false);
        abridger.abridge(self);
        abridger.shortened.then(|| Abridger::new(Detail::DECREASING[2], false).abridge(self))
    }
}
