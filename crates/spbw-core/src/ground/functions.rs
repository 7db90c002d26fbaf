//! Fields of rational functions.
//!
//! Consecutive layers of functions share one set of variables, so QQ(q)(t) computes as QQ(q, t). Over QQ the numerator
//! and denominator have integer coefficients. Sums and products follow Henrici, and take divisors of small operands only.

use std::borrow::Cow;
use std::sync::Arc;

use super::gcd::{cancel, normalising_unit};
use super::polynomial::{Exponents, Sparse};
use super::ring::Step;
use super::scalar::Repr;
use super::{Ground, Integer, Scalar};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Functions {
    pub(super) base: Ground,
    /// The variables of this layer.
    pub(super) count: usize,
    /// The variables of this layer and of the layers of functions right below it.
    pub(super) arity: usize,
    /// The field below all those layers.
    pub(super) field: Ground,
    /// The ring of the polynomials' coefficients: `field`, or ZZ for QQ.
    pub(super) coefficients: Ground,
}

/// Coprime polynomials. The leading coefficient of the denominator is positive over ZZ, and 1 over a field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Quotient {
    pub(super) numerator: Sparse,
    pub(super) denominator: Sparse,
}

impl Functions {
    pub(super) fn new(base: &Ground, count: usize) -> Self {
        let (field, arity) = match base.step() {
            Step::Functions(below) => (below.field.clone(), below.arity + count),
            _ => (base.clone(), count),
        };
        let coefficients = if field == Ground::rationals() { Ground::integers() } else { field.clone() };
        Self { base: base.clone(), count, arity, field, coefficients }
    }

    /// The variable with this index below `arity`.
    pub(super) fn variable(&self, index: usize) -> Scalar {
        let exponents: Exponents = (0..self.arity).map(|v| u32::from(v == index)).collect();
        self.polynomial(Sparse::term(&exponents, Scalar::ONE))
    }

    pub(super) fn polynomial(&self, a: Sparse) -> Scalar {
        self.element(a, Sparse::one(self.arity))
    }

    /// The element for the two parts of a [`Quotient`], as a value of the lowest layer that holds it.
    fn element(&self, numerator: Sparse, denominator: Sparse) -> Scalar {
        if numerator.is_zero() {
            return Scalar::ZERO;
        }
        if let (Some(a), Some(b)) = (numerator.as_constant(), denominator.as_constant()) {
            return match (a.as_integer(), b.as_integer()) {
                (Some(a), Some(b)) => Scalar::from_lowest_terms(a, b),
                _ => a.clone(),
            };
        }
        if let Step::Functions(below) = self.base.step()
            && numerator.monomials().chain(denominator.monomials()).all(|m| m[below.arity..].iter().all(|&e| e == 0))
        {
            return below.element(numerator.with_arity(below.arity), denominator.with_arity(below.arity));
        }
        Scalar(Repr::Function(self.base.depth() + 1, Arc::new(Quotient { numerator, denominator })))
    }

    pub(super) fn quotient<'a>(&self, a: &'a Scalar) -> Cow<'a, Quotient> {
        let (numerator, denominator) = match &a.0 {
            Repr::Function(depth, quotient) if *depth > self.base.depth() => return Cow::Borrowed(quotient),
            Repr::Function(depth, quotient) if *depth > self.field.depth() => {
                (quotient.numerator.with_arity(self.arity), quotient.denominator.with_arity(self.arity))
            }
            _ => {
                let constant = |value: Integer| Sparse::constant(self.arity, Scalar::from_integer(value));
                match a.as_ratio().filter(|_| !self.coefficients.is_field()) {
                    Some((numerator, denominator)) => (constant(numerator), constant(denominator)),
                    None => (Sparse::constant(self.arity, a.clone()), Sparse::one(self.arity)),
                }
            }
        };
        Cow::Owned(Quotient { numerator, denominator })
    }

    /// The sum of nonzero elements. Only a common factor of the denominators can cancel.
    pub(super) fn add(&self, x: &Scalar, y: &Scalar) -> Scalar {
        let ring = &self.coefficients;
        let (x, y) = (self.quotient(x), self.quotient(y));
        let lowest_terms =
            |sum: Sparse, common: Sparse| match if sum.is_zero() { None } else { cancel(ring, &sum, &common) } {
                Some(split) => (split.left, split.right),
                None => (sum, common),
            };
        if x.denominator == y.denominator {
            let (sum, common) = lowest_terms(x.numerator.add(ring, &y.numerator), x.denominator.clone());
            return self.element(sum, common);
        }
        let cross = |b: &Sparse, d: &Sparse| x.numerator.mul(ring, d).add(ring, &y.numerator.mul(ring, b));
        let Some(split) = cancel(ring, &x.denominator, &y.denominator) else {
            return self.element(cross(&x.denominator, &y.denominator), x.denominator.mul(ring, &y.denominator));
        };
        let sum = cross(&split.left, &split.right);
        match cancel(ring, &sum, &split.common) {
            Some(rest) => self.element(rest.left, split.left.mul(ring, &split.right).mul(ring, &rest.right)),
            None => self.element(sum, x.denominator.mul(ring, &split.right)),
        }
    }

    /// The product of nonzero elements, cancelled crosswise.
    pub(super) fn mul(&self, x: &Scalar, y: &Scalar) -> Scalar {
        let ring = &self.coefficients;
        let (x, y) = (self.quotient(x), self.quotient(y));
        let (first, second) = (cancel(ring, &x.numerator, &y.denominator), cancel(ring, &y.numerator, &x.denominator));
        let (a, d) = first.as_ref().map_or((&x.numerator, &y.denominator), |split| (&split.left, &split.right));
        let (c, b) = second.as_ref().map_or((&y.numerator, &x.denominator), |split| (&split.left, &split.right));
        self.element(a.mul(ring, c), b.mul(ring, d))
    }

    /// `x*y` where no numerator shares a factor with a denominator, as for two powers of one element.
    pub(super) fn mul_coprime(&self, x: &Scalar, y: &Scalar) -> Scalar {
        let (ring, x, y) = (&self.coefficients, self.quotient(x), self.quotient(y));
        self.element(x.numerator.mul(ring, &y.numerator), x.denominator.mul(ring, &y.denominator))
    }

    pub(super) fn neg(&self, x: &Scalar) -> Scalar {
        let x = self.quotient(x);
        self.element(x.numerator.neg(&self.coefficients), x.denominator.clone())
    }

    /// The inverse of a nonzero element.
    pub(super) fn inverse(&self, x: &Scalar) -> Scalar {
        let (ring, x) = (&self.coefficients, self.quotient(x));
        let unit = normalising_unit(ring, &x.numerator);
        self.element(x.denominator.scale(ring, &unit), x.numerator.scale(ring, &unit))
    }
}
