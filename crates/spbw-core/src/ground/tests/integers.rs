//! Integers against num-bigint, and primality against a sieve.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::ground::Integer;
use crate::ground::primality::is_prime;

fn random(rng: &mut Rng) -> BigInt {
    let edges = [0, 1, -1, i64::MAX, i64::MIN, rng.i64(..), rng.i64(..), rng.i64(..)];
    (0..rng.u8(1..6)).fold(BigInt::ZERO, |high, _| (high << 64) + edges[rng.usize(..edges.len())])
}

#[test]
fn integers_agree_with_big_integers() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..5000 {
        let common = if rng.bool() { random(rng) } else { 1.into() };
        let (a, b) = (random(rng) * &common, random(rng) * &common);
        let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
        assert_eq!([&x + &y, &x - &y, &x * &y, -&x], [&a + &b, &a - &b, &a * &b, -&a].map(Integer::from));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!(BigInt::from(x.rem_u64(u64::MAX)), a.mod_floor(&u64::MAX.into()));
        let (gcd, s, t) = x.extended_gcd(&y);
        let mut combination = &s * &x;
        combination.add_mul(&t, &y);
        assert_eq!([gcd, combination, x.gcd(&y)], [(); 3].map(|()| a.gcd(&b).into()));
        if !y.is_zero() {
            assert_eq!(x.div_mod_floor(&y), (a.div_floor(&b).into(), a.mod_floor(&b).into()));
            assert_eq!((&x * &y).div_exact(&y), x);
        }
    }
}

#[test]
fn primality() {
    for n in 0..20_000u32 {
        assert_eq!(is_prime(&n.into()), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    // Strong pseudoprimes to base 2, among them the square of a Wieferich prime.
    for n in [1093 * 1093, 3_215_031_751, 3_825_123_056_546_413_051, 318_665_857_834_031_151_167_461u128] {
        assert!(!is_prime(&n.into()));
    }
    let mersenne = (2..=607).filter(|&p| is_prime(&((BigInt::from(1) << p) - 1)));
    assert!(mersenne.eq([2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]));
    assert!(is_prime(&((1u64 << 62) - 57).into()));
}
