//! What the engines solve: a left module, or a two-sided one, under rules that keep the order.

use crate::algebra::Rules;
use crate::monomial::TermOrder;
use crate::{Control, Poly, Result, Setting, Side, Vector};

/// Some of the positions of a free module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Positions {
    All,
    Below(usize),
    From(usize),
}

impl Positions {
    pub(super) fn contains(self, position: usize) -> bool {
        match self {
            Self::All => true,
            Self::Below(end) => position < end,
            Self::From(start) => position >= start,
        }
    }
}

/// Generators of a submodule of `A^rank`.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) rules: &'a Rules,
    pub(super) order: &'a TermOrder,
    pub(super) generators: &'a [Vector],
    pub(super) rank: usize,
    /// Where the members that are wanted lead. An engine may leave out the others, and save lifting them.
    pub(super) wanted: Positions,
    pub(super) two_sided: bool,
    pub(super) control: &'a Control,
}

impl Setting {
    /// Runs `solve` on the left: in the algebra itself, or in its opposite for the right side.
    pub(super) fn on_the_left<T>(
        &self,
        generators: &[Vector],
        rank: usize,
        control: &Control,
        solve: impl FnOnce(Problem<'_>) -> Result<T>,
    ) -> Result<T> {
        let (rules, order) = match self.side() {
            Side::Left => (self.algebra().rules(), self.order().clone()),
            Side::Right => (
                self.algebra().opposite(control)?,
                self.order().renumbered(|variable| self.algebra().variables().len() - 1 - variable),
            ),
        };
        let generators = self.to_left(generators, control)?;
        solve(Problem {
            rules,
            order: &order,
            generators: &generators,
            rank,
            wanted: Positions::All,
            two_sided: false,
            control,
        })
    }

    pub(super) fn to_left(&self, vectors: &[Vector], control: &Control) -> Result<Vec<Vector>> {
        match self.side() {
            Side::Left => Ok(vectors.to_vec()),
            Side::Right => map_entries(vectors, |f| self.algebra().to_opposite(f, control)),
        }
    }

    pub(super) fn back_from_left(&self, vectors: Vec<Vector>, control: &Control) -> Result<Vec<Vector>> {
        match self.side() {
            Side::Left => Ok(vectors),
            Side::Right => map_entries(&vectors, |f| self.algebra().back_from_opposite(f, control)),
        }
    }
}

pub(super) fn map_entries(vectors: &[Vector], image: impl Fn(&Poly) -> Result<Poly>) -> Result<Vec<Vector>> {
    vectors.iter().map(|f| f.iter().map(&image).collect()).collect()
}
