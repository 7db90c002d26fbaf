//! The limits of the language, which `docs/limits.md` states for users.

use crate::diagnostic::{Diagnostic, Outcome};

/// How deeply brackets and blocks may nest in source text, and lists in a value.
pub(crate) const NESTING: usize = 1_000;
/// How many procedure calls may be in progress at once.
pub(crate) const RECURSION: usize = 25_000;
/// How many expressions and statements may be in progress at once, over all calls.
pub(crate) const EVALUATION_DEPTH: usize = 200_000;
/// How many files may be in the middle of being read.
pub(crate) const READ_DEPTH: usize = 100;
/// The largest exponent of anything but a constant.
pub(crate) const EXPONENT: u64 = spbw_core::Monomial::MAX_EXPONENT as u64;
/// The size of a number, numerator and denominator together.
pub(crate) const NUMBER_BITS: u64 = 1 << 24;
/// The entries of a list, counting those of the lists in it.
pub(crate) const LIST_LENGTH: usize = 10_000_000;
/// The terms of an `add` or a `mul`.
pub(crate) const REPETITIONS: usize = 1_000_000_000;
/// The bytes of a string or a name.
pub(crate) const STRING_LENGTH: usize = 100_000_000;
/// The parts of an expression that is written or multiplied out with no algebra to simplify it.
pub(crate) const TYPED_SIZE: usize = 5_000_000;
/// The generators of one layer of a ring.
pub(crate) const GENERATORS: usize = 1_000;

/// Refuses a list of more than [`LIST_LENGTH`] entries.
pub(crate) fn check_length(length: usize) -> Outcome<()> {
    if length > LIST_LENGTH {
        return Err(Diagnostic::new(format!("this would pass the list length limit of {LIST_LENGTH} entries")));
    }
    Ok(())
}

/// Refuses a number of more than [`NUMBER_BITS`] bits.
pub(crate) fn check_bits(bits: u64) -> Outcome<()> {
    if bits > NUMBER_BITS {
        let message = format!("this would pass the number size limit of {NUMBER_BITS} bits (about 5 million digits)");
        return Err(Diagnostic::new(message));
    }
    Ok(())
}

/// Refuses a string of more than [`STRING_LENGTH`] bytes.
pub(crate) fn check_string(bytes: usize) -> Outcome<()> {
    if bytes > STRING_LENGTH {
        return Err(Diagnostic::new(format!("this would pass the string length limit of {STRING_LENGTH} bytes")));
    }
    Ok(())
}

/// Runs one level of a recursion, on a new piece of stack if the present one is nearly used up.
pub(crate) fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, level)
}
