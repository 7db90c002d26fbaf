//! Algorithm 1: division in `A^m`.

use super::leading::{Member, Textbook, coefficients, divisors};
use super::{Observer, Step};
use crate::groebner::common_rank;
use crate::{Control, Poly, Result, Setting, Vector};

/// The result of Algorithm 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// One quotient for each divisor.
    pub quotients: Vec<Poly>,
    /// The remainder, whose leading term cannot be reduced.
    pub remainder: Vector,
}

impl Setting {
    /// Divides `f` by `divisors` (Algorithm 1): `f = Σ divisors[j]·quotients[j] + remainder` on the right, and
    /// `f = Σ quotients[j]·divisors[j] + remainder` on the left. A zero divisor gets a zero quotient.
    ///
    /// Only leading terms are reduced, so lower terms of the remainder may still be divisible.
    pub fn divide(
        &self,
        f: &Vector,
        divisors: &[Vector],
        observer: Observer<'_>,
        control: &Control,
    ) -> Result<Division> {
        common_rank(divisors.iter().chain([f]))?;
        let mut quotients = vec![Vec::new(); divisors.len()];
        let mut collect = |step: Step<'_>| {
            if let Step::Reduction { multipliers, .. } = step {
                multipliers.iter().for_each(|(j, term)| quotients[*j].push(term.clone()));
            }
            observer(step)
        };
        let remainder =
            Textbook::new(self, control).remainder(f.clone(), &Member::list(self, divisors), &mut collect)?;
        Ok(Division { quotients: quotients.into_iter().map(|terms| self.algebra().sum(terms)).collect(), remainder })
    }
}

impl Textbook<'_> {
    /// The loop of Algorithm 1. Each [`Step::Reduction`] carries the terms that the quotients gain.
    pub(super) fn remainder(&mut self, mut h: Vector, members: &[Member], observer: Observer<'_>) -> Result<Vector> {
        while let Some(term) = self.setting.leading_term(&h) {
            self.control.check()?;

            // J = { j | lm(f_j) divides lm(h) }, and α_j = exp(lm(h)) - β_j.
            let fitting = divisors(members, term.position, &term.monomial);
            let fits = self.fits(&fitting, &term.monomial)?;
            observer(Step::Divisors { term: &term, fits: &fits })?;
            if fits.is_empty() {
                break;
            }

            // lc(h) = Σ lc(f_j) c_(β_j,α_j) s_j.
            let solution = self.ring.solve(&term.coefficient, &coefficients(&fits))?;
            observer(Step::Equation { target: &term.coefficient, fits: &fits, solution: solution.as_deref() })?;
            let Some(solution) = solution else { break };

            // r_j = ψ⁻¹(s_j), q_j = q_j + r_j x^α_j, and h = h - Σ f_j r_j x^α_j.
            let multipliers = self.multipliers(&fitting, &fits, &solution)?;
            let multiple = self.combine(&fitting, &multipliers)?;
            self.subtract(&mut h, &multiple)?;
            observer(Step::Reduction { multipliers: &multipliers, rest: &h })?;
        }
        Ok(h)
    }
}
