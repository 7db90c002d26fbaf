//! Skew PBW extensions: Gröbner bases and homological algebra.

mod algebra;
mod control;
mod definition;
mod error;
mod groebner;
mod ground;
mod homology;
mod monomial;
#[cfg(test)]
mod testing;
mod textbook;

pub use algebra::{Algebra, Poly, Vector};
pub use control::{Control, Progress, Stopped};
pub use definition::{DefinitionError, Factor, FreeSum, Relation};
pub use error::{Error, Result};
pub use groebner::{Certainty, Comparison, LeadingTerm, Setting, Side};
pub use ground::{Fraction, Ground, GroundKind, Scalar};
pub use homology::{HilbertSeries, Module, ModuleKind};
pub use monomial::{Monomial, MonomialOrder, Position};
pub use textbook::{Division, Fit, Method, Observer, Step};
