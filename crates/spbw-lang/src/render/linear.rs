//! Markup on one line, in the notation of the language.

use std::borrow::Borrow;

use super::markup::Precedence;
use super::{Markup, Role, Styled, ring};

/// Where linear text goes.
pub(super) trait Sink {
    fn put(&mut self, role: Role, text: &str);

    /// A space at which a line may break, inside `depth` brackets.
    fn gap(&mut self, _depth: usize) {
        self.put(Role::Text, " ");
    }
}

impl Sink for String {
    fn put(&mut self, _: Role, text: &str) {
        self.push_str(text);
    }
}

impl Sink for Styled {
    fn put(&mut self, role: Role, text: &str) {
        self.push(role, text);
    }
}

impl Markup {
    /// The plain text. For a value it is one line that reads back as that value.
    pub fn plain(&self) -> String {
        write(self, false)
    }

    /// The plain text, in pieces that a terminal can colour.
    pub fn plain_styled(&self) -> Styled {
        write(self, false)
    }
}

/// Writes `markup`; with `unicode`, exponents are raised and factors have a dot between them.
pub(super) fn write<S: Sink + Default>(markup: &Markup, unicode: bool) -> S {
    let mut writer = Writer { sink: S::default(), unicode, depth: 0 };
    writer.write(markup);
    writer.sink
}

struct Writer<S> {
    sink: S,
    unicode: bool,
    depth: usize,
}

impl<S: Sink> Writer<S> {
    fn write(&mut self, markup: &Markup) {
        match markup {
            Markup::Number(number) => self.sink.put(Role::Number, &number.to_string()),
            Markup::Boolean(truth) => self.sink.put(Role::Keyword, &truth.to_string()),
            Markup::Name(name) => self.sink.put(Role::Name, name),
            Markup::String(text) => self.sink.put(Role::String, &quoted(text)),
            Markup::Text(text) | Markup::Code(text) => self.sink.put(Role::Text, text),
            Markup::Element(element) if element.len() > 1 => self.sum(element.summands()),
            Markup::Element(element) => self.write(&element.normal_form()),
            Markup::Algebra(algebra) => self.write(&ring::constructor(algebra)),
            Markup::List(items) => self.bracket("[", "]", |writer| writer.sequence(items)),
            Markup::Sequence(items) => self.sequence(items),
            Markup::Sum(terms) | Markup::Product(terms) if terms.len() == 1 => self.write(&terms[0]),
            Markup::Sum(terms) => self.sum(terms.iter()),
            Markup::Product(factors) => self.product(factors),
            Markup::Quotient(numerator, denominator) => {
                self.operand(numerator, Precedence::Product);
                self.sink.put(Role::Text, "/");
                self.operand(denominator, Precedence::Power);
            }
            Markup::Power(base, exponent) => self.power(base, exponent),
            Markup::Negation(value) => {
                self.sink.put(Role::Text, "-");
                self.operand(value, Precedence::Product);
            }
            Markup::Binary { left, operator, right } => self.binary(left, operator, right),
            Markup::Call { name, arguments } => {
                self.sink.put(Role::Keyword, name);
                self.bracket("(", ")", |writer| writer.sequence(arguments));
            }
            Markup::Line(parts) => parts.iter().for_each(|part| self.part_of_line(part)),
            Markup::Staircase(staircase) => {
                staircase.draw(self.unicode).pieces().for_each(|(role, text)| self.sink.put(role, text));
            }
        }
    }

    fn bracket(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Self)) {
        self.sink.put(Role::Text, open);
        self.deeper(inside);
        self.sink.put(Role::Text, close);
    }

    fn deeper(&mut self, inside: impl FnOnce(&mut Self)) {
        self.depth += 1;
        inside(self);
        self.depth -= 1;
    }

    fn operand(&mut self, markup: &Markup, needed: Precedence) {
        if markup.precedence() < needed {
            self.bracket("(", ")", |writer| writer.write(markup))
        } else {
            self.write(markup)
        }
    }

    fn sequence(&mut self, items: &[Markup]) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.sink.put(Role::Text, ",");
                self.sink.gap(self.depth);
            }
            self.deeper(|writer| writer.write(item));
        }
    }

    fn sum(&mut self, mut terms: impl Iterator<Item = impl Borrow<Markup>>) {
        match terms.next() {
            Some(first) => self.operand(first.borrow(), Precedence::Sum),
            None => self.sink.put(Role::Number, "0"),
        }
        for term in terms {
            let (negative, term) = term.borrow().split_sign();
            self.sink.gap(self.depth);
            self.sink.put(Role::Text, if negative { "- " } else { "+ " });
            self.operand(&term, Precedence::Product);
        }
    }

    fn product(&mut self, factors: &[Markup]) {
        match factors.first() {
            Some(first @ (Markup::Number(_) | Markup::Product(_))) => self.write(first),
            Some(first) => self.operand(first, Precedence::Power),
            None => self.sink.put(Role::Number, "1"),
        }
        for factor in factors.iter().skip(1) {
            self.sink.put(Role::Faint, if self.unicode { "·" } else { "*" });
            self.operand(factor, Precedence::Power);
        }
    }

    fn power(&mut self, base: &Markup, exponent: &Markup) {
        self.operand(base, Precedence::Atom);
        match exponent {
            Markup::Number(number) if self.unicode && exponent.precedence() == Precedence::Atom => {
                self.sink.put(Role::Name, &superscript(&number.to_string()));
            }
            _ => {
                self.sink.put(Role::Text, "^");
                self.operand(exponent, Precedence::Atom);
            }
        }
    }

    fn binary(&mut self, left: &Markup, operator: &str, right: &Markup) {
        let needed = Precedence::of_operands(operator);
        self.operand(left, needed);
        self.sink.put(Role::Text, &if operator == ".." { operator.to_owned() } else { format!(" {operator} ") });
        self.operand(right, needed);
    }

    fn part_of_line(&mut self, part: &Markup) {
        let Markup::Text(prose) = part else { return self.deeper(|writer| writer.write(part)) };
        for (index, word) in prose.split(' ').enumerate() {
            if index > 0 {
                self.sink.gap(self.depth);
            }
            self.sink.put(Role::Text, word);
        }
    }
}

fn superscript(digits: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    digits.chars().filter_map(|digit| digit.to_digit(10)).map(|digit| RAISED[digit as usize]).collect()
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
