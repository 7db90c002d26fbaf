//! The opposite algebra, in which a right module is a left one.
//!
//! With the variables numbered backwards, a standard monomial is again standard. Ground coefficients change sides:
//! the opposite's normal form of `f` is `f` written with its coefficients on the right.

use std::collections::BTreeMap;

use super::action::Action;
use super::{Algebra, Multiplier, Poly, Rules};
use crate::{Control, Monomial, Result, Scalar};

impl Algebra {
    /// The rules of the opposite algebra.
    pub(crate) fn opposite(&self, control: &Control) -> Result<&Rules> {
        if let Some(rules) = self.opposite_cell().get() {
            return Ok(rules);
        }
        let (rules, count) = (self.rules(), self.variables().len());
        let actions =
            (0..count).rev().map(|variable| self.opposite_action(variable, control)).collect::<Result<_>>()?;
        let products = rules.all().map(|(later, rule)| {
            Ok((count - 1 - rule.earlier, count - 1 - later, self.to_opposite(&rule.product, control)?))
        });
        let opposite = Rules::new(rules.ground.clone(), actions, products.collect::<Result<Vec<_>>>()?);
        Ok(self.opposite_cell().get_or_init(|| opposite))
    }

    /// From `c*x = x*σ⁻¹(c) - δ(σ⁻¹(c))`.
    fn opposite_action(&self, variable: usize, control: &Control) -> Result<Action> {
        let (ground, action) = (self.ground(), &self.rules().actions[variable]);
        let (mut sigma, mut inverse, mut delta) = (Vec::new(), Vec::new(), Vec::new());
        for generator in (0..ground.generators().len()).map(|index| ground.generator(index)) {
            let preimage = action.sigma_power(ground, -1, &generator, control)?;
            let derivative = Multiplier::new(self.rules(), control).derivative(variable, &preimage, &generator)?;
            delta.push(self.to_opposite(&self.neg(&derivative), control)?);
            sigma.push(preimage);
            inverse.push(action.sigma(ground, &generator));
        }
        Ok(Action::new(ground, sigma, inverse, delta))
    }

    /// `f` as an element of the opposite algebra.
    pub(crate) fn to_opposite(&self, f: &Poly, control: &Control) -> Result<Poly> {
        let (ground, count) = (self.ground(), self.variables().len());
        if !self.rules().is_twisted() {
            return Ok(reversed(f, count));
        }
        // `m*d` is `σ^m(d)*m` plus terms that come earlier, so the last term settles one right coefficient.
        let mut multiplier = Multiplier::new(self.rules(), control);
        let mut rest: BTreeMap<Monomial, Scalar> = f.terms().iter().cloned().collect();
        let mut terms = Vec::new();
        while let Some((monomial, mut c)) = rest.pop_last() {
            for (variable, exponent) in monomial.factors() {
                c = self.rules().actions[variable].sigma_power(ground, -i64::from(exponent), &c, control)?;
            }
            for (lower, d) in multiplier.monomial_times(&monomial, &Poly::constant(c.clone()))?.into_terms() {
                if lower != monomial {
                    let entry = rest.entry(lower).or_default();
                    *entry = ground.sub(entry, &d);
                }
            }
            terms.push((monomial.reversed(count), c));
        }
        Ok(Poly::from_distinct(terms))
    }

    /// An element of the opposite algebra as an element of this one.
    pub(crate) fn back_from_opposite(&self, f: &Poly, control: &Control) -> Result<Poly> {
        let f = reversed(f, self.variables().len());
        if !self.rules().is_twisted() {
            return Ok(f);
        }
        let mut multiplier = Multiplier::new(self.rules(), control);
        let terms =
            f.terms().iter().map(|(monomial, c)| multiplier.monomial_times(monomial, &Poly::constant(c.clone())));
        Ok(self.sum(terms.collect::<Result<Vec<_>>>()?))
    }
}

fn reversed(f: &Poly, count: usize) -> Poly {
    Poly::from_distinct(f.terms().iter().map(|(monomial, c)| (monomial.reversed(count), c.clone())))
}
