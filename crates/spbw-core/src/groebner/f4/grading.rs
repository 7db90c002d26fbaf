//! Gradings for which the relations and the generators are homogeneous. Each splits every matrix into blocks.
//!
//! The gradings are the solutions of a linear system, taken modulo a prime. One generic solution separates as many
//! monomials as all of them do.

use crate::Monomial;
use crate::algebra::standard_product;
use crate::groebner::problem::Problem;

const PRIME: u64 = (1 << 31) - 1;
/// With more unknowns than this, the search could cost more than it saves.
const MAX_UNKNOWNS: usize = 300;

/// A weight for each variable, and then for each position. It is empty when no grading is known.
pub(super) struct Grading(Vec<u64>);

impl Grading {
    pub(super) fn of(problem: Problem<'_>) -> Self {
        let count = problem.rules.count();
        let unknowns = if count + problem.rank <= MAX_UNKNOWNS { count + problem.rank } else { 0 };
        let mut solutions: Vec<Vec<u64>> =
            (0..unknowns).map(|i| (0..unknowns).map(|j| u64::from(i == j)).collect()).collect();
        let mut equate = |terms: &mut dyn Iterator<Item = (usize, &Monomial)>| {
            let Some(first) = terms.next() else { return };
            for term in terms {
                let grade = |weights: &[u64], (position, monomial): (usize, &Monomial)| {
                    let products = monomial.factors().map(|(variable, e)| weights[variable] * u64::from(e) % PRIME);
                    (products.sum::<u64>() + weights[count + position]) % PRIME
                };
                restrict(&mut solutions, |weights| (grade(weights, term) + PRIME - grade(weights, first)) % PRIME);
            }
        };
        for (later, rule) in problem.rules.all() {
            let product = standard_product(later, rule.earlier);
            equate(
                &mut rule.product.terms().iter().map(|term| &term.0).chain([&product]).map(|monomial| (0, monomial)),
            );
        }
        for f in problem.generators {
            equate(
                &mut f.iter().enumerate().flat_map(|(at, entry)| entry.terms().iter().map(move |term| (at, &term.0))),
            );
        }
        for (variable, _) in problem.rules.actions.iter().enumerate().filter(|(_, action)| action.has_derivation()) {
            equate(&mut [(0, &Monomial::one()), (0, &Monomial::power(variable, 1))].into_iter());
        }
        // Giving every position the same weight is always a solution, and separates nothing.
        if solutions.len() <= 1 {
            return Self(Vec::new());
        }
        let mut rng = fastrand::Rng::with_seed(0);
        let factors: Vec<u64> = solutions.iter().map(|_| rng.u64(1..PRIME)).collect();
        let weight =
            |i: usize| solutions.iter().zip(&factors).map(|(s, factor)| s[i] * factor % PRIME).sum::<u64>() % PRIME;
        Self((0..unknowns).map(weight).collect())
    }

    /// The grade of a monomial, given by its exponents and then its position.
    pub(super) fn grade(&self, monomial: &[u16]) -> u32 {
        let Some((&position, exponents)) = monomial.split_last().filter(|_| !self.0.is_empty()) else { return 0 };
        let form: u64 = exponents.iter().zip(&self.0).map(|(&e, weight)| u64::from(e) * weight).sum();
        ((form + self.0[exponents.len() + usize::from(position)]) % PRIME) as u32
    }
}

/// Cuts a basis of solutions down to a basis of those on which a linear form vanishes.
fn restrict(solutions: &mut Vec<Vec<u64>>, form: impl Fn(&[u64]) -> u64) {
    let Some(at) = solutions.iter().position(|solution| form(solution) != 0) else { return };
    let pivot = solutions.swap_remove(at);
    let scale = form(&pivot);
    for solution in solutions {
        let factor = PRIME - form(solution);
        solution.iter_mut().zip(&pivot).for_each(|(weight, p)| *weight = (*weight * scale + factor * p) % PRIME);
    }
}
