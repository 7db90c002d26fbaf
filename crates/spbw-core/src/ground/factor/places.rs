//! The primes of ZZ and of a ring of polynomials in one variable, modulo whose powers factors are lifted.

use fastrand::Rng;
use num_bigint::BigInt;

use super::{Dense, irreducible_of_degree};
use crate::ground::functions::Functions;
use crate::ground::polynomial::dense;
use crate::ground::primality::is_prime;
use crate::ground::ring::Step;
use crate::ground::{Ground, GroundKind, Integer, Scalar};

/// A principal ideal domain whose field of fractions holds a monic polynomial `f`.
///
/// Its residue rings have the same generators as that field, and a residue is the same value modulo a higher power.
pub(super) trait Places {
    /// How many primes to compare, in search of few factors.
    fn choices(&self) -> usize;

    /// The residue field of some prime. Later attempts give other primes.
    fn residue_field(&self, attempt: usize, rng: &mut Rng) -> Ground;

    /// The ring modulo the square of the modulus of `ring`, unless that modulus is already large enough.
    fn refine(&self, ring: &Ground) -> Option<Ground>;

    /// An element that clears the denominators of every monic factor of `f`.
    fn denominator(&self) -> &Scalar;

    /// The least representative of a residue, if it is small enough to be a coefficient of a cleared factor.
    fn lift(&self, ring: &Ground, residue: &Scalar) -> Option<Scalar>;
}

pub(super) struct Primes {
    denominator: Scalar,
    /// Mignotte's bound on the length of a coefficient of a cleared factor.
    bits: u64,
}

impl Primes {
    pub(super) fn new(field: &Ground, f: &[Scalar]) -> Self {
        let denominator = f.iter().fold(Scalar::ONE, |common, a| {
            let missing = field.mul(&common, a).as_ratio().map_or(Integer::ONE, |(_, missing)| missing);
            field.mul(&common, &Scalar::from_integer(missing))
        });
        let longest = f.iter().map(|a| field.mul(a, &denominator).bits()).max().unwrap_or(0);
        Self { denominator, bits: longest + f.len() as u64 + u64::from(f.len().ilog2()) + 1 }
    }
}

impl Places for Primes {
    fn choices(&self) -> usize {
        6
    }

    fn residue_field(&self, attempt: usize, _rng: &mut Rng) -> Ground {
        Ground::residues((3u64..).map(BigInt::from).filter(is_prime).nth(attempt).unwrap_or_default(), true)
    }

    fn refine(&self, ring: &Ground) -> Option<Ground> {
        let modulus = ring.characteristic();
        (modulus.bits() < self.bits + 32).then(|| Ground::residues(modulus.pow(2), false))
    }

    fn denominator(&self) -> &Scalar {
        &self.denominator
    }

    fn lift(&self, ring: &Ground, residue: &Scalar) -> Option<Scalar> {
        let GroundKind::Residues { modulus } = ring.kind() else { return None };
        let residue = residue.as_integer()?;
        let least = if residue.bits() <= self.bits { residue } else { (&*residue.big() - modulus).into() };
        (least.bits() <= self.bits).then(|| Scalar::from_integer(least))
    }
}

/// The polynomials in the last variable of a field of functions, over the functions in the others.
pub(super) struct Polynomials<'a> {
    field: &'a Ground,
    others: Ground,
    denominator: Scalar,
    /// The degree of the cleared `f` in the last variable, which bounds that of a cleared factor.
    degree: usize,
}

impl<'a> Polynomials<'a> {
    pub(super) fn new(field: &'a Ground, functions: &Functions, f: &[Scalar]) -> Self {
        let denominator = f.iter().fold(Scalar::ONE, |common, a| {
            let missing = functions.quotient(&field.mul(&common, a)).denominator.clone();
            field.mul(&common, &functions.polynomial(missing))
        });
        let degree = |a| functions.quotient(&field.mul(a, &denominator)).numerator.degrees()[functions.arity - 1];
        let degree = f.iter().map(degree).max().unwrap_or(0) as usize;
        let others = functions.field.with_variables(&vec![String::new(); functions.arity - 1]);
        Self { field, others, denominator, degree }
    }
}

impl Places for Polynomials<'_> {
    fn choices(&self) -> usize {
        if self.others.size().is_some() { 4 } else { 1 }
    }

    fn residue_field(&self, attempt: usize, rng: &mut Rng) -> Ground {
        let prime: Dense = match self.others.size() {
            Some(_) => irreducible_of_degree(&self.others, 1 + attempt / 3, rng),
            None => vec![self.others.random_point(rng, (4 + attempt).min(62) as u32), Scalar::ONE],
        };
        self.others.with_root(String::new(), prime)
    }

    fn refine(&self, ring: &Ground) -> Option<Ground> {
        let Step::Algebraic(extension) = ring.step() else { return None };
        let square = || dense::mul(&self.others, &extension.minimal, &extension.minimal);
        (extension.degree() <= self.degree + 1).then(|| self.others.with_root(String::new(), square()))
    }

    fn denominator(&self) -> &Scalar {
        &self.denominator
    }

    fn lift(&self, ring: &Ground, residue: &Scalar) -> Option<Scalar> {
        let Step::Algebraic(extension) = ring.step() else { return None };
        let is_small = extension.coefficients(residue).len() <= self.degree + 1;
        is_small.then(|| ring.map(residue, self.field, self.field.generator_values()))?
    }
}
