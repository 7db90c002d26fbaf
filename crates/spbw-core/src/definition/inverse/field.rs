//! Inverts a map of the ground field K.
//!
//! The preimages of the generators are the point X over K that satisfies the minimal polynomials and `σ(g)(X) = g`
//! for each generator g. The map is an automorphism just when these equations have one simple solution.

use num_rational::BigRational;
use num_traits::One;

use super::Draft;
use super::elimination::{free_algebra, single_point};
use crate::{Algebra, Ground, Monomial, Poly, Result, Scalar};

/// The preimages of the ground generators, if the map with these images is an automorphism.
pub(super) fn invert(draft: Draft, images: &[Scalar]) -> Result<Option<Vec<Scalar>>> {
    let (ground, generators) = (draft.base.ground(), draft.base.ground().generator_values());
    let known = images.iter().zip(generators).map(|(image, generator)| (image == generator).then(|| image.clone()));
    let mut system = System { ground, images, known: known.collect() };
    while system.solve_linear_equations() {
        draft.control.check()?;
    }
    let point = match system.known.iter().cloned().collect() {
        Some(point) => Some(point),
        None => system.solve_by_groebner_basis(draft)?,
    };
    let confirms = |point: &Vec<Scalar>| {
        point.iter().zip(generators).all(|(preimage, g)| ground.substitute(preimage, images).as_ref() == Some(g))
    };
    Ok(point.filter(confirms))
}

struct System<'a> {
    ground: &'a Ground,
    images: &'a [Scalar],
    /// The coordinates of X that have been found.
    known: Vec<Option<Scalar>>,
}

impl System<'_> {
    /// A polynomial in the generators at X, as a polynomial over K in the unknown coordinates.
    fn at_point(&self, terms: &[(Vec<u32>, BigRational)]) -> Poly {
        let values: Vec<Scalar> = self.known.iter().map(|known| known.clone().unwrap_or(Scalar::ONE)).collect();
        let term = |term: &(Vec<u32>, BigRational)| {
            let unknown =
                term.0.iter().zip(&self.known).map(|(&exponent, known)| if known.is_some() { 0 } else { exponent });
            (
                Monomial::from_exponents(unknown),
                self.ground.evaluate(std::slice::from_ref(term), &values).unwrap_or_default(),
            )
        };
        Poly::from_terms(self.ground, terms.iter().map(term))
    }

    /// The equation `σ(g)(X) = g` with its denominator cleared, and that denominator.
    fn equation(&self, generator: usize) -> (Poly, Poly) {
        let fraction = self.ground.fraction(&self.images[generator]);
        let (numerator, denominator) = (self.at_point(&fraction.numerator), self.at_point(&fraction.denominator));
        let right = denominator.scaled(self.ground, &self.ground.neg(&self.ground.generator(generator)));
        (Poly::from_terms(self.ground, [numerator.into_terms(), right.into_terms()].concat()), denominator)
    }

    fn moved(&self) -> Vec<usize> {
        (0..self.images.len()).filter(|&i| self.images[i] != self.ground.generator(i)).collect()
    }

    /// Solves each equation that is linear in one unknown, as for shifts and Möbius maps. Tells whether there was any.
    fn solve_linear_equations(&mut self) -> bool {
        let mut progress = false;
        for generator in self.moved() {
            let equation = self.equation(generator).0;
            let mut unknown = equation.terms().iter().filter(|term| !term.0.is_one());
            if let (Some((monomial, slope)), None) = (unknown.next(), unknown.next())
                && let Some(inverse) = self.ground.inverse(&self.ground.neg(slope)).filter(|_| monomial.degree() == 1)
            {
                let value = self.ground.mul(&inverse, &equation.coefficient(&Monomial::one()));
                self.known[monomial.exponents().len() - 1] = Some(value);
                progress = true;
            }
        }
        progress
    }

    fn solve_by_groebner_basis(&self, draft: Draft) -> Result<Option<Vec<Scalar>>> {
        let (mut equations, mut denominators): (Vec<_>, Vec<_>) =
            self.moved().into_iter().map(|g| self.equation(g)).unzip();
        let count = self.known.len();
        let ring = free_algebra(&Algebra::over(self.ground.clone()), count + 1)?;
        for (generator, minimal) in self.ground.minimal_polynomials() {
            let (numerator, denominator) = self.minimal_equation(draft, &ring, generator, minimal)?;
            equations.push(numerator);
            denominators.push(denominator);
        }
        for (index, known) in self.known.iter().enumerate() {
            equations.extend(known.as_ref().map(|_| Poly::variable(index)));
        }
        // One more unknown is the inverse of the denominators, which must not vanish.
        let product = denominators.iter().try_fold(Poly::variable(count), |f, g| ring.mul(&f, g, draft.control))?;
        equations.push(ring.sub(&product, &Poly::one()));
        let point = single_point(&ring, equations, draft.control)?;
        Ok(point
            .map(|point| self.known.iter().zip(point).map(|(known, found)| known.clone().unwrap_or(found)).collect()))
    }

    /// The numerator and denominator of a minimal polynomial at X, by Horner's rule.
    fn minimal_equation(
        &self,
        draft: Draft,
        ring: &Algebra,
        generator: usize,
        minimal: &[Scalar],
    ) -> Result<(Poly, Poly)> {
        let mul = |f: &Poly, g: &Poly| ring.mul(f, g, draft.control);
        let exponents = (0..self.known.len()).map(|i| u32::from(i == generator)).collect();
        let root = self.at_point(&[(exponents, BigRational::one())]);
        minimal.iter().rev().try_fold((Poly::zero(), Poly::one()), |(numerator, denominator), coefficient| {
            let fraction = self.ground.fraction(coefficient);
            let (above, below) = (self.at_point(&fraction.numerator), self.at_point(&fraction.denominator));
            let raised = mul(&mul(&numerator, &root)?, &below)?;
            Ok((ring.add(&raised, &mul(&above, &denominator)?), mul(&denominator, &below)?))
        })
    }
}
