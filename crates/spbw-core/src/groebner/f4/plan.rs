//! The ways to a basis, and which of them suit an order.
//!
//! Under an order that begins with a degree, the pairs of least degree are the ones to take. Under any other (towers,
//! elimination, position first) a reduction can raise the degree without bound, and no one remedy always wins.

use crate::Monomial;
use crate::Result;
use crate::algebra::standard_product;
use crate::groebner::problem::Problem;
use crate::monomial::weights::{Inequality, find_weights};
use crate::monomial::{OrderRow, TermOrder};

/// How degrees steer a stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Selection {
    /// Pairs go by the degree of their lcm.
    Normal,
    /// Pairs go by the degree that they would have if the generators were homogeneous.
    Sugar,
    /// The members are in fact treated as homogeneous: a reducer may not raise the degree of a row.
    Homogeneous,
}

/// One completion to a basis. A later stage starts from the basis of the one before.
#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub(super) order: TermOrder,
    pub(super) selection: Selection,
    /// Positive weights under which no relation raises the degree.
    pub(super) weights: Vec<u64>,
}

impl Stage {
    /// The weighted degree of a monomial, given by its exponents and then its position.
    #[inline]
    pub(super) fn degree(&self, monomial: &[u16]) -> u64 {
        let form: u64 = monomial.iter().zip(&self.weights).map(|(&e, weight)| u64::from(e) * weight).sum();
        form + self.order.shift(monomial[monomial.len() - 1].into())
    }

    /// The stage that takes the problem's order as it stands.
    pub(super) fn direct(problem: Problem<'_>) -> Result<Self> {
        let (order, count) = (problem.order.clone(), problem.rules.count());
        let Some(first) =
            order.rows().iter().find(|row| row.tells_apart(problem.rank)).filter(|row| row.weights.len() == count)
        else {
            return Ok(Self { order, selection: Selection::Sugar, weights: filtration(problem)? });
        };
        let mut weights = vec![0; count];
        first.weights.iter().for_each(|&(variable, weight)| weights[variable] = weight.unsigned_abs());
        Ok(Self { order, selection: Selection::Normal, weights })
    }

    /// A stage by degree, and then reverse lexicographic if the relations allow it.
    fn graded(&self, problem: Problem<'_>) -> Self {
        let shifts: Vec<u64> = (0..problem.rank).map(|position| self.order.shift(position)).collect();
        let degree = OrderRow::by_weights(self.weights.iter().map(|&weight| weight as i64).enumerate());
        let degree = degree.with_offsets(shifts.iter().map(|&shift| shift as i64).collect());
        let mut ranked: Vec<usize> = (0..self.weights.len()).collect();
        ranked.sort_by_cached_key(|&variable| self.order.key(0, &Monomial::power(variable, 1)));
        let ties = ranked.iter().map(|&variable| OrderRow::by_weights([(variable, -1)]));
        let reverse = TermOrder::new(ties.chain([OrderRow::by_position(1)]).collect())
            .with_shifts(shifts)
            .preceded_by(degree.clone());
        let order = if problem.rules.keeps(&reverse) { reverse } else { self.order.clone().preceded_by(degree) };
        Self { order, selection: Selection::Normal, weights: self.weights.clone() }
    }
}

/// The plans worth trying, the likeliest first. Each is a list of stages that ends in the problem's order.
///
/// A basis by degree finds the falls in degree that the homogeneous stage can be slow to see. Plain sugar wins when
/// the generators are nearly a basis already.
pub(super) fn plans(problem: Problem<'_>) -> Result<Vec<Vec<Stage>>> {
    let direct = Stage::direct(problem)?;
    let homogeneous = Stage { selection: Selection::Homogeneous, ..direct.clone() };
    if direct.selection == Selection::Normal {
        return Ok(vec![vec![direct]]);
    }
    Ok(vec![vec![homogeneous.clone()], vec![direct.graded(problem), homogeneous], vec![direct]])
}

/// Positive weights under which no term of a relation outweighs its leading one. An admissible order implies some.
fn filtration(problem: Problem<'_>) -> Result<Vec<u64>> {
    let (rules, count) = (problem.rules, problem.rules.count());
    let terms = || {
        rules.all().flat_map(|(later, rule)| {
            rule.product.terms().iter().map(move |term| (rule.partner(later), rule.earlier, &term.0))
        })
    };
    if terms().all(|(_, _, monomial)| monomial.degree() <= 2) {
        return Ok(vec![1; count]);
    }
    let bounds = terms().map(|(later, earlier, monomial)| {
        Inequality::no_lighter(standard_product(later, earlier).exponents(), monomial.exponents())
    });
    // Variables that a sigma permutes must weigh the same, which holds if none gains weight.
    let permuted = rules.all().map(|(later, rule)| {
        Inequality::no_lighter(
            Monomial::power(later, 1).exponents(),
            Monomial::power(rule.partner(later), 1).exponents(),
        )
    });
    let inequalities: Vec<_> = bounds.chain(permuted).chain((0..count).map(Inequality::positive)).collect();
    let weights = find_weights(count, &inequalities, problem.control)?;
    let missing = || crate::Error::Invalid("no weights make the lower terms of the relations lower".into());
    Ok(weights.ok_or_else(missing)?.into_iter().map(u64::from).collect())
}
