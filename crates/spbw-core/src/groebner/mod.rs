//! Gröbner bases of submodules of a free module, and the fast engine that finds them.
//!
//! [`Setting`] turns a question on either side into a left [`Problem`](problem::Problem) for the engines.

mod augmented;
mod basis;
mod buchberger;
mod cofactors;
mod comparisons;
mod f4;
mod modular;
mod parallel;
mod permuting;
mod problem;
mod recent;
mod setting;
mod strategy;
#[cfg(test)]
mod tests;

pub(crate) use augmented::Augmented;
pub use basis::Certainty;
pub use comparisons::Comparison;
pub(crate) use recent::RecentBases;
pub use setting::{LeadingTerm, Setting, Side};
pub(crate) use setting::{common_rank, is_zero};
