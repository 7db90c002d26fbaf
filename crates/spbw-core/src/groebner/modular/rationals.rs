//! Rational numbers from their residues: the Chinese remainder theorem, then Euclid's algorithm.
//!
//! A fraction is accepted only when it is shorter than the modulus by [`MARGIN`] bits. So the last primes played no
//! part in finding it, and it agrees with them.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::sampler::Image;
use crate::groebner::parallel;
use crate::ground::{Arithmetic, Integer, WordField, fraction_denominator};
use crate::{Control, Result, Scalar};

const MARGIN: u64 = 52;

/// Lists of rational numbers, of which more and more residues are known. Those of one list tend to share a denominator.
pub(super) struct Reconstruction {
    primes: Vec<u32>,
    images: Vec<Image>,
    /// Where each list lies in an image, and its values once they are known.
    lists: Vec<(Range<usize>, OnceLock<Vec<Scalar>>)>,
    /// The number that failed last. Nothing else is tried until it succeeds.
    witness: Option<usize>,
}

impl Reconstruction {
    pub(super) fn new(lengths: impl Iterator<Item = usize>) -> Self {
        let lists = lengths.scan(0, |end, length| Some((std::mem::replace(end, *end + length)..*end, OnceLock::new())));
        Self { primes: Vec::new(), images: Vec::new(), lists: lists.collect(), witness: None }
    }

    pub(super) fn prime_count(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn add(&mut self, prime: u32, image: Image) {
        self.primes.push(prime);
        self.images.push(image);
    }

    /// All the numbers in turn, if there are enough primes.
    pub(super) fn attempt(&mut self, control: &Control) -> Result<Option<Vec<Scalar>>> {
        control.report(|progress| progress.primes = self.primes.len());
        if self.primes.is_empty() {
            return Ok(None);
        }
        let remainders = Remainders::new(&self.primes, &self.images);
        if self.witness.is_some_and(|index| remainders.fraction(index, &remainders.weights).is_none()) {
            return Ok(None);
        }
        // Later members tend to have the longer coefficients, so a failure shows soonest from the end.
        let open: Vec<_> = self.lists.iter().rev().filter(|list| list.1.get().is_none()).collect();
        let work = open.iter().map(|list| list.0.len()).sum::<usize>() * self.primes.len() * 10;
        let failed = OnceLock::new();
        parallel::map(&open, work, |(range, values)| {
            if failed.get().is_none() {
                match remainders.list(range.clone(), control) {
                    Ok(list) => drop(values.set(list)),
                    Err(index) => drop(failed.set(index)),
                }
            }
        });
        control.check()?;
        self.witness = failed.into_inner();
        let values = self.lists.iter_mut().filter_map(|list| list.1.take()).flatten();
        Ok(self.witness.is_none().then(|| values.collect()))
    }
}

/// The Chinese remainder theorem for one set of primes, on a tree of their products.
struct Remainders<'a> {
    fields: Vec<WordField>,
    images: &'a [Image],
    /// The products of 2, 4, 8, ... neighbouring primes. The last level is the modulus.
    levels: Vec<Vec<BigUint>>,
    /// The inverse of `modulus/p` modulo each prime.
    weights: Vec<u64>,
}

impl<'a> Remainders<'a> {
    fn new(primes: &[u32], images: &'a [Image]) -> Self {
        let fields: Vec<WordField> = primes.iter().filter_map(|&prime| WordField::new(prime.into())).collect();
        let leaves = primes.chunks(2).map(|pair| pair.iter().map(|&p| u64::from(p)).product::<u64>().into());
        let mut levels = vec![leaves.collect::<Vec<BigUint>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let weight = |field: &WordField| {
            let others = primes.iter().map(|&other| u64::from(other) % field.prime()).filter(|&other| other != 0);
            field.inverse(&others.fold(1, |product, other| field.mul(&product, &other))).unwrap_or(0)
        };
        Self { weights: fields.iter().map(weight).collect(), fields, images, levels }
    }

    fn modulus(&self) -> &BigUint {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The number at `index` modulo the modulus, times whatever factor `weights` have been multiplied by.
    fn residue(&self, index: usize, weights: &[u64]) -> BigUint {
        let digit = |i: usize| self.fields[i].mul(&self.images[i][index].into(), &weights[i]);
        let leaf = |i: usize| match self.fields.get(i + 1) {
            Some(next) => digit(i) * next.prime() + digit(i + 1) * self.fields[i].prime(),
            None => digit(i),
        };
        let mut sums: Vec<BigUint> = (0..self.fields.len()).step_by(2).map(|i| leaf(i).into()).collect();
        for level in &self.levels[..self.levels.len() - 1] {
            let merge = |(sums, moduli): (&[BigUint], &[BigUint])| match (sums, moduli) {
                ([a, b], [m, n]) => a * n + b * m,
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(merge).collect();
        }
        &sums[0] % self.modulus()
    }

    /// The numerator and denominator of [`residue`](Self::residue), if it has short ones.
    fn fraction(&self, index: usize, weights: &[u64]) -> Option<(Integer, Integer)> {
        let (mut residue, modulus) = (self.residue(index, weights), self.modulus());
        let is_short = |value: &BigUint| value.bits() + MARGIN < modulus.bits();
        let mut denominator = BigUint::one();
        if !is_short(&residue) && !is_short(&(modulus - &residue)) {
            denominator = fraction_denominator(&residue, modulus, MARGIN)?;
            residue = residue * &denominator % modulus;
        }
        let negated = modulus - &residue;
        let numerator = if negated < residue { -BigInt::from(negated) } else { residue.into() };
        Some((numerator.into(), BigInt::from(denominator).into()))
    }

    /// One list, or the index of a number that needs more primes. With the common denominator so far taken out, most
    /// numbers are integers, which need no Euclid.
    fn list(&self, range: Range<usize>, control: &Control) -> std::result::Result<Vec<Scalar>, usize> {
        let (mut common, mut weights) = (Integer::ONE, self.weights.clone());
        let mut values = Vec::with_capacity(range.len());
        for index in range {
            control.check().map_err(|_| index)?;
            let (numerator, denominator) = match self.fraction(index, &weights) {
                Some(fraction) => fraction,
                None => {
                    (common, weights) = (Integer::ONE, self.weights.clone());
                    self.fraction(index, &weights).ok_or(index)?
                }
            };
            if !denominator.is_one() {
                common = &common * &denominator;
                for (weight, field) in weights.iter_mut().zip(&self.fields) {
                    *weight = field.mul(weight, &field.reduce(&denominator));
                }
            }
            values.push(Scalar::from_ratio(numerator, common.clone()));
        }
        Ok(values)
    }
}
