//! Buchberger's algorithm, one pair at a time, over any ground ring.
//!
//! Over ZZ and ZZ/n the basis is strong: each leading term of the module is a multiple of a single member's.
//! That takes the gcd of each pair's leading coefficients, and over ZZ/n each member times its annihilator.

mod completion;
mod rational;
mod reducer;

use super::problem::Problem;
use crate::{GroundKind, Poly, Result, Vector};
use completion::Completion;
use reducer::Reducer;

/// Once a coefficient over ZZ has grown by this many bits, the run starts again with the rational basis at hand.
const SWOLLEN_BITS: u64 = 256;

fn longest_coefficient(f: &[Poly]) -> u64 {
    f.iter().flat_map(Poly::terms).map(|term| term.1.bits()).max().unwrap_or(0)
}

/// The reduced basis, smallest leading term first.
pub(super) fn basis(problem: Problem<'_>) -> Result<Vec<Vector>> {
    let mut completion = Completion::new(problem);
    completion.queue_vectors(problem.generators);
    let input_bits = problem.generators.iter().map(|f| longest_coefficient(f)).max().unwrap_or(0);
    let mut may_swell = matches!(problem.rules.ground.kind(), GroundKind::Integers);
    while let Some((remainder, sugar)) = completion.next_remainder()? {
        if may_swell && longest_coefficient(&remainder) > SWOLLEN_BITS + 4 * input_bits {
            may_swell = false;
            completion = Completion::new(problem);
            completion.queue_vectors(&rational::rational_basis(problem)?);
            completion.queue_vectors(problem.generators);
        } else {
            completion.insert(remainder, sugar)?;
        }
    }
    completion.into_reduced_basis()
}

/// Whether the generators are a strong basis.
pub(super) fn is_basis(problem: Problem<'_>) -> Result<bool> {
    let mut completion = Completion::new(problem);
    completion.insert_generators()?;
    Ok(completion.next_remainder()?.is_none())
}

/// The normal forms of `vectors` by the generators, which are a strong basis.
pub(super) fn remainders(problem: Problem<'_>, vectors: &[Vector]) -> Result<Vec<Vector>> {
    let mut reducer = Reducer::new(problem);
    for generator in problem.generators {
        reducer.push(generator.clone(), 0);
    }
    vectors.iter().map(|f| reducer.normal_form(f)).collect()
}

/// The S-polynomial of the two generators.
pub(super) fn s_polynomial(problem: Problem<'_>) -> Result<Vector> {
    let mut reducer = Reducer::new(problem);
    let indices: Vec<usize> = problem.generators.iter().filter_map(|f| reducer.push(f.clone(), 0)).collect();
    match indices[..] {
        [f, g] if reducer.members[f].lead.position == reducer.members[g].lead.position => reducer.s_polynomial(f, g),
        _ => Ok(vec![Poly::zero(); problem.rank]),
    }
}
