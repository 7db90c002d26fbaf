//! Coefficients that are rational functions of one parameter, by evaluation and interpolation.
//!
//! Modulo a prime, a random combination of a member's coefficients shows their common denominator. Each numerator is
//! then a polynomial through the values, and is checked at points that it was not fitted to.

use std::collections::HashSet;

use num_rational::BigRational;
use num_traits::Zero;

use super::points::{LANES, Points};
use super::rationals::Reconstruction;
use super::sampler::{Image, Sampler};
use crate::groebner::f4::{Halt, Point, Run};
use crate::ground::{Arithmetic, WordField, dense};
use crate::{Ground, Scalar};

/// Interpolation takes time and memory quadratic in the number of points.
const MAX_NODES: usize = 2000;

/// A member modulo a prime: the numerator of each coefficient, constant term first. The leading coefficient is 1,
/// so the first numerator is the common denominator.
type Numerators = Vec<Vec<u64>>;

/// The coefficients of the basis, term after term.
pub(super) fn lift(sampler: &Sampler<'_>, points: &mut Points<'_>) -> Run<Vec<Scalar>> {
    let ground = &sampler.problem.rules.ground;
    let mut count = LANES;
    let (prime, members) = modulo_a_prime(sampler, points, &mut count)?;
    let shape =
        |members: &[Numerators]| members.iter().map(|m| m.iter().map(Vec::len).collect()).collect::<Vec<Vec<usize>>>();
    let flat = |members: &[Numerators]| members.iter().flatten().flatten().map(|&c| c as u32).collect::<Image>();
    let lengths = shape(&members);
    if !ground.characteristic().is_zero() {
        return functions(ground, &lengths, flat(&members).into_iter().map(|c| ground.small(c.into())));
    }
    let mut reconstruction = Reconstruction::new(lengths.iter().map(|lengths| lengths.iter().sum()));
    reconstruction.add(prime, flat(&members));
    loop {
        let (prime, members) = modulo_a_prime(sampler, points, &mut count)?;
        if shape(&members) != lengths {
            return Err(Halt::Unlucky);
        }
        reconstruction.add(prime, flat(&members));
        if let Some(numbers) = reconstruction.attempt(sampler.problem.control)? {
            return functions(ground, &lengths, numbers.into_iter());
        }
    }
}

/// The quotients by each member's first numerator, where `numbers` lists the coefficients of all numerators.
fn functions(ground: &Ground, lengths: &[Vec<usize>], mut numbers: impl Iterator<Item = Scalar>) -> Run<Vec<Scalar>> {
    let mut quotients = Vec::new();
    for lengths in lengths {
        let mut numerator = |length: &usize| -> Vec<(Vec<u32>, BigRational)> {
            let terms = (0..).zip(numbers.by_ref().take(*length)).filter(|(_, c)| !c.is_zero());
            terms.filter_map(|(exponent, c)| Some((vec![exponent], c.to_rational()?))).collect()
        };
        let numerators: Vec<_> = lengths.iter().map(&mut numerator).collect();
        quotients.extend(numerators.iter().map(|numerator| ground.from_polynomials(numerator, &numerators[0])));
    }
    quotients.into_iter().collect::<Option<_>>().ok_or(Halt::Unlucky)
}

/// The basis modulo a new prime. `count` is the number of points to start with, and becomes the number that was needed.
fn modulo_a_prime(sampler: &Sampler<'_>, points: &mut Points<'_>, count: &mut usize) -> Run<(u32, Vec<Numerators>)> {
    let (prime, ground) = points.prime();
    let field = WordField::new(prime.into()).ok_or(Halt::Unlucky)?;
    let (mut nodes, mut images, mut tried) = (Vec::new(), Vec::new(), HashSet::new());
    loop {
        if *count > MAX_NODES {
            return Err(Halt::TooHigh);
        }
        // Give up on a prime that is bad at most points, or has too few of them.
        if tried.len() > 8 * (nodes.len() + 4 * LANES) || tried.len() + *count > prime as usize / 2 {
            return Err(Halt::Unlucky);
        }
        let fresh = std::iter::repeat_with(|| points.rng.u32(..prime)).filter(|&value| tried.insert(value));
        let values: Vec<u32> = fresh.take((*count - nodes.len()).next_multiple_of(LANES)).collect();
        let point = |&value: &u32| Point { prime, field: ground.clone(), images: vec![ground.small(value.into())] };
        for (value, image) in values.iter().zip(sampler.images(&values.iter().map(point).collect::<Vec<_>>(), 1)?) {
            nodes.extend(image.as_ref().map(|_| u64::from(*value)));
            images.extend(image);
        }
        if nodes.len() < *count {
            continue;
        }
        let interpolation = Interpolation::new(field, &nodes);
        let mut end = 0;
        let members = sampler.lengths().map(|length| {
            end += length;
            let values: Vec<&[u32]> = images.iter().map(|image: &Image| &image[end - length..end]).collect();
            sampler.problem.control.check().ok().and_then(|()| interpolation.member(&values, &mut points.rng))
        });
        if let Some(members) = members.collect() {
            return Ok((prime, members));
        }
        *count = (nodes.len() + nodes.len() / 5).max(nodes.len() + 1);
    }
}

/// Lagrange's interpolation at fixed nodes.
struct Interpolation<'a> {
    field: WordField,
    nodes: &'a [u64],
    /// The product of all `x - node`.
    modulus: Vec<u64>,
    /// For each node, the polynomial that is 1 there and 0 at the others.
    cardinals: Vec<Vec<u64>>,
    /// How many nodes must be left over, for a fit by chance to be less likely than 2^-60.
    spare: usize,
}

impl<'a> Interpolation<'a> {
    fn new(field: WordField, nodes: &'a [u64]) -> Self {
        let linear = |node: &u64| [field.neg(node), 1];
        let modulus = nodes.iter().fold(vec![1], |product, node| dense::mul(&field, &linear(node), &product));
        let cardinal = |node: &u64| {
            let others = dense::div_rem(&field, modulus.clone(), &linear(node)).0;
            dense::scale(&field, &field.inverse(&dense::evaluate(&field, &others, node)).unwrap_or(0), &others)
        };
        let (cardinals, spare) =
            (nodes.iter().map(cardinal).collect(), 60usize.div_ceil(field.prime().ilog2() as usize));
        Self { field, nodes, modulus, cardinals, spare }
    }

    fn polynomial(&self, values: impl Iterator<Item = u64>) -> Vec<u64> {
        // Each product is below 2^62, so wide sums need only one reduction.
        let mut sums = vec![0u128; self.nodes.len()];
        for (value, cardinal) in values.zip(&self.cardinals) {
            sums.iter_mut().zip(cardinal).for_each(|(sum, c)| *sum += u128::from(value * c));
        }
        dense::trimmed::<WordField>(sums.iter().map(|sum| (sum % u128::from(self.field.prime())) as u64).collect())
    }

    /// The monic denominator of the function with these values, if one fits with nodes to spare.
    fn denominator(&self, values: impl Iterator<Item = u64>) -> Option<Vec<u64>> {
        let field = &self.field;
        let (mut previous, mut current) = ((self.modulus.clone(), Vec::new()), (self.polynomial(values), vec![1]));
        while previous.0.len() <= current.0.len() + self.spare {
            let inverse = field.inverse(current.0.last()?)?;
            current = (dense::scale(field, &inverse, &current.0), dense::scale(field, &inverse, &current.1));
            let (quotient, remainder) = dense::div_rem(field, previous.0, &current.0);
            let cofactor = dense::sub(field, &previous.1, &dense::mul(field, &quotient, &current.1));
            previous = std::mem::replace(&mut current, (remainder, cofactor));
        }
        dense::monic(field, &current.1)
    }

    /// A member from its coefficients at each node.
    fn member(&self, values: &[&[u32]], rng: &mut fastrand::Rng) -> Option<Numerators> {
        let field = &self.field;
        let factors: Vec<u64> = values[0].iter().map(|_| rng.u64(1..field.prime())).collect();
        let combined = |values: &&[u32]| {
            values
                .iter()
                .zip(&factors)
                .fold(0, |sum, (&value, factor)| field.add(&sum, &field.mul(&value.into(), factor)))
        };
        let denominator = self.denominator(values.iter().map(combined))?;
        let scales: Vec<u64> = self.nodes.iter().map(|node| dense::evaluate(field, &denominator, node)).collect();
        let numerator = |term: usize| {
            let numerator =
                self.polynomial(values.iter().zip(&scales).map(|(v, scale)| field.mul(&v[term].into(), scale)));
            (numerator.len() + self.spare <= self.nodes.len()).then_some(numerator)
        };
        (0..factors.len()).map(numerator).collect()
    }
}
