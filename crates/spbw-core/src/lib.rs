//! Skew PBW extensions: Gröbner bases and homological algebra.

mod control;
mod error;
mod ground;

pub use control::{Control, Progress, Stopped};
pub use error::{Error, Result};
pub use ground::{Fraction, Ground, GroundKind, Scalar};
