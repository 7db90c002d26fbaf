//! Dense products of polynomials whose coefficients are integers.

use num_bigint::{BigInt, Sign};

use super::Sparse;
use super::grid::Grid;
use crate::ground::{Ground, Integer, Scalar};

impl Grid {
    /// The product over ZZ or ZZ/n, with no allocation or reduction until the sums are complete.
    pub(super) fn integer_product(&self, ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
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
        let schoolbook = (a.len() * a_bits.div_ceil(64)) as f64 * (b.len() * b_bits.div_ceil(64)) as f64;
        if schoolbook > 8.0 * ((width * self.size) as f64).powf(1.5) {
            return self.packed_product(ring, a, b, width);
        }
        if a_bits.min(b_bits) > 2048 || width * self.size > 1 << 23 {
            return self.product(ring, a, b);
        }
        // Each place has two sums of `width` digits: of its positive products, then of its negative ones.
        let mut sums = vec![0u64; 2 * width * self.size];
        self.convolve((a, &signed_digits(a)), (b, &signed_digits(b)), |at, x, y| {
            add_digit_product(&mut sums[(2 * at + usize::from(x.0 != y.0)) * width..][..width], &x.1, &y.1);
        });
        self.collect(a.len() + b.len(), |place| {
            let (positive, negative) = sums[2 * place * width..][..2 * width].split_at_mut(width);
            if positive == negative { Scalar::ZERO } else { ring.reduce(difference(positive, negative).into()) }
        })
    }

    /// One product of long integers, in which each place has `width` digits of 64 bits.
    fn packed_product(&self, ring: &Ground, a: &Sparse, b: &Sparse, width: usize) -> Sparse {
        let halves = 2 * width;
        let pack = |a: &Sparse| {
            let mut parts = [(); 2].map(|()| vec![0; halves * self.size]);
            for (place, value) in self.places(a).into_iter().zip(a.coefficients().iter().filter_map(Scalar::as_integer))
            {
                let slot = &mut parts[usize::from(value.is_negative())][halves * place..];
                slot.iter_mut().zip(value.big().iter_u32_digits()).for_each(|(half, digit)| *half = digit);
            }
            let [positive, negative] = parts.map(|digits| BigInt::new(Sign::Plus, digits));
            positive - negative
        };
        // A bias in the top bit of each place keeps a negative sum from borrowing from the next.
        let mut bias = vec![0; halves];
        bias[halves - 1] = 1 << 31;
        let digits = (pack(a) * pack(b) + BigInt::new(Sign::Plus, bias.repeat(self.size))).to_u32_digits().1;
        let bias = BigInt::new(Sign::Plus, bias);
        self.collect(a.len() + b.len(), |place| {
            ring.reduce((BigInt::from_slice(Sign::Plus, &digits[halves * place..][..halves]) - &bias).into())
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
fn add_digit_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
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
