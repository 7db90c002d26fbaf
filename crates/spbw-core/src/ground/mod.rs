//! The commutative ring at the bottom of a tower, and its elements.

mod integer;
mod lehmer;
mod numbers;
mod primality;
mod ring;
mod scalar;

pub(crate) use integer::Integer;
pub use ring::{Fraction, Ground, GroundKind};
pub use scalar::Scalar;
