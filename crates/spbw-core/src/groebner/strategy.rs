//! The one place that chooses an engine.

use num_traits::ToPrimitive;

use super::buchberger;
use super::f4::{self, Exact, Halt, Lanes, Point, Run, SmallPrime};
use super::modular::{self, Points};
use super::problem::Problem;
use crate::{Certainty, GroundKind, Result, Vector};

/// The arithmetic in which F4 can work on a problem as it stands.
enum Arithmetic {
    Small(SmallPrime),
    Word(Lanes<1>),
    Exact,
}

impl Arithmetic {
    /// None where only the polynomial reducer serves.
    fn of(problem: Problem<'_>) -> Option<Self> {
        let (rules, ground) = (problem.rules, &problem.rules.ground);
        let leaves_ground = rules.actions.iter().any(|action| !action.polynomial_values().is_empty());
        if problem.rank == 0 || !ground.is_field() || leaves_ground || problem.two_sided && rules.is_twisted() {
            return None;
        }
        let GroundKind::Residues { modulus } = ground.kind() else { return Some(Self::Exact) };
        let Some(prime) = modulus.to_i32().map(i32::unsigned_abs) else { return Some(Self::Exact) };
        let word = || Lanes::new(rules, [Point { prime, field: ground.clone(), images: Vec::new() }]).map(Self::Word);
        SmallPrime::new(prime).map(Self::Small).or_else(word)
    }
}

/// The reduced basis, smallest leading term first.
pub(super) fn basis(problem: Problem<'_>, certainty: Certainty) -> Result<Vec<Vector>> {
    by_matrices(problem, certainty)?.map_or_else(|| buchberger::basis(problem), Ok)
}

/// The reduced basis by F4, unless that does not suit the problem.
pub(super) fn by_matrices(problem: Problem<'_>, certainty: Certainty) -> Result<Option<Vec<Vector>>> {
    let Some(arithmetic) = Arithmetic::of(problem) else { return Ok(None) };
    let (ground, rank) = (&problem.rules.ground, problem.rank);
    let run = match arithmetic {
        Arithmetic::Small(field) => {
            f4::learn(problem, &field).map(|run| run.0.into_vectors(rank, |c| ground.small(c.into())))
        }
        Arithmetic::Word(field) => f4::learn(problem, &field)
            .map(|run| run.0.into_vectors(rank, |c| ground.small(field.residues(&c)[0].into()))),
        Arithmetic::Exact => {
            let points = Points::new(problem, Vec::new());
            match points.map(|mut points| modular::basis(problem, certainty, &mut points)) {
                None | Some(Err(Halt::Unlucky)) => {
                    f4::learn(problem, &Exact(problem.rules)).map(|run| run.0.into_vectors(rank, |c| c))
                }
                Some(run) => run,
            }
        }
    };
    finished(run)
}

/// Whether the leading term of every member of the module is a multiple of a generator's.
pub(super) fn is_basis(problem: Problem<'_>) -> Result<bool> {
    let pairs_only = Problem { generators: &[], ..problem };
    let run = match Arithmetic::of(problem) {
        None => return buchberger::is_basis(problem),
        Some(Arithmetic::Small(field)) => f4::verify(pairs_only, &field, problem.generators),
        Some(Arithmetic::Word(field)) => f4::verify(pairs_only, &field, problem.generators),
        Some(Arithmetic::Exact) => f4::verify(pairs_only, &Exact(problem.rules), problem.generators),
    };
    finished(run)?.map_or_else(|| buchberger::is_basis(problem), Ok)
}

/// The result of F4, unless it could not go on.
fn finished<T>(run: Run<T>) -> Result<Option<T>> {
    match run {
        Err(Halt::Failed(error)) => Err(error),
        run => Ok(run.ok()),
    }
}
