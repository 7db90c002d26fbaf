//! Picks out the triples of generators whose product might fail to associate.
//!
//! A triple associates for nothing when its pairs commute up to central constants, or when one of its members commutes
//! with the other two and with all that their relation involves. That leaves few of the triples of a large algebra.

use std::collections::BTreeSet;

use super::Draft;
use super::passage::occurrences;
use crate::Poly;

/// Which generators commute, among those of R and the new variables.
pub(super) struct Triples {
    count: usize,
    /// For each ordered pair, whether it fails to commute.
    clashes: Vec<bool>,
    /// For each generator, whether it fails to commute with a generator of the ground ring.
    acts_on_ground: Vec<bool>,
    pairs: Vec<Clash>,
}

struct Clash {
    later: usize,
    earlier: usize,
    /// The generators that occur in the product.
    involved: Vec<usize>,
    /// Whether the product is a ground constant times the product in the other order.
    is_skew: bool,
}

impl Triples {
    /// Knows the pairs of R.
    pub(super) fn new(draft: Draft) -> Self {
        let count = draft.generators.len() + draft.names.len();
        let (clashes, acts_on_ground) = (vec![false; count * count], vec![false; count]);
        let mut triples = Self { count, clashes, acts_on_ground, pairs: Vec::new() };
        let parameters = draft.parameters();
        for (later, rule) in draft.base.rules().all() {
            triples.add_product(draft, parameters + later, parameters + rule.earlier, &rule.product);
        }
        for layer in std::iter::successors(Some(draft.base), |algebra| algebra.base()) {
            for (later, twist) in (parameters + layer.first_outer()..).zip(layer.twists()) {
                (0..parameters).for_each(|g| triples.add_images(draft, later, g, &twist.sigma[g], &twist.delta[g]));
            }
        }
        triples
    }

    /// Records that `later*earlier = sigma*later + delta`.
    pub(super) fn add_images(&mut self, draft: Draft, later: usize, earlier: usize, sigma: &Poly, delta: &Poly) {
        let generator = &draft.generators[earlier];
        if sigma != generator || !delta.is_zero() {
            let is_multiple = matches!((sigma.terms(), generator.terms()), ([image], [own]) if image.0 == own.0);
            self.add(
                draft,
                later,
                earlier,
                &[sigma, delta],
                earlier >= draft.parameters() && is_multiple && delta.is_zero(),
            );
        }
    }

    /// Records the product of two variables.
    pub(super) fn add_product(&mut self, draft: Draft, later: usize, earlier: usize, product: &Poly) {
        let pair = [earlier, later].map(|generator| (generator - draft.parameters(), 1));
        let is_skew = matches!(product.terms(), [(monomial, _)] if monomial.factors().eq(pair));
        if !is_skew || !product.terms()[0].1.is_one() {
            self.add(draft, later, earlier, &[product], is_skew);
        }
    }

    fn add(&mut self, draft: Draft, later: usize, earlier: usize, values: &[&Poly], is_skew: bool) {
        self.clashes[later * self.count + earlier] = true;
        self.clashes[earlier * self.count + later] = true;
        self.acts_on_ground[later] |= earlier < draft.parameters();
        let occurring = values.iter().flat_map(|value| occurrences(draft.base.ground(), value));
        let involved = occurring.map(|power| power.0).chain([later, earlier]).collect();
        self.pairs.push(Clash { later, earlier, involved, is_skew });
    }

    /// The triples to check, largest generator first, that have a number of new variables in `new_variables`.
    pub(super) fn suspects(&self, draft: Draft, new_variables: &[usize]) -> BTreeSet<[usize; 3]> {
        let clashes = |a: usize, b: usize| self.clashes[a * self.count + b];
        let is_central = |g: usize| !self.acts_on_ground.iter().enumerate().any(|(v, &acts)| acts && clashes(v, g));
        let central: Vec<bool> = (0..draft.parameters()).map(is_central).collect();
        let is_plain =
            |pair: &&Clash| pair.is_skew && pair.involved.iter().all(|&g| central.get(g).is_none_or(|&is| is));
        let mut found = BTreeSet::new();
        for pair in self.pairs.iter().filter(|pair| !is_plain(pair)) {
            let first_new = draft.generators.len();
            for third in (if pair.later < first_new { first_new } else { 0 })..self.count {
                let mut triple = [pair.later, pair.earlier, third];
                if !triple[..2].contains(&third)
                    && new_variables.contains(&triple.iter().filter(|&&g| g >= first_new).count())
                    && pair.involved.iter().any(|&g| clashes(g, third))
                {
                    triple.sort_unstable_by(|a, b| b.cmp(a));
                    found.insert(triple);
                }
            }
        }
        found
    }
}
