//! Products and exact quotients of sparse polynomials over an integral domain.
//!
//! When the box of possible exponents is small beside the work, Kronecker's substitution numbers its monomials and the
//! terms are collected in an array. Otherwise they are collected in a map.

use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};
use rustc_hash::FxHashMap;

use super::{Exponents, Sparse};
use crate::ground::{Ground, GroundKind, Integer, Scalar};

/// The monomials up to given degrees, numbered in ascending lexicographic order.
struct Grid {
    degrees: Exponents,
    size: usize,
}

impl Grid {
    /// The grid, if running through it costs no more than `work` products.
    fn new(degrees: &[u32], work: usize) -> Option<Self> {
        let size = degrees.iter().try_fold(1usize, |size, &degree| size.checked_mul(degree as usize + 1))?;
        (size <= (8 * work + 64).min(1 << 23)).then(|| Self { degrees: Exponents::from_slice(degrees), size })
    }

    fn places(&self, a: &Sparse) -> Vec<usize> {
        let place = |m: &[u32]| m.iter().zip(&self.degrees).fold(0, |at, (&e, &d)| at * (d as usize + 1) + e as usize);
        a.monomials().map(place).collect()
    }

    /// Visits every monomial with its place, largest first, until the visitor gives `None`.
    fn descend(&self, mut visit: impl FnMut(usize, &[u32]) -> Option<()>) -> Option<()> {
        let mut monomial = self.degrees.clone();
        let monomial = monomial.as_mut_slice();
        for place in (0..self.size).rev() {
            visit(place, monomial)?;
            for (exponent, &degree) in monomial.iter_mut().zip(&self.degrees).rev() {
                if *exponent > 0 {
                    *exponent -= 1;
                    break;
                }
                *exponent = degree;
            }
        }
        Some(())
    }

    /// The polynomial with the coefficient `at(place)` at each place.
    fn collect(&self, terms: usize, mut at: impl FnMut(usize) -> Scalar) -> Sparse {
        let mut found = Sparse::with_capacity(self.degrees.len(), terms.min(self.size));
        self.descend(|place, monomial| {
            found.push(monomial, at(place));
            Some(())
        });
        found
    }

    /// Calls `add(place, x, y)` for each pair of terms, whose coefficients are given in some other form.
    fn convolve<T>(&self, (a, xs): (&Sparse, &[T]), (b, ys): (&Sparse, &[T]), mut add: impl FnMut(usize, &T, &T)) {
        let places = self.places(b);
        for (i, x) in self.places(a).into_iter().zip(xs) {
            places.iter().zip(ys).for_each(|(j, y)| add(i + j, x, y));
        }
    }

    fn product(&self, ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
        let mut sums = vec![Scalar::ZERO; self.size];
        self.convolve((a, a.coefficients()), (b, b.coefficients()), |at, x, y| ring.add_mul(&mut sums[at], x, y));
        self.collect(a.len() + b.len(), |place| std::mem::take(&mut sums[place]))
    }

    /// The product over ZZ or ZZ/n, with no allocation or reduction until the sums are complete.
    fn integer_product(&self, ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
        let longest = |a: &Sparse| a.coefficients().iter().map(Scalar::bits).max().unwrap_or(0) as usize;
        let (a_bits, b_bits) = (longest(a), longest(b));
        if a_bits.max(b_bits) < 64 && a_bits + b_bits + (a.len().ilog2() as usize) < 126 {
            let words = |a: &Sparse| a.coefficients().iter().filter_map(Scalar::as_small).collect::<Vec<_>>();
            let mut sums = vec![0i128; self.size];
            self.convolve((a, &words(a)), (b, &words(b)), |at, &x, &y| sums[at] += i128::from(x) * i128::from(y));
            return self.collect(a.len() + b.len(), |place| match sums[place] {
                0 => Scalar::ZERO,
                sum => ring.reduce(Integer::from_wide(sum)),
            });
        }
        let width = a_bits.div_ceil(64) + b_bits.div_ceil(64) + 1;
        if a_bits.min(b_bits) > 2048 || width * self.size > 1 << 23 {
            return self.product(ring, a, b);
        }
        // Each place has two sums of `width` digits: of its positive products, then of its negative ones.
        let mut sums = vec![0u64; 2 * width * self.size];
        self.convolve((a, &signed_digits(a)), (b, &signed_digits(b)), |at, x, y| {
            add_product(&mut sums[(2 * at + usize::from(x.0 != y.0)) * width..][..width], &x.1, &y.1);
        });
        self.collect(a.len() + b.len(), |place| {
            let (positive, negative) = sums[2 * place * width..][..2 * width].split_at_mut(width);
            if positive == negative { Scalar::ZERO } else { ring.reduce(difference(positive, negative).into()) }
        })
    }
}

fn signed_digits(a: &Sparse) -> Vec<(bool, smallvec::SmallVec<[u64; 4]>)> {
    let digits = |value: Integer| match &value {
        Integer::Small(word) => (*word < 0, smallvec::smallvec![word.unsigned_abs()]),
        Integer::Big(big) => (value.is_negative(), big.iter_u64_digits().collect()),
    };
    a.coefficients().iter().filter_map(Scalar::as_integer).map(digits).collect()
}

#[inline]
fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    for (shift, &x) in x.iter().enumerate() {
        let (low, high) = sum[shift..].split_at_mut(y.len());
        let mut carry = 0u128;
        for (digit, &y) in low.iter_mut().zip(y) {
            carry += u128::from(*digit) + u128::from(x) * u128::from(y);
            (*digit, carry) = (carry as u64, carry >> 64);
        }
        for digit in high {
            carry += u128::from(*digit);
            (*digit, carry) = (carry as u64, carry >> 64);
            if carry == 0 {
                break;
            }
        }
    }
}

fn difference(positive: &[u64], negative: &[u64]) -> BigInt {
    let is_negative = positive.iter().rev().lt(negative.iter().rev());
    let (sign, large, small) =
        if is_negative { (Sign::Minus, negative, positive) } else { (Sign::Plus, positive, negative) };
    let mut halves = Vec::with_capacity(2 * large.len());
    let mut carry = 0i128;
    for (&large, &small) in large.iter().zip(small) {
        carry += i128::from(large) - i128::from(small);
        halves.extend([carry as u32, (carry >> 32) as u32]);
        carry >>= 64;
    }
    BigInt::new(sign, halves)
}

/// Exponents saturate, which makes the result too large for every size check.
fn monomial_product(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a.saturating_add(*b)).collect()
}

fn monomial_quotient(a: &[u32], b: &[u32]) -> Option<Exponents> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

impl Sparse {
    pub(crate) fn mul(&self, ring: &Ground, other: &Self) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let Some((monomial, coefficient)) = short.terms().next() else { return short.clone() };
        if short.len() == 1 {
            return long.scale(ring, coefficient).shifted(monomial, u32::saturating_add);
        }
        match Grid::new(&monomial_product(&short.degrees(), &long.degrees()), short.len() * long.len()) {
            Some(grid) if matches!(ring.kind(), GroundKind::Integers | GroundKind::Residues { .. }) => {
                grid.integer_product(ring, short, long)
            }
            Some(grid) => grid.product(ring, short, long),
            None => {
                let mut sums = FxHashMap::default();
                for (m, a) in short.terms() {
                    long.terms().for_each(|(n, b)| ring.add_mul(sums.entry(monomial_product(m, n)).or_default(), a, b));
                }
                Self::from_terms(self.arity(), sums.into_iter().collect())
            }
        }
    }

    /// The quotient by a nonzero polynomial, if there is no remainder. The ring is ZZ or a field.
    pub(crate) fn divide(&self, ring: &Ground, divisor: &Self) -> Option<Self> {
        let degrees = self.degrees();
        let mut division = Division::new(ring, divisor, &degrees)?;
        if divisor.len() == 1 {
            self.terms().try_for_each(|(monomial, a)| division.next_term(monomial, a).map(drop))?;
        } else if let Some(grid) = Grid::new(&degrees, self.len() * divisor.len()) {
            division.run_in_grid(self, &grid)?;
        } else {
            division.run_in_map(self)?;
        }
        Some(division.quotient)
    }
}

/// A division that gives up at the first term which cannot belong to an exact quotient.
struct Division<'a> {
    ring: &'a Ground,
    divisor: &'a Sparse,
    leading: (&'a [u32], &'a Scalar),
    /// The inverse of the leading coefficient, where it has one.
    inverse: Option<Scalar>,
    /// The degrees of an exact quotient.
    degrees: Exponents,
    quotient: Sparse,
}

impl<'a> Division<'a> {
    fn new(ring: &'a Ground, divisor: &'a Sparse, degrees: &[u32]) -> Option<Self> {
        let leading = divisor.terms().next()?;
        let degrees = monomial_quotient(degrees, &divisor.degrees())?;
        let quotient = Sparse::with_capacity(divisor.arity(), 1);
        Some(Self { ring, divisor, leading, inverse: ring.inverse(leading.1), degrees, quotient })
    }

    /// Appends the term that cancels the given one, and returns its negative.
    fn next_term(&mut self, monomial: &[u32], a: &Scalar) -> Option<(Exponents, Scalar)> {
        let monomial = monomial_quotient(monomial, self.leading.0)?;
        monomial_quotient(&self.degrees, &monomial)?;
        let coefficient = match &self.inverse {
            Some(inverse) => self.ring.mul(a, inverse),
            None => {
                let (quotient, remainder) = a.as_integer()?.div_mod_floor(&self.leading.1.as_integer()?);
                remainder.is_zero().then(|| Scalar::from_integer(quotient))?
            }
        };
        let negative = self.ring.neg(&coefficient);
        self.quotient.push(&monomial, coefficient);
        Some((monomial, negative))
    }

    fn run_in_grid(&mut self, dividend: &Sparse, grid: &Grid) -> Option<()> {
        let mut rest = vec![Scalar::ZERO; grid.size];
        grid.places(dividend).into_iter().zip(dividend.coefficients()).for_each(|(at, a)| rest[at] = a.clone());
        let places = grid.places(self.divisor);
        grid.descend(|place, monomial| {
            if !rest[place].is_zero() {
                let (_, factor) = self.next_term(monomial, &rest[place])?;
                for (at, b) in places.iter().zip(self.divisor.coefficients()).skip(1) {
                    self.ring.add_mul(&mut rest[place - places[0] + at], &factor, b);
                }
            }
            Some(())
        })
    }

    fn run_in_map(&mut self, dividend: &Sparse) -> Option<()> {
        let mut rest: BTreeMap<_, _> = dividend.terms().map(|(m, a)| (Exponents::from_slice(m), a.clone())).collect();
        while let Some((monomial, a)) = rest.pop_last() {
            if !a.is_zero() {
                let (shift, factor) = self.next_term(&monomial, &a)?;
                for (n, b) in self.divisor.terms().skip(1) {
                    self.ring.add_mul(rest.entry(monomial_product(&shift, n)).or_default(), &factor, b);
                }
            }
        }
        Some(())
    }
}
