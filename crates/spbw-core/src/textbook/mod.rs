//! The paper's algorithms.

mod twisted;
