//! Monomials and their orders.

mod exponents;
mod order;
mod term_order;
pub(crate) mod weights;

pub use exponents::Monomial;
pub use order::{MonomialOrder, Position};
pub(crate) use term_order::{OrderRow, TermOrder};
