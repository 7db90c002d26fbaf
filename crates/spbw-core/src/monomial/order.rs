//! The orders that a user can name, and what they mean in a tower.

use std::ops::Range;

use super::{OrderRow, TermOrder};
use crate::{Error, Result};

/// A named order on monomials.
///
/// Variables are given by their numbers, largest first. Those left out come after the rest, as the algebra lists them.
/// In a tower the order applies to each layer in turn, the outermost first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// By degree, then lexicographic.
    GradLex(Vec<usize>),
    /// By degree, then reverse lexicographic.
    GradLexRev(Vec<usize>),
    /// Lexicographic.
    Lex(Vec<usize>),
    /// Block by block, each by degree and then reverse lexicographic.
    Blocks(Vec<Vec<usize>>),
    /// By weighted degree, then reverse lexicographic. A variable left out weighs 1.
    Weighted(Vec<(usize, u32)>),
}

/// How the position of a vector's monomial enters the order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Position {
    /// Term over position, with the last position largest.
    #[default]
    Top,
    /// Term over position, with the first position largest.
    TopRev,
    /// Position over term, with the last position largest.
    Pot,
    /// Position over term, with the first position largest.
    PotRev,
}

impl Default for MonomialOrder {
    fn default() -> Self {
        Self::GradLex(Vec::new())
    }
}

impl MonomialOrder {
    /// Keeps every weighted degree well inside an `i64`.
    pub(crate) const MAX_WEIGHT: u32 = 1_000_000;

    /// The order on the monomials of a free module over a tower with these layers.
    pub(crate) fn on_tower(&self, layers: &[Range<usize>], position: Position) -> TermOrder {
        let mut blocks: Vec<Vec<OrderRow>> = layers.iter().rev().map(|layer| self.on_layer(layer)).collect();
        let (place, slope) = match position {
            Position::Top => (1, 1),
            Position::TopRev => (1, -1),
            Position::Pot => (0, 1),
            Position::PotRev => (0, -1),
        };
        blocks.insert(place.min(blocks.len()), vec![OrderRow::by_position(slope)]);
        TermOrder::new(blocks.concat())
    }

    /// Refuses a variable that is not among the first `count`, or that is listed twice.
    pub(crate) fn check(&self, count: usize) -> Result<()> {
        let mut listed = self.listed();
        listed.sort_unstable();
        if listed.last().is_some_and(|&last| last >= count) {
            return Err(Error::Invalid("the order names a variable that the algebra does not have".into()));
        }
        if listed.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::Invalid("the order names a variable twice".into()));
        }
        match self {
            Self::Weighted(weights) if weights.iter().any(|&(_, weight)| weight > Self::MAX_WEIGHT) => {
                Err(Error::Limit(format!("a weight passes the limit of {}", Self::MAX_WEIGHT)))
            }
            _ => Ok(()),
        }
    }

    fn listed(&self) -> Vec<usize> {
        match self {
            Self::GradLex(variables) | Self::GradLexRev(variables) | Self::Lex(variables) => variables.clone(),
            Self::Blocks(blocks) => blocks.concat(),
            Self::Weighted(weights) => weights.iter().map(|&(variable, _)| variable).collect(),
        }
    }

    fn on_layer(&self, layer: &Range<usize>) -> Vec<OrderRow> {
        let within = |variables: &[usize]| variables.iter().copied().filter(|v| layer.contains(v)).collect::<Vec<_>>();
        let listed = within(&self.listed());
        let rest: Vec<usize> = layer.clone().filter(|variable| !listed.contains(variable)).collect();
        let ranked = [listed, rest.clone()].concat();
        match self {
            Self::GradLex(_) => {
                [degree(&ranked)].into_iter().chain(lexicographic(&ranked).take(ranked.len().max(1) - 1)).collect()
            }
            Self::GradLexRev(_) => graded_reverse(&ranked),
            Self::Lex(_) => lexicographic(&ranked).collect(),
            Self::Blocks(blocks) => blocks
                .iter()
                .map(|block| within(block))
                .chain([rest])
                .flat_map(|block| graded_reverse(&block))
                .collect(),
            Self::Weighted(weights) => {
                let weight = |variable| weights.iter().find(|&&(v, _)| v == variable).map_or(1, |&(_, w)| i64::from(w));
                let mut rows = graded_reverse(&ranked);
                // Reverse lexicographic ties are a well-order only below a positive grading.
                let replaced = usize::from(ranked.iter().all(|&variable| weight(variable) > 0)).min(rows.len());
                rows.splice(..replaced, [OrderRow::by_weights(ranked.iter().map(|&v| (v, weight(v))))]);
                rows
            }
        }
    }
}

fn degree(variables: &[usize]) -> OrderRow {
    OrderRow::by_weights(variables.iter().map(|&variable| (variable, 1)))
}

fn lexicographic(variables: &[usize]) -> impl Iterator<Item = OrderRow> + '_ {
    variables.iter().map(|&variable| OrderRow::by_weights([(variable, 1)]))
}

fn graded_reverse(variables: &[usize]) -> Vec<OrderRow> {
    let Some((_, later)) = variables.split_first() else { return Vec::new() };
    [degree(variables)].into_iter().chain(later.iter().rev().map(|&v| OrderRow::by_weights([(v, -1)]))).collect()
}
