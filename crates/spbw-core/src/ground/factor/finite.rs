//! Factoring over a finite field, after Cantor and Zassenhaus.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer as _;

use super::Dense;
use crate::ground::polynomial::dense;
use crate::ground::{Ground, Scalar};
use crate::{Control, Result};

const X: [Scalar; 2] = [Scalar::ZERO, Scalar::ONE];

/// Splits a monic polynomial by the degrees of its factors: those of degree d divide `x^(q^d) - x`.
struct ByDegree<'a> {
    field: &'a Ground,
    size: BigInt,
    rest: Dense,
    degree: usize,
    /// `x^(q^degree)` modulo `rest`.
    power: Dense,
}

impl<'a> ByDegree<'a> {
    fn new(field: &'a Ground, f: &[Scalar]) -> Self {
        Self { field, size: field.size().unwrap_or_default(), rest: f.to_vec(), degree: 0, power: X.to_vec() }
    }

    /// The next degree that has factors, and their product.
    fn next(&mut self, control: &Control) -> Result<Option<(usize, Dense)>> {
        while 2 * (self.degree + 1) < self.rest.len() {
            control.check()?;
            self.degree += 1;
            self.power = dense::pow_mod(self.field, &self.power, &self.size, &self.rest);
            let part = dense::gcd(self.field, self.rest.clone(), dense::sub(self.field, &self.power, &X));
            if let Some(part) = part.filter(|part| part.len() > 1) {
                self.rest = dense::div_rem(self.field, std::mem::take(&mut self.rest), &part).0;
                return Ok(Some((self.degree, part)));
            }
        }
        let last = std::mem::take(&mut self.rest);
        Ok((last.len() > 1).then(|| (last.len() - 1, last)))
    }
}

pub(super) fn is_irreducible(field: &Ground, f: &[Scalar], control: &Control) -> Result<bool> {
    Ok(ByDegree::new(field, f).next(control)?.is_some_and(|(degree, _)| degree + 1 == f.len()))
}

/// A random monic irreducible polynomial.
pub(crate) fn irreducible_of_degree(field: &Ground, degree: usize, rng: &mut Rng) -> Dense {
    loop {
        let f: Dense = (0..degree).map(|_| field.random_point(rng, 62)).chain([Scalar::ONE]).collect();
        if is_irreducible(field, &f, &Control::default()).unwrap_or(false) {
            return f;
        }
    }
}

/// The monic irreducible factors of a monic separable polynomial, lowest degree first.
pub(super) fn factors(field: &Ground, f: &[Scalar], rng: &mut Rng, control: &Control) -> Result<Vec<Dense>> {
    let mut parts = ByDegree::new(field, f);
    let mut found = Vec::new();
    while let Some((degree, part)) = parts.next(control)? {
        let mut pending = vec![part];
        while let Some(part) = pending.pop() {
            control.check()?;
            if part.len() == degree + 1 {
                found.push(part);
                continue;
            }
            let splitter = splitter(field, &parts.size.pow(degree as u32), &part, rng);
            match dense::gcd(field, part.clone(), splitter).filter(|g| (2..part.len()).contains(&g.len())) {
                Some(factor) => pending.extend([dense::div_rem(field, part, &factor).0, factor]),
                None => pending.push(part),
            }
        }
    }
    Ok(found)
}

/// A polynomial that vanishes modulo about half the factors of `f`, whose residue fields have `size` elements.
fn splitter(field: &Ground, size: &BigInt, f: &[Scalar], rng: &mut Rng) -> Dense {
    let random = dense::trimmed::<Ground>((1..f.len()).map(|_| field.random_point(rng, 62)).collect());
    if size.is_odd() {
        return dense::sub(field, &dense::pow_mod(field, &random, &(size >> 1), f), &[Scalar::ONE]);
    }
    // The trace to GF(2).
    (2..size.bits()).fold(random.clone(), |sum, _| dense::add(field, &dense::mul_mod(field, &sum, &sum, f), &random))
}
