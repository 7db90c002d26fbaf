//! The Baillie–PSW test. It is exact below 2^64, and no composite number is known to pass it.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Zero};

const SMALL_PRIMES: [u32; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

pub(super) fn is_prime(n: &BigInt) -> bool {
    if *n < BigInt::from(2) {
        return false;
    }
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| (n % p).is_zero()) {
        return *n == BigInt::from(p);
    }
    is_strong_probable_prime(n) && n.sqrt().pow(2) != *n && is_strong_lucas_probable_prime(n)
}

/// Miller's test to base 2.
fn is_strong_probable_prime(n: &BigInt) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = BigInt::from(2).modpow(&(&minus_one >> twos), n);
    power.is_one()
        || (0..twos).any(|_| {
            let found = power == minus_one;
            power = &power * &power % n;
            found
        })
}

/// The Lucas test with Selfridge's parameters, for an odd `n` that is not a square.
fn is_strong_lucas_probable_prime(n: &BigInt) -> bool {
    let mut d = 5i64;
    while jacobi(BigInt::from(d), n.clone()) != -1 {
        d = if d > 0 { -d - 2 } else { 2 - d };
    }
    let q = (1 - d) / 4;
    let half = |a: BigInt| (if a.is_odd() { a + n } else { a } >> 1u8).mod_floor(n);
    let plus_one: BigInt = n + 1;
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    let (mut u, mut v, mut q_power) = (BigInt::zero(), BigInt::from(2), BigInt::one());
    for bit in (0..plus_one.bits()).rev() {
        u = &u * &v % n;
        v = (&v * &v - &q_power * 2u8).mod_floor(n);
        q_power = &q_power * &q_power % n;
        if plus_one.bit(bit) {
            (u, v) = (half(&u + &v), half(&u * d + &v));
            q_power = q_power * q % n;
        }
        if (bit == twos && u.is_zero()) || ((1..=twos).contains(&bit) && v.is_zero()) {
            return true;
        }
    }
    false
}

/// The Jacobi symbol `(a/n)` for an odd positive `n`.
fn jacobi(mut a: BigInt, mut n: BigInt) -> i8 {
    let mut sign = 1;
    a = a.mod_floor(&n);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}
