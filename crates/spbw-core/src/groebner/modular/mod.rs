//! Bases over infinite fields, from their images in prime fields.
//!
//! One run at random points learns a trace. Its useful rows are then replayed, either at more points, from which the
//! coefficients are lifted, or once in exact arithmetic. A bad point can only be hit by chance, and shows itself
//! unless every point of the first run is bad in the same way.

mod functions;
mod numbers;
mod points;
mod rationals;
mod sampler;

pub(super) use points::Points;

use super::f4::{self, Exact, Halt, Run};
use super::problem::{Positions, Problem};
use crate::{Certainty, GroundKind, Poly, Scalar, Vector};
use sampler::Sampler;

/// How often to start again from new points, before giving the problem to an exact engine.
const ATTEMPTS: usize = 6;
/// Longer coefficients in the input would take so many primes that exact arithmetic is the cheaper way.
const MAX_INPUT_BITS: u64 = 50_000;

/// The reduced basis, or [`Halt::Unlucky`] if the field has no good images to be found.
pub(super) fn basis(problem: Problem<'_>, certainty: Certainty, points: &mut Points<'_>) -> Run<Vec<Vector>> {
    // A proof needs the whole basis.
    let problem = if certainty == Certainty::Proved { Problem { wanted: Positions::All, ..problem } } else { problem };
    for _ in 0..ATTEMPTS {
        match attempt(problem, certainty, points) {
            Err(Halt::Unlucky) => {}
            result => return result,
        }
    }
    Err(Halt::Unlucky)
}

fn attempt(problem: Problem<'_>, certainty: Certainty, points: &mut Points<'_>) -> Run<Vec<Vector>> {
    let (sampler, first_images) = Sampler::learn(problem, points)?;
    if certainty == Certainty::Proved {
        // The replay stays inside the module. The check shows that it reached all of it, and is a basis.
        let basis = exact_replay(problem, &sampler)?;
        return if f4::verify(problem, &Exact(problem.rules), &basis)? { Ok(basis) } else { Err(Halt::Unlucky) };
    }
    let is_long = |term: &(_, Scalar)| term.1.bits() > MAX_INPUT_BITS;
    let lifted = match problem.rules.ground.kind() {
        _ if sampler.lengths().all(|length| length == 1) => Ok(sampler.lengths().map(|_| Scalar::ONE).collect()),
        _ if problem.generators.iter().flatten().flat_map(Poly::terms).any(is_long) => Err(Halt::TooHigh),
        _ if points.has_fibres() => numbers::lift(&sampler, points, first_images),
        GroundKind::Functions { base, count: 1 } if base.generators().is_empty() => functions::lift(&sampler, points),
        _ => Err(Halt::TooHigh),
    };
    match lifted {
        Err(Halt::TooHigh) => exact_replay(problem, &sampler),
        lifted => Ok(sampler.into_vectors(lifted?)),
    }
}

fn exact_replay(problem: Problem<'_>, sampler: &Sampler<'_>) -> Run<Vec<Vector>> {
    Ok(f4::replay(problem, &Exact(problem.rules), &sampler.trace)?.into_vectors(problem.rank, |c| c))
}
