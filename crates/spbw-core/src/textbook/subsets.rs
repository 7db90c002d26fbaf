//! The subsets that Algorithm 2 needs, which are far fewer than all.
//!
//! Take the syzygies of leading terms by their last member `g_k`. At a monomial `X` it is enough to take the full
//! subset: `g_k` with every earlier member whose leading monomial divides `X`. Once the coefficient of `g_k` lies in
//! the ideal of the others, that syzygy accounts for `g_k` at every multiple of `X`.

use std::collections::BTreeSet;

use super::leading::{Member, Textbook, coefficients, divisors};
use super::{Fit, Step};
use crate::{Monomial, Observer, Poly, Result, Vector};

/// A subset `S` of the basis whose leading monomials share a position. The derived order is lexicographic.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Subset(pub(super) Vec<usize>);

impl Subset {
    /// The members, from a basis in which each stands at its index.
    pub(super) fn members<'m>(&self, basis: &'m [Member]) -> Vec<&'m Member> {
        self.0.iter().map(|&j| &basis[j]).collect()
    }

    /// The position and the monomial of `X_S`.
    pub(super) fn lcm(&self, basis: &[Member]) -> (usize, Monomial) {
        let first = &basis[self.0[0]].lead;
        (first.position, self.0.iter().fold(first.monomial.clone(), |lcm, &j| lcm.lcm(&basis[j].lead.monomial)))
    }
}

impl Textbook<'_> {
    /// The full subsets that end with `last`, and `last` alone if its coefficient may have an annihilator.
    pub(super) fn full_subsets(&mut self, earlier: &[&Member], last: &Member) -> Result<BTreeSet<Subset>> {
        let position = last.lead.position;
        let earlier: Vec<_> = earlier.iter().copied().filter(|member| member.lead.position == position).collect();
        let mut subsets = self.single(last).into_iter().collect::<BTreeSet<_>>();
        let mut settled: Vec<Monomial> = Vec::new();
        // In the order of `Monomial` a divisor comes before its multiples.
        let mut lcms = BTreeSet::from([last.lead.monomial.clone()]);
        while let Some(lcm) = lcms.pop_first() {
            self.charge(earlier.len())?;
            if settled.iter().any(|monomial| monomial.divides(&lcm)) {
                continue;
            }
            let others = divisors(earlier.iter().copied(), position, &lcm);
            if !others.is_empty() {
                subsets.insert(Subset(others.iter().chain([&last]).map(|member| member.index).collect()));
            }
            if self.is_reducible(last, &others, &lcm)? {
                settled.push(lcm);
            } else {
                let outside = earlier.iter().filter(|member| !member.divides(position, &lcm));
                lcms.extend(outside.map(|member| lcm.lcm(&member.lead.monomial)));
            }
        }
        Ok(subsets)
    }

    /// The subset of `member` alone, where that can have a syzygy.
    pub(super) fn single(&self, member: &Member) -> Option<Subset> {
        self.ring.has_zero_divisors().then(|| Subset(vec![member.index]))
    }

    /// Whether the coefficient of `member` lies in the ideal of those of `others`, when all are raised to `monomial`.
    pub(super) fn is_reducible(&mut self, member: &Member, others: &[&Member], monomial: &Monomial) -> Result<bool> {
        if others.is_empty() {
            return Ok(false);
        }
        let target = self.fits(&[member], monomial)?.swap_remove(0).coefficient;
        let generators = coefficients(&self.fits(others, monomial)?);
        Ok(self.ring.solve(&target, &generators)?.is_some())
    }

    /// For each `b` in `B_S`, the terms `ψ⁻¹(b_j) x^γ_j` that multiply the members of `S`.
    pub(super) fn syzygy_multipliers(
        &mut self,
        subset: &Subset,
        basis: &[Member],
        observer: Observer<'_>,
    ) -> Result<Vec<Vec<(usize, Poly)>>> {
        let members = subset.members(basis);
        let (position, lcm) = subset.lcm(basis);
        let fits: Vec<Fit> = self.fits(&members, &lcm)?;
        let syzygies: Vec<Vector> = self.ring.syzygies(&coefficients(&fits))?;
        observer(Step::Subset { position, lcm: &lcm, fits: &fits, syzygies: &syzygies })?;
        syzygies.iter().map(|b| self.multipliers(&members, &fits, b)).collect()
    }
}
