//! Powers of `f` through the matrix of `g -> f*g`, where no variable acts on the ground ring.
//!
//! It pays when successive powers share their monomials, since each column is then used many times.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::multiplier::{check_size, check_work};
use super::poly::Collect;
use super::{Multiplier, Poly};
use crate::{Control, Ground, Monomial, Result, Scalar};

/// The columns so far: `f` times each of the first monomials.
struct Columns {
    numbers: FxHashMap<Monomial, u32>,
    monomials: Vec<Monomial>,
    entries: Vec<(u32, Scalar)>,
    /// Where each column starts, and then where the next one will.
    starts: Vec<usize>,
}

impl Collect for Columns {
    /// Adds to the column in hand.
    #[inline]
    fn add(&mut self, ground: &Ground, a: &Scalar, b: &Scalar, monomial: Monomial) {
        const NEARBY: usize = 16;
        let number = *self.numbers.entry(monomial).or_insert_with_key(|monomial| {
            self.monomials.push(monomial.clone());
            self.monomials.len() as u32 - 1
        });
        // A repeat that is not merged only costs time.
        let column = &mut self.entries[self.starts[self.starts.len() - 1]..];
        match column.iter_mut().rev().take(NEARBY).find(|entry| entry.0 == number) {
            Some(entry) => ground.add_product(&mut entry.1, a, b),
            None => self.entries.push((number, ground.mul(a, b))),
        }
    }
}

impl Columns {
    fn iter(&self) -> impl Iterator<Item = &[(u32, Scalar)]> {
        self.starts.windows(2).map(|ends| &self.entries[ends[0]..ends[1]])
    }
}

pub(super) struct LeftMultiplication<'a> {
    f: &'a Poly,
    ground: &'a Ground,
    control: &'a Control,
    multiplier: Multiplier<'a>,
    columns: Columns,
}

impl<'a> LeftMultiplication<'a> {
    pub(super) fn new(f: &'a Poly, ground: &'a Ground, multiplier: Multiplier<'a>, control: &'a Control) -> Self {
        let numbers = FxHashMap::from_iter([(Monomial::one(), 0)]);
        let columns = Columns { numbers, monomials: vec![Monomial::one()], entries: Vec::new(), starts: vec![0] };
        Self { f, ground, control, multiplier, columns }
    }

    pub(super) fn power(mut self, exponent: u64) -> Result<Poly> {
        let (done, mut power) = self.integer_power(exponent)?;
        for step in done..exponent {
            if step.is_power_of_two() {
                check_work(power.iter(), exponent - step)?;
            }
            self.extend()?;
            let mut next = vec![Scalar::ZERO; self.columns.monomials.len()];
            for (c, column) in power.into_iter().zip(self.columns.iter()).filter(|(c, _)| !c.is_zero()) {
                self.control.check()?;
                column.iter().for_each(|(number, d)| self.ground.add_product(&mut next[*number as usize], &c, d));
            }
            power = next;
        }
        Ok(Poly::from_distinct(self.columns.monomials.into_iter().zip(power)))
    }

    /// Finds the columns of all the monomials met so far, and tells whether the new entries are integers of 32 bits.
    fn extend(&mut self) -> Result<bool> {
        let known = self.columns.entries.len();
        for index in self.columns.starts.len() - 1..self.columns.monomials.len() {
            self.control.check()?;
            let monomial = self.columns.monomials[index].clone();
            self.multiplier.add_times_monomial(&mut self.columns, self.f, &monomial)?;
            self.columns.starts.push(self.columns.entries.len());
        }
        let is_short = |entry: &(u32, Scalar)| entry.1.as_small().is_some_and(|c| i32::try_from(c).is_ok());
        Ok(self.columns.entries[known..].iter().all(is_short) && self.columns.entries.len() < 1 << 31)
    }

    /// The highest power up to `exponent` that needs only short integer entries, and its coefficients.
    ///
    /// These lie side by side in two's complement, with a last digit that holds only the sign. One step cannot overflow that.
    fn integer_power(&mut self, exponent: u64) -> Result<(u64, Vec<Scalar>)> {
        let (mut done, mut width, mut digits) = (0, 2, vec![1u64, 0]);
        let in_characteristic_zero = self.ground.characteristic().bits() == 0;
        while done < exponent && in_characteristic_zero && self.extend()? {
            check_size(digits.len() / width, digits.len() as u64, exponent - done)?;
            let mut next = vec![0; self.columns.monomials.len() * width];
            for (c, column) in
                digits.chunks(width).zip(self.columns.iter()).filter(|(c, _)| c.iter().any(|&digit| digit != 0))
            {
                self.control.check()?;
                for (number, d) in column {
                    add_multiple(&mut next[*number as usize * width..][..width], c, d.as_small().unwrap_or(0));
                }
            }
            (done, digits) = (done + 1, next);
            if digits.chunks(width).any(|c| c[width - 1] != sign(c[width - 2])) {
                digits = digits.chunks(width).flat_map(|c| c.iter().copied().chain([sign(c[width - 1])])).collect();
                width += 1;
            }
        }
        let mut bytes = Vec::new();
        let scalar = |c: &[u64]| {
            if c[1..].iter().all(|&digit| digit == sign(c[0])) {
                return self.ground.small(c[0] as i64);
            }
            bytes.clear();
            c.iter().for_each(|digit| bytes.extend(digit.to_le_bytes()));
            Scalar::from_integer(BigInt::from_signed_bytes_le(&bytes).into())
        };
        Ok((done, digits.chunks(width).map(scalar).collect()))
    }
}

/// The digit that extends a number whose last digit is this one.
fn sign(digit: u64) -> u64 {
    (digit as i64 >> 63) as u64
}

/// Adds `factor*c` to `sum`, in two's complement.
#[inline]
fn add_multiple(sum: &mut [u64], c: &[u64], factor: i64) {
    let mut carry = 0;
    for (sum, &digit) in sum.iter_mut().zip(c) {
        carry += i128::from(*sum) + i128::from(digit) * i128::from(factor);
        (*sum, carry) = (carry as u64, carry >> 64);
    }
}
