//! Markup as a LaTeX formula. It needs no package but `amssymb`, and MathJax reads it too.

mod names;

use num_traits::Signed;
use spbw_core::Algebra;

use super::Markup;
use super::markup::Precedence;
use super::ring::{Adjoined, Bottom, Description};
use names::{name, text};

impl Markup {
    /// One line of LaTeX for math mode.
    pub fn latex(&self) -> String {
        formula(&self.grouped())
    }
}

fn formula(markup: &Markup) -> String {
    if let Some(rows) = markup.matrix_rows() {
        let table = array(&"c".repeat(rows[0].len()), rows.iter().map(|row| join(row, " & ")));
        return format!(r"\left[{table}\right]");
    }
    match markup {
        Markup::Number(number) if number.is_integer() => number.to_string(),
        Markup::Number(number) => {
            let sign = if number.is_negative() { "-" } else { "" };
            format!(r"{sign}\frac{{{}}}{{{}}}", number.numer().magnitude(), number.denom())
        }
        Markup::Boolean(truth) => format!(r"\mathrm{{{truth}}}"),
        Markup::Name(word) => name(word),
        Markup::String(words) | Markup::Text(words) => text("textrm", words),
        Markup::Code(source) => text("texttt", source),
        Markup::Element(_) => markup.latex(),
        Markup::Algebra(algebra) => ring(algebra),
        Markup::List(items) => format!(r"\left[{}\right]", join(items, ", ")),
        Markup::Sequence(items) => join(items, ", "),
        Markup::Sum(terms) => sum(terms),
        Markup::Product(factors) => product(factors),
        Markup::Quotient(above, below) => format!(r"\frac{{{}}}{{{}}}", formula(above), formula(below)),
        Markup::Power(base, exponent) => format!("{}^{{{}}}", operand(base, Precedence::Atom), formula(exponent)),
        Markup::Negation(value) => format!("-{}", operand(value, Precedence::Product)),
        Markup::Binary { left, operator, right } => {
            let needed = Precedence::of_operands(operator);
            format!("{} {} {}", operand(left, needed), symbol(operator), operand(right, needed))
        }
        Markup::Call { name, arguments } => format!(r"{}\left({}\right)", text("textrm", name), join(arguments, ", ")),
        Markup::Line(parts) => join(parts, " "),
        Markup::Staircase(staircase) => staircase.latex(),
    }
}

fn join(items: &[Markup], separator: &str) -> String {
    items.iter().map(formula).collect::<Vec<_>>().join(separator)
}

/// A table. The empty group keeps a row that starts with `[` or `*` from being read as an argument of `\\`.
pub(super) fn array(columns: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: Vec<_> = rows.map(|row| if row.starts_with(['[', '*']) { format!("{{}}{row}") } else { row }).collect();
    format!(r"\begin{{array}}{{{columns}}} {} \end{{array}}", rows.join(r" \\ "))
}

fn operand(markup: &Markup, needed: Precedence) -> String {
    if markup.precedence() < needed { format!(r"\left({}\right)", formula(markup)) } else { formula(markup) }
}

fn sum(terms: &[Markup]) -> String {
    let mut line = terms.first().map_or_else(|| "0".to_owned(), |first| operand(first, Precedence::Sum));
    for term in terms.iter().skip(1) {
        let (negative, term) = term.split_sign();
        line += if negative { " - " } else { " + " };
        line += &operand(&term, Precedence::Product);
    }
    line
}

fn product(factors: &[Markup]) -> String {
    let mut line = match factors.first() {
        Some(first @ Markup::Number(_)) => formula(first),
        Some(first) => operand(first, Precedence::Product),
        None => "1".to_owned(),
    };
    for factor in factors.iter().skip(1) {
        let factor = operand(factor, Precedence::Product);
        let is_numeral = factor.starts_with(|c: char| c.is_ascii_digit()) || factor.starts_with(r"\frac");
        line += match () {
            () if is_numeral => r" \cdot ",
            // Without a space, a name of several letters would run into its neighbour.
            () if factor.starts_with(r"\mathit") || ends_in_word(&line) => r" \, ",
            () => " ",
        };
        line += &factor;
    }
    line
}

fn ends_in_word(line: &str) -> bool {
    line.rsplit(' ').next().is_some_and(|last| last.starts_with(r"\mathit"))
}

fn symbol(operator: &str) -> String {
    match operator {
        "=" | "<" | ">" => operator.to_owned(),
        "<>" => r"\neq".to_owned(),
        "<=" => r"\leq".to_owned(),
        ">=" => r"\geq".to_owned(),
        ".." => r"\ldots".to_owned(),
        _ => text("textrm", &format!(" {operator} ")),
    }
}

fn ring(algebra: &Algebra) -> String {
    let Description { bottom, layers, relations } = Description::of(algebra);
    let mut line = match bottom {
        Bottom::Integers => r"\mathbb{Z}".to_owned(),
        Bottom::Rationals => r"\mathbb{Q}".to_owned(),
        Bottom::PrimeField(prime) => format!(r"\mathbb{{F}}_{{{}}}", formula(&prime)),
        Bottom::Residues(modulus) => format!(r"(\mathbb{{Z}}/{}\mathbb{{Z}})", formula(&modulus)),
    };
    for (kind, names) in &layers {
        line += &match kind {
            Adjoined::ToField => format!("({})", formula(names)),
            Adjoined::Commuting => format!("[{}]", formula(names)),
            Adjoined::Skew => format!(r"\langle {} \rangle", formula(names)),
        };
    }
    if relations.is_empty() {
        return line;
    }
    format!(r"{line} \quad \textrm{{with}} \quad {}", array("l", relations.iter().map(formula)))
}
