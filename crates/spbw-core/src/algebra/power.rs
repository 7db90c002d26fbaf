//! Powers of an element.

use super::closed_forms::{binomial_terms, size_limit};
use super::left_multiplication::LeftMultiplication;
use super::multiplier::{MAX_WORK, check_work};
use super::{Algebra, Multiplier, Poly};
use crate::{Control, GroundKind, Monomial, Result, Scalar};

impl Algebra {
    /// `f^exponent`.
    pub fn pow(&self, f: &Poly, exponent: u64, control: &Control) -> Result<Poly> {
        if let Some(c) = f.as_constant() {
            return Ok(Poly::constant(self.ground().checked_pow(&c, exponent, control)?));
        }
        if exponent <= 1 {
            return Ok(if exponent == 0 { Poly::one() } else { f.clone() });
        }
        let commuting = self.commutes_within(f);
        match f.terms() {
            [(monomial, c)] if commuting => {
                let monomial = monomial_power(monomial, exponent)?;
                Ok(Poly::term(monomial, self.ground().checked_pow(c, exponent, control)?))
            }
            [(u, a), (v, b)] if commuting && self.ground().characteristic().bits() == 0 => {
                self.binomial_power((u, a), (v, b), exponent, control)
            }
            _ => self.general_power(f, exponent, commuting, control),
        }
    }

    /// Whether the variables and coefficients of `f` all commute with each other.
    fn commutes_within(&self, f: &Poly) -> bool {
        let support = f.terms().iter().fold(Monomial::one(), |support, term| support.lcm(&term.0));
        support.factors().all(|(variable, _)| {
            self.rules().of(variable).iter().all(|rule| support.exponent(rule.earlier) == 0)
                && !f.terms().iter().any(|term| self.rules().actions[variable].moves(&term.1))
        })
    }

    fn binomial_power(
        &self,
        (u, a): (&Monomial, &Scalar),
        (v, b): (&Monomial, &Scalar),
        exponent: u64,
        control: &Control,
    ) -> Result<Poly> {
        let ground = self.ground();
        monomial_power(&u.lcm(v), exponent)?;
        let coefficients = binomial_terms(ground, exponent as u32, |_| a.clone(), control)?;
        let mut b_power = Scalar::ONE;
        let mut terms = Vec::new();
        for (k, c) in (0..=exponent).rev().zip(coefficients.into_iter().rev()) {
            control.check()?;
            if b_power.bits().saturating_mul(k) > MAX_WORK {
                return Err(size_limit());
            }
            terms.push((monomial_power(u, k)?.times(&monomial_power(v, exponent - k)?)?, ground.mul(&c, &b_power)));
            b_power = ground.mul(&b_power, b);
        }
        Ok(Poly::from_distinct(terms))
    }

    /// Squares while that keeps the terms few. Otherwise multiplying by `f` again and again is cheaper.
    fn general_power(&self, f: &Poly, exponent: u64, commuting: bool, control: &Control) -> Result<Poly> {
        let mut multiplier = Multiplier::new(self.rules(), control);
        if exponent > 3 {
            let square = multiplier.mul(f, f)?;
            if square.terms().len() <= f.terms().len() && square.words() < 1 << 18 {
                let even = self.pow(&square, exponent / 2, control)?;
                return if exponent.is_multiple_of(2) { Ok(even) } else { multiplier.mul(f, &even) };
            }
        }
        if let GroundKind::Residues { modulus } = self.ground().kind()
            && let Ok(p) = u64::try_from(modulus)
            && commuting
            && self.ground().is_field()
            && exponent >= p
        {
            // Frobenius: the p-th power of a sum is the sum of the p-th powers.
            let terms: Result<Vec<_>> = f.terms().iter().map(|t| Ok((monomial_power(&t.0, p)?, t.1.clone()))).collect();
            let high = self.pow(&Poly::from_distinct(terms?), exponent / p, control)?;
            return multiplier.mul(&high, &self.pow(f, exponent % p, control)?);
        }
        let lowers = self.rules().all().any(|(_, rule)| rule.product.terms().len() > 1);
        if !self.rules().is_twisted() && (lowers && !commuting || f.terms()[0].0.is_one()) {
            return LeftMultiplication::new(f, self.ground(), multiplier, control).power(exponent);
        }
        let mut product = f.clone();
        for left in (1..exponent).rev() {
            if product.is_zero() {
                break;
            }
            check_work(product.terms().iter().map(|term| &term.1), left)?;
            product = multiplier.mul(f, &product)?;
        }
        Ok(product)
    }
}

fn monomial_power(monomial: &Monomial, exponent: u64) -> Result<Monomial> {
    let scaled = |&e: &u32| u32::try_from(exponent.saturating_mul(e.into())).unwrap_or(u32::MAX);
    Monomial::from_exponents(monomial.exponents().iter().map(scaled)).times(&Monomial::one())
}
