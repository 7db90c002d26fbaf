//! One step of F4: choose a reducer for each monomial that occurs, build the rows, and reduce the matrix.

use rustc_hash::FxHashMap;

use super::actions::{Actions, store};
use super::echelon::Elimination;
use super::grading::Grading;
use super::matrix::{Matrix, Part, Pivot};
use super::multiples::{Multiple, Multiples};
use super::row::Row;
use super::table::{Id, NONE, Table, divides, divisor_mask};
use super::{Field, Halt, Run};
use crate::Vector;
use crate::groebner::parallel;
use crate::groebner::problem::Problem;

/// Where a row that is to be reduced comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Generator(usize),
    Multiple(Multiple),
    /// The commutator of a member and a variable, for a two-sided ideal.
    Commutator(u32, usize),
}

/// A member that may serve as a reducer.
struct Divisor {
    mask: u64,
    lead: Id,
    member: u32,
    length: usize,
}

/// The rows and the monomials of one grade.
struct Block<E> {
    /// The index of each row among those of the step.
    indices: Vec<usize>,
    rows: Vec<Row<E>>,
    columns: Vec<Id>,
    reducers: Vec<Row<E>>,
}

pub(super) struct Engine<'a, F: Field> {
    pub(super) problem: Problem<'a>,
    field: &'a F,
    actions: Actions<'a, F>,
    multiples: Multiples<F::Element>,
    pub(super) grading: Grading,
    /// The members whose leading monomial no later member's divides.
    divisors: Vec<Divisor>,
    /// For each monomial of the step in hand, its column. Otherwise `NONE`.
    places: Vec<u32>,
}

impl<'a, F: Field> Engine<'a, F> {
    pub(super) fn new(problem: Problem<'a>, field: &'a F) -> Run<Self> {
        let (actions, multiples) = (Actions::new(field, problem.rules)?, Multiples::new());
        Ok(Self {
            problem,
            field,
            actions,
            multiples,
            grading: Grading::of(problem),
            divisors: Vec::new(),
            places: Vec::new(),
        })
    }

    pub(super) fn table(&mut self) -> &mut Table {
        &mut self.actions.table
    }

    pub(super) fn member(&self, member: u32) -> &Row<F::Element> {
        &self.multiples.members[member as usize]
    }

    pub(super) fn member_count(&self) -> u32 {
        self.multiples.members.len() as u32
    }

    /// Adds a member to the basis. `length` ranks it among the reducers.
    pub(super) fn insert(&mut self, row: Row<F::Element>, length: usize) {
        let (table, lead) = (&self.actions.table, row.monomials[0]);
        self.divisors.retain(|divisor| !divides(table.get(lead), table.get(divisor.lead)));
        self.divisors.push(Divisor { mask: divisor_mask(table.get(lead)), lead, member: self.member_count(), length });
        self.multiples.members.push(row);
    }

    /// A vector as a row. The leading term must not vanish in the field.
    pub(super) fn import(&mut self, f: &Vector) -> Run<Row<F::Element>> {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (position, entry) in f.iter().enumerate() {
            for (monomial, c) in entry.terms() {
                monomials.push(self.actions.table.import(position, monomial)?);
                coefficients.push(self.field.image(c).ok_or(Halt::Unlucky)?);
            }
        }
        let row = self.leading_first(monomials, coefficients);
        if row.len() == 0 { Ok(row) } else { self.field.normalised(row) }
    }

    fn leading_first(&self, mut monomials: Vec<Id>, mut coefficients: Vec<F::Element>) -> Row<F::Element> {
        let larger =
            |&a: &usize, &b: &usize| self.actions.table.compare(self.problem.order, monomials[a], monomials[b]);
        if let Some(largest) = (0..monomials.len()).max_by(larger) {
            monomials.swap(0, largest);
            coefficients.swap(0, largest);
        }
        Row::new(monomials, coefficients)
    }

    pub(super) fn rows(&mut self, sources: &[Source]) -> Run<Vec<Row<F::Element>>> {
        let wanted: Vec<Multiple> = sources
            .iter()
            .filter_map(|source| if let Source::Multiple(m) = source { Some(*m) } else { None })
            .collect();
        let mut multiples = self.multiples.rows(&mut self.actions, &wanted, self.problem.control)?.into_iter();
        let row = |source: &Source| match *source {
            Source::Generator(index) => self.import(&self.problem.generators[index]),
            Source::Multiple(_) => multiples.next().ok_or(Halt::Unlucky),
            Source::Commutator(member, variable) => {
                self.problem.control.check()?;
                let (monomials, coefficients) =
                    self.actions.commutator(&self.multiples.members[member as usize], variable)?;
                Ok(self.leading_first(monomials, coefficients))
            }
        };
        sources.iter().map(row).collect()
    }

    /// The member whose multiple with this leading monomial is likely to be the cheapest reducer.
    pub(super) fn divisor(&self, monomial: Id) -> Option<u32> {
        let (table, exponents) = (&self.actions.table, self.actions.table.get(monomial));
        let mask = divisor_mask(exponents);
        let fitting = self.divisors.iter().filter(|d| d.mask & !mask == 0 && divides(table.get(d.lead), exponents));
        let policy = crate::groebner::knob("POLICY", 0);
        let cost = |divisor: &&Divisor| {
            let raised = exponents.iter().zip(table.get(divisor.lead)).map(|(a, b)| usize::from(a - b));
            let bound =
                || (0..exponents.len() - 1).zip(raised.clone()).filter(|&(v, _)| !self.actions.is_free(v)).map(|x| x.1);
            match policy {
                0 => divisor.length,
                1 => usize::MAX - divisor.member as usize,
                2 => divisor.member as usize,
                3 => bound().fold(divisor.length, |cost, e| cost.saturating_mul(1 + e)),
                4 => divisor.length * (1 + bound().sum::<usize>()),
                5 => (raised.clone().sum::<usize>() << 32) + divisor.length,
                _ => (bound().sum::<usize>() << 32) + divisor.length,
            }
        };
        fitting.min_by_key(cost).map(|divisor| divisor.member)
    }

    /// Symbolic preprocessing: every monomial that reducing `rows` can meet, and a reducer for each that has one.
    /// `chosen` gives the members to use for some monomials.
    fn close(&mut self, rows: &[Row<F::Element>], chosen: &FxHashMap<Id, u32>) -> Run<(Vec<Id>, Vec<Row<F::Element>>)> {
        let (mut columns, mut reducers) = (Vec::new(), Vec::new());
        self.mark(rows, &mut columns);
        let mut done = 0;
        while done < columns.len() {
            let reducer = |&lead: &Id| {
                Some(Multiple { member: chosen.get(&lead).copied().or_else(|| self.divisor(lead))?, lead })
            };
            let fresh = &columns[done..];
            let wanted: Vec<Multiple> =
                parallel::map(fresh, fresh.len() * self.divisors.len() / 4, reducer).into_iter().flatten().collect();
            done = columns.len();
            let built = self.multiples.rows(&mut self.actions, &wanted, self.problem.control)?;
            self.mark(&built, &mut columns);
            reducers.extend(built);
        }
        Ok((columns, reducers))
    }

    /// Appends to `columns` the monomials of `rows` that are not there yet.
    fn mark(&mut self, rows: &[Row<F::Element>], columns: &mut Vec<Id>) {
        self.places.resize(self.actions.table.len(), NONE);
        for row in rows {
            for &id in row.monomials.iter() {
                if self.places[id as usize] == NONE {
                    self.places[id as usize] = 0;
                    columns.push(id);
                }
            }
        }
    }

    /// Builds the matrix for `rows`, and runs `work` on the block of each grade. Gives the results by row index.
    fn eliminate(
        &mut self,
        rows: Vec<Row<F::Element>>,
        chosen: &FxHashMap<Id, u32>,
        work: impl Sync + Fn(Elimination<'_, F>, &[Row<F::Element>]) -> Run<(Vec<usize>, Vec<Row<F::Element>>)>,
    ) -> Run<Vec<(usize, Row<F::Element>)>> {
        let start = std::time::Instant::now();
        let (columns, reducers) = self.close(&rows, chosen)?;
        let terms: usize = reducers.iter().map(Row::len).sum();
        let (built, count, rc) = (start.elapsed(), rows.len(), reducers.len());
        let mut blocks = self.blocks(rows, &columns, reducers);
        let bc = blocks.len();
        for block in &mut blocks {
            self.actions.table.sort(self.problem.order, self.problem.rank, &mut block.columns);
            (0..).zip(&block.columns).for_each(|(column, &id)| store(&mut self.places, id, column, NONE));
        }
        let solve = |block: &Block<F::Element>| {
            let matrix = self.matrix(&block.columns, &block.reducers)?;
            let (sources, rows) = work(Elimination::new(self.field, matrix, self.problem.control), &block.rows)?;
            Ok(sources.into_iter().map(|source| block.indices[source]).zip(rows).collect::<Vec<_>>())
        };
        let mut results = parallel::map(&blocks, terms * F::COST, solve).into_iter().collect::<Run<Vec<_>>>()?.concat();
        if crate::groebner::knob("LOG", 0) > 0 {
            eprintln!(
                "rows {count} -> {} (len {}) blocks {bc} red {rc} cols {} nnz {terms} table {} build {built:.1?} elim {:.1?} basis {}",
                results.len(),
                results.iter().map(|r| r.1.len()).sum::<usize>() / results.len().max(1),
                columns.len(),
                self.actions.table.len(),
                start.elapsed() - built,
                self.divisors.len()
            );
        }
        results.sort_unstable_by_key(|result| result.0);
        columns.iter().for_each(|&id| self.places[id as usize] = NONE);
        self.multiples.tidy();
        Ok(results)
    }

    fn blocks(
        &self,
        rows: Vec<Row<F::Element>>,
        columns: &[Id],
        reducers: Vec<Row<F::Element>>,
    ) -> Vec<Block<F::Element>> {
        let (mut numbers, mut blocks) = (FxHashMap::default(), Vec::new());
        let mut number = |id: Id| {
            let next = numbers.len();
            *numbers.entry(self.grading.grade(self.actions.table.get(id))).or_insert(next)
        };
        for (index, row) in rows.into_iter().enumerate().filter(|(_, row)| row.len() > 0) {
            let number = number(row.monomials[0]);
            if number == blocks.len() {
                blocks.push(Block { indices: Vec::new(), rows: Vec::new(), columns: Vec::new(), reducers: Vec::new() });
            }
            blocks[number].indices.push(index);
            blocks[number].rows.push(row);
        }
        columns.iter().for_each(|&id| blocks[number(id)].columns.push(id));
        reducers.into_iter().for_each(|row| blocks[number(row.monomials[0])].reducers.push(row));
        blocks
    }

    fn matrix<'m>(&'m self, columns: &'m [Id], reducers: &[Row<F::Element>]) -> Run<Matrix<'m, F::Element>> {
        let leading = reducers.iter().map(|row| row.coefficients[0].clone()).collect();
        let mut pivots: Vec<_> = columns.iter().map(|_| None).collect();
        for (row, inverse) in reducers.iter().cloned().zip(self.field.inverses(leading).ok_or(Halt::Unlucky)?) {
            let column = self.places[row.monomials[0] as usize] as usize;
            pivots[column] = Some(Pivot { row, inverse });
        }
        Ok(Matrix { columns, places: &self.places, pivots })
    }

    /// The new rows that `rows` bring, each with the index of the row that brought it.
    pub(super) fn echelon(
        &mut self,
        rows: Vec<Row<F::Element>>,
        chosen: &FxHashMap<Id, u32>,
    ) -> Run<Vec<(usize, Row<F::Element>)>> {
        self.eliminate(rows, chosen, |elimination, rows| elimination.echelon(rows))
    }

    /// The reduced basis, smallest leading monomial first, once the members are a basis.
    pub(super) fn reduced_basis(&mut self) -> Run<Vec<Row<F::Element>>> {
        let mut minimal: Vec<&Divisor> = self.divisors.iter().collect();
        minimal.sort_by(|a, b| self.actions.table.compare(self.problem.order, a.lead, b.lead));
        let rows = minimal.iter().map(|divisor| self.member(divisor.member).clone()).collect();
        let field = self.field;
        let reduced = self.eliminate(rows, &FxHashMap::default(), |elimination, rows| {
            let monic = elimination.remainders(rows, Part::Tail)?.into_iter().map(|row| field.monic(row));
            Ok(((0..rows.len()).collect(), monic.collect::<Run<_>>()?))
        })?;
        Ok(reduced.into_iter().map(|(_, row)| row).collect())
    }
}
