//! Random ring maps from the ground field to word-sized prime fields.

use std::collections::HashSet;

use fastrand::Rng;
use num_traits::{ToPrimitive, Zero};

use crate::groebner::f4::{Halt, Point, Run};
use crate::groebner::problem::Problem;
use crate::ground::roots;
use crate::{Ground, Scalar};

/// How many points one replay takes.
pub(super) const LANES: usize = 8;
/// In a smaller prime field, too many points would meet a vanishing pivot.
const LEAST_PRIME: u32 = 1 << 14;
/// How many primes are tried in the search for one at which the minimal polynomials have the roots that are needed.
const SEARCH: usize = 3000;
/// A number field of higher degree splits completely at too few primes, unless it is Galois.
const MAX_SPLIT_DEGREE: usize = 16;

pub(crate) struct Points<'a> {
    problem: Problem<'a>,
    pub(super) rng: Rng,
    /// Primes to use before any random one, the last first.
    planted: Vec<u32>,
    used: HashSet<u32>,
    /// Whether the ground is a number field for which primes that split completely can be found.
    splits: bool,
    /// Whether one has been found.
    has_split: bool,
}

impl<'a> Points<'a> {
    /// The points of the ground field, if the problem has images there.
    pub(crate) fn new(problem: Problem<'a>, planted: Vec<u32>) -> Option<Self> {
        let ground = &problem.rules.ground;
        let splits = ground.is_number_field() && ground.dimension() <= MAX_SPLIT_DEGREE;
        let characteristic = ground.characteristic();
        let has_functions = ground.minimal_polynomials().count() < ground.generators().len();
        let has_images = match characteristic.to_i32() {
            _ if problem.rules.is_twisted() => splits && ground.dimension() <= LANES,
            Some(0) => true,
            prime => has_functions && prime.is_some_and(|prime| prime as u32 >= LEAST_PRIME),
        };
        has_images.then(|| Self { problem, rng: Rng::new(), planted, used: HashSet::new(), splits, has_split: false })
    }

    pub(super) fn has_fibres(&self) -> bool {
        self.splits
    }

    /// The characteristic if it is positive, and otherwise a random prime of 31 bits that has not been used.
    pub(super) fn prime(&mut self) -> (u32, Ground) {
        let characteristic = self.problem.rules.ground.characteristic();
        loop {
            let prime = match characteristic.to_u32() {
                Some(0) | None => self.planted.pop().unwrap_or_else(|| self.rng.u32(1 << 30..1 << 31) | 1),
                Some(prime) => prime,
            };
            if [3, 5, 7, 11, 13].iter().all(|small| prime % small != 0)
                && let Ok(field) = Ground::prime_field(prime.into())
                && (!characteristic.is_zero() || self.used.insert(prime))
            {
                return (prime, field);
            }
        }
    }

    /// A random point.
    pub(super) fn point(&mut self) -> Run<Point> {
        Ok(self.search(1, SEARCH)?.swap_remove(0))
    }

    /// Every embedding of a number field, at one prime. In a field that splits too rarely, this is the last try.
    pub(super) fn fibre(&mut self) -> Run<Vec<Point>> {
        // A short first search tells whether such primes are common.
        let degree = self.problem.rules.ground.dimension();
        let found = self.search(degree, if self.has_split { SEARCH } else { 30 * degree });
        (self.splits, self.has_split) = (found.is_ok(), found.is_ok());
        found
    }

    /// At least `count` points over one prime, with the same values for the transcendental generators.
    fn search(&mut self, count: usize, tries: usize) -> Run<Vec<Point>> {
        let ground = &self.problem.rules.ground;
        for _ in 0..tries {
            let (prime, field) = self.prime();
            let mut points = vec![Point { prime, field, images: Vec::new() }];
            for index in 0..ground.generators().len() {
                let mut extended = Vec::new();
                for point in points {
                    let values = self.values_for(&point, index)?.into_iter();
                    extended.extend(
                        values.map(|value| Point { images: [&point.images[..], &[value]].concat(), ..point.clone() }),
                    );
                }
                points = extended;
            }
            if points.len() >= count {
                return Ok(points);
            }
        }
        Err(Halt::Unlucky)
    }

    /// The images that the next generator can have: the roots of its minimal polynomial, or else one at random.
    fn values_for(&mut self, point: &Point, index: usize) -> Run<Vec<Scalar>> {
        let ground = &self.problem.rules.ground;
        let Some((_, minimal)) = ground.minimal_polynomials().find(|&(algebraic, _)| algebraic == index) else {
            return Ok(vec![point.field.small(self.rng.u32(..point.prime).into())]);
        };
        let Some(minimal) = minimal.iter().map(|c| point.value(ground, c)).collect::<Option<Vec<_>>>() else {
            return Ok(Vec::new());
        };
        Ok(roots(&point.field, &minimal, &mut self.rng, self.problem.control)?)
    }
}
