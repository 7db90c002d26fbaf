//! Algorithms 1 and 2 of W. Fajardo, *Right Buchberger Algorithm over Bijective Skew PBW Extensions* (2021), and their
//! mirror images on the left.
//!
//! Here `A = σ(R)⟨x_1, ..., x_n⟩` is the outermost layer of a tower. A monomial is one in the `x_i`, and a coefficient
//! is an element of `R`. All that the algorithms ask of `R` is in [`coefficients`]. They never rely on an order of `R`
//! that the `σ_i` keep, and so [`twisted`] builds on them where the fast engine cannot run.

mod buchberger;
mod budget;
mod coefficients;
mod division;
mod leading;
mod step;
mod subsets;
#[cfg(test)]
mod tests;
mod twisted;

pub use buchberger::Method;
pub use division::Division;
pub use step::{Fit, Observer, Step};
