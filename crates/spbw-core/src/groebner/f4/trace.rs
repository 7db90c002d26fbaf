//! The rows of a run that did not reduce to zero, with every choice that their results depend on.

use rustc_hash::FxHashMap;

use super::divisors::Profile;
use super::engine::{Engine, Reducers, Source};
use super::multiples::Multiple;
use super::plan::Stage;
use super::table::{Exponents, Id, Table};
use super::{Field, Halt, Run};
use crate::groebner::problem::Problem;

pub(crate) struct Trace {
    stages: Vec<(Stage, Vec<Step>)>,
    /// The monomials that the steps name, by their numbers in the run that was recorded.
    monomials: FxHashMap<Id, Exponents>,
}

pub(super) struct Step {
    pub(super) sources: Vec<Source>,
    pub(super) reducers: Reducers,
    /// The new members, in the order in which they joined.
    pub(super) found: Vec<Profile>,
}

impl Trace {
    pub(super) fn new(stage: Stage) -> Self {
        Self { stages: vec![(stage, Vec::new())], monomials: FxHashMap::default() }
    }

    pub(super) fn begin(&mut self, stage: Stage) {
        self.stages.push((stage, Vec::new()));
    }

    pub(super) fn record(&mut self, table: &Table, step: Step) {
        for id in step.reducers.chosen.keys().copied().chain(step.found.iter().map(|profile| profile.lead)) {
            self.monomials.insert(id, Exponents::from_slice(table.get(id)));
        }
        let last = self.stages.len() - 1;
        self.stages[last].1.push(step);
    }

    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.stages.iter().flat_map(|stage| &stage.1).map(|step| step.sources.len()).sum()
    }

    /// An engine over `field` that has taken every step.
    pub(super) fn follow<'a, F: Field>(&self, problem: Problem<'a>, field: &'a F) -> Run<Engine<'a, F>> {
        let mut engine = Engine::new(problem, field, self.stages[0].0.clone())?;
        let ids = self.monomials.iter().map(|(&old, exponents)| Ok((old, engine.actions.table.intern(exponents)?)));
        let ids: FxHashMap<Id, Id> = ids.collect::<Run<_>>()?;
        for (number, (stage, steps)) in self.stages.iter().enumerate() {
            if number > 0 {
                engine.begin(stage.clone())?;
            }
            steps.iter().try_for_each(|step| step.repeat(&mut engine, &ids))?;
        }
        Ok(engine)
    }
}

impl Step {
    /// `ids` gives the engine's number for each recorded monomial.
    fn repeat<F: Field>(&self, engine: &mut Engine<'_, F>, ids: &FxHashMap<Id, Id>) -> Run<()> {
        let renumbered = |source: &Source| {
            source.multiple().map_or(*source, |half| Source::Multiple(Multiple { lead: ids[&half.lead], ..half }))
        };
        let rows = engine.rows(&self.sources.iter().map(renumbered).collect::<Vec<_>>())?;
        let chosen = self.reducers.chosen.iter().map(|(lead, member)| (ids[lead], *member)).collect();
        let found = engine.echelon(&rows, &Reducers { chosen, ..self.reducers })?;
        let mut found: FxHashMap<Id, _> = found.into_iter().map(|(_, row)| (row.monomials[0], row)).collect();
        for profile in &self.found {
            let lead = ids[&profile.lead];
            engine.insert(found.remove(&lead).ok_or(Halt::Unlucky)?, Profile { lead, ..*profile });
        }
        Ok(())
    }
}
