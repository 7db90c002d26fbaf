//! Well-known algebras, each defined by one call. They pass through the same checks as typed definitions.

mod blueprint;
pub(super) mod enveloping;
pub(super) mod operators;
pub(super) mod quantum;
