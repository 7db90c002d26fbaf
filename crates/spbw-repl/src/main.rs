//! The `spbw` binary.

fn main() {}
