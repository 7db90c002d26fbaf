//! Arithmetic on leading terms, which both algorithms share: the only place where the two sides differ.

use super::Fit;
use super::coefficients::Coefficients;
use crate::{Control, LeadingTerm, Monomial, Poly, Result, Scalar, Setting, Side, Vector};

/// A nonzero vector `f_j` with its leading term.
#[derive(Clone, Debug)]
pub(super) struct Member {
    /// The index `j`.
    pub(super) index: usize,
    pub(super) vector: Vector,
    pub(super) lead: LeadingTerm,
}

impl Member {
    pub(super) fn new(setting: &Setting, index: usize, vector: Vector) -> Option<Self> {
        Some(Self { index, lead: setting.leading_term(&vector)?, vector })
    }

    /// The nonzero vectors, each with its index among them all.
    pub(super) fn list(setting: &Setting, vectors: &[Vector]) -> Vec<Self> {
        vectors.iter().enumerate().filter_map(|(j, f)| Self::new(setting, j, f.clone())).collect()
    }

    pub(super) fn divides(&self, position: usize, monomial: &Monomial) -> bool {
        self.lead.position == position && self.lead.monomial.divides(monomial)
    }
}

/// One run of the paper's algorithms.
pub(super) struct Textbook<'a> {
    pub(super) setting: &'a Setting,
    pub(super) ring: Coefficients<'a>,
    pub(super) control: &'a Control,
}

impl<'a> Textbook<'a> {
    pub(super) fn new(setting: &'a Setting, control: &'a Control) -> Self {
        Self { setting, ring: Coefficients::new(setting, control), control }
    }

    /// Counts `work` operations on terms, and notices a stop.
    pub(super) fn charge(&self, work: usize) -> Result<()> {
        self.control.check()?;
        self.ring.budget.charge(work as u64)
    }

    /// For each member, the `x^α` that raises its leading monomial to `monomial`, and the leading coefficient then.
    pub(super) fn fits(&self, members: &[&Member], monomial: &Monomial) -> Result<Vec<Fit>> {
        let fit = |member: &&Member| {
            let LeadingTerm { monomial: beta, coefficient, .. } = &member.lead;
            let shift = monomial.over(beta);
            let multiple =
                self.setting.multiply(&power(&shift), &[term(coefficient, beta)?], self.control)?.swap_remove(0);
            self.ring.budget.charge_for(&multiple)?;
            let coefficient = self.setting.leading_term(&[multiple]).map(|term| term.coefficient).unwrap_or_default();
            Ok(Fit { index: member.index, shift, coefficient })
        };
        members.iter().map(fit).collect()
    }

    /// The terms `r_j x^α_j` by which to multiply the members, for the combination of their coefficients by `solution`.
    /// Those that are zero are left out.
    ///
    /// On the right `r_j = ψ_(β_j,α_j)⁻¹(s_j)`. On the left `r_j = s_j`.
    pub(super) fn multipliers(
        &self,
        members: &[&Member],
        fits: &[Fit],
        solution: &[Poly],
    ) -> Result<Vec<(usize, Poly)>> {
        let used = members.iter().zip(fits).zip(solution).filter(|(_, s)| !s.is_zero());
        used.map(|((member, fit), s)| {
            let r = match self.setting.side() {
                Side::Left => s.clone(),
                Side::Right => self.psi_inverse(&member.lead.monomial, &fit.shift, s)?,
            };
            Ok((member.index, term(&r, &fit.shift)?))
        })
        .collect()
    }

    /// `Σ f_j q_j` on the right and `Σ q_j f_j` on the left, over the `multipliers` of the nonempty list `members`.
    pub(super) fn combine(&self, members: &[&Member], multipliers: &[(usize, Poly)]) -> Result<Vector> {
        let mut sum = vec![Poly::zero(); members[0].vector.len()];
        for (index, q) in multipliers {
            for member in members.iter().filter(|member| member.index == *index) {
                for (total, entry) in sum.iter_mut().zip(self.setting.multiply(q, &member.vector, self.control)?) {
                    *total = if total.is_zero() { entry } else { self.setting.algebra().add(total, &entry) };
                    self.ring.budget.charge_for(total)?;
                }
            }
        }
        Ok(sum)
    }

    pub(super) fn subtract(&self, h: &mut Vector, other: &Vector) -> Result<()> {
        for (entry, other) in h.iter_mut().zip(other) {
            self.charge(entry.terms().len() / 2)?;
            if !other.is_zero() {
                *entry = self.setting.algebra().sub(entry, other);
                self.ring.budget.charge_for(other)?;
            }
        }
        Ok(())
    }

    /// `ψ_(β,α)⁻¹(s) = σ^α(σ^-(α + β)(s))`, where `σ^α = σ_1^α_1 ⋯ σ_n^α_n`.
    fn psi_inverse(&self, beta: &Monomial, alpha: &Monomial, s: &Poly) -> Result<Poly> {
        let algebra = self.setting.algebra();
        let twists = algebra.twists().iter().enumerate().map(|(i, twist)| (algebra.first_outer() + i, twist));
        let mut r = s.clone();
        for (i, twist) in twists.clone() {
            let times = u64::from(alpha.exponent(i)) + u64::from(beta.exponent(i));
            r = self.iterate(r, times, &twist.inverse)?;
        }
        for (i, twist) in twists.rev() {
            r = self.iterate(r, alpha.exponent(i).into(), &twist.sigma)?;
        }
        Ok(r)
    }

    /// Applies the automorphism of `R` with these `images` of the generators, `times` times.
    fn iterate(&self, mut r: Poly, times: u64, images: &[Poly]) -> Result<Poly> {
        for _ in 0..times {
            self.control.check()?;
            let image = self.substitute(&r, images)?;
            if image == r {
                break;
            }
            r = image;
        }
        Ok(r)
    }

    fn substitute(&self, r: &Poly, images: &[Poly]) -> Result<Poly> {
        let algebra = self.setting.algebra();
        let (scalars, variables) = images.split_at(algebra.ground().generators().len());
        let scalars: Vec<_> = scalars.iter().filter_map(Poly::as_constant).collect();
        let image = |(monomial, c): &(Monomial, Scalar)| {
            let constant = Poly::constant(algebra.ground().substitute(c, &scalars).unwrap_or_default());
            monomial.factors().try_fold(constant, |product, (i, exponent)| {
                algebra.mul(&product, &algebra.pow(&variables[i], exponent.into(), self.control)?, self.control)
            })
        };
        Ok(algebra.sum(r.terms().iter().map(image).collect::<Result<Vec<_>>>()?))
    }
}

/// The coefficients of the equation in `R`.
pub(super) fn coefficients(fits: &[Fit]) -> Vec<Poly> {
    fits.iter().map(|fit| fit.coefficient.clone()).collect()
}

/// The members whose leading monomial divides this one.
pub(super) fn divisors<'m>(
    members: impl IntoIterator<Item = &'m Member>,
    position: usize,
    monomial: &Monomial,
) -> Vec<&'m Member> {
    members.into_iter().filter(|member| member.divides(position, monomial)).collect()
}

/// `r x^α`, for `r` in `R`.
pub(super) fn term(r: &Poly, alpha: &Monomial) -> Result<Poly> {
    let terms = r.terms().iter().map(|(inner, c)| Ok((inner.times(alpha)?, c.clone())));
    Ok(Poly::from_distinct(terms.collect::<Result<Vec<_>>>()?))
}

fn power(monomial: &Monomial) -> Poly {
    Poly::term(monomial.clone(), Scalar::ONE)
}
