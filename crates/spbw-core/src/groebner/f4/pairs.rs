//! What is still to be reduced, with Gebauer and Möller's criteria and the choice of the next batch.
//!
//! The product criterion is false in general: `x` and `D` generate 1. It is used only for two polynomials whose
//! variables all commute.

use super::Run;
use super::engine::Source;
use super::multiples::Multiple;
use super::table::{Exponents, Id, Table, divides, divisor_mask};
use crate::groebner::problem::Problem;

struct Member {
    lead: Exponents,
    /// By how much its sugar exceeds the degree of its leading monomial.
    excess: u64,
    /// The variables that occur, and those that fail to commute with one that occurs, folded into a word.
    support: u64,
    opposed: u64,
    redundant: bool,
}

struct Pair {
    members: [u32; 2],
    lcm: Id,
    mask: u64,
    degree: u64,
}

/// The work of one step.
pub(super) struct Batch {
    pub(super) degree: u64,
    pub(super) sources: Vec<Source>,
}

pub(super) struct Pairs<'a> {
    problem: Problem<'a>,
    /// The weight of each variable in a degree.
    weights: Vec<u64>,
    /// For each variable, the bits of those that it fails to commute with.
    opposed: Vec<u64>,
    sugar: bool,
    members: Vec<Member>,
    pairs: Vec<Pair>,
    /// Rows that are no half of a pair, with their degrees.
    others: Vec<(u64, Source)>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(problem: Problem<'a>) -> Self {
        let (rules, count) = (problem.rules, problem.rules.count());
        let mut weights = vec![1; count];
        let first = problem.order.rows().first().filter(|row| row.weights.len() == count);
        for &(variable, weight) in first.iter().flat_map(|row| &row.weights) {
            weights[variable] = weight.unsigned_abs();
        }
        let mut opposed = vec![if rules.is_twisted() || problem.rank > 1 { u64::MAX } else { 0 }; count];
        for (later, rule) in rules.all() {
            opposed[later] |= bit(rule.earlier);
            opposed[rule.earlier] |= bit(later);
        }
        let sugar = match crate::groebner::knob("SUGAR", 2) {
            0 => false,
            1 => true,
            _ => first.is_none(),
        };
        Self { problem, weights, opposed, sugar, members: Vec::new(), pairs: Vec::new(), others: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.len() + self.others.len()
    }

    fn degree(&self, monomial: &[u16]) -> u64 {
        let form: u64 = monomial.iter().zip(&self.weights).map(|(&e, weight)| u64::from(e) * weight).sum();
        form + self.problem.order.shift(monomial[self.weights.len()].into())
    }

    /// The largest degree among these monomials.
    pub(super) fn top_degree(&self, table: &Table, monomials: &[Id]) -> u64 {
        monomials.iter().map(|&id| self.degree(table.get(id))).max().unwrap_or(0)
    }

    pub(super) fn queue(&mut self, degree: u64, source: Source) {
        self.others.push((degree, source));
    }

    /// Takes note of the next member of the basis, which has these monomials and came from a batch of this degree.
    pub(super) fn insert(&mut self, table: &mut Table, monomials: &[Id], degree: u64) -> Run<()> {
        let lead = Exponents::from_slice(table.get(monomials[0]));
        let (mut support, mut opposed) = (0, 0);
        for &id in monomials {
            for (variable, _) in table.get(id)[..self.weights.len()].iter().enumerate().filter(|(_, e)| **e > 0) {
                (support, opposed) = (support | bit(variable), opposed | self.opposed[variable]);
            }
        }
        let top = self.top_degree(table, monomials);
        let excess = match (self.sugar, crate::groebner::knob("EXCESS", 0)) {
            (true, 0) => degree.max(top) - self.degree(&lead),
            (true, _) => top - self.degree(&lead),
            _ => 0,
        };
        let new = Member { lead, excess, support, opposed, redundant: false };
        self.drop_chained(table, &new.lead);
        self.add_pairs(table, &new)?;
        for old in &mut self.members {
            old.redundant |= divides(&new.lead, &old.lead);
        }
        self.members.push(new);
        let units =
            self.members.iter().filter(|m| !m.redundant && m.lead[..self.weights.len()].iter().all(|&e| e == 0));
        if units.count() == self.problem.rank {
            // The module is everything.
            self.pairs.clear();
            self.others.clear();
        }
        Ok(())
    }

    /// Drops each pair that follows from its members' pairs with a new leading monomial.
    fn drop_chained(&mut self, table: &Table, lead: &[u16]) {
        let mask = divisor_mask(lead);
        self.pairs.retain(|pair| {
            let lcm = || table.get(pair.lcm);
            let reaches = |member: &u32| {
                self.members[*member as usize].lead.iter().zip(lead).zip(lcm()).all(|((a, b), c)| a.max(b) == c)
            };
            mask & !pair.mask != 0 || !divides(lead, lcm()) || pair.members.iter().any(reaches)
        });
    }

    /// Adds one pair for each minimal lcm with the new member.
    fn add_pairs(&mut self, table: &mut Table, new: &Member) -> Run<()> {
        let count = self.weights.len();
        let lcm = |old: &Member| old.lead.iter().zip(&new.lead).map(|(a, b)| *a.max(b)).collect::<Exponents>();
        let partners =
            self.members.iter().zip(0u32..).filter(|(old, _)| !old.redundant && old.lead[count] == new.lead[count]);
        let mut candidates: Vec<_> = partners
            .map(|(old, index)| {
                let coprime = || old.lead[..count].iter().zip(&new.lead).all(|(a, b)| *a.min(b) == 0);
                let needed = old.opposed & new.support != 0 || new.support == 0 || old.support == 0 || !coprime();
                let total: u32 = old.lead.iter().zip(&new.lead).map(|(a, b)| u32::from(*a.max(b))).sum();
                (total, needed, old.excess, if crate::groebner::knob("NEWEST", 0) == 1 { !index } else { index }, index)
            })
            .collect();
        candidates.sort_unstable();
        let mut minimal: Vec<(u64, Exponents)> = Vec::new();
        for (_, needed, excess, _, index) in candidates {
            let lcm = lcm(&self.members[index as usize]);
            let mask = divisor_mask(&lcm);
            if minimal.iter().any(|(smaller, exponents)| smaller & !mask == 0 && divides(exponents, &lcm)) {
                continue;
            }
            if needed {
                let (members, degree) =
                    ([index, self.members.len() as u32], self.degree(&lcm) + excess.max(new.excess));
                self.pairs.push(Pair { members, lcm: table.intern(&lcm)?, mask, degree });
            }
            minimal.push((mask, lcm));
        }
        Ok(())
    }

    /// Takes everything of the least degree.
    pub(super) fn next_batch(&mut self, table: &Table) -> Option<Batch> {
        let degree = self.pairs.iter().map(|pair| pair.degree).chain(self.others.iter().map(|other| other.0)).min()?;
        let mut sources: Vec<Source> =
            self.others.extract_if(.., |other| other.0 == degree).map(|other| other.1).collect();
        let mut pairs: Vec<Pair> = self.pairs.extract_if(.., |pair| pair.degree == degree).collect();
        pairs.sort_by(|a, b| table.compare(self.problem.order, a.lcm, b.lcm));
        let limit = crate::groebner::knob("BATCH", usize::MAX);
        if pairs.len() > limit {
            self.pairs.extend(pairs.split_off(limit));
        }
        for same in pairs.chunk_by(|a, b| a.lcm == b.lcm) {
            let mut members: Vec<u32> = same.iter().flat_map(|pair| pair.members).collect();
            members.sort_unstable();
            members.dedup();
            sources.extend(members.into_iter().map(|member| Source::Multiple(Multiple { member, lead: same[0].lcm })));
        }
        Some(Batch { degree, sources })
    }
}

fn bit(variable: usize) -> u64 {
    1 << (variable % 64)
}
