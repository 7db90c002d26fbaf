//! The pair loop: carries out one plan a batch at a time, and records its trace.

use rustc_hash::FxHashMap;

use super::divisors::Profile;
use super::engine::{Engine, Reducers, Source};
use super::pairs::{Batch, Pairs};
use super::plan::{Selection, Stage};
use super::row::Row;
use super::table::Id;
use super::trace::{Step, Trace};
use super::{Field, Halt, Run};
use crate::groebner::problem::Problem;

pub(super) struct Completion<'a, F: Field> {
    pub(super) engine: Engine<'a, F>,
    pub(super) trace: Trace,
    pairs: Pairs,
    /// The stages still to come, the next one last.
    stages: Vec<Stage>,
    /// A batch that was put off.
    pending: Option<Batch>,
    /// Whether the module must still be made two-sided.
    two_sided: bool,
}

/// What one step came to.
#[derive(PartialEq)]
pub(super) enum Outcome {
    /// The members are a basis.
    Complete,
    Grew,
    Unchanged,
}

impl<'a, F: Field> Completion<'a, F> {
    pub(super) fn new(problem: Problem<'a>, field: &'a F, first: &Stage, later: &[Stage]) -> Run<Self> {
        let (engine, pairs) = (Engine::new(problem, field, first.clone())?, Pairs::new(problem));
        let (trace, stages) = (Trace::new(first.clone()), later.iter().rev().cloned().collect());
        Ok(Self { engine, trace, pairs, stages, pending: None, two_sided: problem.two_sided })
    }

    /// Queues the generators from the given one on.
    pub(super) fn queue_generators(&mut self, first: usize) {
        for (index, row) in self.engine.generators.iter().enumerate().skip(first).filter(|(_, row)| row.len() > 0) {
            self.pairs.queue(self.top_degree(&row.monomials), Source::Generator(index));
        }
    }

    fn top_degree(&self, monomials: &[Id]) -> u64 {
        monomials.iter().map(|&id| self.engine.stage.degree(self.engine.table().get(id))).max().unwrap_or(0)
    }

    /// Reduces the next batch, or moves to the next stage.
    pub(super) fn step(&mut self) -> Run<Outcome> {
        if self.pending.is_none() {
            self.pending = self.pairs.next_batch(&mut self.engine.actions.table, &self.engine.stage)?;
        }
        let Some(batch) = &self.pending else { return self.next_stage() };
        let degree = batch.degree;
        self.engine.problem.control.report(|progress| {
            (progress.degree, progress.pairs) = (degree, self.pairs.len() + batch.sources.len() / 2);
            progress.basis = self.engine.member_count() as usize;
        });
        let mut rows: Vec<_> = batch.sources.iter().copied().zip(self.engine.rows(&batch.sources)?).collect();
        let ceiling = (self.engine.stage.selection == Selection::Homogeneous).then_some(degree);
        let reducers = Reducers { chosen: shortest_halves(&rows), ceiling };
        rows.retain(|(source, _)| source.multiple().is_none_or(|half| reducers.chosen[&half.lead] != half.member));
        let (sources, rows): (Vec<Source>, Vec<_>) = rows.into_iter().unzip();
        let (useful, found): (Vec<usize>, Vec<_>) = self.engine.echelon(&rows, &reducers)?.into_iter().unzip();
        self.pending = None;
        if found.is_empty() {
            return Ok(Outcome::Unchanged);
        }
        let sources: Vec<Source> = useful.into_iter().map(|index| sources[index]).collect();
        // A left ideal is two-sided once its generators' commutators lie in it, and pairs bring no new generators.
        let generates = sources.iter().any(|source| source.multiple().is_none());
        let found = self.insert(found, degree, generates)?;
        self.trace.record(self.engine.table(), Step { sources, reducers, found });
        Ok(Outcome::Grew)
    }

    fn next_stage(&mut self) -> Run<Outcome> {
        let Some(stage) = self.stages.last() else { return Ok(Outcome::Complete) };
        self.engine.begin(stage.clone())?;
        self.stages.pop().into_iter().for_each(|stage| self.trace.begin(stage));
        (self.pairs, self.two_sided) = (Pairs::new(self.engine.problem), false);
        self.queue_generators(0);
        Ok(Outcome::Unchanged)
    }

    /// Makes the rows of a batch of this degree members, multiples before their divisors.
    pub(super) fn insert(&mut self, mut rows: Vec<Row<F::Element>>, degree: u64, generates: bool) -> Run<Vec<Profile>> {
        rows.sort_by(|a, b| self.engine.table().compare(&self.engine.stage.order, b.monomials[0], a.monomials[0]));
        let mut profiles = Vec::new();
        for row in rows {
            self.engine.problem.control.check()?;
            let (selection, lead) = (self.engine.stage.selection, row.monomials[0]);
            let own = self.top_degree(&[lead]);
            let top = if selection == Selection::Normal { own } else { self.top_degree(&row.monomials) };
            let sugar = if selection == Selection::Sugar { degree.max(top) - own } else { top - own };
            let profile = Profile {
                lead,
                length: row.len(),
                excess: if selection == Selection::Homogeneous { sugar } else { 0 },
            };
            u16::try_from(profile.excess).map_err(|_| Halt::TooHigh)?;
            for variable in (0..self.engine.problem.rules.count()).filter(|_| self.two_sided && generates) {
                // The leading terms cancel, but others may reach the degree of a product, which a ceiling must allow.
                let degree = top + if selection == Selection::Normal { 0 } else { self.engine.stage.weights[variable] };
                self.pairs.queue(degree, Source::Commutator(self.engine.member_count(), variable));
            }
            self.pairs.insert(self.engine.table(), &self.engine.stage, &row.monomials, profile, sugar);
            self.engine.work += 20 * (self.engine.member_count() as usize + row.len()) + self.pairs.len();
            self.engine.insert(row, profile);
            profiles.push(profile);
        }
        Ok(profiles)
    }
}

/// For each lcm, the member with the shortest multiple. That one reduces the others.
fn shortest_halves<E>(rows: &[(Source, Row<E>)]) -> FxHashMap<Id, u32> {
    let mut shortest: FxHashMap<Id, (usize, u32)> = FxHashMap::default();
    for (half, length) in rows.iter().filter_map(|(source, row)| Some((source.multiple()?, row.len()))) {
        let best = shortest.entry(half.lead).or_insert((length, half.member));
        *best = (*best).min((length, half.member));
    }
    shortest.into_iter().map(|(lead, (_, member))| (lead, member)).collect()
}
