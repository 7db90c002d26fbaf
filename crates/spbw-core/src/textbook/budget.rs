//! A count of work, after which Algorithm 2 gives way to the fast engine. It does not depend on the machine.
//!
//! The unit is about one operation on a term with a short coefficient.

use std::cell::Cell;

use crate::{Error, Ground, Monomial, Poly, Result};

/// The least work charged for a Gröbner basis in `R`.
const IDEAL_WORK: u64 = 1_000;

pub(super) struct Budget {
    /// The work still allowed, unless there is no bound.
    left: Cell<Option<u64>>,
    /// How much more an operation on the ground ring costs than one on numbers.
    weight: u64,
}

impl Budget {
    pub(super) fn new(ground: &Ground, allowance: Option<u64>) -> Self {
        Self { left: Cell::new(allowance), weight: if ground.generators().is_empty() { 1 } else { 4 } }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left.get() == Some(0)
    }

    /// Fails once the allowance is spent.
    pub(super) fn charge(&self, work: u64) -> Result<()> {
        self.left.set(self.left.get().map(|left| left.saturating_sub(work)));
        if self.is_spent() { Err(Error::Limit("the allowance of work is spent".into())) } else { Ok(()) }
    }

    /// Charges for having computed `f`.
    pub(super) fn charge_for(&self, f: &Poly) -> Result<()> {
        self.left.get().map_or(Ok(()), |_| self.charge(self.cost(f)))
    }

    /// Charges in advance for the basis of an ideal of `R`, which cannot be left half done.
    ///
    /// The estimate is a matrix on the monomials of up to twice the degree, unless there is nothing to eliminate.
    pub(super) fn charge_for_ideal(&self, generators: &[Poly]) -> Result<()> {
        let size = generators.iter().map(|f| self.cost(f)).fold(0, u64::saturating_add);
        if generators.len() == 1 || generators.iter().all(|f| f.terms().len() == 1) {
            return self.charge(size.saturating_add(IDEAL_WORK));
        }
        let monomials = || generators.iter().flat_map(Poly::terms).map(|term| &term.0);
        let degree = 2 * monomials().map(Monomial::degree).max().unwrap_or(0);
        let variables = monomials().fold(Monomial::one(), |lcm, m| lcm.lcm(m)).factors().count() as u64;
        let columns = (1..=variables).fold(1_u64, |count, k| count.saturating_mul(degree + k) / k);
        self.charge(columns.saturating_mul(columns).saturating_mul(size).saturating_add(IDEAL_WORK))
    }

    /// Each term costs a greatest common divisor, which is quadratic in the length of its coefficient.
    fn cost(&self, f: &Poly) -> u64 {
        let cost = |words: u64| self.weight * (1 + words + words * words / 32);
        f.terms().iter().map(|(_, c)| cost(c.bits() / 32)).fold(0, u64::saturating_add)
    }
}
