//! Non-negative integer weights under linear inequalities, by an exact dual simplex method.
//!
//! The inequalities are homogeneous, so `a·w > 0` may be read as `a·w ≥ 1`, and a rational solution scales to an
//! integer one. The method minimises `Σ w`. It keeps a vertex with the edges that leave it, and so its memory does
//! not depend on the number of inequalities. Bland's rule makes it end.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Control, Error, Result};

/// The inequality `a·w > 0` or `a·w ≥ 0` on a vector of weights `w`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Inequality {
    /// The nonzero entries of `a`.
    form: Vec<(usize, i64)>,
    strict: bool,
}

impl Inequality {
    /// The exponent vector `high` weighs more than `low`. Missing exponents are zero.
    pub(crate) fn heavier(high: &[u32], low: &[u32]) -> Self {
        Self { strict: true, ..Self::no_lighter(high, low) }
    }

    /// The exponent vector `high` weighs at least as much as `low`. Missing exponents are zero.
    pub(crate) fn no_lighter(high: &[u32], low: &[u32]) -> Self {
        let entry = |exponents: &[u32], i: usize| i64::from(exponents.get(i).copied().unwrap_or(0));
        let differences = (0..high.len().max(low.len())).map(|i| (i, entry(high, i) - entry(low, i)));
        Self { form: differences.filter(|&(_, a)| a != 0).collect(), strict: false }
    }

    /// The weight of `variable` is not zero.
    pub(crate) fn positive(variable: usize) -> Self {
        Self { form: vec![(variable, 1)], strict: true }
    }

    /// The weight of `variable` is zero.
    pub(crate) fn weightless(variable: usize) -> Self {
        Self { form: vec![(variable, -1)], strict: false }
    }

    fn value(&self, point: &[BigRational]) -> BigRational {
        let terms = self.form.iter().filter(|&&(i, _)| !point[i].is_zero());
        terms.map(|&(i, a)| &point[i] * BigInt::from(a)).sum()
    }

    /// How far `point` is from satisfying the inequality, if it does not.
    fn shortfall(&self, point: &[BigRational]) -> Option<BigRational> {
        Some(BigRational::from_integer(u8::from(self.strict).into()) - self.value(point)).filter(Signed::is_positive)
    }
}

/// Small non-negative weights for `count` variables that satisfy every inequality, or `None` if there are none.
pub(crate) fn find_weights(count: usize, inequalities: &[Inequality], control: &Control) -> Result<Option<Vec<u32>>> {
    let signs: Vec<_> = (0..count).map(|i| Inequality { form: vec![(i, 1)], strict: false }).collect();
    let mut vertex = Vertex::origin(count);
    loop {
        control.check()?;
        let mut all = signs.iter().chain(inequalities).enumerate();
        let Some((index, violated, shortfall)) = all.find_map(|(k, a)| Some((k, a, a.shortfall(&vertex.point)?)))
        else {
            return vertex.integer_point().map(Some);
        };
        if !vertex.move_onto(index, violated, &shortfall) {
            return Ok(None);
        }
    }
}

/// The cheapest point under the inequalities that are tight at it.
struct Vertex {
    point: Vec<BigRational>,
    edges: Vec<Edge>,
}

/// The direction that loosens one tight inequality and keeps the others tight.
struct Edge {
    loosens: usize,
    direction: Vec<BigRational>,
}

impl Vertex {
    fn origin(count: usize) -> Self {
        let axis = |i| (0..count).map(|j| BigRational::from_integer(u8::from(i == j).into())).collect();
        let edges = (0..count).map(|i| Edge { loosens: i, direction: axis(i) }).collect();
        Self { point: vec![BigRational::zero(); count], edges }
    }

    /// Follows the cheapest edge to where `violated` is tight. Fails if no edge leads towards it.
    fn move_onto(&mut self, index: usize, violated: &Inequality, shortfall: &BigRational) -> bool {
        let slopes: Vec<_> = self.edges.iter().map(|edge| violated.value(&edge.direction)).collect();
        let price = |&j: &usize| {
            let edge = &self.edges[j];
            (edge.direction.iter().filter(|d| !d.is_zero()).sum::<BigRational>() / &slopes[j], edge.loosens)
        };
        let Some(best) = (0..slopes.len()).filter(|&j| slopes[j].is_positive()).min_by_key(price) else {
            return false;
        };
        let direction: Vec<_> = self.edges[best].direction.iter().map(|d| d / &slopes[best]).collect();
        add_multiple(&mut self.point, shortfall, &direction);
        for (edge, slope) in self.edges.iter_mut().zip(&slopes).filter(|(_, slope)| !slope.is_zero()) {
            add_multiple(&mut edge.direction, &-slope, &direction);
        }
        self.edges[best] = Edge { loosens: index, direction };
        true
    }

    fn integer_point(&self) -> Result<Vec<u32>> {
        let scale = self.point.iter().fold(BigInt::one(), |lcm, w| lcm.lcm(w.denom()));
        let weights = self.point.iter().map(|w| (w * &scale).to_integer().to_u32());
        weights
            .collect::<Option<_>>()
            .ok_or_else(|| Error::Limit(format!("a weight would pass the limit of {}", u32::MAX)))
    }
}

fn add_multiple(target: &mut [BigRational], factor: &BigRational, direction: &[BigRational]) {
    for (entry, step) in target.iter_mut().zip(direction).filter(|(_, step)| !step.is_zero()) {
        *entry += factor * step;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(inequality: &Inequality, weights: &[u32]) -> bool {
        inequality.form.iter().map(|&(i, a)| a * i64::from(weights[i])).sum::<i64>() >= i64::from(inequality.strict)
    }

    #[test]
    fn a_cube_can_be_made_lighter_than_a_product() {
        let mut system: Vec<_> = (0..3).map(Inequality::positive).collect();
        system.push(Inequality::heavier(&[1, 1], &[0, 0, 3]));
        let weights = find_weights(3, &system, &Control::default()).unwrap().unwrap();
        assert_eq!((weights[0] + weights[1], weights[2]), (4, 1));
    }

    #[test]
    fn a_product_cannot_outweigh_both_squares() {
        let system = [Inequality::heavier(&[1, 1], &[2]), Inequality::no_lighter(&[1, 1], &[0, 2])];
        assert_eq!(find_weights(2, &system, &Control::default()).unwrap(), None);
    }

    #[test]
    fn random_systems_agree_with_a_search() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut system = vec![Inequality::weightless(3)];
            for _ in 0..rng.usize(1..6) {
                let [high, low] = [(); 2].map(|()| [(); 4].map(|()| rng.u32(0..3)));
                let compare = if rng.bool() { Inequality::heavier } else { Inequality::no_lighter };
                system.push(compare(&high, &low));
            }
            let solves = |weights: &[u32]| system.iter().all(|inequality| holds(inequality, weights));
            match find_weights(4, &system, &Control::default()).unwrap() {
                Some(weights) => assert!(solves(&weights), "{system:?}"),
                None => assert!(!(0..1000).any(|k| solves(&[k % 10, k / 10 % 10, k / 100, 0])), "{system:?}"),
            }
        }
    }
}
