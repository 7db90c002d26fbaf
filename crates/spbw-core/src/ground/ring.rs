//! The ground ring as an object: a ring of numbers, and layers of roots and of functions on top of it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Scalar;
use super::algebraic::Algebraic;
use super::factor::is_irreducible;
use super::functions::Functions;
use super::numbers::Numbers;
use super::polynomial::dense;
use super::primality::is_prime;
use crate::{Control, Error, Result};

/// The most layers in a ground ring. Arithmetic recurses through them.
const MAX_DEPTH: u32 = 64;

/// The most generators of a ground ring.
const MAX_GENERATORS: usize = 1000;

/// The longest modulus whose primality is tested, which cannot be interrupted.
const MAX_MODULUS_BITS: u64 = 1 << 14;

/// A commutative ring of coefficients. Clones are cheap, and rings built in the same way are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ground(Arc<Inner>);

#[derive(Debug, PartialEq, Eq)]
struct Inner {
    numbers: Numbers,
    characteristic: BigInt,
    is_field: bool,
    /// The number of layers above the numbers.
    depth: u32,
    names: Vec<String>,
    step: Step,
    generators: Vec<Scalar>,
    helpers: Helpers,
}

/// The top layer of a ring.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Step {
    Numbers,
    Algebraic(Algebraic),
    Functions(Functions),
}

/// What is built on demand to compute in a ring, and is no part of its identity.
#[derive(Debug, Default)]
struct Helpers {
    free: OnceLock<Ground>,
    /// An irreducible polynomial for each degree that has been asked for.
    irreducibles: Mutex<BTreeMap<usize, Vec<Scalar>>>,
}

impl PartialEq for Helpers {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Helpers {}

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

impl Ground {
    fn of_numbers(numbers: Numbers, characteristic: BigInt, is_field: bool) -> Self {
        let (names, generators, helpers) = Default::default();
        Self(Arc::new(Inner {
            numbers,
            characteristic,
            is_field,
            depth: 0,
            names,
            step: Step::Numbers,
            generators,
            helpers,
        }))
    }

    fn with_layer(&self, step: Step, names: &[String], generators: &[Scalar]) -> Self {
        Self(Arc::new(Inner {
            numbers: self.0.numbers.clone(),
            characteristic: self.characteristic(),
            is_field: self.is_field(),
            depth: self.depth() + 1,
            names: [self.generators(), names].concat(),
            step,
            generators: [self.generator_values(), generators].concat(),
            helpers: Helpers::default(),
        }))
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
        Self::rationals().with_root("I".into(), vec![Scalar::ONE, Scalar::ZERO, Scalar::ONE])
    }

    /// The field with `p` elements, for a prime `p`.
    pub fn prime_field(p: BigInt) -> Result<Self> {
        check_modulus(&p)?;
        if !is_prime(&p) {
            return Err(Error::Invalid(format!("{p} is not prime")));
        }
        Ok(Self::residues(p, true))
    }

    /// The integers modulo `n > 1`.
    pub fn integers_mod(n: BigInt) -> Result<Self> {
        if n <= BigInt::one() {
            return Err(Error::Invalid(format!("the modulus must be greater than 1, and it is {n}")));
        }
        check_modulus(&n)?;
        let is_field = is_prime(&n);
        Ok(Self::residues(n, is_field))
    }

    pub(super) fn residues(modulus: BigInt, is_field: bool) -> Self {
        Self::of_numbers(Numbers::Residues(modulus.clone().into()), modulus, is_field)
    }

    /// This field with a root of the irreducible polynomial `minimal`, given constant term first.
    pub fn algebraic_extension(&self, name: &str, minimal: &[Scalar], control: &Control) -> Result<Self> {
        self.check_layer("an algebraic extension", &[name.into()])?;
        let Some(minimal) = dense::monic(self, &dense::trimmed::<Self>(minimal.to_vec())).filter(|f| f.len() > 1)
        else {
            return Err(Error::Invalid(format!("the polynomial is constant, so it is not irreducible in {name}")));
        };
        if !is_irreducible(self, &minimal, control)? {
            return Err(Error::Invalid("the polynomial is not irreducible over this field".into()));
        }
        Ok(self.with_root(name.into(), minimal))
    }

    /// The remainders by a monic polynomial. They form a field only if it is irreducible, which is not checked.
    pub(super) fn with_root(&self, name: String, minimal: Vec<Scalar>) -> Self {
        let extension = Algebraic { base: self.clone(), minimal };
        let root = extension.root();
        self.with_layer(Step::Algebraic(extension), &[name], &[root])
    }

    /// The rational functions over this field.
    pub fn rational_functions(&self, names: &[String]) -> Result<Self> {
        self.check_layer("a field of rational functions", names)?;
        Ok(self.with_variables(names))
    }

    pub(super) fn with_variables(&self, names: &[String]) -> Self {
        if names.is_empty() {
            return self.clone();
        }
        let functions = Functions::new(self, names.len());
        let variables: Vec<_> =
            (functions.arity - names.len()..functions.arity).map(|v| functions.variable(v)).collect();
        self.with_layer(Step::Functions(functions), names, &variables)
    }

    fn check_layer(&self, what: &str, names: &[String]) -> Result<()> {
        if !self.is_field() {
            return Err(Error::Invalid(format!("{what} needs a field to build on, and this ring is not one")));
        }
        if self.depth() >= MAX_DEPTH || self.generators().len() + names.len() > MAX_GENERATORS {
            let limit = format!("{MAX_DEPTH} layers and {MAX_GENERATORS} generators");
            return Err(Error::Limit(format!("this field would pass the limit of {limit}")));
        }
        check_new_names(self.generators(), names)
    }

    /// The last step in the construction of the ring.
    pub fn kind(&self) -> GroundKind<'_> {
        match (self.step(), self.numbers()) {
            (Step::Algebraic(Algebraic { base, minimal }), _) => GroundKind::Algebraic { base, minimal },
            (Step::Functions(Functions { base, count, .. }), _) => GroundKind::Functions { base, count: *count },
            (_, Numbers::Integers) => GroundKind::Integers,
            (_, Numbers::Rationals) => GroundKind::Rationals,
            (_, Numbers::Residues(_)) => GroundKind::Residues { modulus: &self.0.characteristic },
        }
    }

    /// The names of the generators, innermost first.
    pub fn generators(&self) -> &[String] {
        &self.0.names
    }

    /// The generator with this index in [`generators`](Self::generators).
    pub fn generator(&self, index: usize) -> Scalar {
        self.0.generators[index].clone()
    }

    /// The generators as elements, innermost first.
    pub(crate) fn generator_values(&self) -> &[Scalar] {
        &self.0.generators
    }

    /// The index and the monic minimal polynomial of each algebraic generator, innermost first.
    pub(crate) fn minimal_polynomials(&self) -> impl Iterator<Item = (usize, &[Scalar])> {
        (1..=self.depth()).filter_map(|depth| match self.layer(depth).step() {
            Step::Algebraic(extension) => Some((extension.base.generators().len(), &extension.minimal[..])),
            _ => None,
        })
    }

    /// The characteristic.
    pub fn characteristic(&self) -> BigInt {
        self.0.characteristic.clone()
    }

    /// Whether every nonzero element is a unit.
    pub fn is_field(&self) -> bool {
        self.0.is_field
    }

    /// Whether a product of nonzero elements can be zero, as modulo a composite number.
    pub(crate) fn has_zero_divisors(&self) -> bool {
        !self.is_field() && !self.characteristic().is_zero()
    }

    /// Whether this ring is `other`, or is built on it.
    pub fn extends(&self, other: &Self) -> bool {
        self.layer(other.depth()) == other
    }

    /// Whether an element of an extension lies in this ring.
    pub(crate) fn contains(&self, a: &Scalar) -> bool {
        a.depth() <= self.depth()
    }

    #[inline]
    pub(super) fn numbers(&self) -> &Numbers {
        &self.0.numbers
    }

    #[inline]
    pub(super) fn step(&self) -> &Step {
        &self.0.step
    }

    pub(super) fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The subring with at most `depth` layers.
    #[inline]
    pub(super) fn layer(&self, depth: u32) -> &Self {
        let mut ring = self;
        while let Step::Algebraic(Algebraic { base, .. }) | Step::Functions(Functions { base, .. }) = ring.step()
            && ring.depth() > depth
        {
            ring = base;
        }
        ring
    }

    /// The rational functions over the numbers, with a free variable for each generator.
    pub(super) fn free_generators(&self) -> &Self {
        self.0.helpers.free.get_or_init(|| self.layer(0).with_variables(self.generators()))
    }

    /// The extension by a polynomial of this degree, which `find` is asked for only once.
    pub(super) fn cached_extension(&self, degree: usize, find: impl FnOnce() -> Vec<Scalar>) -> Self {
        let mut irreducibles = self.0.helpers.irreducibles.lock().unwrap_or_else(PoisonError::into_inner);
        self.with_root(String::new(), irreducibles.entry(degree).or_insert_with(find).clone())
    }
}

fn check_modulus(modulus: &BigInt) -> Result<()> {
    if modulus.bits() > MAX_MODULUS_BITS {
        return Err(Error::Limit(format!("the modulus passes the limit of {MAX_MODULUS_BITS} bits")));
    }
    Ok(())
}

/// Fails if a name is repeated, or is taken by a generator of the ring that is being extended.
pub(crate) fn check_new_names<'a>(taken: impl IntoIterator<Item = &'a String>, names: &[String]) -> Result<()> {
    let mut fresh = rustc_hash::FxHashSet::default();
    if let Some(name) = names.iter().find(|&name| !fresh.insert(name)) {
        return Err(Error::Invalid(format!("the name {name} is listed twice")));
    }
    match taken.into_iter().find(|name| fresh.contains(name)) {
        Some(name) => Err(Error::Invalid(format!("{name} is already a generator of the ring that is being extended"))),
        None => Ok(()),
    }
}
