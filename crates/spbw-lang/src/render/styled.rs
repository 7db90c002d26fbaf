//! Text whose pieces know what they are, so that a terminal can colour them.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// What a piece of output is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Prose, spaces and punctuation.
    Text,
    /// A number.
    Number,
    /// A variable or another name.
    Name,
    /// A string.
    String,
    /// A word of the language, or the name of a ring.
    Keyword,
    /// What should not draw the eye, such as a dot between factors or an axis.
    Faint,
    /// What should, such as a corner of a staircase.
    Emphasis,
}

/// Text in pieces, each with a [`Role`]. It displays without colour.
#[derive(Clone, Debug, Default)]
pub struct Styled {
    text: String,
    /// Each piece's role, and where it ends.
    pieces: Vec<(Role, usize)>,
}

impl Styled {
    pub(super) fn new(role: Role, text: &str) -> Self {
        let mut styled = Self::default();
        styled.push(role, text);
        styled
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> impl Iterator<Item = (Role, &str)> {
        self.pieces.iter().scan(0, |start, &(role, end)| Some((role, &self.text[std::mem::replace(start, end)..end])))
    }

    pub(super) fn push(&mut self, role: Role, text: &str) {
        self.text.push_str(text);
        match self.pieces.last_mut() {
            Some((last, end)) if *last == role => *end = self.text.len(),
            _ => self.pieces.push((role, self.text.len())),
        }
    }

    pub(super) fn append(&mut self, other: &Styled) {
        other.pieces().for_each(|(role, text)| self.push(role, text));
    }

    pub(super) fn pad(&mut self, spaces: usize) {
        self.push(Role::Text, &" ".repeat(spaces));
    }

    /// The columns that one line takes on a terminal.
    pub(super) fn width(&self) -> usize {
        self.text.width()
    }

    pub(super) fn join_lines(lines: &[Styled]) -> Styled {
        let mut joined = Styled::default();
        for (index, line) in lines.iter().enumerate() {
            if index > 0 {
                joined.push(Role::Text, "\n");
            }
            joined.append(line);
        }
        joined
    }
}

impl fmt::Display for Styled {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
