//! Scalars as quotients of polynomials in all the generators, whatever layers these belong to.

use std::cmp::Reverse;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::polynomial::Sparse;
use super::ring::Step;
use super::{Ground, Scalar};

/// One exponent for each generator, and a number.
type Term = (Vec<u32>, BigRational);

/// A scalar as a quotient of polynomials in the generators.
///
/// A term is one exponent for each generator and a number. The largest term comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    /// The numerator, which has no terms for zero.
    pub numerator: Vec<Term>,
    /// The denominator, which is the single term 1 for a polynomial.
    pub denominator: Vec<Term>,
}

impl Ground {
    /// `a` as a quotient of polynomials in the generators.
    pub fn fraction(&self, a: &Scalar) -> Fraction {
        let layer = self.layer(a.depth());
        let zeros = || vec![0; self.generators().len()];
        match layer.step() {
            Step::Numbers => Fraction {
                numerator: a.to_rational().filter(|a| !a.is_zero()).map(|a| (zeros(), a)).into_iter().collect(),
                denominator: vec![(zeros(), BigRational::one())],
            },
            Step::Functions(functions) if functions.field.depth() == 0 => {
                let a = functions.quotient(a);
                let (mut numerator, mut denominator) = (self.listed(&a.numerator), self.listed(&a.denominator));
                let leading = denominator[0].1.clone();
                let divisor = if a.denominator.as_constant().is_some() { leading } else { leading.signum() };
                if !divisor.is_one() {
                    numerator.iter_mut().chain(&mut denominator).for_each(|(_, number)| *number /= &divisor);
                }
                Fraction { numerator, denominator }
            }
            _ => {
                // A denominator is not zero in the ring, so neither is it with the generators made free.
                let free = self.free_generators();
                free.fraction(&self.map(a, free, free.generator_values()).unwrap_or_default())
            }
        }
    }

    fn listed(&self, a: &Sparse) -> Vec<Term> {
        let a = a.with_arity(self.generators().len());
        let mut terms: Vec<Term> = a.terms().filter_map(|(m, a)| Some((m.to_vec(), a.to_rational()?))).collect();
        terms.sort_by_cached_key(|(monomial, _)| Reverse(monomial.iter().map(|&e| u64::from(e)).sum::<u64>()));
        terms
    }

    /// The quotient of two polynomials in the generators, if the second is a unit.
    #[allow(clippy::wrong_self_convention)]
    pub(crate) fn from_polynomials(&self, numerator: &[Term], denominator: &[Term]) -> Option<Scalar> {
        let value = |terms| self.evaluate(terms, self.generator_values());
        Some(self.mul(&value(numerator)?, &self.inverse(&value(denominator)?)?))
    }

    /// The value of a polynomial at a point, if its numbers lie in the ring.
    pub(crate) fn evaluate(&self, terms: &[Term], point: &[Scalar]) -> Option<Scalar> {
        match terms {
            [] => Some(Scalar::ZERO),
            [(monomial, number)] => {
                let powers = point.iter().zip(monomial).map(|(value, &exponent)| self.pow(value, exponent.into()));
                Some(powers.fold(self.rational(number)?, |product, power| self.mul(&product, &power)))
            }
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                Some(self.add(&self.evaluate(first, point)?, &self.evaluate(second, point)?))
            }
        }
    }
}
