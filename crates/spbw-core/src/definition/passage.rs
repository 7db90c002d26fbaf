//! Moves an element of R past a variable, by rules for the generators that are not yet known to be consistent.

use num_rational::BigRational;

use super::Draft;
use crate::{Ground, Poly, Result, Scalar, Side};

/// The rule `x*r = σ(r)*x + δ(r)` that takes coefficients to the left, or `r*x = x*σ(r) + δ(r)` to the right.
#[derive(Clone)]
pub(super) struct Passage {
    pub(super) side: Side,
    /// `σ` and `δ` of each generator of R, or `None` where it commutes with the variable.
    pub(super) images: Vec<Option<(Poly, Poly)>>,
}

/// An element of R with its images. These triples multiply as triangular matrices do.
#[derive(Clone, Default)]
pub(super) struct Passed {
    pub(super) value: Poly,
    pub(super) sigma: Poly,
    pub(super) delta: Poly,
}

impl Passed {
    fn fixed(value: Poly) -> Self {
        Self { sigma: value.clone(), value, delta: Poly::zero() }
    }
}

impl Passage {
    pub(super) fn trivial(draft: Draft, side: Side) -> Self {
        Self { side, images: vec![None; draft.generators.len()] }
    }

    /// The ring map with these images of the generators.
    pub(super) fn of_map(draft: Draft, images: &[Poly]) -> Self {
        let mut passage = Self::trivial(draft, Side::Left);
        images
            .iter()
            .enumerate()
            .for_each(|(generator, image)| passage.set(draft, generator, image.clone(), Poly::zero()));
        passage
    }

    pub(super) fn set(&mut self, draft: Draft, generator: usize, sigma: Poly, delta: Poly) {
        let commutes = sigma == draft.generators[generator] && delta.is_zero();
        self.images[generator] = (!commutes).then_some((sigma, delta));
    }

    pub(super) fn generator(&self, draft: Draft, generator: usize) -> Passed {
        let value = draft.generators[generator].clone();
        match self.images[generator].clone() {
            Some((sigma, delta)) => Passed { value, sigma, delta },
            None => Passed::fixed(value),
        }
    }

    /// The images of the generators under `σ`.
    pub(super) fn sigmas(&self, draft: Draft) -> Vec<Poly> {
        let images = self.images.iter().zip(draft.generators);
        images.map(|(images, generator)| images.as_ref().map_or(generator, |images| &images.0).clone()).collect()
    }

    /// The images of `f`, unless `σ` sends a denominator to something that is not a unit.
    pub(super) fn apply(&self, draft: Draft, f: &Poly) -> Result<Option<Passed>> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in f.terms() {
            let Some(coefficient) = self.scalar(draft, coefficient)? else { return Ok(None) };
            let factors = monomial.factors().map(|(variable, exponent)| (draft.parameters() + variable, exponent));
            terms.push(self.times_powers(draft, coefficient, factors)?);
        }
        Ok(Some(sum(draft, terms)))
    }

    /// The images of `f`, when `σ` is known to be a ring map.
    pub(super) fn apply_checked(&self, draft: Draft, f: &Poly) -> Result<Passed> {
        Ok(self.apply(draft, f)?.unwrap_or_default())
    }

    pub(super) fn scalar(&self, draft: Draft, a: &Scalar) -> Result<Option<Passed>> {
        if a.as_ratio().is_some() || self.images[..draft.parameters()].iter().all(Option::is_none) {
            return Ok(Some(Passed::fixed(Poly::constant(a.clone()))));
        }
        let fraction = draft.base.ground().fraction(a);
        let denominator = self.polynomial(draft, &fraction.denominator)?;
        let Some(inverse) = self.invert(draft, &denominator)? else { return Ok(None) };
        self.mul(draft, &self.polynomial(draft, &fraction.numerator)?, &inverse).map(Some)
    }

    fn polynomial(&self, draft: Draft, terms: &[(Vec<u32>, BigRational)]) -> Result<Passed> {
        let term = |(exponents, number): &(Vec<u32>, BigRational)| {
            let number = Passed::fixed(Poly::constant(draft.base.ground().rational(number).unwrap_or_default()));
            self.times_powers(draft, number, exponents.iter().copied().enumerate())
        };
        Ok(sum(draft, terms.iter().map(term).collect::<Result<_>>()?))
    }

    /// `start` times powers of generators, in the order given.
    pub(super) fn times_powers(
        &self,
        draft: Draft,
        start: Passed,
        powers: impl IntoIterator<Item = (usize, u32)>,
    ) -> Result<Passed> {
        powers.into_iter().try_fold(start, |product, (generator, exponent)| {
            let Some(top) = exponent.checked_ilog2() else { return Ok(product) };
            let base = self.generator(draft, generator);
            let power = (0..top).rev().try_fold(base.clone(), |power, bit| {
                let square = self.mul(draft, &power, &power)?;
                if exponent >> bit & 1 == 1 { self.mul(draft, &square, &base) } else { Ok(square) }
            })?;
            self.mul(draft, &product, &power)
        })
    }

    pub(super) fn mul(&self, draft: Draft, a: &Passed, b: &Passed) -> Result<Passed> {
        let mul = |f: &Poly, g: &Poly| if g.is_zero() { Ok(Poly::zero()) } else { draft.base.mul(f, g, draft.control) };
        let (before, after) = self.around(a, b);
        let delta = draft.base.add(&mul(before, &b.delta)?, &mul(&a.delta, after)?);
        Ok(Passed { value: mul(&a.value, &b.value)?, sigma: mul(&a.sigma, &b.sigma)?, delta })
    }

    /// The factors in Leibniz's rule `δ(a*b) = before*δ(b) + δ(a)*after`.
    fn around<'a>(&self, a: &'a Passed, b: &'a Passed) -> (&'a Poly, &'a Poly) {
        match self.side {
            Side::Left => (&a.sigma, &b.value),
            Side::Right => (&a.value, &b.sigma),
        }
    }

    fn invert(&self, draft: Draft, a: &Passed) -> Result<Option<Passed>> {
        let Draft { base, control, .. } = draft;
        let Some((value, sigma)) = base.inverse(&a.value, control)?.zip(base.inverse(&a.sigma, control)?) else {
            return Ok(None);
        };
        let inverse = Passed { value, sigma, delta: Poly::zero() };
        let (before, after) = self.around(&inverse, &inverse);
        let delta = base.neg(&base.mul(&base.mul(before, &a.delta, control)?, after, control)?);
        Ok(Some(Passed { delta, ..inverse }))
    }
}

pub(super) fn sum(draft: Draft, mut terms: Vec<Passed>) -> Passed {
    let mut part = |pick: fn(&mut Passed) -> &mut Poly| draft.base.sum(terms.iter_mut().map(pick).map(std::mem::take));
    Passed { value: part(|a| &mut a.value), sigma: part(|a| &mut a.sigma), delta: part(|a| &mut a.delta) }
}

/// Each occurrence in `f` of a generator, with its exponent. In a denominator that counts as 2, being not linear.
pub(super) fn occurrences(ground: &Ground, f: &Poly) -> Vec<(usize, u32)> {
    let mut found = Vec::new();
    for (monomial, coefficient) in f.terms() {
        found.extend(monomial.factors().map(|(variable, exponent)| (ground.generators().len() + variable, exponent)));
        if coefficient.as_ratio().is_none() {
            let fraction = ground.fraction(coefficient);
            for (terms, least) in [(fraction.numerator, 1), (fraction.denominator, 2)] {
                let powers = terms.into_iter().flat_map(|(exponents, _)| exponents.into_iter().enumerate());
                found.extend(powers.filter(|power| power.1 > 0).map(|(index, exponent)| (index, exponent.max(least))));
            }
        }
    }
    found
}
