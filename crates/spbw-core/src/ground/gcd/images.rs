//! Where the images of a greatest common divisor are computed, which depends on the ring of coefficients.

use fastrand::Rng;

use super::interpolation::{Problem, degree_bounds};
use super::lifting::Lifting;
use crate::ground::polynomial::{Exponents, Sparse, WordField};
use crate::ground::{Ground, Integer, Scalar};

/// One try at a divisor. Later tries use other primes, and points from larger sets.
pub(super) struct Attempt<'a> {
    ring: &'a Ground,
    number: usize,
    method: Method,
}

enum Method {
    /// Over ZZ: modulo large primes, then Chinese remaindering.
    Integers,
    /// Over a number field: modulo large primes, then rational reconstruction of each coordinate.
    NumberField,
    /// In the prime field itself.
    Words(WordField),
    /// In the field itself, or for a small finite field in an extension with enough points.
    Exact(Ground),
}

impl<'a> Attempt<'a> {
    pub(super) fn new(ring: &'a Ground, number: usize) -> Self {
        let words = ring.word_field().filter(|field| number < (field.prime().ilog2() as usize).div_ceil(4));
        let method = match words {
            Some(field) => Method::Words(field),
            None if !ring.is_field() => Method::Integers,
            None if ring.is_number_field() => Method::NumberField,
            None => Method::Exact(if number == 0 { ring.clone() } else { ring.with_points(point_bits(number)) }),
        };
        Self { ring, number, method }
    }

    /// Upper bounds on the degrees of the divisor.
    pub(super) fn degree_bounds(
        &self,
        [a, b]: [&Sparse; 2],
        degrees: &[Exponents; 2],
        rng: &mut Rng,
    ) -> Option<Exponents> {
        let in_words = |field: &WordField, rng: &mut Rng| {
            degree_bounds(field, [&to_words(field, a), &to_words(field, b)], degrees, rng, 62)
        };
        match &self.method {
            Method::Integers => in_words(&WordField::large(self.number), rng),
            Method::Words(field) => in_words(field, rng),
            Method::NumberField => {
                let residues = self.ring.modulo(WordField::large(self.number).prime())?;
                degree_bounds(&residues, [&self.reduce(&residues, a)?, &self.reduce(&residues, b)?], degrees, rng, 62)
            }
            Method::Exact(field) => degree_bounds(field, [a, b], degrees, rng, point_bits(self.number)),
        }
    }

    /// Offers candidates for the solution of the problem, until one is accepted or the attempt proves unlucky.
    pub(super) fn find<T>(
        &self,
        problem: &Problem<Scalar>,
        rng: &mut Rng,
        accept: impl Fn(&Sparse) -> Option<T>,
    ) -> Option<T> {
        let found = match &self.method {
            Method::Integers | Method::NumberField => return self.lift(problem, rng, accept),
            Method::Words(field) => {
                let image = solve_in_words(field, problem, rng)?;
                image.with_coefficients(image.coefficients().iter().map(|&a| self.ring.small(a as i64)))
            }
            Method::Exact(field) => problem.solve(field, rng, point_bits(self.number))?,
        };
        found.coefficients().iter().all(|a| self.ring.contains(a)).then(|| accept(&found))?
    }

    fn lift<T>(&self, problem: &Problem<Scalar>, rng: &mut Rng, accept: impl Fn(&Sparse) -> Option<T>) -> Option<T> {
        // One wrong image would spoil the lifting for good, so an attempt takes a bounded number of primes.
        let longest = |a: &&Sparse| a.coefficients().iter().map(Scalar::bits).max().unwrap_or(0);
        let primes = (problem.polynomials.iter().map(longest).sum::<u64>() as usize / 30 + 4) << self.number.min(20);
        let mut lifting = Lifting::new(self.ring, problem.bounds.len());
        for index in self.number..self.number + primes {
            let field = WordField::large(index);
            if let Method::Integers = self.method {
                lifting.add(&field, solve_in_words(&field, problem, rng)?.terms().map(|(m, &a)| (m, [a])));
            } else {
                let residues = self.ring.modulo(field.prime())?;
                let [a, b, scale] = problem.polynomials.map(|a| self.reduce(&residues, a));
                let image = problem.with([&a?, &b?, &scale?]).solve(&residues, rng, 62)?;
                let words = |a| residues.coordinates(a).into_iter().map(|a| a.as_small().unwrap_or(0) as u64);
                lifting.add(&field, image.terms().map(|(m, a)| (m, words(a))));
            }
            if let Some(found) = lifting.candidate().and_then(|candidate| accept(&candidate)) {
                return Some(found);
            }
        }
        None
    }

    fn reduce(&self, residues: &Ground, a: &Sparse) -> Option<Sparse> {
        let reduced: Option<Vec<_>> = a.coefficients().iter().map(|a| self.ring.reduce_into(a, residues)).collect();
        Some(a.with_coefficients(reduced?))
    }
}

fn point_bits(attempt: usize) -> u32 {
    (6 + 4 * attempt).min(62) as u32
}

fn to_words(field: &WordField, a: &Sparse) -> Sparse<u64> {
    a.with_coefficients(a.coefficients().iter().map(|a| field.reduce(&a.as_integer().unwrap_or(Integer::ZERO))))
}

fn solve_in_words(field: &WordField, problem: &Problem<Scalar>, rng: &mut Rng) -> Option<Sparse<u64>> {
    problem.with(problem.polynomials.map(|a| to_words(field, a)).each_ref()).solve(field, rng, 62)
}
