//! Commutative polynomials, from which the ground rings are built.

mod arithmetic;
pub(super) mod dense;
mod product;
mod sparse;

pub(super) use arithmetic::{Arithmetic, WordField};
pub(super) use sparse::{Exponents, Sparse};
