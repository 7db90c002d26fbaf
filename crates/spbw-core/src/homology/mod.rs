//! Syzygies, and what the paper lists as their applications: inverses, intersections, quotients and Ext.
//!
//! A matrix is the list of its rows, and the rows are the generators, on either side. So `d` maps `a` to the
//! combination of its rows by `a`: `Σ a_i d_i` on the left and `Σ d_i a_i` on the right. The dual map is then the
//! transpose, read on the other side.

mod dimension;
mod elimination;
mod ext;
mod grading;
mod matrix;
mod module;
mod operations;
mod pruning;
mod resolution;
mod series;
mod staircase;
#[cfg(test)]
mod tests;

pub use module::{Module, ModuleKind};
pub use series::HilbertSeries;
