//! Commutative polynomials, from which the ground rings are built.

mod arithmetic;
pub(crate) mod dense;
mod division;
mod grid;
mod integer_product;
mod product;
mod sparse;

pub(crate) use arithmetic::{Arithmetic, WordField};
pub(super) use sparse::{Exponents, Sparse};
