//! What is still to be reduced, with Gebauer and Möller's criteria and the choice of the next batch.
//!
//! The product criterion is false in general: `x` and `D` generate 1. It is used only for two polynomials whose
//! variables all commute. A pair of two terms is skipped only where every rule just swaps two variables.

use super::Run;
use super::divisors::Profile;
use super::engine::Source;
use super::multiples::Multiple;
use super::plan::Stage;
use super::table::{Exponents, Id, Table, divides, divisor_mask};
use crate::groebner::problem::Problem;

struct Member {
    /// The excess, which is the exponent of the homogenising variable, and then the leading monomial.
    lead: Exponents,
    mask: u64,
    /// By how much its sugar exceeds the degree of its leading monomial.
    sugar: u64,
    /// The variables that occur, and those that fail to commute with one that occurs, folded into a word.
    support: u64,
    opposed: u64,
    /// Whether it is one term, and so are all its multiples.
    stays_a_term: bool,
    redundant: bool,
}

struct Pair {
    members: [u32; 2],
    lcm: Exponents,
    mask: u64,
    degree: u64,
}

/// The work of one step.
pub(super) struct Batch {
    pub(super) degree: u64,
    pub(super) sources: Vec<Source>,
}

pub(super) struct Pairs {
    rank: usize,
    /// For each variable, the bits of those that it fails to commute with.
    opposed: Vec<u64>,
    /// Whether a product of terms is a term.
    keeps_terms: bool,
    members: Vec<Member>,
    pairs: Vec<Pair>,
    /// Rows that are no half of a pair, with their degrees.
    others: Vec<(u64, Source)>,
}

impl Pairs {
    pub(super) fn new(problem: Problem<'_>) -> Self {
        let rules = problem.rules;
        let mut opposed = vec![if rules.is_twisted() || problem.rank > 1 { u64::MAX } else { 0 }; rules.count()];
        for (later, rule) in rules.all() {
            opposed[later] |= bit(rule.earlier);
            opposed[rule.earlier] |= bit(later);
        }
        let keeps_terms = !rules.is_twisted() && rules.all().all(|(_, rule)| rule.product.terms().len() == 1);
        Self { rank: problem.rank, opposed, keeps_terms, members: Vec::new(), pairs: Vec::new(), others: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.len() + self.others.len()
    }

    pub(super) fn queue(&mut self, degree: u64, source: Source) {
        self.others.push((degree, source));
    }

    /// Takes note of the next member of the basis, which has these monomials.
    pub(super) fn insert(&mut self, table: &Table, stage: &Stage, monomials: &[Id], profile: Profile, sugar: u64) {
        let mut lead = Exponents::from_slice(table.get(profile.lead));
        lead.insert(0, profile.excess as u16);
        let (mut support, mut opposed) = (u64::MAX, u64::MAX);
        if self.opposed.iter().any(|&bits| bits != u64::MAX) {
            (support, opposed) = (0, 0);
            for variable in (0..self.opposed.len()).filter(|&v| monomials.iter().any(|&id| table.get(id)[v] > 0)) {
                (support, opposed) = (support | bit(variable), opposed | self.opposed[variable]);
            }
        }
        let stays_a_term = self.keeps_terms && monomials.len() == 1;
        let new = Member { mask: divisor_mask(&lead), lead, sugar, support, opposed, stays_a_term, redundant: false };
        self.drop_chained(&new);
        self.add_pairs(stage, &new);
        for old in self.members.iter_mut().filter(|old| new.mask & !old.mask == 0) {
            old.redundant |= divides(&new.lead, &old.lead);
        }
        self.members.push(new);
        if self.members.iter().filter(|member| !member.redundant && member.mask == 0).count() == self.rank {
            // The module is everything.
            self.pairs.clear();
            self.others.clear();
        }
    }

    /// Drops each pair that follows from its members' pairs with a new member.
    fn drop_chained(&mut self, new: &Member) {
        self.pairs.retain(|pair| {
            let reaches = |member: &u32| {
                self.members[*member as usize]
                    .lead
                    .iter()
                    .zip(&new.lead)
                    .zip(&pair.lcm)
                    .all(|((a, b), c)| a.max(b) == c)
            };
            new.mask & !pair.mask != 0 || !divides(&new.lead, &pair.lcm) || pair.members.iter().any(reaches)
        });
    }

    /// Adds one pair for each minimal lcm with the new member.
    fn add_pairs(&mut self, stage: &Stage, new: &Member) {
        let (lead, position) = (&new.lead[..], new.lead.len() - 1);
        // One lcm with the new member divides another exactly when its other half does.
        let covers = |a: &Member, b: &Member| {
            a.mask & !(b.mask | new.mask) == 0
                && a.lead.iter().zip(&b.lead[..]).zip(lead).all(|((a, b), c)| a <= b.max(c))
        };
        let is_needed = |old: &Member| {
            let overlaps = || old.lead[..position].iter().zip(lead).any(|(a, b)| *a.min(b) > 0);
            !(old.stays_a_term && new.stays_a_term) && (old.opposed & new.support != 0 || overlaps())
        };
        // Divisors sort first. Among equal lcms, one that the product criterion settles is best, then the least sugar.
        let rank = |(old, index): (&Member, u64)| {
            let total: u64 = old.lead[..position].iter().zip(lead).map(|(a, b)| u64::from(*a.max(b))).sum();
            total << 46 | u64::from(is_needed(old)) << 45 | old.sugar.min(0x1fff) << 32 | index
        };
        let partners =
            self.members.iter().zip(0..).filter(|(old, _)| !old.redundant && old.lead[position] == lead[position]);
        let mut ranked: Vec<u64> = partners.map(rank).collect();
        ranked.sort_unstable();
        let mut minimal: Vec<(&Member, u32)> = Vec::new();
        for index in ranked.into_iter().map(|rank| rank as u32) {
            let old = &self.members[index as usize];
            if !minimal.iter().any(|kept| covers(kept.0, old)) {
                minimal.push((old, index));
            }
        }
        for (old, index) in minimal.into_iter().filter(|kept| is_needed(kept.0)) {
            let lcm: Exponents = old.lead.iter().zip(lead).map(|(a, b)| *a.max(b)).collect();
            let degree = stage.degree(&lcm[1..]) + old.sugar.max(new.sugar);
            self.pairs.push(Pair {
                members: [index, self.members.len() as u32],
                lcm,
                mask: old.mask | new.mask,
                degree,
            });
        }
    }

    /// Takes everything of the least degree.
    pub(super) fn next_batch(&mut self, table: &mut Table, stage: &Stage) -> Run<Option<Batch>> {
        let degrees = self.pairs.iter().map(|pair| pair.degree).chain(self.others.iter().map(|other| other.0));
        let Some(degree) = degrees.min() else { return Ok(None) };
        let mut sources: Vec<Source> =
            self.others.extract_if(.., |other| other.0 == degree).map(|other| other.1).collect();
        let mut halves = Vec::new();
        for pair in self.pairs.extract_if(.., |pair| pair.degree == degree) {
            let lead = table.intern(&pair.lcm[1..])?;
            halves.extend(pair.members.map(|member| Multiple { member, lead }));
        }
        halves.sort_unstable_by(|a, b| table.compare(&stage.order, a.lead, b.lead).then(a.member.cmp(&b.member)));
        halves.dedup();
        sources.extend(halves.into_iter().map(Source::Multiple));
        Ok(Some(Batch { degree, sources }))
    }
}

fn bit(variable: usize) -> u64 {
    1 << (variable % 64)
}
