//! Arithmetic in the ring of numbers at the bottom of every ground ring: ZZ, QQ or ZZ/n.

use super::{Integer, Scalar};

/// A ring with no generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    Integers,
    Rationals,
    Residues(Integer),
}

impl Numbers {
    #[inline]
    pub(super) fn integer(&self, value: Integer) -> Scalar {
        Scalar::from_integer(match (self, value) {
            (Self::Residues(Integer::Small(n)), Integer::Small(a)) => Integer::Small(a.rem_euclid(*n)),
            (Self::Residues(n), value) => value.div_mod_floor(n).1,
            (_, value) => value,
        })
    }

    #[inline]
    pub(super) fn add_words(&self, a: i64, b: i64) -> Scalar {
        match self {
            Self::Residues(Integer::Small(n)) => {
                let sum = a - n + b;
                Scalar::from_integer(Integer::Small(if sum < 0 { sum + n } else { sum }))
            }
            _ => self.integer(&Integer::Small(a) + &Integer::Small(b)),
        }
    }

    #[inline]
    pub(super) fn mul_words(&self, a: i64, b: i64) -> Scalar {
        match self {
            Self::Residues(Integer::Small(n)) => Scalar::from_integer(Integer::Small(match a.checked_mul(b) {
                Some(product) => (product as u64 % *n as u64) as i64,
                None => (a as u128 * b as u128 % *n as u128) as i64,
            })),
            _ => self.integer(&Integer::Small(a) * &Integer::Small(b)),
        }
    }

    #[inline]
    pub(super) fn neg_word(&self, a: i64) -> Scalar {
        Scalar::from_integer(match self {
            Self::Residues(n) if a != 0 => n - &Integer::Small(a),
            _ => -&Integer::Small(a),
        })
    }

    /// Henrici's sum: only a common factor of the denominators can cancel.
    pub(super) fn add(&self, x: &Scalar, y: &Scalar) -> Scalar {
        if let (Some(a), Some(b)) = (x.as_integer(), y.as_integer()) {
            return self.integer(&a + &b);
        }
        if let (Some((a, b)), Some((c, d))) = (x.as_short_ratio(), y.as_short_ratio()) {
            return Scalar::from_wide_ratio(a * i128::from(d) + c * i128::from(b), b * d);
        }
        let ((a, b), (c, d)) = (ratio(x), ratio(y));
        let common = b.gcd(&d);
        let b = b.div_exact(&common);
        let mut sum = &a * &d.div_exact(&common);
        sum.add_mul(&c, &b);
        let common = sum.gcd(&common);
        Scalar::from_lowest_terms(sum.div_exact(&common), &b * &d.div_exact(&common))
    }

    /// Henrici's product: cancel crosswise, then multiply.
    pub(super) fn mul(&self, x: &Scalar, y: &Scalar) -> Scalar {
        if let (Some(a), Some(b)) = (x.as_integer(), y.as_integer()) {
            return self.integer(&a * &b);
        }
        if let (Some((a, b)), Some((c, d))) = (x.as_short_ratio(), y.as_short_ratio()) {
            return Scalar::from_wide_ratio(a * c, b * d);
        }
        let ((a, b), (c, d)) = (ratio(x), ratio(y));
        let (g, h) = (a.gcd(&d), c.gcd(&b));
        Scalar::from_lowest_terms(&a.div_exact(&g) * &c.div_exact(&h), &b.div_exact(&h) * &d.div_exact(&g))
    }

    pub(super) fn neg(&self, x: &Scalar) -> Scalar {
        let (a, b) = ratio(x);
        match self {
            Self::Residues(n) if !a.is_zero() => Scalar::from_integer(n - &a),
            _ => Scalar::from_lowest_terms(-&a, b),
        }
    }

    pub(super) fn inverse(&self, x: &Scalar) -> Option<Scalar> {
        let (a, b) = ratio(x);
        match self {
            _ if a.is_zero() => None,
            Self::Integers => a.abs().is_one().then(|| x.clone()),
            Self::Rationals => Some(Scalar::from_lowest_terms(if a.is_negative() { -&b } else { b }, a.abs())),
            Self::Residues(n) => {
                let (common, inverse, _) = a.extended_gcd(n);
                common.is_one().then(|| self.integer(inverse))
            }
        }
    }
}

#[inline]
fn ratio(number: &Scalar) -> (Integer, Integer) {
    number.as_ratio().unwrap_or((Integer::ZERO, Integer::ONE))
}
