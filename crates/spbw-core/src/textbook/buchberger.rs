//! Algorithm 2: Buchberger's algorithm in `A^m`.

use std::collections::BTreeSet;

use super::budget::Budget;
use super::leading::{Member, Textbook};
use super::subsets::Subset;
use super::{Observer, Step};
use crate::groebner::{common_rank, is_zero};
use crate::{Certainty, Control, Error, Result, Setting, Vector};

/// The work that [`Method::Automatic`] allows Algorithm 2: a fraction of a second, and ample for the paper's examples.
const ALLOWANCE: u64 = 300_000;

/// How far [`Setting::buchberger`] follows the paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Algorithm 2 within a fixed count of work, in which long coefficients count for more. Past it the result is the
    /// generators followed by the other members of the reduced basis.
    #[default]
    Automatic,
    /// Algorithm 2 to the end.
    Textbook,
}

impl Setting {
    /// A Gröbner basis that starts with the nonzero `generators` (Algorithm 2).
    pub fn buchberger(
        &self,
        generators: &[Vector],
        method: Method,
        observer: Observer<'_>,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        common_rank(generators)?;
        let mut basis: Vec<_> = generators.iter().filter(|f| !is_zero(f)).cloned().collect();
        let mut textbook = Textbook::new(self, control);
        textbook.ring.budget = Budget::new(self.algebra().ground(), (method == Method::Automatic).then_some(ALLOWANCE));
        match textbook.complete(Member::list(self, &basis), observer) {
            Err(Error::Limit(_)) if textbook.ring.budget.is_spent() => {}
            members => return Ok(members?.into_iter().map(|member| member.vector).collect()),
        }
        observer(Step::HandOver)?;
        let mut rest = self.groebner_basis(&basis, Certainty::Probable, control)?;
        rest.retain(|g| !basis.contains(g));
        basis.append(&mut rest);
        Ok(basis)
    }
}

impl Textbook<'_> {
    /// Algorithm 2. `basis` is the paper's `G'`, and `basis[..known]` its `G`.
    fn complete(&mut self, mut basis: Vec<Member>, observer: Observer<'_>) -> Result<Vec<Member>> {
        let mut known = 0;
        while known < basis.len() {
            // D = P(G') - P(G), and G = G'.
            let subsets = self.new_subsets(&basis, known)?;
            known = basis.len();
            observer(Step::Round { members: known, subsets: subsets.len() })?;

            for (done, subset) in subsets.iter().enumerate() {
                self.control.report(|progress| (progress.pairs, progress.basis) = (subsets.len() - done, basis.len()));
                for multipliers in self.syzygy_multipliers(subset, &basis, observer)? {
                    // Reduce Σ g_j ψ⁻¹(b_j) x^γ_j by G' to r.
                    let sum = self.combine(&subset.members(&basis), &multipliers)?;
                    observer(Step::Combination { multipliers: &multipliers, sum: &sum })?;
                    let remainder = self.remainder(sum, &basis, observer)?;

                    // If r ≠ 0, then G' = G' ∪ {r}.
                    let index = (!is_zero(&remainder)).then_some(basis.len());
                    observer(Step::Remainder { remainder: &remainder, index })?;
                    basis.extend(Member::new(self.setting, basis.len(), remainder));
                }
            }
        }
        Ok(basis)
    }

    /// The subsets with a member past `known`: every pair, and the larger and smaller subsets that `R` calls for.
    fn new_subsets(&mut self, basis: &[Member], known: usize) -> Result<BTreeSet<Subset>> {
        let mut subsets = BTreeSet::new();
        for last in &basis[known..] {
            let earlier: Vec<_> =
                basis[..last.index].iter().filter(|g| g.lead.position == last.lead.position).collect();
            self.charge(last.index)?;
            subsets.extend(earlier.iter().map(|g| Subset(vec![g.index, last.index])));
            if self.ring.pairs_suffice() {
                subsets.extend(self.single(last));
            } else {
                subsets.append(&mut self.full_subsets(&earlier, last)?);
            }
        }
        Ok(subsets)
    }
}
