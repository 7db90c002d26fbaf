//! Laying a value out for a terminal: grouped terms, aligned matrices and wrapped lines.

use spbw_core::Algebra;

use super::abridge::{Abridger, Detail};
use super::ring::{Adjoined, Bottom, Description};
use super::wrap::Words;
use super::{Markup, Role, Styled, linear};

/// Lines are never made narrower than this, however deep the nesting.
const NARROWEST: usize = 20;
/// A long list whose items are all this short fills its lines, and any other takes a line for each item.
const SHORT_ITEM: usize = 14;

/// The room that a terminal has, and the characters that it can show.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    width: usize,
    unicode: bool,
    height: Option<usize>,
}

impl Markup {
    /// The value as mathematics on a terminal, and whether a part of it was left out.
    pub fn pretty(&self, layout: Layout) -> (Styled, bool) {
        let (Some(height), false) = (layout.height, matches!(self, Markup::Staircase(_) | Markup::Code(_))) else {
            return (Styled::join_lines(&layout.block(&self.grouped())), false);
        };
        let (mut lines, mut shortened) = (Vec::new(), false);
        for detail in Detail::DECREASING {
            let mut abridger = Abridger::new(detail, layout.unicode);
            (lines, shortened) = (layout.block(&abridger.abridge(self)), abridger.shortened);
            if lines.iter().map(|line| line.width().div_ceil(layout.width).max(1)).sum::<usize>() <= height {
                break;
            }
        }
        (Styled::join_lines(&lines[..height.min(lines.len())]), shortened || lines.len() > height)
    }
}

impl Layout {
    /// A terminal of `width` columns, with superscripts and box drawing if `unicode`.
    pub fn new(width: usize, unicode: bool) -> Self {
        Self { width: width.max(NARROWEST), unicode, height: None }
    }

    /// Shortens the values that would take more than `height` lines.
    pub fn shortening_past(self, height: usize) -> Self {
        Self { height: Some(height), ..self }
    }

    fn narrowed(self, columns: usize) -> Self {
        Self { width: self.width.saturating_sub(columns).max(NARROWEST), ..self }
    }

    fn line(self, markup: &Markup) -> Styled {
        linear::write(markup, self.unicode)
    }

    fn block(self, markup: &Markup) -> Vec<Styled> {
        if let Some(lines) = markup.matrix_rows().and_then(|rows| self.matrix(&rows)) {
            return lines;
        }
        match markup {
            Markup::Algebra(algebra) => self.ring(algebra),
            Markup::Staircase(_) | Markup::Code(_) | Markup::Text(_) => vec![self.line(markup)],
            Markup::List(items) if self.stacks(markup, items) => self.stack(Styled::new(Role::Text, "["), items, "]"),
            Markup::Sequence(items) if self.stacks(markup, items) => self.stack(Styled::default(), items, ""),
            Markup::Call { name, arguments } if self.stacks(markup, arguments) => {
                let mut open = Styled::new(Role::Keyword, name);
                open.push(Role::Text, "(");
                self.stack(open, arguments, ")")
            }
            _ => linear::write::<Words>(markup, self.unicode).fill(self.width),
        }
    }

    /// Whether the `items` of `whole` go one below the other.
    fn stacks(self, whole: &Markup, items: &[Markup]) -> bool {
        let is_long = |item: &Markup| !matches!(item, Markup::Text(_)) && self.line(item).width() > SHORT_ITEM;
        items.iter().any(|item| item.matrix_rows().is_some())
            || (self.line(whole).width() > self.width && items.iter().any(is_long))
    }

    fn stack(self, open: Styled, items: &[Markup], close: &str) -> Vec<Styled> {
        let margin = open.width();
        let mut open = Some(open);
        let mut lines: Vec<Styled> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            for inner in self.narrowed(margin + 1).block(item) {
                let mut line = open.take().unwrap_or_else(|| Styled::new(Role::Text, &" ".repeat(margin)));
                line.append(&inner);
                lines.push(line);
            }
            if let Some(last) = lines.last_mut() {
                last.push(Role::Text, if index + 1 < items.len() { "," } else { close });
            }
        }
        lines
    }

    /// A matrix with centred columns, if it fits.
    fn matrix(self, rows: &[&[Markup]]) -> Option<Vec<Styled>> {
        let cells: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|entry| self.line(entry)).collect()).collect();
        let column_width = |column: usize| cells.iter().map(|row| row[column].width()).max().unwrap_or(0);
        let widths: Vec<_> = (0..rows[0].len()).map(column_width).collect();
        if widths.iter().map(|width| width + 3).sum::<usize>() + 1 > self.width {
            return None;
        }
        let line = |(index, row): (usize, &Vec<Styled>)| {
            let (open, close) = match index {
                _ if !self.unicode => ("[", "]"),
                0 => ("⎡", "⎤"),
                _ if index + 1 == rows.len() => ("⎣", "⎦"),
                _ => ("⎢", "⎥"),
            };
            let mut line = Styled::new(Role::Text, open);
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                let spare = width - cell.width();
                line.pad(spare.div_ceil(2) + if column == 0 { 1 } else { 2 });
                line.append(cell);
                line.pad(spare / 2 + 1);
            }
            line.push(Role::Text, close);
            line
        };
        Some(cells.iter().enumerate().map(line).collect())
    }

    /// The name of a ring, and below it a line for each relation.
    fn ring(self, algebra: &Algebra) -> Vec<Styled> {
        let Description { bottom, layers, relations } = Description::of(algebra);
        let mut title = vec![match bottom {
            Bottom::Integers => Markup::text("ZZ"),
            Bottom::Rationals => Markup::text("QQ"),
            Bottom::PrimeField(prime) => Markup::call("GF", vec![prime]),
            Bottom::Residues(modulus) => Markup::call("IntegersMod", vec![modulus]),
        }];
        for (kind, names) in layers {
            let (open, close) = match kind {
                Adjoined::ToField => ("(", ")"),
                Adjoined::Commuting => ("[", "]"),
                Adjoined::Skew if self.unicode => ("⟨", "⟩"),
                Adjoined::Skew => ("<", ">"),
            };
            title.extend([Markup::text(open), names, Markup::text(close)]);
        }
        if !relations.is_empty() {
            title.push(Markup::text(" with"));
        }
        let relations = relations.iter().map(|relation| Markup::Line(vec![Markup::text("  "), relation.grouped()]));
        std::iter::once(Markup::Line(title)).chain(relations).flat_map(|line| self.block(&line)).collect()
    }
}
