//! GF(p) for a prime whose square fits 31 bits, so that sixteen sums fill one cache line.

use std::cell::Cell;
use std::thread::LocalKey;

use super::sweep::{self, Column, Packed};
use super::{Field, batch_inverses, each};
use crate::groebner::f4::Run;
use crate::groebner::f4::matrix::{Matrix, Part};
use crate::groebner::f4::row::Row;
use crate::{Control, Scalar};

const ROWS: usize = 16;

pub(crate) struct SmallPrime {
    prime: u32,
    /// The largest multiple of the prime up to 2^31. Sums stay below it.
    bound: u32,
    /// `2^32/prime`, for Barrett's reduction.
    reciprocal: u32,
}

impl SmallPrime {
    /// The field, if the prime is small enough.
    pub(crate) fn new(prime: u32) -> Option<Self> {
        let (bound, reciprocal) = ((1 << 31) / prime * prime, ((1 << 32) / u64::from(prime)) as u32);
        (u64::from(prime).pow(2) <= 1 << 31).then_some(Self { prime, bound, reciprocal })
    }

    #[inline(always)]
    fn plus(&self, sum: u32, product: u32) -> u32 {
        let sum = sum.wrapping_add(product);
        sum.min(sum.wrapping_sub(self.bound))
    }

    #[inline(always)]
    fn residue(&self, sum: u32) -> u32 {
        let quotient = (u64::from(sum).wrapping_mul(u64::from(self.reciprocal)) >> 32) as u32;
        let rest = sum.wrapping_sub(quotient.wrapping_mul(self.prime));
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for SmallPrime {
    type Element = u16;
    type Sum = u32;

    const ZERO: u32 = 0;
    const BLOCK: usize = ROWS;
    const COST: usize = 1;

    fn image(&self, c: &Scalar) -> Option<u16> {
        c.as_small().map(|residue| residue as u16)
    }

    #[inline]
    fn integer(&self, n: i32) -> u16 {
        n.rem_euclid(self.prime as i32) as u16
    }

    #[inline(always)]
    fn is_zero(c: &u16) -> bool {
        *c == 0
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u32, a: &u16, b: &u16) {
        *sum = self.plus(*sum, u32::from(*a) * u32::from(*b));
    }

    #[inline(always)]
    fn settle(&self, sum: u32) -> u16 {
        self.residue(sum) as u16
    }

    fn inverses(&self, values: Vec<u16>) -> Option<Vec<u16>> {
        batch_inverses(self, values, |c| (*c != 0).then(|| self.power(c, self.prime - 2)))
    }

    fn reduce(&self, matrix: &Matrix<'_, u16>, rows: &[Row<u16>], part: Part, control: &Control) -> Run<Vec<Row<u16>>> {
        sweep::reduce(self, matrix, rows, part, control)
    }
}

impl Packed<ROWS> for SmallPrime {
    type Word = u32;

    fn spare() -> &'static LocalKey<Cell<Vec<Column<u32, ROWS>>>> {
        thread_local!(static SPARE: Cell<Vec<Column<u32, ROWS>>> = const { Cell::new(Vec::new()) });
        &SPARE
    }

    #[inline(always)]
    fn settle_all(&self, sums: &[u32; ROWS]) -> [u32; ROWS] {
        each(
            #[inline(always)]
            |row| self.residue(sums[row]),
        )
    }

    #[inline(always)]
    fn add_multiple(&self, sums: &mut [u32; ROWS], factors: &[u32; ROWS], c: &u16) {
        let (old, c) = (*sums, u32::from(*c));
        *sums = each(
            #[inline(always)]
            |row| self.plus(old[row], factors[row].wrapping_mul(c)),
        );
    }

    fn place(c: &u16, row: usize) -> [u32; ROWS] {
        each(|index| if index == row { u32::from(*c) } else { 0 })
    }

    #[inline(always)]
    fn entry(entries: &[u32; ROWS], row: usize) -> u16 {
        entries[row] as u16
    }
}
