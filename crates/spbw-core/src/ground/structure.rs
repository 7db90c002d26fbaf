//! A ground ring as a vector space over its numbers, and the rings in which its images are computed.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::factor::irreducible_of_degree;
use super::polynomial::{WordField, dense};
use super::ring::Step;
use super::{Ground, GroundKind, Scalar};

impl Ground {
    /// Whether no layer is one of functions.
    pub(super) fn is_algebraic(&self) -> bool {
        self.first_variable().is_none()
    }

    /// The index of the innermost transcendental generator.
    fn first_variable(&self) -> Option<usize> {
        match self.step() {
            Step::Numbers => None,
            Step::Algebraic(extension) => extension.base.first_variable(),
            Step::Functions(functions) => functions.field.first_variable().or(Some(functions.field.generators().len())),
        }
    }

    pub(crate) fn is_number_field(&self) -> bool {
        self.is_field() && self.is_algebraic() && self.characteristic().is_zero()
    }

    /// The number of elements, if it is finite.
    pub(super) fn size(&self) -> Option<BigInt> {
        let prime = Some(self.characteristic()).filter(|prime| self.is_algebraic() && !prime.is_zero())?;
        Some(prime.pow(self.dimension() as u32))
    }

    /// The product of the degrees of the algebraic layers.
    pub(crate) fn dimension(&self) -> usize {
        match self.step() {
            Step::Numbers => 1,
            Step::Algebraic(extension) => extension.degree().saturating_mul(extension.base.dimension()),
            Step::Functions(functions) => functions.field.dimension(),
        }
    }

    /// The coordinates over the numbers, in a ring with algebraic layers only.
    pub(super) fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        let Step::Algebraic(extension) = self.step() else { return vec![a.clone()] };
        let mut found: Vec<_> = extension.coefficients(a).iter().flat_map(|a| extension.base.coordinates(a)).collect();
        found.resize(self.dimension(), Scalar::ZERO);
        found
    }

    /// The inverse of [`coordinates`](Self::coordinates).
    pub(crate) fn with_coordinates(&self, coordinates: &[Scalar]) -> Scalar {
        let Step::Algebraic(extension) = self.step() else { return coordinates[0].clone() };
        let parts = coordinates.chunks(extension.base.dimension());
        extension.element(parts.map(|part| extension.base.with_coordinates(part)).collect())
    }

    /// The same field, if it is that of a prime which fits a word.
    pub(super) fn word_field(&self) -> Option<WordField> {
        let GroundKind::Residues { modulus } = self.kind() else { return None };
        WordField::new(modulus.to_u64()?)
    }

    /// A number field with its defining polynomials taken modulo a prime, which need not leave a field.
    pub(super) fn modulo(&self, prime: u64) -> Option<Self> {
        let Step::Algebraic(extension) = self.step() else { return Some(Self::residues(prime.into(), true)) };
        let base = extension.base.modulo(prime)?;
        let minimal: Option<_> = extension.minimal.iter().map(|a| self.reduce_into(a, &base)).collect();
        Some(base.with_root(String::new(), minimal?))
    }

    /// The image of an element of a number field in the ring that [`modulo`](Self::modulo) gave.
    pub(super) fn reduce_into(&self, a: &Scalar, residues: &Self) -> Option<Scalar> {
        let (Step::Algebraic(from), Step::Algebraic(to)) =
            (self.layer(a.depth()).step(), residues.layer(a.depth()).step())
        else {
            return residues.number(a);
        };
        Some(to.element(from.coefficients(a).iter().map(|a| self.reduce_into(a, residues)).collect::<Option<_>>()?))
    }

    /// This field, or an extension of it if it has fewer than about `2^bits` elements.
    pub(super) fn with_points(&self, bits: u32) -> Self {
        let Some(size) = self.size().filter(|size| size.bits() <= bits.into()) else { return self.clone() };
        let degree = u64::from(bits).div_ceil(size.bits() - 1) as usize;
        self.cached_extension(degree, || irreducible_of_degree(self, degree, &mut Rng::with_seed(degree as u64)))
    }

    /// A short random element, out of about `2^bits` or more if the ring has as many.
    pub(super) fn random_point(&self, rng: &mut Rng, bits: u32) -> Scalar {
        let prime_bits = self.characteristic().bits();
        let mut number = || self.small(rng.i64(0..1 << if prime_bits == 0 { bits } else { 62 }));
        if prime_bits == 0 || prime_bits > bits.into() {
            return number();
        }
        match self.first_variable() {
            None => self.with_coordinates(&(0..self.dimension()).map(|_| number()).collect::<Vec<_>>()),
            Some(index) => {
                let digits: Vec<_> = (0..u64::from(bits).div_ceil(prime_bits - 1)).map(|_| number()).collect();
                dense::evaluate(self, &digits, &self.generator(index))
            }
        }
    }
}
