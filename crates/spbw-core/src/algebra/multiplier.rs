//! Products in normal form.
//!
//! A monomial acts on an element one power at a time, the last variable first. A power passes the ground coefficient
//! by σ and δ, and then each earlier variable by a closed form or by the rule, applied step by step and remembered.

use std::sync::{Arc, PoisonError};

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::closed_forms::{size_limit, swapped_powers};
use super::poly::{Collect, Sum};
use super::rules::Rule;
use super::{Commutation, Poly, Rules};
use crate::{Control, Error, Monomial, Result, Scalar};

/// How deeply rewriting may nest.
const MAX_DEPTH: usize = 500;
/// How many words of known products are kept.
const MAX_KNOWN_WORDS: u64 = 1 << 22;
/// The most word operations that one product may be expected to take.
pub(super) const MAX_WORK: u64 = 20_000_000_000;

/// Known products `variable^exponent * monomial`.
#[derive(Debug, Default)]
pub(super) struct Products {
    table: FxHashMap<(usize, u32, Monomial), Arc<Poly>>,
    words: u64,
}

/// Multiplies under one set of rules, and remembers what it finds.
pub(crate) struct Multiplier<'a> {
    rules: &'a Rules,
    control: &'a Control,
    known: Products,
    depth: usize,
}

impl<'a> Multiplier<'a> {
    pub(crate) fn new(rules: &'a Rules, control: &'a Control) -> Self {
        let known = std::mem::take(&mut *rules.known.lock().unwrap_or_else(PoisonError::into_inner));
        Self { rules, control, known, depth: 0 }
    }

    /// `f*g`.
    pub(crate) fn mul(&mut self, f: &Poly, g: &Poly) -> Result<Poly> {
        if let Some(c) = f.as_constant() {
            return Ok(g.scaled(&self.rules.ground, &c));
        }
        if (f.terms().len() as u64).saturating_mul(g.terms().len() as u64) > MAX_WORK {
            return Err(size_limit());
        }
        let mut sum = Sum::default();
        // Neighbouring terms of `f` end in the same powers, whose products with `g` are kept on a stack.
        let mut partial: Vec<((usize, u32), Poly)> = Vec::new();
        for (monomial, c) in f.terms() {
            let (free, bound) = self.split_free(monomial);
            let shared = partial.iter().zip(bound.factors().rev()).take_while(|(kept, next)| kept.0 == *next).count();
            partial.truncate(shared);
            let mut factors = bound.factors().rev().skip(shared).peekable();
            while let Some(factor) = factors.next() {
                let right = partial.last().map_or(g, |kept| &kept.1);
                if factors.peek().is_none() && free.is_one() && f.terms().len() <= self.rules.count() + 1 {
                    self.add_power_times(&mut sum, c, factor, right)?;
                    // Already added, and shared with no later term.
                    partial.push(((0, 0), Poly::zero()));
                } else {
                    let product = self.power_times(factor, right)?;
                    partial.push((factor, product));
                }
            }
            self.control.check()?;
            for (right, d) in partial.last().map_or(g, |kept| &kept.1).terms() {
                sum.add(&self.rules.ground, c, d, free.times(right)?);
            }
        }
        Ok(sum.finish())
    }

    /// `monomial*g`.
    pub(crate) fn monomial_times(&mut self, monomial: &Monomial, g: &Poly) -> Result<Poly> {
        let (free, bound) = self.split_free(monomial);
        let mut product = None;
        for factor in bound.factors().rev() {
            product = Some(self.power_times(factor, product.as_ref().unwrap_or(g))?);
        }
        let mut terms = product.unwrap_or_else(|| g.clone()).into_terms();
        for term in &mut terms {
            term.0 = free.times(&term.0)?;
        }
        Ok(Poly::from_distinct(terms))
    }

    /// Adds `f*monomial`.
    pub(super) fn add_times_monomial(&mut self, sum: &mut impl Collect, f: &Poly, monomial: &Monomial) -> Result<()> {
        for (left, c) in f.terms() {
            let mut factors = left.factors();
            if let (Some(factor), None) = (factors.next(), factors.next()) {
                self.add_power_times_monomial(sum, c, factor, monomial)?;
            } else {
                let product = self.monomial_product(left, monomial)?.into_terms();
                product.into_iter().for_each(|(monomial, d)| sum.add(&self.rules.ground, c, &d, monomial));
            }
        }
        Ok(())
    }

    /// The leading run of variables that multiply by adding exponents, and the rest.
    fn split_free(&self, monomial: &Monomial) -> (Monomial, Monomial) {
        let is_bound = |v: usize| !self.rules.of(v).is_empty() || !self.rules.actions[v].is_trivial();
        monomial.split_at(monomial.factors().find(|factor| is_bound(factor.0)).map_or(usize::MAX, |factor| factor.0))
    }

    fn power_times(&mut self, factor: (usize, u32), g: &Poly) -> Result<Poly> {
        let mut sum = Sum::default();
        self.add_power_times(&mut sum, &Scalar::ONE, factor, g)?;
        Ok(sum.finish())
    }

    /// Adds `scale * variable^exponent * g`.
    fn add_power_times(&mut self, sum: &mut Sum, scale: &Scalar, factor: (usize, u32), g: &Poly) -> Result<()> {
        let (variable, exponent) = factor;
        let (ground, action) = (&self.rules.ground, &self.rules.actions[variable]);
        if exponent > 1 && action.has_derivation() && g.terms().iter().any(|term| action.moves(&term.1)) {
            let product = self.stepwise(variable, exponent, g.clone())?;
            sum.add_multiple(ground, scale, &product);
            return Ok(());
        }
        for (monomial, c) in g.terms() {
            self.control.check()?;
            if !action.moves(c) {
                self.add_power_times_monomial(sum, &ground.mul(scale, c), factor, monomial)?;
                continue;
            }
            let image = action.sigma_power(ground, exponent.into(), c, self.control)?;
            self.add_power_times_monomial(sum, &ground.mul(scale, &image), factor, monomial)?;
            let derivative = self.derivative(variable, c, &image)?;
            match derivative.as_constant() {
                Some(d) => sum.add(ground, scale, &d, monomial.clone()),
                None => sum.add_multiple(ground, scale, &self.mul(&derivative, &unit_term(monomial))?),
            }
        }
        Ok(())
    }

    /// `variable^steps * g`, one factor at a time.
    fn stepwise(&mut self, variable: usize, steps: u32, mut g: Poly) -> Result<Poly> {
        for left in (0..steps).rev() {
            g = self.power_times((variable, 1), &g)?;
            check_work(g.terms().iter().map(|term| &term.1), left.into())?;
        }
        Ok(g)
    }

    /// `δ(c)`, given `σ(c)`.
    pub(super) fn derivative(&mut self, variable: usize, c: &Scalar, image: &Scalar) -> Result<Poly> {
        let ground = &self.rules.ground;
        if let Some(value) = self.rules.actions[variable].delta(ground, c, image) {
            return Ok(Poly::constant(value));
        }
        // From n = c*d: δ(c) = (δ(n) - σ(c)*δ(d))/d.
        let fraction = ground.fraction(c);
        let mut sum = Sum::default();
        self.add_derivative(&mut sum, &Scalar::ONE, variable, &fraction.numerator)?;
        self.add_derivative(&mut sum, &ground.neg(image), variable, &fraction.denominator)?;
        let one = ground.fraction(&Scalar::ONE).numerator;
        let inverse = ground.from_polynomials(&one, &fraction.denominator).unwrap_or_default();
        self.mul(&sum.finish(), &Poly::constant(inverse))
    }

    /// Adds `scale*δ(p)` for a polynomial in the ground generators, by `δ(u*g) = σ(u)*δ(g) + δ(u)*g`.
    fn add_derivative(
        &mut self,
        sum: &mut Sum,
        scale: &Scalar,
        variable: usize,
        polynomial: &[(Vec<u32>, BigRational)],
    ) -> Result<()> {
        let (ground, action) = (&self.rules.ground, &self.rules.actions[variable]);
        for (exponents, number) in polynomial {
            let (mut image, mut derivative) = (ground.rational(number).unwrap_or_default(), Poly::zero());
            for index in exponents.iter().enumerate().flat_map(|(index, &count)| (0..count).map(move |_| index)) {
                self.control.check()?;
                let generator = ground.generator(index);
                let mut next = Sum::default();
                next.add_multiple(ground, &image, &action.polynomial_values()[index]);
                next.add_multiple(ground, &Scalar::ONE, &self.mul(&derivative, &Poly::constant(generator.clone()))?);
                derivative = next.finish();
                image = ground.mul(&image, &action.sigma(ground, &generator));
            }
            sum.add_multiple(ground, scale, &derivative);
        }
        Ok(())
    }

    /// Adds `scale * variable^exponent * monomial`.
    fn add_power_times_monomial(
        &mut self,
        sum: &mut impl Collect,
        scale: &Scalar,
        (variable, exponent): (usize, u32),
        monomial: &Monomial,
    ) -> Result<()> {
        let (rules, ground) = (self.rules, &self.rules.ground);
        let (mut skew, mut simple) = (Scalar::ONE, true);
        for rule in rules.of(variable).iter().filter(|rule| monomial.exponent(rule.earlier) > 0) {
            match &rule.shape {
                Commutation::Skew(q) if !rules.actions.iter().any(|action| action.moves(q)) => {
                    let swaps = u64::from(exponent) * u64::from(monomial.exponent(rule.earlier));
                    skew = ground.mul(&skew, &ground.checked_pow(q, swaps, self.control)?);
                }
                _ => {
                    simple = false;
                    break;
                }
            }
        }
        if simple {
            sum.add(ground, scale, &skew, monomial.raised(variable, exponent)?);
            return Ok(());
        }
        let mut passed = rules.of(variable).iter().filter(|rule| monomial.exponent(rule.earlier) > 0);
        if let (1, Some(Rule { earlier, shape: Commutation::Weyl(c), .. }), None) =
            (exponent, passed.next(), passed.next())
            && c.as_ratio().is_some()
        {
            // D*m = m*D + c*∂m/∂x.
            let count = monomial.exponent(*earlier);
            sum.add(ground, scale, &Scalar::ONE, monomial.raised(variable, 1)?);
            sum.add(ground, scale, &ground.mul(c, &ground.small(count.into())), monomial.with(*earlier, count - 1));
            return Ok(());
        }
        // The product is known by the factors that the variable must pass. Mostly the others just add on.
        let (passed, rest) = monomial.split_at(variable);
        let (aside, passed) = self.split_aside(variable, &passed);
        for (left, c) in self.known_product(variable, exponent, &passed)?.terms() {
            if self.commute(left, &rest) {
                sum.add(ground, scale, c, left.times(&rest)?.times(&aside)?);
            } else {
                for (product, d) in self.monomial_product(left, &rest)?.terms() {
                    sum.add(ground, &ground.mul(scale, c), d, product.times(&aside)?);
                }
            }
        }
        Ok(())
    }

    /// Splits off the leading factors of `monomial` that `variable` commutes with and that multiply by adding exponents.
    fn split_aside(&self, variable: usize, monomial: &Monomial) -> (Monomial, Monomial) {
        let stays = |v: usize| {
            !self.rules.of(v).is_empty()
                || !self.rules.actions[v].is_trivial()
                || self.rules.between(variable, v).is_some()
        };
        let kept = monomial.exponents().iter().enumerate().map(|(v, &exponent)| if stays(v) { exponent } else { 0 });
        let kept = Monomial::from_exponents(kept);
        (monomial.over(&kept), kept)
    }

    /// Whether `left*right` is the sum of the exponents.
    fn commute(&self, left: &Monomial, right: &Monomial) -> bool {
        left.factors().all(|(variable, _)| self.rules.of(variable).iter().all(|rule| right.exponent(rule.earlier) == 0))
    }

    fn monomial_product(&mut self, left: &Monomial, right: &Monomial) -> Result<Poly> {
        self.nested(|this| this.monomial_times(left, &unit_term(right)))
    }

    fn nested(&mut self, work: impl FnOnce(&mut Self) -> Result<Poly>) -> Result<Poly> {
        if self.depth == MAX_DEPTH {
            return Err(Error::Limit(format!("rewriting this product nests past the limit of {MAX_DEPTH} levels")));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// `variable^exponent * monomial` for a monomial in earlier variables.
    fn known_product(&mut self, variable: usize, exponent: u32, monomial: &Monomial) -> Result<Arc<Poly>> {
        let key = (variable, exponent, monomial.clone());
        if let Some(product) = self.known.table.get(&key) {
            return Ok(Arc::clone(product));
        }
        let product = Arc::new(self.nested(|this| this.new_product(variable, exponent, monomial))?);
        self.remember(key, Arc::clone(&product));
        Ok(product)
    }

    fn remember(&mut self, key: (usize, u32, Monomial), product: Arc<Poly>) {
        if self.known.words > MAX_KNOWN_WORDS {
            self.known = Products::default();
        }
        self.known.words += product.words();
        self.known.table.insert(key, product);
    }

    fn new_product(&mut self, variable: usize, exponent: u32, monomial: &Monomial) -> Result<Poly> {
        let factor = Monomial::power(variable, exponent);
        let Some((first, count)) = monomial.factors().next() else { return Ok(unit_term(&factor)) };
        let (head, tail) = monomial.split_at(first + 1);
        match self.rules.between(variable, first) {
            None => {
                let product = self.power_times((variable, exponent), &unit_term(&tail))?;
                self.power_times((first, count), &product)
            }
            Some(rule) if tail.is_one() => self.swapped(rule, (variable, exponent), count),
            Some(_) => {
                let swapped = self.known_product(variable, exponent, &head)?;
                self.mul(&swapped, &unit_term(&tail))
            }
        }
    }

    /// `later^p * earlier^q`.
    fn swapped(&mut self, rule: &Rule, (later, p): (usize, u32), q: u32) -> Result<Poly> {
        let earlier = rule.earlier;
        if let Some(product) = swapped_powers(&self.rules.ground, &rule.shape, (later, p), (earlier, q), self.control)?
        {
            return Ok(product);
        }
        let key = |p: u32, q: u32| (later, p, Monomial::power(earlier, q));
        let nearest = |count: u32, key: &dyn Fn(u32) -> (usize, u32, Monomial)| {
            (1..count).rev().take(1 << 10).find_map(|k| Some((k, Poly::clone(self.known.table.get(&key(k))?))))
        };
        if p > 1 {
            let (done, product) = nearest(p, &|k| key(k, q)).unwrap_or((0, unit_term(&Monomial::power(earlier, q))));
            return self.stepwise(later, p - done, product);
        }
        let (done, mut product) = nearest(q, &|k| key(1, k)).unwrap_or((1, rule.product.clone()));
        for k in done..q {
            check_work(product.terms().iter().map(|term| &term.1), (q - k).into())?;
            self.remember(key(1, k), Arc::new(product.clone()));
            product = self.mul(&product, &Poly::variable(earlier))?;
        }
        Ok(product)
    }
}

impl Drop for Multiplier<'_> {
    fn drop(&mut self) {
        *self.rules.known.lock().unwrap_or_else(PoisonError::into_inner) = std::mem::take(&mut self.known);
    }
}

fn unit_term(monomial: &Monomial) -> Poly {
    Poly::term(monomial.clone(), Scalar::ONE)
}

/// Refuses a run of `steps` more products, each with coefficients like `so_far`, that could not end in reasonable time.
pub(super) fn check_work<'s>(so_far: impl Iterator<Item = &'s Scalar>, steps: u64) -> Result<()> {
    let (terms, words) = so_far.fold((0, 0), |(terms, words), c| (terms + 1, words + c.bits() / 64));
    check_size(terms, words, steps)
}

/// The same, for products with this many terms, and this many words in their coefficients.
pub(super) fn check_size(terms: usize, words: u64, steps: u64) -> Result<()> {
    const WORDS_PER_TERM: u64 = 30;
    let cost = words + WORDS_PER_TERM * (terms as u64 + 30);
    if cost.saturating_mul(steps) > MAX_WORK { Err(size_limit()) } else { Ok(()) }
}
