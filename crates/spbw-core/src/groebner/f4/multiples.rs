//! Multiples of the basis members. The row `x*m*g` is built from the row `m*g`, which is kept for its other multiples.

use super::actions::Actions;
use super::row::Row;
use super::table::{Id, NONE, Neighbour};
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

/// The number of a multiple.
pub(super) type Index = u32;

/// What is known of a multiple, apart from its row.
#[derive(Clone, Copy)]
struct Entry {
    member: u32,
    /// The previous multiple with the same leading monomial.
    previous: Index,
    /// The matrix that last needed it.
    used: u32,
    /// Whether its row is there, or is being built.
    planned: bool,
}

/// `product = variable*factor`.
#[derive(Clone, Copy)]
struct Job {
    product: Index,
    variable: usize,
    factor: Index,
}

pub(super) struct Multiples<E: Send + Sync + 'static> {
    /// Each member as its own multiple, with its leading monomial.
    members: Vec<(Index, Id)>,
    entries: Vec<Entry>,
    rows: Vec<Option<Row<E>>>,
    /// For each monomial, the last multiple that it leads.
    latest: Vec<Index>,
    matrices: u32,
    bytes: usize,
    /// Stands in for a row that is not there.
    empty: Row<E>,
}

impl<E: Clone + Send + Sync> Multiples<E> {
    pub(super) fn new() -> Self {
        let (members, entries, rows, latest) = Default::default();
        Self { members, entries, rows, latest, matrices: 0, bytes: 0, empty: Row::new(Vec::new(), Vec::new()) }
    }

    pub(super) fn member_count(&self) -> u32 {
        self.members.len() as u32
    }

    pub(super) fn member(&self, member: u32) -> &Row<E> {
        self.row(self.members[member as usize].0)
    }

    pub(super) fn push_member(&mut self, row: Row<E>) {
        let lead = row.monomials[0];
        let (index, _) = self.claim(Multiple { member: self.member_count(), lead });
        self.members.push((index, lead));
        self.rows[index as usize] = Some(row);
    }

    #[inline]
    pub(super) fn row(&self, index: Index) -> &Row<E> {
        self.rows[index as usize].as_ref().unwrap_or(&self.empty)
    }

    /// The number of a multiple, and whether it falls to the caller to build it.
    #[inline]
    fn claim(&mut self, Multiple { member, lead }: Multiple) -> (Index, bool) {
        if self.latest.len() <= lead as usize {
            self.latest.resize(lead as usize + 1024, NONE);
        }
        let mut index = self.latest[lead as usize];
        while let Some(entry) = self.entries.get_mut(index as usize) {
            if entry.member == member {
                entry.used = self.matrices;
                return (index, !std::mem::replace(&mut entry.planned, true));
            }
            index = entry.previous;
        }
        let previous = std::mem::replace(&mut self.latest[lead as usize], self.entries.len() as Index);
        self.entries.push(Entry { member, previous, used: self.matrices, planned: true });
        self.rows.push(None);
        (self.latest[lead as usize], true)
    }

    /// Builds these multiples, and gives their numbers. That adds to `work`, and pauses before it passes `budget`.
    pub(super) fn build<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        wanted: &[Multiple],
        control: &Control,
        (work, budget): (&mut usize, usize),
    ) -> Run<Vec<Index>> {
        let (indices, mut jobs) = self.plan(actions, wanted)?;
        while !jobs.is_empty() {
            let ready: Vec<Job> = jobs.extract_if(.., |job| self.rows[job.factor as usize].is_some()).collect();
            let cost: usize = ready.iter().map(|job| 100 + 4 * F::COST * self.row(job.factor).len()).sum();
            if *work + cost > budget {
                jobs.iter().chain(&ready).for_each(|job| self.entries[job.product as usize].planned = false);
                return Err(Halt::Paused(*work + cost));
            }
            *work += cost;
            self.multiply(actions, ready, cost, control)?;
        }
        Ok(indices)
    }

    /// The numbers of these multiples, and a job for each row that is missing, among them or their factors.
    fn plan<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        wanted: &[Multiple],
    ) -> Run<(Vec<Index>, Vec<Job>)> {
        let (mut missing, mut jobs) = (Vec::new(), Vec::new());
        let claim = |this: &mut Self, missing: &mut Vec<(Index, Multiple)>, multiple: Multiple| {
            let (index, is_new) = this.claim(multiple);
            missing.extend(is_new.then_some((index, multiple)));
            index
        };
        let indices = wanted.iter().map(|&multiple| claim(self, &mut missing, multiple)).collect();
        while !missing.is_empty() {
            let lowered = parallel::map(&missing, 30 * missing.len(), |(_, Multiple { member, lead })| {
                let own = actions.table.get(self.members[*member as usize].1);
                let variable = own.iter().zip(actions.table.get(*lead)).position(|(a, b)| a < b).unwrap_or(0);
                Neighbour::below(*lead, variable)
            });
            let leads = actions.table.neighbours(&lowered)?;
            for (((product, multiple), lowered), lead) in
                std::mem::take(&mut missing).into_iter().zip(lowered).zip(leads)
            {
                let factor = claim(self, &mut missing, Multiple { lead, ..multiple });
                jobs.push(Job { product, variable: actions.raising(lowered), factor });
            }
        }
        Ok((indices, jobs))
    }

    /// Does jobs whose factors are there. Those that lack table entries are done again once these are prepared.
    fn multiply<F: Field<Element = E>>(
        &mut self,
        actions: &mut Actions<'_, F>,
        jobs: Vec<Job>,
        cost: usize,
        control: &Control,
    ) -> Run<()> {
        // Entries prepared for one group serve the next ones.
        let group = (jobs.len() * (1 << 20) / cost.max(1)).max(16);
        for group in jobs.chunks(group) {
            let mut waiting = group.to_vec();
            while !waiting.is_empty() {
                control.check()?;
                actions.expect_requests();
                let share = cost / jobs.len() * waiting.len();
                let attempts = parallel::chunks(&waiting, share, |jobs| {
                    let mut missing = Vec::new();
                    let rows = jobs.iter().map(|job| actions.times(job.variable, self.row(job.factor), &mut missing));
                    (rows.collect::<Vec<_>>(), missing)
                });
                let (rows, missing): (Vec<_>, Vec<_>) = attempts.into_iter().unzip();
                for (job, row) in std::mem::take(&mut waiting).into_iter().zip(rows.into_iter().flatten()) {
                    waiting.extend(row.is_none().then_some(job));
                    self.bytes += row.as_ref().map_or(0, Self::bytes);
                    self.rows[job.product as usize] = row;
                }
                actions.prepare_all(&missing.concat())?;
            }
        }
        Ok(())
    }

    fn bytes(row: &Row<E>) -> usize {
        64 + row.len() * (size_of::<Id>() + size_of::<E>())
    }

    /// Ends a matrix.
    pub(super) fn tidy(&mut self) {
        if self.bytes > MAX_KEPT_BYTES {
            let mut stale = Vec::new();
            for (index, (entry, row)) in (0..).zip(self.entries.iter_mut().zip(&mut self.rows)) {
                if entry.used != self.matrices && self.members[entry.member as usize].0 != index {
                    stale.extend(row.take());
                    entry.planned = false;
                }
            }
            self.bytes -= stale.iter().map(Self::bytes).sum::<usize>();
            parallel::discard(stale, MAX_KEPT_BYTES);
        }
        self.matrices += 1;
    }
}

impl<E: Send + Sync> Drop for Multiples<E> {
    fn drop(&mut self) {
        parallel::discard(std::mem::take(&mut self.rows), self.entries.len());
    }
}
