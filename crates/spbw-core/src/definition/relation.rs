//! Relations as they were typed, and why a list of them defines no extension.

use std::fmt;

use crate::{Algebra, Error, Poly};

/// One factor of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Factor {
    /// An element of the ring R that is being extended.
    Coefficient(Poly),
    /// A new variable, by its index among the new names.
    Variable(usize),
}

/// A sum of words, each a product of factors in the order written.
pub type FreeSum = Vec<Vec<Factor>>;

/// What is said of one pair of generators.
///
/// A generator of R has an index among the generators of the ground ring, followed by the variables of R.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// The sum is zero. It may be for two new variables, or for a new variable and a generator of R.
    Equation(FreeSum),
    /// The image of a generator of R under the automorphism of a variable.
    Sigma {
        /// The index among the new names.
        variable: usize,
        /// The generator of R.
        generator: usize,
        /// The image, which must lie in R.
        value: FreeSum,
    },
    /// The image of a generator of R under the derivation of a variable.
    Delta {
        /// The index among the new names.
        variable: usize,
        /// The generator of R.
        generator: usize,
        /// The image, which must lie in R.
        value: FreeSum,
    },
}

/// Why some relations do not define a bijective skew PBW extension.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DefinitionError {
    /// The indices of the relations at fault, in ascending order.
    pub relations: Vec<usize>,
    /// The condition that fails.
    pub message: String,
    /// Values that show the failure, each with a label that it equals.
    pub values: Vec<(String, Poly)>,
    /// An algebra whose names and term order suit the values. Its products mean nothing.
    pub algebra: Algebra,
}

impl fmt::Display for DefinitionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// The ring that is being extended and the new names: what every stage of a definition refers to.
#[derive(Clone, Copy)]
pub(super) struct Draft<'a> {
    pub(super) base: &'a Algebra,
    pub(super) names: &'a [String],
    /// The generators of `base` as elements.
    pub(super) generators: &'a [Poly],
    pub(super) control: &'a crate::Control,
}

impl Draft<'_> {
    /// The number of generators of the ground ring.
    pub(super) fn parameters(&self) -> usize {
        self.base.ground().generators().len()
    }

    /// The name of a generator of the extension: those of R come first.
    pub(super) fn name(&self, generator: usize) -> &str {
        let (ground, inner) = (self.base.ground().generators(), self.base.variables());
        ground.iter().chain(inner).chain(self.names).nth(generator).map_or("?", String::as_str)
    }

    pub(super) fn refuse(&self, relations: impl IntoIterator<Item = usize>, message: String) -> Error {
        self.refuse_with(relations, message, [])
    }

    pub(super) fn refuse_with(
        &self,
        relations: impl IntoIterator<Item = usize>,
        message: String,
        values: impl IntoIterator<Item = (String, Poly)>,
    ) -> Error {
        let mut relations: Vec<usize> = relations.into_iter().collect();
        relations.sort_unstable();
        relations.dedup();
        let algebra = self.base.polynomial_ring(self.names).unwrap_or_else(|_| self.base.clone());
        Error::Definition(Box::new(DefinitionError {
            relations,
            message,
            values: values.into_iter().collect(),
            algebra,
        }))
    }

    pub(super) fn given_twice(&self, relations: [usize; 2], first: &str, second: &str) -> Error {
        self.refuse(relations, format!("the pair {first}, {second} is given twice"))
    }
}
