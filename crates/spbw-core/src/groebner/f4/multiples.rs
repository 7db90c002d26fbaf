//! Multiples of the basis members. The row `x*m*g` is built from the row `m*g`, which is kept for its other multiples.

use rustc_hash::FxHashMap;

use super::actions::Actions;
use super::row::Row;
use super::table::Id;
use super::{Field, Halt, Run};
use crate::Control;
use crate::groebner::parallel;

/// Above this many bytes of rows, those that the last matrix did not use are dropped.
const MAX_KEPT_BYTES: usize = 200 << 20;

/// The multiple of a member that has a given leading monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Multiple {
    pub(super) member: u32,
    pub(super) lead: Id,
}

struct Entry<E> {
    /// Missing while it is still to be built.
    row: Option<Row<E>>,
    /// The matrix that last needed it.
    used: u32,
    /// How many rounds of building must come before it is there.
    wait: usize,
}

/// `product = variable*factor`.
#[derive(Clone, Copy)]
struct Job {
    product: Multiple,
    variable: usize,
    factor: Multiple,
}

pub(super) struct Multiples<E> {
    pub(super) members: Vec<Row<E>>,
    kept: FxHashMap<Multiple, Entry<E>>,
    matrices: u32,
    terms: usize,
}

impl<E: Clone + Send + Sync> Multiples<E> {
    pub(super) fn new() -> Self {
        Self { members: Vec::new(), kept: FxHashMap::default(), matrices: 0, terms: 0 }
    }

    /// The rows of these multiples. Building them adds to `work`, and pauses once that passes `budget`.
    pub(super) fn rows<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        wanted: &[Multiple],
        control: &Control,
        (work, budget): (&mut usize, usize),
    ) -> Run<Vec<Row<E>>> {
        let mut rounds = Vec::new();
        for &multiple in wanted {
            self.plan(actions, multiple, &mut rounds)?;
        }
        for mut jobs in rounds {
            let needed = *work + self.work::<F>(&jobs);
            if needed > budget {
                self.kept.retain(|_, entry| entry.row.is_some());
                return Err(Halt::Paused(needed));
            }
            *work = needed;
            while !jobs.is_empty() {
                jobs = self.build(actions, jobs, control)?;
            }
        }
        Ok(wanted.iter().map(|&multiple| self.built(multiple).clone()).collect())
    }

    fn built(&self, multiple: Multiple) -> &Row<E> {
        let kept = self.kept.get(&multiple).and_then(|entry| entry.row.as_ref());
        kept.unwrap_or(&self.members[multiple.member as usize])
    }

    /// Roughly how many operations these jobs take.
    fn work<F: Field>(&self, jobs: &[Job]) -> usize {
        jobs.iter().map(|job| 200 + 8 * F::COST * self.built(job.factor).len()).sum()
    }

    /// Schedules a multiple after the ones that it is built from, and tells how many rounds that takes.
    fn plan<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        product: Multiple,
        rounds: &mut Vec<Vec<Job>>,
    ) -> Run<usize> {
        if let Some(entry) = self.kept.get_mut(&product) {
            entry.used = self.matrices;
            return Ok(entry.wait);
        }
        let own = actions.table.get(self.members[product.member as usize].monomials[0]);
        let Some(variable) = own.iter().zip(actions.table.get(product.lead)).position(|(a, b)| a < b) else {
            return Ok(0);
        };
        let factor = Multiple { member: product.member, lead: actions.table.neighbour(product.lead, variable, -1)? };
        let round = self.plan(actions, factor, rounds)?;
        rounds.resize_with(rounds.len().max(round + 1), Vec::new);
        rounds[round].push(Job { product, variable, factor });
        self.kept.insert(product, Entry { row: None, used: self.matrices, wait: round + 1 });
        Ok(round + 1)
    }

    /// Does the jobs whose table entries are known, and prepares the entries for the others, which it gives back.
    fn build<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        jobs: Vec<Job>,
        control: &Control,
    ) -> Run<Vec<Job>> {
        let mut waiting = Vec::new();
        // Entries prepared for one row serve the next ones, so rows go in small groups.
        for jobs in jobs.chunks(if parallel::threads_for(self.work::<F>(&jobs)) > 1 { 512 } else { 1 }) {
            control.check()?;
            let attempts =
                parallel::map(jobs, self.work::<F>(jobs), |job| actions.times(job.variable, self.built(job.factor)));
            for (job, attempt) in jobs.iter().zip(attempts) {
                match attempt {
                    Ok(row) => {
                        self.terms += row.len();
                        self.kept.insert(job.product, Entry { row: Some(row), used: self.matrices, wait: 0 });
                    }
                    Err(missing) => {
                        missing.into_iter().try_for_each(|id| actions.prepare(job.variable, id))?;
                        waiting.push(*job);
                    }
                }
            }
        }
        Ok(waiting)
    }

    /// Ends a matrix.
    pub(super) fn tidy(&mut self) {
        if self.terms * (size_of::<Id>() + size_of::<E>()) > MAX_KEPT_BYTES {
            self.kept.retain(|_, entry| entry.used == self.matrices);
            self.terms = self.kept.values().filter_map(|entry| entry.row.as_ref()).map(Row::len).sum();
        }
        self.matrices += 1;
    }
}
