//! Faugère's F4 for skew PBW extensions over a field: all the pairs of one degree are reduced as rows of one matrix.
//!
//! A run can [`learn`] which rows matter, [`replay`] only those over another field, or [`verify`] a basis.

mod actions;
mod completion;
mod divisors;
mod echelon;
mod engine;
mod fields;
mod grading;
mod matrix;
mod multiples;
mod pairs;
mod plan;
mod row;
mod run;
mod table;
mod trace;

use fields::Field;
pub(super) use fields::{Exact, Lanes, Point, SmallPrime};
#[cfg(test)]
pub(super) use run::replay_each_plan;
pub(super) use run::{Basis, learn, replay, verify};
pub(super) use trace::Trace;

use crate::{Error, Stopped};

/// Why a run ended without an answer.
#[derive(Debug)]
pub(crate) enum Halt {
    Failed(Error),
    /// The field is a bad image: a value has a pole there, a pivot vanishes, or the trace does not fit.
    Unlucky,
    /// A degree or a size is past what the method in hand suits.
    TooHigh,
    /// The next matrix would take the work to this much or more, past its budget. The step can be taken again.
    Paused(usize),
}

pub(super) type Run<T> = Result<T, Halt>;

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stopped> for Halt {
    fn from(reason: Stopped) -> Self {
        Self::Failed(reason.into())
    }
}
