//! Recovers a polynomial over ZZ or a number field from its images modulo primes.

use std::collections::BTreeMap;

use crate::ground::polynomial::{Arithmetic, Exponents, Sparse, WordField};
use crate::ground::{Ground, Integer, Scalar};

/// A value counts as found when it is this many bits shorter than the modulus allows.
const MARGIN: u64 = 8;

pub(super) struct Lifting<'a> {
    ring: &'a Ground,
    arity: usize,
    modulus: Integer,
    /// The coordinates of each coefficient, as residues of least absolute value.
    residues: BTreeMap<Exponents, Vec<Integer>>,
}

impl<'a> Lifting<'a> {
    pub(super) fn new(ring: &'a Ground, arity: usize) -> Self {
        Self { ring, arity, modulus: Integer::ONE, residues: BTreeMap::new() }
    }

    /// Takes in the image modulo one more prime, by Garner's step.
    pub(super) fn add<'m, C: IntoIterator<Item = u64>>(
        &mut self,
        field: &WordField,
        image: impl Iterator<Item = (&'m [u32], C)>,
    ) {
        let mut image: BTreeMap<&[u32], C> = image.collect();
        for monomial in image.keys() {
            self.residues.entry(Exponents::from_slice(monomial)).or_insert(vec![Integer::ZERO; self.ring.dimension()]);
        }
        let inverse = field.inverse(&field.reduce(&self.modulus)).unwrap_or(0);
        for (monomial, residues) in &mut self.residues {
            let words = image.remove(monomial.as_slice()).into_iter().flatten().chain(std::iter::repeat(0));
            for (residue, word) in residues.iter_mut().zip(words) {
                let digit = field.mul(&field.sub(&word, &field.reduce(residue)), &inverse) as i64;
                let prime = field.prime() as i64;
                residue.add_mul(&self.modulus, &Integer::Small(if digit > prime / 2 { digit - prime } else { digit }));
            }
        }
        self.modulus = &self.modulus * &Integer::Small(field.prime() as i64);
    }

    /// The polynomial, once all its coefficients look found.
    pub(super) fn candidate(&self) -> Option<Sparse> {
        let mut candidate = Sparse::with_capacity(self.arity, self.residues.len());
        for (monomial, residues) in self.residues.iter().rev() {
            let coordinates: Option<Vec<_>> = residues.iter().map(|residue| self.number(residue)).collect();
            candidate.push(monomial, self.ring.with_coordinates(&coordinates?));
        }
        Some(candidate).filter(|candidate| !candidate.is_zero())
    }

    fn number(&self, residue: &Integer) -> Option<Scalar> {
        let room = self.modulus.bits() - MARGIN;
        if !self.ring.is_field() {
            return (residue.bits() <= room).then(|| Scalar::from_integer(residue.clone()));
        }
        // Wang's reconstruction: Euclid's algorithm keeps `current.0 = current.1*residue`, and is stopped half way.
        let (mut previous, mut current) = ((self.modulus.clone(), Integer::ZERO), (residue.clone(), Integer::ONE));
        while current.0.bits() > room / 2 {
            let (quotient, remainder) = previous.0.div_mod_floor(&current.0.abs());
            let quotient = if current.0.is_negative() { -&quotient } else { quotient };
            let next = (remainder, &previous.1 - &(&quotient * &current.1));
            previous = std::mem::replace(&mut current, next);
        }
        (current.1.bits() <= room / 2).then(|| Scalar::from_ratio(current.0, current.1))
    }
}
