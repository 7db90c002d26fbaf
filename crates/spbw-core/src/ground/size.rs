//! Powers, and the limits that keep a scalar within reach of the arithmetic.

use super::polynomial::{Arithmetic, Sparse};
use super::ring::Step;
use super::scalar::Repr;
use super::{Ground, Scalar};
use crate::{Control, Error, Result};

/// The largest exponent of a generator in a rational function.
const MAX_DEGREE: u64 = 1 << 24;

/// The most bits in a power.
const MAX_BITS: u64 = 1 << 26;

/// The most products of words that one step towards a power may take, since it cannot be interrupted.
const MAX_WORK: u64 = 1 << 30;

impl Ground {
    /// `a^exponent`.
    pub fn pow(&self, a: &Scalar, exponent: u64) -> Scalar {
        self.guarded_power(a, exponent, |_| Ok(())).unwrap_or_default()
    }

    /// `a^exponent`, unless it would pass a limit on size or the control stops the work.
    pub fn checked_pow(&self, a: &Scalar, exponent: u64, control: &Control) -> Result<Scalar> {
        if a.degree().saturating_mul(exponent) > MAX_DEGREE {
            return Err(degree_limit());
        }
        let too_large =
            || Error::Limit(format!("this power would pass the limit on the size of a coefficient, {MAX_BITS} bits"));
        let grows = self.size().is_none();
        if grows
            && a.depth() == 0
            && self.has_integers()
            && a.bits().saturating_sub(1).saturating_mul(exponent) > MAX_BITS
        {
            return Err(too_large());
        }
        self.guarded_power(a, exponent, |power| {
            control.check()?;
            let words = power.bits() / 64 + power.terms();
            let is_slow = power.terms() > 16 && words.saturating_mul(words) > MAX_WORK;
            if grows && (is_slow || power.bits() > MAX_BITS) { Err(too_large()) } else { Ok(()) }
        })
    }

    /// Fails if a generator occurs in `a` to a power beyond the limit. Products of such elements are not reliable.
    pub fn check_degree(&self, a: &Scalar) -> Result<()> {
        if a.degree() > MAX_DEGREE { Err(degree_limit()) } else { Ok(()) }
    }

    /// Fails if putting `images` for the generators in `a` would take a power that passes a limit.
    pub(crate) fn check_substitution(&self, a: &Scalar, images: &[Scalar], control: &Control) -> Result<()> {
        const HARMLESS_DEGREE: u64 = 500;
        if a.degree() <= HARMLESS_DEGREE {
            return Ok(());
        }
        let fraction = self.fraction(a);
        images.iter().enumerate().try_for_each(|(index, image)| {
            let exponents = fraction.numerator.iter().chain(&fraction.denominator).map(|term| term.0[index]);
            self.checked_pow(image, exponents.max().unwrap_or(0).into(), control).map(drop)
        })
    }

    /// Squares and multiplies, showing `guard` each value before it is squared.
    fn guarded_power(&self, a: &Scalar, exponent: u64, guard: impl Fn(&Scalar) -> Result<()>) -> Result<Scalar> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.one()) };
        let layer = self.layer(a.depth());
        let mul = |x: &Scalar, y: &Scalar| match (layer.step(), &a.0) {
            (Step::Functions(functions), _) => functions.mul_coprime(x, y),
            (_, Repr::Ratio(..) | Repr::BigRatio(_)) => match x.as_ratio().zip(y.as_ratio()) {
                Some((x, y)) => Scalar::from_lowest_terms(&x.0 * &y.0, &x.1 * &y.1),
                None => self.mul(x, y),
            },
            _ => self.mul(x, y),
        };
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            guard(&power)?;
            let square = mul(&power, &power);
            Ok(if exponent >> bit & 1 == 1 { mul(&square, a) } else { square })
        })
    }
}

fn degree_limit() -> Error {
    Error::Limit(format!("an exponent in a rational function would pass the limit of {MAX_DEGREE}"))
}

impl Scalar {
    /// The largest exponent of a transcendental generator.
    fn degree(&self) -> u64 {
        let inner = self.parts().map(Self::degree).max().unwrap_or(0);
        let Repr::Function(_, quotient) = &self.0 else { return inner };
        let degrees = [&quotient.numerator, &quotient.denominator].map(Sparse::degrees);
        degrees.iter().flatten().fold(inner, |largest, &degree| largest.max(degree.into()))
    }

    /// How many numbers it takes to write the value down.
    fn terms(&self) -> u64 {
        self.parts().map(Self::terms).sum::<u64>().max(1)
    }
}
