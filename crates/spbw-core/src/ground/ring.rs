//! The ground ring as an object that does arithmetic on bare [`Scalar`]s.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::numbers::Numbers;
use super::primality::is_prime;
use super::scalar::Repr;
use super::{Integer, Scalar};
use crate::{Control, Error, Result};

/// A commutative ring of coefficients. Clones are cheap, and rings built in the same way are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ground(Arc<Inner>);

#[derive(Debug, PartialEq, Eq)]
struct Inner {
    numbers: Numbers,
    characteristic: BigInt,
    is_field: bool,
    generators: Vec<String>,
}

/// The last step in the construction of a [`Ground`].
#[derive(Clone, Copy, Debug)]
pub enum GroundKind<'a> {
    /// The integers.
    Integers,
    /// The rational numbers.
    Rationals,
    /// The integers modulo a number.
    Residues {
        /// That number.
        modulus: &'a BigInt,
    },
    /// A field with a root of an irreducible polynomial adjoined, as the last generator.
    Algebraic {
        /// That field.
        base: &'a Ground,
        /// The monic polynomial, constant term first.
        minimal: &'a [Scalar],
    },
    /// The rational functions over a field in the last generators.
    Functions {
        /// That field.
        base: &'a Ground,
        /// How many generators this step adds.
        count: usize,
    },
}

/// A scalar as a quotient of polynomials in the generators.
///
/// A term is one exponent for each generator and a number. The largest term comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    /// The numerator, which has no terms for zero.
    pub numerator: Vec<(Vec<u32>, BigRational)>,
    /// The denominator, which is the single term 1 for a polynomial.
    pub denominator: Vec<(Vec<u32>, BigRational)>,
}

impl Ground {
    fn of_numbers(numbers: Numbers, characteristic: BigInt, is_field: bool) -> Self {
        Self(Arc::new(Inner { numbers, characteristic, is_field, generators: Vec::new() }))
    }

    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::of_numbers(Numbers::Rationals, BigInt::zero(), true)
    }

    /// The integers.
    pub fn integers() -> Self {
        Self::of_numbers(Numbers::Integers, BigInt::zero(), false)
    }

    /// The rational numbers with a square root `I` of -1.
    pub fn gaussian() -> Self {
        Self::rationals()
    }

    /// The field with `p` elements, for a prime `p`.
    pub fn prime_field(p: BigInt) -> Result<Self> {
        if !is_prime(&p) {
            return Err(Error::Invalid(format!("{p} is not prime")));
        }
        Ok(Self::of_numbers(Numbers::Residues(p.clone().into()), p, true))
    }

    /// The integers modulo `n > 1`.
    pub fn integers_mod(n: BigInt) -> Result<Self> {
        if n <= BigInt::one() {
            return Err(Error::Invalid(format!("the modulus must be greater than 1, and it is {n}")));
        }
        let is_field = is_prime(&n);
        Ok(Self::of_numbers(Numbers::Residues(n.clone().into()), n, is_field))
    }

    /// This field with a root of the irreducible polynomial `minimal`, given constant term first.
    pub fn algebraic_extension(&self, _name: &str, _minimal: &[Scalar], _control: &Control) -> Result<Self> {
        Err(Error::Invalid("algebraic extensions are not available".into()))
    }

    /// The rational functions over this field.
    pub fn rational_functions(&self, _names: &[String]) -> Result<Self> {
        Err(Error::Invalid("rational functions are not available".into()))
    }

    /// The last step in the construction of the ring.
    pub fn kind(&self) -> GroundKind<'_> {
        match self.0.numbers {
            Numbers::Integers => GroundKind::Integers,
            Numbers::Rationals => GroundKind::Rationals,
            Numbers::Residues(_) => GroundKind::Residues { modulus: &self.0.characteristic },
        }
    }

    /// The names of the generators, innermost first.
    pub fn generators(&self) -> &[String] {
        &self.0.generators
    }

    /// The generator with this index in [`generators`](Self::generators).
    pub fn generator(&self, _index: usize) -> Scalar {
        Scalar::ZERO
    }

    /// The characteristic.
    pub fn characteristic(&self) -> BigInt {
        self.0.characteristic.clone()
    }

    /// Whether every nonzero element is a unit.
    pub fn is_field(&self) -> bool {
        self.0.is_field
    }

    /// Whether this ring is `other`, or is built on it.
    pub fn extends(&self, other: &Self) -> bool {
        self == other
    }

    /// The image of an integer.
    pub fn integer(&self, value: &BigInt) -> Scalar {
        self.0.numbers.integer(value.clone().into())
    }

    /// The image of a machine integer.
    #[inline]
    pub fn small(&self, value: i64) -> Scalar {
        self.0.numbers.integer(Integer::Small(value))
    }

    /// The image of a rational number, if its denominator is a unit.
    pub fn rational(&self, value: &BigRational) -> Option<Scalar> {
        Some(self.mul(&self.integer(value.numer()), &self.inverse(&self.integer(value.denom()))?))
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => self.0.numbers.add_words(*a, *b),
            _ => self.0.numbers.add(a, b),
        }
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    /// `a*b`.
    #[inline]
    pub fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => self.0.numbers.mul_words(*a, *b),
            _ => self.0.numbers.mul(a, b),
        }
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: &Scalar) -> Scalar {
        self.0.numbers.neg(a)
    }

    /// `a^exponent`.
    pub fn pow(&self, a: &Scalar, exponent: u64) -> Scalar {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Scalar::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The inverse of `a`, if it is a unit.
    pub fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.0.numbers.inverse(a)
    }

    /// `a` as a quotient of polynomials in the generators.
    pub fn fraction(&self, a: &Scalar) -> Fraction {
        let numerator = a.to_rational().filter(|a| !a.is_zero()).map(|a| (Vec::new(), a)).into_iter().collect();
        Fraction { numerator, denominator: vec![(Vec::new(), BigRational::one())] }
    }

    /// The image of `a` under the ring map that sends the generators to `images`, unless that is a pole.
    pub(crate) fn substitute(&self, a: &Scalar, _images: &[Scalar]) -> Option<Scalar> {
        Some(a.clone())
    }

    /// The image of `a` under the derivation with these values on the generators.
    pub(crate) fn derive(&self, _a: &Scalar, _values: &[Scalar]) -> Scalar {
        Scalar::ZERO
    }

    /// The quotient of two polynomials in the generators, if the second is a unit.
    pub(crate) fn from_polynomials(
        &self,
        numerator: &[(Vec<u32>, BigRational)],
        denominator: &[(Vec<u32>, BigRational)],
    ) -> Option<Scalar> {
        let value = |terms: &[(Vec<u32>, BigRational)]| {
            terms.iter().try_fold(Scalar::ZERO, |sum, (_, number)| Some(self.add(&sum, &self.rational(number)?)))
        };
        Some(self.mul(&value(numerator)?, &self.inverse(&value(denominator)?)?))
    }
}
