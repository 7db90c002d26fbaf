//! The ring operations of an algebra.

use super::{Algebra, Multiplier, Poly};
use crate::{Control, Monomial, Result, Scalar};

impl Algebra {
    /// The sum of these terms, in any order and with any repeats.
    pub fn from_terms(&self, terms: impl IntoIterator<Item = (Monomial, Scalar)>) -> Poly {
        Poly::from_terms(self.ground(), terms)
    }

    /// The sum of many elements, at the cost of one sort.
    pub fn sum(&self, summands: impl IntoIterator<Item = Poly>) -> Poly {
        self.from_terms(summands.into_iter().flat_map(Poly::into_terms))
    }

    /// `f + g`.
    pub fn add(&self, f: &Poly, g: &Poly) -> Poly {
        self.from_terms(f.terms().iter().chain(g.terms()).cloned())
    }

    /// `f - g`.
    pub fn sub(&self, f: &Poly, g: &Poly) -> Poly {
        self.from_terms(f.terms().iter().cloned().chain(self.neg(g).into_terms()))
    }

    /// `-f`.
    pub fn neg(&self, f: &Poly) -> Poly {
        Poly::from_distinct(f.terms().iter().map(|(monomial, c)| (monomial.clone(), self.ground().neg(c))))
    }

    /// `c*f`.
    pub fn scale(&self, c: &Scalar, f: &Poly) -> Poly {
        f.scaled(self.ground(), c)
    }

    /// `f*g`.
    pub fn mul(&self, f: &Poly, g: &Poly, control: &Control) -> Result<Poly> {
        Multiplier::new(self.rules(), control).mul(f, g)
    }

    /// The inverse of `f`, if it is a unit.
    ///
    /// Over a domain the units are those of the ground ring. Over ZZ/n, `f` is a unit when it is a constant unit
    /// modulo each prime of n, and Newton's iteration lifts that inverse.
    pub fn inverse(&self, f: &Poly, control: &Control) -> Result<Option<Poly>> {
        let ground = self.ground();
        let Some(inverse) = ground.inverse(&f.coefficient(&Monomial::one())) else { return Ok(None) };
        let multiplicity = if ground.is_field() { 1 } else { ground.characteristic().bits().max(1) };
        if !f.terms()[1..].iter().all(|term| ground.pow(&term.1, multiplicity).is_zero()) {
            return Ok(None);
        }
        let mut inverse = Poly::constant(inverse);
        loop {
            let error = self.sub(&Poly::one(), &self.mul(f, &inverse, control)?);
            if error.is_zero() {
                return Ok(Some(inverse));
            }
            inverse = self.add(&inverse, &self.mul(&inverse, &error, control)?);
        }
    }
}
