//! Several images of the ground field at once, each in GF(p) for an odd prime below 2^31.
//!
//! All lanes share the monomials and the bookkeeping. An element is zero only when it is zero in every lane, so a
//! pivot that vanishes in some lanes shows itself. Residues are in Montgomery's form, times 2^32.

use std::array::from_fn;
use std::cell::Cell;
use std::thread::LocalKey;

use super::sweep::{self, Column, Packed};
use super::{Field, batch_inverses, each};
use crate::algebra::Rules;
use crate::groebner::f4::Run;
use crate::groebner::f4::matrix::{Matrix, Part};
use crate::groebner::f4::row::Row;
use crate::ground::{Arithmetic, WordField};
use crate::{Control, Ground, Scalar};

/// The words in a column of a block: lanes times rows.
const WORDS: usize = 16;

/// A ring map from (most of) the ground field to a prime field.
#[derive(Clone, PartialEq)]
pub(crate) struct Point {
    pub(crate) prime: u32,
    /// GF(prime).
    pub(crate) field: Ground,
    /// The image of each ground generator.
    pub(crate) images: Vec<Scalar>,
}

impl Point {
    /// The image of `c`, unless it has a pole here.
    pub(crate) fn value(&self, ground: &Ground, c: &Scalar) -> Option<Scalar> {
        ground.map(c, &self.field, &self.images)
    }
}

/// How a variable acts on a number field: σ permutes the embeddings, and δ is `λ*(σ - id)`.
struct Twist<const L: usize> {
    sources: [usize; L],
    lambda: [u32; L],
}

/// `L` points, where `L` divides 16.
pub(crate) struct Lanes<const L: usize> {
    ground: Ground,
    points: [Point; L],
    /// The primes, repeated to the width of a column.
    primes: [u32; WORDS],
    /// The inverse of each prime modulo 2^32.
    reciprocals: [u32; WORDS],
    /// 2^64 modulo each prime.
    squared_radix: [u32; L],
    /// For each variable, or empty when none acts.
    twists: Vec<Option<Twist<L>>>,
}

impl<const L: usize> Lanes<L> {
    /// Fails if a twist has a pole, or takes a point to one that is not among them.
    pub(crate) fn new(rules: &Rules, points: [Point; L]) -> Option<Self> {
        let primes: [u32; WORDS] = from_fn(|word| points[word % L].prime);
        let newton = |p: u32| (0..4).fold(p, |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let squared_radix = from_fn(|lane| ((1u128 << 64) % u128::from(primes[lane])) as u32);
        let ground = rules.ground.clone();
        let mut lanes =
            Self { ground, points, primes, reciprocals: primes.map(newton), squared_radix, twists: Vec::new() };
        for action in rules.actions.iter().filter(|_| rules.is_twisted()) {
            let ground = &rules.ground;
            let images: Vec<_> = ground.generator_values().iter().map(|a| action.sigma(ground, a)).collect();
            let mut sources = [0; L];
            for (source, point) in sources.iter_mut().zip(&lanes.points) {
                let images = images.iter().map(|a| point.value(ground, a)).collect::<Option<Vec<_>>>()?;
                *source = lanes.points.iter().position(|other| other.prime == point.prime && other.images == images)?;
            }
            let twist = Twist { sources, lambda: lanes.image(&action.inner_factor())? };
            lanes.twists.push((!action.is_trivial()).then_some(twist));
        }
        Some(lanes)
    }

    /// The residues in `[0, p)` that an element stands for.
    pub(crate) fn residues(&self, c: &[u32; L]) -> [u32; L] {
        self.settle(c.map(u64::from))
    }

    /// Adds a product to a sum below `p*2^32`, and keeps it so.
    #[inline(always)]
    fn plus(&self, word: usize, sum: u64, a: u32, b: u32) -> u64 {
        let sum = sum.wrapping_add(u64::from(a).wrapping_mul(u64::from(b)));
        sum.min(sum.wrapping_sub(u64::from(self.primes[word]) << 32))
    }

    /// Montgomery's reduction: `sum/2^32` modulo the prime.
    #[inline(always)]
    fn residue(&self, word: usize, sum: u64) -> u32 {
        let prime = self.primes[word];
        let multiple = u64::from((sum as u32).wrapping_mul(self.reciprocals[word])).wrapping_mul(u64::from(prime));
        let difference = (sum.wrapping_sub(multiple) >> 32) as u32;
        difference.min(difference.wrapping_add(prime))
    }

    fn inverse(&self, c: &[u32; L]) -> Option<[u32; L]> {
        let mut inverse = self.residues(c);
        for (value, &prime) in inverse.iter_mut().zip(&self.primes) {
            *value = WordField::new(prime.into())?.inverse(&u64::from(*value))? as u32;
        }
        Some(self.mul(&inverse, &self.squared_radix))
    }
}

impl<const L: usize> Field for Lanes<L> {
    type Element = [u32; L];
    type Sum = [u64; L];

    const ZERO: [u64; L] = [0; L];
    const BLOCK: usize = WORDS / L;
    const COST: usize = 1;

    fn image(&self, c: &Scalar) -> Option<[u32; L]> {
        let mut residues = [0; L];
        for (residue, point) in residues.iter_mut().zip(&self.points) {
            *residue = point.value(&self.ground, c)?.as_small()? as u32;
        }
        Some(self.mul(&residues, &self.squared_radix))
    }

    #[inline(always)]
    fn integer(&self, n: i32) -> [u32; L] {
        // The primes are larger than any exponent, and the product is reduced in any case.
        let mut residues = [n.unsigned_abs(); L];
        if n < 0 {
            residues = from_fn(|lane| self.primes[lane] - n.unsigned_abs());
        }
        self.mul(&residues, &self.squared_radix)
    }

    #[inline(always)]
    fn is_zero(c: &[u32; L]) -> bool {
        *c == [0; L]
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64; L], a: &[u32; L], b: &[u32; L]) {
        let (old, a, b) = (*sum, *a, *b);
        *sum = each(
            #[inline(always)]
            |lane| self.plus(lane, old[lane], a[lane], b[lane]),
        );
    }

    #[inline(always)]
    fn settle(&self, sum: [u64; L]) -> [u32; L] {
        each(
            #[inline(always)]
            |lane| self.residue(lane, sum[lane]),
        )
    }

    fn inverses(&self, values: Vec<[u32; L]>) -> Option<Vec<[u32; L]>> {
        let one = self.integer(1);
        if values.iter().all(|value| *value == one) {
            Some(values)
        } else {
            batch_inverses(self, values, |c| self.inverse(c))
        }
    }

    #[inline(always)]
    fn twist(&self, variable: usize, c: &[u32; L]) -> Option<([u32; L], [u32; L])> {
        let twist = self.twists.get(variable)?.as_ref()?;
        let image = twist.sources.map(|source| c[source]);
        let difference = from_fn(|lane| image[lane] + self.primes[lane] - c[lane]);
        Some((image, self.mul(&difference, &twist.lambda)))
    }

    fn reduce(
        &self,
        matrix: &Matrix<'_, [u32; L]>,
        rows: &[Row<[u32; L]>],
        part: Part,
        control: &Control,
    ) -> Run<Vec<Row<[u32; L]>>> {
        sweep::reduce(self, matrix, rows, part, control)
    }
}

impl<const L: usize> Packed<WORDS> for Lanes<L> {
    type Word = u64;

    fn spare() -> &'static LocalKey<Cell<Vec<Column<u64, WORDS>>>> {
        thread_local!(static SPARE: Cell<Vec<Column<u64, WORDS>>> = const { Cell::new(Vec::new()) });
        &SPARE
    }

    #[inline(always)]
    fn settle_all(&self, sums: &[u64; WORDS]) -> [u32; WORDS] {
        each(
            #[inline(always)]
            |word| self.residue(word, sums[word]),
        )
    }

    #[inline(always)]
    fn add_multiple(&self, sums: &mut [u64; WORDS], factors: &[u32; WORDS], c: &[u32; L]) {
        let (old, c) = (*sums, *c);
        *sums = each(
            #[inline(always)]
            |word| self.plus(word, old[word], factors[word], c[word % L]),
        );
    }

    fn place(c: &[u32; L], row: usize) -> [u32; WORDS] {
        from_fn(|word| if word / L == row { c[word % L] } else { 0 })
    }

    #[inline(always)]
    fn entry(entries: &[u32; WORDS], row: usize) -> [u32; L] {
        from_fn(|lane| entries[row * L + lane])
    }
}
