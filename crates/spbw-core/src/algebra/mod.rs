//! Skew PBW extensions and their arithmetic.
//!
//! A tower is one algebra over its ground ring in all of its variables, which are numbered from the innermost layer.

mod action;
mod arithmetic;
mod closed_forms;
mod left_multiplication;
mod multiplier;
mod opposite;
mod poly;
mod power;
mod rules;
#[cfg(test)]
mod tests;
mod tower;

pub(crate) use multiplier::Multiplier;
pub use poly::{Poly, Vector};
pub(crate) use rules::{Commutation, Rules, standard_product};
pub use tower::Algebra;
pub(crate) use tower::{Layer, Twist};
