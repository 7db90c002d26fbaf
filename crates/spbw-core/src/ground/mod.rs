//! The commutative ring at the bottom of a tower, and its elements.

mod algebraic;
mod factor;
mod fraction;
mod fraction_free;
mod functions;
mod gcd;
mod integer;
mod lehmer;
mod linear;
mod maps;
mod numbers;
mod operations;
mod polynomial;
mod primality;
mod ring;
#[cfg(test)]
pub(crate) mod samples;
mod scalar;
mod size;
mod structure;
#[cfg(test)]
mod tests;

pub(crate) use factor::roots;
pub use fraction::Fraction;
pub(crate) use integer::Integer;
pub(crate) use lehmer::fraction_denominator;
pub(crate) use polynomial::{Arithmetic, WordField, dense};
pub(crate) use ring::check_new_names;
pub use ring::{Ground, GroundKind};
pub use scalar::Scalar;
