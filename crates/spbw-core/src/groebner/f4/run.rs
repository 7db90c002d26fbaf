//! Whole runs of F4: finding a basis, repeating a run over another field, and checking a basis.

use rustc_hash::FxHashMap;

use super::engine::{Engine, Source};
use super::grading::Grading;
use super::multiples::Multiple;
use super::pairs::Pairs;
use super::row::Row;
use super::table::{Exponents, Id};
use super::{Field, Halt, Run};
use crate::groebner::problem::Problem;
use crate::{Monomial, Poly, Scalar, Vector};

/// A reduced basis over some field, smallest leading term first.
pub(crate) struct Basis<E> {
    /// The position and the exponents of each monomial that occurs.
    pub(crate) monomials: Vec<(usize, Monomial)>,
    /// The terms of each member, largest first, with monomials as indices into that list.
    pub(crate) members: Vec<Vec<(u32, E)>>,
}

impl<E> Basis<E> {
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

/// The rows of a run that did not reduce to zero, and every choice that their results depend on.
#[derive(Default)]
pub(crate) struct Trace {
    steps: Vec<Step>,
    /// The monomials that the steps name, by their numbers in the run that was recorded.
    monomials: FxHashMap<Id, Exponents>,
}

impl Trace {
    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.steps.iter().map(|step| step.sources.len()).sum()
    }
}

struct Step {
    sources: Vec<Source>,
    /// The reducers that were halves of pairs.
    chosen: Vec<(Id, u32)>,
    /// The leading monomial and the length of each new member, in the order in which they joined.
    found: Vec<(Id, usize)>,
}

/// The reduced basis over `field`, and the trace of the run.
pub(crate) fn learn<F: Field>(problem: Problem<'_>, field: &F) -> Run<(Basis<F::Element>, Trace)> {
    let mut completion = Completion::new(problem, field)?;
    let mut trace = Trace::default();
    while let Some(step) = completion.step()? {
        let multiples =
            step.sources.iter().filter_map(|s| if let Source::Multiple(m) = s { Some(m.lead) } else { None });
        for id in multiples.chain(step.chosen.iter().map(|c| c.0)).chain(step.found.iter().map(|f| f.0)) {
            trace.monomials.insert(id, Exponents::from_slice(completion.engine.table().get(id)));
        }
        trace.steps.extend(Some(step).filter(|step| !step.found.is_empty()));
    }
    Ok((export(&mut completion.engine)?, trace))
}

/// The result of the recorded rows over another field. It lies in the module, and is a basis unless the trace was unlucky.
pub(crate) fn replay<F: Field>(problem: Problem<'_>, field: &F, trace: &Trace) -> Run<Basis<F::Element>> {
    let mut engine = Engine::new(problem, field)?;
    let ids = trace.monomials.iter().map(|(&old, exponents)| Ok((old, engine.table().intern(exponents)?)));
    let ids: FxHashMap<Id, Id> = ids.collect::<Run<_>>()?;
    for step in &trace.steps {
        let renumbered = step.sources.iter().map(|&source| match source {
            Source::Multiple(Multiple { member, lead }) => Source::Multiple(Multiple { member, lead: ids[&lead] }),
            other => other,
        });
        let rows = engine.rows(&renumbered.collect::<Vec<_>>())?;
        let chosen = step.chosen.iter().map(|(lead, member)| (ids[lead], *member)).collect();
        let mut found: FxHashMap<Id, _> =
            engine.echelon(rows, &chosen)?.into_iter().map(|(_, row)| (row.monomials[0], row)).collect();
        for (lead, length) in &step.found {
            engine.insert(found.remove(&ids[lead]).ok_or(Halt::Unlucky)?, *length);
        }
    }
    export(&mut engine)
}

/// Whether `basis` is a Gröbner basis over `field`, of a module that contains the problem's generators.
pub(crate) fn verify<F: Field>(problem: Problem<'_>, field: &F, basis: &[Vector]) -> Run<bool> {
    let mut completion = Completion::new(problem, field)?;
    completion.engine.grading = Grading::of(Problem { generators: &[problem.generators, basis].concat(), ..problem });
    let rows = basis.iter().map(|g| completion.engine.import(g)).collect::<Run<Vec<_>>>()?;
    completion.insert(rows.into_iter().filter(|row| row.len() > 0).collect(), 0, true)?;
    while let Some(step) = completion.step()? {
        if !step.found.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn export<F: Field>(engine: &mut Engine<'_, F>) -> Run<Basis<F::Element>> {
    let rows = engine.reduced_basis()?;
    let (table, mut monomials) = (engine.table(), Vec::new());
    let mut indices = vec![None; table.len()];
    let mut index = |id: Id| {
        *indices[id as usize].get_or_insert_with(|| {
            monomials.push(table.export(id));
            monomials.len() as u32 - 1
        })
    };
    let members = rows.iter().map(|row| row.terms().map(|(id, c)| (index(id), c.clone())).collect()).collect();
    Ok(Basis { monomials, members })
}

/// The pair loop.
struct Completion<'a, F: Field> {
    engine: Engine<'a, F>,
    pairs: Pairs<'a>,
}

impl<'a, F: Field> Completion<'a, F> {
    fn new(problem: Problem<'a>, field: &'a F) -> Run<Self> {
        let (mut engine, mut pairs) = (Engine::new(problem, field)?, Pairs::new(problem));
        for (index, f) in problem.generators.iter().enumerate() {
            let terms =
                f.iter().enumerate().flat_map(|(at, entry)| entry.terms().iter().map(move |term| (at, &term.0)));
            let monomials = terms.map(|(at, monomial)| engine.table().import(at, monomial)).collect::<Run<Vec<_>>>()?;
            pairs.queue(pairs.top_degree(engine.table(), &monomials), Source::Generator(index));
        }
        Ok(Self { engine, pairs })
    }

    /// Reduces the next batch, if there is one.
    fn step(&mut self) -> Run<Option<Step>> {
        let Some(batch) = self.pairs.next_batch(self.engine.table()) else { return Ok(None) };
        self.engine.problem.control.report(|progress| {
            (progress.degree, progress.pairs) = (batch.degree, self.pairs.len() + batch.sources.len() / 2);
            progress.basis = self.engine.member_count() as usize;
        });
        if crate::groebner::knob("LOG", 0) > 0 {
            eprint!("deg {} left {} ", batch.degree, self.pairs.len());
        }
        // Of the multiples with one leading monomial, the shortest reduces the others.
        let mut rows: Vec<_> = batch.sources.iter().copied().zip(self.engine.rows(&batch.sources)?).collect();
        let mut shortest: FxHashMap<Id, (usize, u32)> = FxHashMap::default();
        for (source, row) in &rows {
            if let Source::Multiple(Multiple { member, lead }) = *source {
                let best = shortest.entry(lead).or_insert((row.len(), member));
                *best = (*best).min((row.len(), member));
            }
        }
        let chosen: FxHashMap<Id, u32> = shortest.into_iter().map(|(lead, (_, member))| (lead, member)).collect();
        rows.retain(|(source, _)| !matches!(source, Source::Multiple(m) if chosen[&m.lead] == m.member));
        let (sources, rows): (Vec<Source>, Vec<_>) = rows.into_iter().unzip();
        let (useful, found): (Vec<usize>, Vec<_>) = self.engine.echelon(rows, &chosen)?.into_iter().unzip();
        let sources: Vec<Source> = useful.into_iter().map(|index| sources[index]).collect();
        // A left ideal is two-sided once its generators' commutators lie in it, and pairs bring no new generators.
        let generates = sources.iter().any(|source| !matches!(source, Source::Multiple(_)));
        let found = self.insert(found, batch.degree, generates)?;
        Ok(Some(Step { sources, chosen: chosen.into_iter().collect(), found }))
    }

    /// Makes rows members, multiples before their divisors. Gives their leading monomials and lengths.
    fn insert(&mut self, mut rows: Vec<Row<F::Element>>, degree: u64, generates: bool) -> Run<Vec<(Id, usize)>> {
        let (problem, table) = (self.engine.problem, self.engine.table());
        rows.sort_by(|a, b| table.compare(problem.order, b.monomials[0], a.monomials[0]));
        let found = rows.iter().map(|row| (row.monomials[0], row.len())).collect();
        for row in rows {
            problem.control.check()?;
            for variable in (0..problem.rules.count()).filter(|_| problem.two_sided && generates) {
                let degree = self.pairs.top_degree(self.engine.table(), &row.monomials);
                self.pairs.queue(degree, Source::Commutator(self.engine.member_count(), variable));
            }
            self.pairs.insert(self.engine.table(), &row.monomials, degree)?;
            self.engine.insert(row.clone(), row.len());
        }
        Ok(found)
    }
}
