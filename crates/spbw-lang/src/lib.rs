//! The session language of spbw.

pub mod render;
pub mod source;
