//! Skew PBW extensions: Gröbner bases and homological algebra.

mod control;
mod error;

pub use control::{Control, Progress, Stopped};
pub use error::{Error, Result};
