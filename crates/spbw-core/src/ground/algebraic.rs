//! A ring with a root of a monic polynomial adjoined. An element is its remainder by that polynomial.

use std::sync::Arc;

use super::polynomial::dense;
use super::scalar::Repr;
use super::{Ground, Scalar};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Algebraic {
    pub(super) base: Ground,
    /// Monic, constant term first.
    pub(super) minimal: Vec<Scalar>,
}

impl Algebraic {
    pub(super) fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The element with these coefficients of the powers of the root, of which there are at most `degree`.
    pub(super) fn element(&self, coefficients: Vec<Scalar>) -> Scalar {
        let mut coefficients = dense::trimmed::<Ground>(coefficients);
        if coefficients.len() > 1 {
            Scalar(Repr::Algebraic(self.base.depth() + 1, Arc::new(coefficients)))
        } else {
            coefficients.pop().unwrap_or_default()
        }
    }

    /// The coefficients of the powers of the root.
    pub(super) fn coefficients<'a>(&self, a: &'a Scalar) -> &'a [Scalar] {
        match &a.0 {
            Repr::Algebraic(depth, coefficients) if *depth > self.base.depth() => coefficients,
            Repr::Small(0) => &[],
            _ => std::slice::from_ref(a),
        }
    }

    pub(super) fn root(&self) -> Scalar {
        self.element(dense::rem(&self.base, vec![Scalar::ZERO, Scalar::ONE], &self.minimal))
    }

    pub(super) fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.element(dense::add(&self.base, self.coefficients(a), self.coefficients(b)))
    }

    pub(super) fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.element(dense::mul_mod(&self.base, self.coefficients(a), self.coefficients(b), &self.minimal))
    }

    pub(super) fn neg(&self, a: &Scalar) -> Scalar {
        self.element(self.coefficients(a).iter().map(|a| self.base.neg(a)).collect())
    }

    pub(super) fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        Some(self.element(dense::inverse_mod(&self.base, self.coefficients(a), &self.minimal)?))
    }
}
