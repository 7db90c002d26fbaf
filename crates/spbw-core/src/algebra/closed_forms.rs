//! Products of powers that have a formula.
//!
//! In characteristic p, binomial coefficients are found over the integers and then reduced, so nothing divides.

use super::{Commutation, Poly};
use crate::ground::Integer;
use crate::{Control, Error, Ground, Monomial, Result, Scalar};

/// The most bits that the terms of one formula may hold together.
const MAX_FORMULA_BITS: u64 = 1 << 35;

/// `later^p * earlier^q`, unless the rule is general.
pub(super) fn swapped_powers(
    ground: &Ground,
    shape: &Commutation,
    (later, p): (usize, u32),
    (earlier, q): (usize, u32),
    control: &Control,
) -> Result<Option<Poly>> {
    let monomial = |i: u32, j: u32| Monomial::power(later, j).with(earlier, i);
    let times = |c: &Scalar, n: u32| ground.mul(c, &ground.small(n.into()));
    let terms: Vec<(Monomial, Scalar)> = match shape {
        Commutation::General => return Ok(None),
        Commutation::Skew(c) => vec![(monomial(q, p), ground.checked_pow(c, u64::from(p) * u64::from(q), control)?)],
        Commutation::Weyl(c) => {
            let coefficients = binomial_terms(ground, p.min(q), |k| times(c, p.max(q) - k), control)?;
            (0..).zip(coefficients).map(|(k, c)| (monomial(q - k, p - k), c)).collect()
        }
        Commutation::ShiftsLater(c) => (0..)
            .zip(binomial_terms(ground, p, |_| times(c, q), control)?)
            .map(|(k, c)| (monomial(q, p - k), c))
            .collect(),
        Commutation::ShiftsEarlier(c) => (0..)
            .zip(binomial_terms(ground, q, |_| times(c, p), control)?)
            .map(|(k, c)| (monomial(q - k, p), c))
            .collect(),
    };
    Ok(Some(Poly::from_distinct(terms)))
}

/// `binomial(n, k) * factor(0) * ... * factor(k - 1)` for `k` from 0 to `n`, or until the product is zero.
pub(super) fn binomial_terms(
    ground: &Ground,
    n: u32,
    factor: impl Fn(u32) -> Scalar,
    control: &Control,
) -> Result<Vec<Scalar>> {
    let is_modular = ground.characteristic().bits() > 0;
    let rationals = Ground::rationals();
    let field = if ground.is_field() { ground } else { &rationals };
    let mut terms = vec![Scalar::ONE];
    let (mut binomial, mut product) = (Integer::ONE, Scalar::ONE);
    for k in 0..n {
        control.check()?;
        let (above, below) = (Integer::from(i64::from(n - k)), Integer::from(i64::from(k) + 1));
        let term = if is_modular {
            binomial = (&binomial * &above).div_exact(&below);
            product = ground.mul(&product, &factor(k));
            ground.mul(&ground.integer(&binomial.big()), &product)
        } else {
            // Each term is the last times a short ratio, so no two long numbers are multiplied.
            product = field.mul(&product, &field.mul(&factor(k), &Scalar::from_ratio(above, below)));
            product.clone()
        };
        if product.is_zero() {
            break;
        }
        if (binomial.bits() + product.bits()).saturating_mul(u64::from(n - k)) > MAX_FORMULA_BITS {
            return Err(size_limit());
        }
        terms.push(term);
    }
    Ok(terms)
}

pub(super) fn size_limit() -> Error {
    Error::Limit("the expansion would pass the limit on the size of a product".into())
}
