//! Whole runs of F4: finding a basis, repeating a run over another field, and checking a basis.

use super::completion::{Completion, Outcome};
use super::engine::Engine;
use super::plan::{Stage, plans};
use super::row::Row;
use super::table::{Id, Table};
use super::trace::Trace;
use super::{Field, Halt, Run};
use crate::groebner::problem::Problem;
use crate::{Monomial, Poly, Scalar, Vector};

/// The work that the first plan may do before any other starts.
const HEAD_START: usize = 1 << 20;

/// A reduced basis over some field, smallest leading term first.
pub(crate) struct Basis<E> {
    /// The position and the exponents of each monomial that occurs.
    pub(crate) monomials: Vec<(usize, Monomial)>,
    /// The terms of each member, largest first, with monomials as indices into that list.
    pub(crate) members: Vec<Vec<(u32, E)>>,
}

impl<E: Clone> Basis<E> {
    fn from_rows(table: &Table, rows: &[Row<E>]) -> Self {
        let (mut indices, mut monomials) = (vec![None; table.len()], Vec::new());
        let mut index = |id: Id| {
            *indices[id as usize].get_or_insert_with(|| {
                monomials.push(table.export(id));
                monomials.len() as u32 - 1
            })
        };
        let members = rows.iter().map(|row| row.terms().map(|(id, c)| (index(id), c.clone())).collect()).collect();
        Self { monomials, members }
    }

    pub(crate) fn into_vectors(self, rank: usize, mut scalar: impl FnMut(E) -> Scalar) -> Vec<Vector> {
        let vector = |terms: Vec<(u32, E)>| {
            let mut entries = vec![Vec::new(); rank];
            for (index, c) in terms {
                let (position, monomial) = &self.monomials[index as usize];
                entries[*position].push((monomial.clone(), scalar(c)));
            }
            entries.into_iter().map(Poly::from_distinct).collect()
        };
        self.members.into_iter().map(vector).collect()
    }
}

/// The reduced basis over `field`, and the trace of the run.
///
/// Where several plans suit, they take turns by the work done, and the first to finish wins. Work is counted and not
/// timed, so the winner does not depend on the machine.
pub(crate) fn learn<F: Field>(problem: Problem<'_>, field: &F) -> Run<(Basis<F::Element>, Trace)> {
    let mut rivals = Vec::new();
    for plan in plans(problem)? {
        let mut completion = Completion::new(problem, field, &plan[0], &plan[1..])?;
        completion.queue_generators(0);
        // With each goes the work that it will have done after its next matrix, as far as is known.
        rivals.push((if rivals.is_empty() { 0 } else { HEAD_START }, completion));
    }
    loop {
        rivals.sort_by_key(|rival| rival.0);
        let budget = rivals.get(1).map_or(usize::MAX, |next| next.0 + next.0 / 4);
        let (needed, completion) = &mut rivals[0];
        completion.engine.budget = budget;
        let basis = completion.step().and_then(|outcome| match outcome {
            Outcome::Complete => export(&mut completion.engine).map(Some),
            _ => Ok(None),
        });
        if crate::groebner::knob("LOG", 0) == 0 && crate::groebner::knob("WORK", 0) > 0 && matches!(basis, Ok(Some(_)))
        {
            eprint!("work {} ", completion.engine.work >> 20);
        }
        match basis {
            Ok(Some(basis)) => return Ok((basis, rivals.swap_remove(0).1.trace)),
            Ok(None) => *needed = completion.engine.work,
            Err(Halt::Paused(work)) => *needed = work,
            Err(Halt::TooHigh) if budget != usize::MAX => drop(rivals.swap_remove(0)),
            Err(halt) => return Err(halt),
        }
    }
}

/// The result of the recorded rows over another field. It lies in the module, and is a basis unless the trace was unlucky.
pub(crate) fn replay<F: Field>(problem: Problem<'_>, field: &F, trace: &Trace) -> Run<Basis<F::Element>> {
    export(&mut trace.follow(problem, field)?)
}

/// Whether `basis` is a Gröbner basis over `field`, of a module that contains the problem's generators.
pub(crate) fn verify<F: Field>(problem: Problem<'_>, field: &F, basis: &[Vector]) -> Run<bool> {
    let all = Problem { generators: &[basis, problem.generators].concat(), ..problem };
    let mut completion = Completion::new(all, field, &Stage::direct(problem)?, &[])?;
    let members = completion.engine.generators[..basis.len()].iter().filter(|row| row.len() > 0).cloned().collect();
    completion.insert(members, 0, true)?;
    completion.queue_generators(basis.len());
    loop {
        match completion.step()? {
            Outcome::Unchanged => {}
            outcome => return Ok(outcome == Outcome::Complete),
        }
    }
}

fn export<F: Field>(engine: &mut Engine<'_, F>) -> Run<Basis<F::Element>> {
    let rows = engine.monic_basis()?;
    Ok(Basis::from_rows(engine.table(), &rows))
}
