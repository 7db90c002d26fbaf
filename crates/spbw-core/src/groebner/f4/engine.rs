//! The state of one run: the members of the basis, their multiples, and the matrix of each step.

use rustc_hash::FxHashMap;

use super::actions::Actions;
use super::divisors::{Divisors, Profile};
use super::echelon::Elimination;
use super::grading::Grading;
use super::matrix::{Columns, Part};
use super::multiples::{Index, Multiple, Multiples};
use super::plan::Stage;
use super::row::Row;
use super::table::{Id, Table};
use super::{Field, Halt, Run};
use crate::Vector;
use crate::groebner::parallel;
use crate::groebner::problem::{Positions, Problem};

/// Where a row that is to be reduced comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Generator(usize),
    Multiple(Multiple),
    /// The commutator of a member and a variable, for a two-sided ideal.
    Commutator(u32, usize),
}

/// Which reducers a matrix takes.
#[derive(Clone, Default)]
pub(super) struct Reducers {
    /// The members to use for some monomials. The others go by the usual choice.
    pub(super) chosen: FxHashMap<Id, u32>,
    /// The degree that no reducer may pass.
    pub(super) ceiling: Option<u64>,
}

/// Rows by the index of the row that each came from.
pub(super) type Indexed<E> = Vec<(usize, Row<E>)>;

/// What is done with the rows of one block.
type Solve<F> = dyn Sync + Fn(Elimination<'_, F>, &[Row<<F as Field>::Element>]) -> Run<Indexed<<F as Field>::Element>>;

pub(super) struct Engine<'a, F: Field> {
    pub(super) problem: Problem<'a>,
    pub(super) stage: Stage,
    field: &'a F,
    pub(super) actions: Actions<'a, F>,
    /// What the stage starts from.
    pub(super) generators: Vec<Row<F::Element>>,
    multiples: Multiples<F::Element>,
    divisors: Divisors,
    grading: Grading,
    columns: Columns,
    /// Roughly how many operations the run has taken.
    pub(super) work: usize,
    /// A matrix that would take the work past this is put off, with [`Halt::Paused`].
    pub(super) budget: usize,
}

impl<'a, F: Field> Engine<'a, F> {
    pub(super) fn new(problem: Problem<'a>, field: &'a F, stage: Stage) -> Run<Self> {
        let (actions, multiples, grading) =
            (Actions::new(field, problem.rules)?, Multiples::new(), Grading::of(problem));
        let (generators, divisors, columns) = Default::default();
        let mut engine = Self {
            problem,
            stage,
            field,
            actions,
            generators,
            multiples,
            divisors,
            grading,
            columns,
            work: 0,
            budget: usize::MAX,
        };
        engine.generators = problem.generators.iter().map(|f| engine.import(f)).collect::<Run<_>>()?;
        Ok(engine)
    }

    /// Starts again under another order, from the basis so far.
    pub(super) fn begin(&mut self, stage: Stage) -> Run<()> {
        let basis = self.reduced_basis(Positions::All)?;
        (self.stage, self.multiples, self.divisors) = (stage, Multiples::new(), Divisors::default());
        self.generators =
            basis.iter().map(|row| self.leading_first(row.monomials.to_vec(), row.coefficients.to_vec())).collect();
        Ok(())
    }

    pub(super) fn table(&self) -> &Table {
        &self.actions.table
    }

    pub(super) fn member_count(&self) -> u32 {
        self.multiples.member_count()
    }

    pub(super) fn insert(&mut self, row: Row<F::Element>, profile: Profile) {
        self.divisors.insert(&self.actions.table, self.member_count(), profile);
        self.multiples.push_member(row);
    }

    /// A vector as a row. The leading term must not vanish in the field.
    fn import(&mut self, f: &Vector) -> Run<Row<F::Element>> {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (position, entry) in f.iter().enumerate() {
            self.problem.control.check()?;
            for (monomial, c) in entry.terms() {
                monomials.push(self.actions.table.import(position, monomial)?);
                coefficients.push(self.field.image(c).ok_or(Halt::Unlucky)?);
            }
        }
        let row = self.leading_first(monomials, coefficients);
        if row.len() == 0 { Ok(row) } else { self.field.normalised(row) }
    }

    fn leading_first(&self, mut monomials: Vec<Id>, mut coefficients: Vec<F::Element>) -> Row<F::Element> {
        let larger = |&a: &usize, &b: &usize| self.table().compare(&self.stage.order, monomials[a], monomials[b]);
        if let Some(largest) = (0..monomials.len()).max_by(larger) {
            monomials.swap(0, largest);
            coefficients.swap(0, largest);
        }
        Row::new(monomials, coefficients)
    }

    pub(super) fn rows(&mut self, sources: &[Source]) -> Run<Vec<Row<F::Element>>> {
        let wanted: Vec<Multiple> = sources.iter().filter_map(Source::multiple).collect();
        let mut multiples = self.multiples(&wanted)?.into_iter();
        let row = |source: &Source| match *source {
            Source::Generator(index) => Ok(self.generators[index].clone()),
            Source::Multiple(_) => multiples.next().map(|index| self.multiples.row(index).clone()).ok_or(Halt::Unlucky),
            Source::Commutator(member, variable) => {
                self.problem.control.check()?;
                let (monomials, coefficients) = self.actions.commutator(self.multiples.member(member), variable)?;
                Ok(self.leading_first(monomials, coefficients))
            }
        };
        sources.iter().map(row).collect()
    }

    fn multiples(&mut self, wanted: &[Multiple]) -> Run<Vec<Index>> {
        self.multiples.build(&mut self.actions, wanted, self.problem.control, (&mut self.work, self.budget))
    }

    /// Symbolic preprocessing: marks every monomial that reducing `rows` can meet, and gives a reducer for each that has one.
    fn close(&mut self, rows: &[Row<F::Element>], reducers: &Reducers) -> Run<Vec<Index>> {
        self.columns.clear();
        self.columns.mark(self.actions.table.len(), &rows.iter().map(|row| &row.monomials[..]).collect::<Vec<_>>());
        let (mut found, mut done) = (Vec::new(), 0);
        while done < self.columns.monomials.len() {
            let reducer = |&lead: &Id| {
                let usual = || self.divisors.choose(self.table(), &self.stage, lead, reducers.ceiling);
                Some(Multiple { member: reducers.chosen.get(&lead).copied().or_else(usual)?, lead })
            };
            let fresh = &self.columns.monomials[done..];
            let search = fresh.len() * (30 + self.divisors.len() / 8);
            let wanted: Vec<Multiple> = parallel::map(fresh, search, reducer).into_iter().flatten().collect();
            (done, self.work) = (self.columns.monomials.len(), self.work + search);
            let built = self.multiples(&wanted)?;
            let monomials: Vec<&[Id]> = built.iter().map(|&index| &self.multiples.row(index).monomials[..]).collect();
            self.columns.mark(self.actions.table.len(), &monomials);
            found.extend(built);
        }
        Ok(found)
    }

    /// Builds the matrix for `rows`, and runs `solve` on the block of each grade.
    fn eliminate(
        &mut self,
        rows: &[Row<F::Element>],
        reducers: &Reducers,
        solve: &Solve<F>,
    ) -> Run<Indexed<F::Element>> {
        let reducers: Vec<_> = self.close(rows, reducers)?.into_iter().map(|index| self.multiples.row(index)).collect();
        let blocks = self.columns.blocks(
            &self.actions.table,
            &self.grading,
            (&self.stage.order, self.problem.rank),
            rows,
            reducers,
        );
        let work: usize = blocks.iter().map(|block| block.work::<F>()).sum();
        if self.work + work > self.budget {
            return Err(Halt::Paused(self.work + work));
        }
        self.work += work;
        let results = parallel::map(&blocks, work, |block| {
            let matrix = block.matrix(self.field, &self.columns)?;
            let solved = solve(Elimination::new(self.field, matrix, self.problem.control), &block.rows)?;
            Ok(solved.into_iter().map(|(index, row)| (block.indices[index], row)).collect::<Vec<_>>())
        });
        let mut results = results.into_iter().collect::<Run<Vec<_>>>()?.concat();
        results.sort_unstable_by_key(|result| result.0);
        self.multiples.tidy();
        Ok(results)
    }

    /// The new rows that `rows` bring.
    pub(super) fn echelon(&mut self, rows: &[Row<F::Element>], reducers: &Reducers) -> Run<Indexed<F::Element>> {
        self.eliminate(rows, reducers, &|elimination, rows| elimination.echelon(rows))
    }

    /// The reduced basis up to factors, smallest leading monomial first, once the members are a basis.
    fn reduced_basis(&mut self, wanted: Positions) -> Run<Vec<Row<F::Element>>> {
        let minimal = self.divisors.minimal(self.table(), &self.stage);
        let mut rows: Vec<_> = minimal.into_iter().map(|member| self.multiples.member(member).clone()).collect();
        rows.retain(|row| wanted.contains(self.table().position(row.monomials[0])));
        let reduced = self.eliminate(&rows, &Reducers::default(), &|elimination, rows| {
            Ok(elimination.remainders(rows, Part::Tail)?.into_iter().enumerate().collect())
        })?;
        Ok(reduced.into_iter().map(|(_, row)| row).collect())
    }

    /// The wanted members of the reduced basis, with leading coefficients 1.
    pub(super) fn monic_basis(&mut self) -> Run<Vec<Row<F::Element>>> {
        let (rows, field) = (self.reduced_basis(self.problem.wanted)?, self.field);
        let work = rows.iter().map(Row::len).sum::<usize>() * F::COST;
        parallel::map(&rows, work, |row| field.monic(row.clone())).into_iter().collect()
    }
}

impl Source {
    pub(super) fn multiple(&self) -> Option<Multiple> {
        if let Self::Multiple(multiple) = self { Some(*multiple) } else { None }
    }
}
