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

/// The first plan does this many times the work of each other one.
const FAVOUR: usize = 8;
/// And it does this much before any other starts.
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
    let plans = plans(problem)?;
    let mut rivals: Vec<Rival<'_, F>> = plans.iter().zip(0..).map(|(plan, rank)| Rival::new(plan, rank)).collect();
    loop {
        rivals.sort_by_key(Rival::score);
        let limit = rivals.get(1).map(|next| next.score() + next.score() / 4);
        match rivals[0].advance(problem, field, limit) {
            Ok(Some(result)) => return Ok(result),
            Ok(None) => {}
            Err(Halt::Paused(work)) => rivals[0].needed = work,
            Err(Halt::TooHigh) if limit.is_some() && !rivals[0].has_basis => drop(rivals.swap_remove(0)),
            Err(halt) => return Err(halt),
        }
    }
}

/// One plan in the race.
struct Rival<'a, F: Field> {
    plan: &'a [Stage],
    /// Missing until its first turn.
    completion: Option<Completion<'a, F>>,
    /// The work that it will have done after its next matrix, as far as is known.
    needed: usize,
    /// What its work is multiplied by.
    handicap: usize,
    /// Whether only the last reduction is left. If that needs too high a degree, so would every plan.
    has_basis: bool,
}

impl<'a, F: Field> Rival<'a, F> {
    fn new(plan: &'a [Stage], rank: usize) -> Self {
        let (needed, handicap) = if rank == 0 { (0, 1) } else { (HEAD_START / FAVOUR, FAVOUR) };
        Self { plan, completion: None, needed, handicap, has_basis: false }
    }

    fn score(&self) -> usize {
        self.needed * self.handicap
    }

    /// Takes one step, unless that would take its score past `limit`. Gives the result once there is one.
    fn advance(
        &mut self,
        problem: Problem<'a>,
        field: &'a F,
        limit: Option<usize>,
    ) -> Run<Option<(Basis<F::Element>, Trace)>> {
        let Some(completion) = &mut self.completion else {
            self.completion
                .insert(Completion::new(problem, field, &self.plan[0], &self.plan[1..])?)
                .queue_generators(0);
            return Ok(None);
        };
        completion.engine.budget = limit.map_or(usize::MAX, |limit| limit / self.handicap);
        if completion.step()? != Outcome::Complete {
            self.needed = completion.engine.work;
            return Ok(None);
        }
        self.has_basis = true;
        let basis = export(&mut completion.engine)?;
        Ok(self.completion.take().map(|completion| (basis, completion.trace)))
    }
}

/// The result of the recorded rows over another field. It lies in the module, and is a basis unless the trace was unlucky.
pub(crate) fn replay<F: Field>(problem: Problem<'_>, field: &F, trace: &Trace) -> Run<Basis<F::Element>> {
    export(&mut trace.follow(problem, field)?)
}

/// For each plan, the basis that a replay of its own run gives.
#[cfg(test)]
pub(crate) fn replay_each_plan<F: Field>(problem: Problem<'_>, field: &F) -> Run<Vec<Basis<F::Element>>> {
    let finish = |plan: &Vec<Stage>| {
        let mut rival = Rival::new(plan, 0);
        loop {
            if let Some((_, trace)) = rival.advance(problem, field, None)? {
                return replay(problem, field, &trace);
            }
        }
    };
    plans(problem)?.iter().map(finish).collect()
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
