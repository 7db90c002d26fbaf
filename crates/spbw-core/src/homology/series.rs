//! Hilbert series of monomial ideals.
//!
//! The numerator `N(I)` over `Π (1 - t^w)` satisfies `N(I) = N(I + p) + t^deg(p) N(I : p)` for any monomial `p`.
//! Splitting at a power of the commonest variable soon leaves groups of generators with no variable in common. Their
//! numerators multiply, and that of a single generator is `1 - t^deg`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::{Control, Monomial, Result};

/// The nonzero coefficients of a polynomial in `t`, by degree.
type Numerator = BTreeMap<u128, BigInt>;
/// The exponents of each generator of a monomial ideal.
type Ideal = Vec<Vec<u32>>;

/// A series in `t`, as a polynomial over a product of factors `1 - t^w`. The fraction is not in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Numerator,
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
        let numerator = self.numerator_of(generators.iter().map(dense).collect(), c)?;
        add_multiple(&mut self.numerator, &numerator, degree(&self.weights, offset.exponents()), &BigInt::one());
        Ok(())
    }

    /// `N(ideal)`. It recurses only on groups of at most half the generators.
    fn numerator_of(&self, ideal: Ideal, control: &Control) -> Result<Numerator> {
        let mut sum = Numerator::new();
        let mut pending = vec![(Numerator::from([(0, BigInt::one())]), ideal)];
        while let Some((mut factor, ideal)) = pending.pop() {
            control.check()?;
            let mut groups = independent_groups(minimal_generators(ideal, control)?, self.weights.len());
            groups.sort_by_key(Vec::len);
            let largest = groups.pop_if(|group| group.len() > 1);
            for group in groups {
                let mut product = Numerator::new();
                for (shift, coefficient) in self.numerator_of_group(group, control)? {
                    control.check()?;
                    add_multiple(&mut product, &factor, shift, &coefficient);
                }
                factor = product;
            }
            let Some(mut ideal) = largest else {
                add_multiple(&mut sum, &factor, 0, &BigInt::one());
                continue;
            };
            let power = pivot(&ideal, self.weights.len());
            let divided = |m: &Vec<u32>| m.iter().zip(&power).map(|(a, b)| a.saturating_sub(*b)).collect();
            let shift = degree(&self.weights, &power);
            let shifted = factor.iter().map(|(degree, c)| (degree + shift, c.clone())).collect();
            pending.push((shifted, ideal.iter().map(divided).collect()));
            ideal.push(power);
            pending.push((factor, ideal));
        }
        Ok(sum)
    }

    fn numerator_of_group(&self, group: Ideal, control: &Control) -> Result<Numerator> {
        let [generator] = &group[..] else { return self.numerator_of(group, control) };
        Ok(match degree(&self.weights, generator) {
            0 => Numerator::new(),
            degree => Numerator::from([(0, BigInt::one()), (degree, -BigInt::one())]),
        })
    }

    /// The difference of two series with the same weights.
    pub(super) fn minus(mut self, other: &Self) -> Self {
        add_multiple(&mut self.numerator, &other.numerator, 0, &-BigInt::one());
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
}

/// Adds `factor * t^shift * terms` to `sum`.
fn add_multiple(sum: &mut Numerator, terms: &Numerator, shift: u128, factor: &BigInt) {
    for (degree, coefficient) in terms {
        let total = sum.remove(&(degree + shift)).unwrap_or_default() + coefficient * factor;
        if !total.is_zero() {
            sum.insert(degree + shift, total);
        }
    }
}

fn degree(weights: &[u32], exponents: &[u32]) -> u128 {
    exponents.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum()
}

/// The finest partition of the generators in which no two groups share one of the `count` variables.
fn independent_groups(mut ideal: Ideal, count: usize) -> Vec<Ideal> {
    let mut groups = Vec::new();
    while let Some(first) = ideal.pop() {
        let (mut group, mut is_reached, mut next) = (vec![first], vec![false; count], 0);
        while next < group.len() {
            for (variable, is_reached) in is_reached.iter_mut().enumerate() {
                if group[next][variable] > 0 && !std::mem::replace(is_reached, true) {
                    group.extend(ideal.extract_if(.., |m| m[variable] > 0));
                }
            }
            next += 1;
        }
        groups.push(group);
    }
    groups
}

fn minimal_generators(mut ideal: Ideal, control: &Control) -> Result<Ideal> {
    // In lexicographic order a divisor comes before its multiples.
    ideal.sort_unstable();
    let mut minimal = Ideal::new();
    for monomial in ideal {
        control.check()?;
        if !minimal.iter().any(|divisor| divisor.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            minimal.push(monomial);
        }
    }
    Ok(minimal)
}

/// The commonest variable of a group of several minimal generators, to its median exponent among the mixed ones.
///
/// Of equally common variables it takes the middle one, which tends to cut the group in half.
fn pivot(group: &[Vec<u32>], count: usize) -> Vec<u32> {
    let occurrences: Vec<_> = (0..count).map(|variable| group.iter().filter(|m| m[variable] > 0).count()).collect();
    let most = occurrences.iter().max();
    let commonest: Vec<_> = (0..count).filter(|&variable| Some(&occurrences[variable]) == most).collect();
    let variable = commonest[commonest.len() / 2];
    let mixed = group.iter().filter(|m| m[variable] > 0 && m.iter().filter(|&&e| e > 0).count() > 1);
    let mut exponents: Vec<_> = mixed.map(|m| m[variable]).collect();
    exponents.sort_unstable();
    let mut power = vec![0; count];
    power[variable] = exponents[exponents.len() / 2];
    power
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
    fn the_ideal_of_a_long_path_falls_into_groups() {
        let edge = |i| Monomial::power(i, 1).with(i + 1, 1);
        let mut series = HilbertSeries::zero(&[1; 101]);
        series.add_staircase(&Monomial::one(), &(0..100).map(edge).collect::<Vec<_>>(), &Control::default()).unwrap();
        assert_eq!(expand(&series, 3), [1, 101, 101 * 102 / 2 - 100].map(BigInt::from));
        assert_eq!(series.pole_order(), Some(51));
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
            let count = |d| BigInt::from(outside.iter().filter(|m| degree(&weights, m.exponents()) == d).count());
            assert_eq!(expand(&series, 10), (0..10).map(count).collect::<Vec<_>>());

            let dimension = outside.iter().map(|m| m.exponents().iter().filter(|&&e| e == 9).count()).max();
            assert_eq!(series.pole_order(), dimension);
            assert_eq!(series.total(), (dimension <= Some(0)).then(|| outside.len().into()));
        }
    }
}
