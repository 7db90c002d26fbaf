//! Lehmer's greatest common divisor.
//!
//! Euclid's algorithm runs on the leading words alone for as long as its quotients are certain. The steps make one
//! matrix of words, which is then applied to the long numbers in a single pass.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

/// Little-endian digits with no leading zero.
type Digits = Vec<u64>;

/// The step `(a, b) -> (m[0]*a + m[1]*b, m[2]*a + m[3]*b)`.
type Matrix = [i64; 4];

/// The greatest common divisor, which is not negative.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    euclid(a.magnitude(), b.magnitude(), |_| ()).into()
}

/// The greatest common divisor `g`, and `s` such that `b` divides `g - s*a`.
pub(super) fn gcd_with_cofactor(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let (mut s, mut next) = (BigInt::one(), BigInt::zero());
    let gcd = euclid(a.magnitude(), b.magnitude(), |step| match step {
        Step::Words(m) => (s, next) = (&s * m[0] + &next * m[1], &s * m[2] + &next * m[3]),
        Step::Quotient(quotient) => {
            s -= BigInt::from(quotient) * &next;
            std::mem::swap(&mut s, &mut next);
        }
    });
    (gcd.into(), if a.is_negative() { -s } else { s })
}

/// The denominator of a fraction that is congruent to `residue` and shorter than the modulus by `margin` bits, from 33
/// to 62. Such a fraction shows as a quotient of that length, which no step on words can hold.
pub(crate) fn fraction_denominator(residue: &BigUint, modulus: &BigUint, margin: u64) -> Option<BigUint> {
    let (mut a, mut b) = (modulus.to_u64_digits(), residue.to_u64_digits());
    // The cofactors alternate in sign, so their absolute values add.
    let (mut previous, mut cofactor) = (BigUint::zero(), BigUint::one());
    while !b.is_empty() {
        if let Some(m) = certain_steps(&a, &b).filter(|_| a.len() > 1) {
            apply(m, &mut a, &mut b);
            let m = m.map(i64::unsigned_abs);
            (previous, cofactor) = (&previous * m[0] + &cofactor * m[1], &previous * m[2] + &cofactor * m[3]);
            continue;
        }
        let (quotient, remainder) = number(&a).div_rem(&number(&b));
        if quotient.bits() > margin {
            return Some(cofactor);
        }
        a = std::mem::replace(&mut b, remainder.to_u64_digits());
        previous += quotient * &cofactor;
        std::mem::swap(&mut previous, &mut cofactor);
    }
    residue.is_zero().then_some(cofactor)
}

enum Step {
    Words(Matrix),
    Quotient(BigUint),
}

fn euclid(a: &BigUint, b: &BigUint, mut record: impl FnMut(Step)) -> BigUint {
    let (swap, mut a, mut b) = (a < b, a.to_u64_digits(), b.to_u64_digits());
    if swap {
        std::mem::swap(&mut a, &mut b);
        record(Step::Words([0, 1, 1, 0]));
    }
    while !b.is_empty() {
        if let Some(matrix) = certain_steps(&a, &b) {
            apply(matrix, &mut a, &mut b);
            record(Step::Words(matrix));
        } else {
            let (quotient, remainder) = number(&a).div_rem(&number(&b));
            a = std::mem::replace(&mut b, remainder.to_u64_digits());
            record(Step::Quotient(quotient));
        }
    }
    number(&a)
}

fn number(digits: &[u64]) -> BigUint {
    BigUint::new(digits.iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]).collect())
}

/// The steps that the leading 62 bits of `a >= b` decide, by Jebelean's condition.
fn certain_steps(a: &[u64], b: &[u64]) -> Option<Matrix> {
    let length = 64 * a.len() - a.last()?.leading_zeros() as usize;
    let shift = length.saturating_sub(62);
    let leading = |digits: &[u64]| {
        let digit = |i: usize| u128::from(digits.get(i).copied().unwrap_or(0));
        ((digit(shift / 64 + 1) << 64 | digit(shift / 64)) >> (shift % 64)) as i64
    };
    let (mut x, mut y) = (leading(a), leading(b));
    let mut m = [1, 0, 0, 1];
    while y != 0 {
        let (quotient, rest) = (x / y, x % y);
        let (u, v): (i64, i64) = (m[0] - quotient * m[2], m[1] - quotient * m[3]);
        if shift > 0 && (rest < v.abs() || y - rest < (v - m[3]).abs()) {
            break;
        }
        (x, y, m) = (y, rest, [m[2], m[3], u, v]);
    }
    (m[1] != 0).then_some(m)
}

fn apply(m: Matrix, a: &mut Digits, b: &mut Digits) {
    b.resize(a.len(), 0);
    let m = m.map(i128::from);
    let (mut first, mut second) = (0, 0);
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        let (x, y) = (i128::from(*a), i128::from(*b));
        first += m[0] * x + m[1] * y;
        second += m[2] * x + m[3] * y;
        (*a, *b) = (first as u64, second as u64);
        first >>= 64;
        second >>= 64;
    }
    for digits in [a, b] {
        while digits.last() == Some(&0) {
            digits.pop();
        }
    }
}
