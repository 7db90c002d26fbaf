//! Hilbert series of monomial ideals.
//!
//! The numerator `N(I)` over `Π (1 - t^w)` satisfies `N(I) = N(I + p) + t^deg(p) N(I : p)` for any monomial `p`.
//! Splitting at a power of the commonest variable soon leaves generators that are coprime, where `N = Π (1 - t^deg)`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::{Control, Monomial, Result};

/// A series in `t`, as a polynomial over a product of factors `1 - t^w`. The fraction is not in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: BTreeMap<u128, BigInt>,
    weights: Vec<u32>,
}

impl HilbertSeries {
    /// The nonzero terms of the numerator, as a degree and a coefficient, in ascending order.
    pub fn numerator(&self) -> impl Iterator<Item = (u128, &BigInt)> {
        self.numerator.iter().map(|(&degree, coefficient)| (degree, coefficient))
    }

    /// The `w` of each factor `1 - t^w` of the denominator, which are the degrees of the variables.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    pub(super) fn zero(weights: &[u32]) -> Self {
        Self { numerator: BTreeMap::new(), weights: weights.to_vec() }
    }

    /// Adds the series of the monomials `offset*m`, for each `m` that no generator divides.
    pub(super) fn add_staircase(&mut self, offset: &Monomial, generators: &[Monomial], c: &Control) -> Result<()> {
        let count = self.weights.len();
        let dense = |m: &Monomial| (0..count).map(|i| m.exponent(i)).collect::<Vec<_>>();
        let mut pending = vec![(self.degree(offset.exponents()), generators.iter().map(dense).collect())];
        while let Some((shift, ideal)) = pending.pop() {
            c.check()?;
            let mut ideal = minimal_generators(ideal, c)?;
            let Some((variable, exponent)) = pivot(&ideal, count) else {
                self.add_product(shift, &ideal, c)?;
                continue;
            };
            let mut quotient = ideal.clone();
            quotient.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(exponent));
            let mut power = vec![0; count];
            power[variable] = exponent;
            pending.push((shift + self.degree(&power), quotient));
            ideal.push(power);
            pending.push((shift, ideal));
        }
        Ok(())
    }

    /// The difference of two series with the same weights.
    pub(super) fn minus(mut self, other: &Self) -> Self {
        other.numerator().for_each(|(degree, coefficient)| self.add_term(degree, -coefficient));
        self
    }

    /// The order of the pole at `t = 1`, or `None` for the zero series.
    pub(super) fn pole_order(&self) -> Option<usize> {
        let count = self.weights.len();
        self.taylor_coefficients().take(count + 1).position(|coefficient| !coefficient.is_zero()).map(|k| count - k)
    }

    /// The sum of all the coefficients, if it is finite.
    pub(super) fn total(&self) -> Option<BigInt> {
        if self.pole_order().is_some_and(|order| order > 0) {
            return None;
        }
        let slope: BigInt = self.weights.iter().map(|&w| -BigInt::from(w)).product();
        self.taylor_coefficients().nth(self.weights.len()).map(|coefficient| coefficient / slope)
    }

    /// The coefficients of the numerator in powers of `t - 1`: the `k`-th is `Σ a_d binomial(d, k)`.
    fn taylor_coefficients(&self) -> impl Iterator<Item = BigInt> {
        let mut terms: Vec<_> = self.numerator().map(|(degree, a)| (BigInt::from(degree), a.clone())).collect();
        (0u64..).map(move |k| {
            let sum = terms.iter().map(|(_, term)| term).sum();
            terms.iter_mut().for_each(|(degree, term)| *term = &*term * (&*degree - k) / (k + 1));
            sum
        })
    }

    fn add_product(&mut self, shift: u128, coprime: &[Vec<u32>], control: &Control) -> Result<()> {
        let mut product = Self { numerator: BTreeMap::from([(shift, BigInt::one())]), weights: Vec::new() };
        for generator in coprime {
            control.check()?;
            let step = self.degree(generator);
            for (degree, coefficient) in product.numerator.clone() {
                product.add_term(degree + step, -coefficient);
            }
        }
        product.numerator.into_iter().for_each(|(degree, coefficient)| self.add_term(degree, coefficient));
        Ok(())
    }

    fn add_term(&mut self, degree: u128, coefficient: BigInt) {
        let sum = self.numerator.remove(&degree).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.numerator.insert(degree, sum);
        }
    }

    fn degree(&self, exponents: &[u32]) -> u128 {
        exponents.iter().zip(&self.weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum()
    }
}

fn minimal_generators(mut ideal: Vec<Vec<u32>>, control: &Control) -> Result<Vec<Vec<u32>>> {
    // In lexicographic order a divisor comes before its multiples.
    ideal.sort_unstable();
    let mut minimal: Vec<Vec<u32>> = Vec::new();
    for monomial in ideal {
        control.check()?;
        if !minimal.iter().any(|divisor| divisor.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            minimal.push(monomial);
        }
    }
    Ok(minimal)
}

/// The commonest variable with its median exponent among the mixed generators, unless the generators are coprime.
fn pivot(ideal: &[Vec<u32>], count: usize) -> Option<(usize, u32)> {
    let occurrences = (0..count).map(|variable| (ideal.iter().filter(|m| m[variable] > 0).count(), variable));
    let (_, variable) = occurrences.max().filter(|&(times, _)| times > 1)?;
    let mixed = ideal.iter().filter(|m| m[variable] > 0 && m.iter().filter(|&&e| e > 0).count() > 1);
    let mut exponents: Vec<_> = mixed.map(|m| m[variable]).collect();
    exponents.sort_unstable();
    Some((variable, exponents[exponents.len() / 2]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(series: &HilbertSeries, length: usize) -> Vec<BigInt> {
        let mut terms: Vec<_> =
            (0..length as u128).map(|d| series.numerator.get(&d).cloned().unwrap_or_default()).collect();
        for &weight in series.weights() {
            for degree in weight as usize..length {
                terms[degree] = &terms[degree] + &terms[degree - weight as usize];
            }
        }
        terms
    }

    #[test]
    fn the_series_counts_the_monomials_outside_random_ideals() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..100 {
            let weights = [(); 3].map(|()| rng.u32(1..3));
            let ideal: Vec<_> = (0..rng.usize(0..9))
                .map(|_| Monomial::from_exponents([(); 3].map(|()| rng.u32(0..5).saturating_sub(1))))
                .collect();
            let mut series = HilbertSeries::zero(&weights);
            series.add_staircase(&Monomial::from_exponents([]), &ideal, &Control::default()).unwrap();

            let cube = (0..1000).map(|k| Monomial::from_exponents([k % 10, k / 10 % 10, k / 100]));
            let outside: Vec<_> = cube.filter(|m| !ideal.iter().any(|generator| generator.divides(m))).collect();
            let count = |d| BigInt::from(outside.iter().filter(|m| series.degree(m.exponents()) == d).count());
            assert_eq!(expand(&series, 10), (0..10).map(count).collect::<Vec<_>>());

            let dimension = outside.iter().map(|m| m.exponents().iter().filter(|&&e| e == 9).count()).max();
            assert_eq!(series.pole_order(), dimension);
            assert_eq!(series.total(), (dimension <= Some(0)).then(|| outside.len().into()));
        }
    }
}
