//! Tables of `variable*monomial`, filled on demand.
//!
//! With them a variable times a row is a sparse matrix times a vector, and needs no hashing. An entry comes from a
//! closed form, or from `y*(x*t) = (y*x)*t` and the entries for smaller monomials.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::fields::vectorised;
use super::row::{Collector, Row};
use super::table::{Exponents, Id, NONE, Neighbour, Table};
use super::{Field, Halt, Run};
use crate::Monomial;
use crate::algebra::{Commutation, Rules, standard_product};

/// Terms, the leading one first.
type Terms<E> = (Vec<Id>, Vec<E>);

/// A rule `later*earlier = Σ c*monomial`, the leading term first.
struct Rule<E> {
    earlier: usize,
    shape: Shape,
    terms: Vec<(Monomial, E)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Skew,
    Weyl,
    Shift,
    General,
}

/// Where one product lies in the arena. An empty span is a product not yet known.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
}

enum Products {
    /// The variable commutes with every earlier one and with the field, so it only raises an exponent.
    Free(Vec<Id>),
    Listed(Vec<Span>),
}

pub(super) struct Actions<'a, F: Field> {
    field: &'a F,
    pub(super) table: Table,
    rules: Vec<Vec<Rule<F::Element>>>,
    /// For `(x, t)`, the other variable `s` whose product `s*x` leads with `x*t`. Empty unless a sigma permutes variables.
    origins: FxHashMap<(usize, usize), usize>,
    products: Vec<Products>,
    arena: Vec<(Id, F::Element)>,
    /// A bit for each monomial and variable, set once their product has been asked for.
    asked: Vec<AtomicU64>,
    /// `monomial*variable`, for two-sided ideals.
    right: FxHashMap<(Id, usize), Row<F::Element>>,
}

impl<'a, F: Field> Actions<'a, F> {
    pub(super) fn new(field: &'a F, source: &Rules) -> Run<Self> {
        let mut rules: Vec<Vec<Rule<F::Element>>> = (0..source.count()).map(|_| Vec::new()).collect();
        let mut origins = FxHashMap::default();
        for (later, rule) in source.all() {
            let partner = rule.partner(later);
            let lead = standard_product(partner, rule.earlier);
            if partner != later {
                origins.insert((rule.earlier, partner), later);
            }
            let image = |(monomial, c): &(Monomial, _)| Some((monomial.clone(), field.image(c)?));
            let mut terms = rule.product.terms().iter().map(image).collect::<Option<Vec<_>>>().ok_or(Halt::Unlucky)?;
            terms.sort_by_key(|term| term.0 != lead);
            field.inverses(vec![terms[0].1.clone()]).ok_or(Halt::Unlucky)?;
            let moved = |term: &(Monomial, _)| source.actions.iter().any(|action| action.moves(&term.1));
            let shape = match rule.shape {
                _ if rule.product.terms().iter().any(moved) => Shape::General,
                Commutation::Skew(_) => Shape::Skew,
                Commutation::Weyl(_) => Shape::Weyl,
                Commutation::ShiftsLater(_) => Shape::Shift,
                Commutation::ShiftsEarlier(_) | Commutation::General => Shape::General,
            };
            rules[later].push(Rule { earlier: rule.earlier, shape, terms });
        }
        let products = (0..source.count()).map(|variable| {
            let free = rules[variable].is_empty() && source.actions[variable].is_trivial();
            if free { Products::Free(Vec::new()) } else { Products::Listed(Vec::new()) }
        });
        let (table, products) = (Table::new(source.count()), products.collect());
        Ok(Self {
            field,
            table,
            rules,
            origins,
            products,
            arena: Vec::new(),
            asked: Vec::new(),
            right: FxHashMap::default(),
        })
    }

    /// The variable whose product with a monomial leads with the given neighbour of it.
    #[inline]
    pub(super) fn raising(&self, neighbour: Neighbour) -> usize {
        if self.origins.is_empty() {
            return neighbour.variable();
        }
        let exponents = self.table.get(neighbour.original());
        let passed =
            (0..neighbour.variable()).rev().flat_map(|earlier| std::iter::repeat_n(earlier, exponents[earlier].into()));
        passed.fold(neighbour.variable(), |variable, earlier| {
            *self.origins.get(&(earlier, variable)).unwrap_or(&variable)
        })
    }

    /// Whether `variable` times a row has the row's coefficients.
    fn is_free(&self, variable: usize) -> bool {
        matches!(self.products[variable], Products::Free(_))
    }

    /// `variable*row`. Or else the products that must be [prepared](Self::prepare_all) first are added to `missing`.
    pub(super) fn times(
        &self,
        variable: usize,
        row: &Row<F::Element>,
        missing: &mut Vec<Neighbour>,
    ) -> Option<Row<F::Element>> {
        match &self.products[variable] {
            Products::Free(raised) => {
                let monomials: Arc<[Id]> =
                    row.monomials.iter().map(|&id| *raised.get(id as usize).unwrap_or(&NONE)).collect();
                if !monomials.contains(&NONE) {
                    return Some(Row { monomials, coefficients: row.coefficients.clone() });
                }
            }
            Products::Listed(spans) => {
                if row
                    .monomials
                    .iter()
                    .fold(true, |all, &id| all & spans.get(id as usize).is_some_and(|span| span.end != 0))
                {
                    let (monomials, coefficients) = self.known_times(variable, &row.monomials, &row.coefficients);
                    return Some(Row::new(monomials, coefficients));
                }
            }
        }
        let wanted =
            row.monomials.iter().filter(|&&id| !self.knows(variable, id) && self.is_first_to_ask(variable, id));
        missing.extend(wanted.map(|&id| Neighbour::above(id, variable)));
        None
    }

    /// Must come before [`times`](Self::times) meets new monomials.
    pub(super) fn expect_requests(&mut self) {
        self.asked.resize_with((self.table.len() * self.rules.len()).div_ceil(64), AtomicU64::default);
    }

    /// A product is asked for only until it is known, so the marks are never cleared.
    #[inline]
    fn is_first_to_ask(&self, variable: usize, id: Id) -> bool {
        let place = id as usize * self.rules.len() + variable;
        let (word, bit) = (&self.asked[place / 64], 1 << (place % 64));
        word.load(Relaxed) & bit == 0 && word.fetch_or(bit, Relaxed) & bit == 0
    }

    #[inline]
    fn knows(&self, variable: usize, id: Id) -> bool {
        match &self.products[variable] {
            Products::Free(raised) => raised.get(id as usize).is_some_and(|&id| id != NONE),
            Products::Listed(spans) => spans.get(id as usize).is_some_and(|span| span.end != 0),
        }
    }

    fn known_times(&self, variable: usize, monomials: &[Id], coefficients: &[F::Element]) -> Terms<F::Element> {
        let spans = match &self.products[variable] {
            Products::Free(raised) => {
                return (monomials.iter().map(|&id| raised[id as usize]).collect(), coefficients.to_vec());
            }
            Products::Listed(spans) => spans,
        };
        vectorised(
            #[inline(always)]
            || {
                let mut sum = Collector::new(self.field, self.table.len(), 2 * monomials.len());
                let one = self.field.integer(1);
                for (&id, c) in monomials.iter().zip(coefficients) {
                    let Span { start, end } = spans[id as usize];
                    let twisted = self.field.twist(variable, c);
                    let c = twisted.as_ref().map_or(c, |(image, _)| image);
                    for (product, d) in &self.arena[start as usize..end as usize] {
                        sum.add(c, d, *product);
                    }
                    if let Some((_, derivative)) = twisted.as_ref().filter(|(_, derivative)| !F::is_zero(derivative)) {
                        sum.add(derivative, &one, id);
                    }
                }
                sum.finish()
            },
        )
    }

    /// Makes known the products that have these leading monomials.
    pub(super) fn prepare_all(&mut self, missing: &[Neighbour]) -> Run<()> {
        let raised = self.table.neighbours(missing)?;
        missing
            .iter()
            .zip(raised)
            .try_for_each(|(product, raised)| self.enter(product.variable(), product.original(), raised))
    }

    /// Makes `variable*monomial` known.
    fn prepare(&mut self, variable: usize, id: Id) -> Run<()> {
        if self.knows(variable, id) {
            return Ok(());
        }
        let raised = self.table.neighbour(Neighbour::above(id, variable))?;
        self.enter(variable, id, raised)
    }

    /// Enters `variable*monomial`, whose leading monomial is `raised`.
    #[inline]
    fn enter(&mut self, variable: usize, id: Id, raised: Id) -> Run<()> {
        let start = match self.is_free(variable) {
            true => 0,
            false => self.push_product(variable, id, raised)?,
        };
        let end = u32::try_from(self.arena.len()).map_err(|_| Halt::TooHigh)?;
        match &mut self.products[variable] {
            Products::Free(known) => store(known, id, raised, NONE),
            Products::Listed(spans) => store(spans, id, Span { start: start as u32, end }, Span::default()),
        }
        Ok(())
    }

    /// Appends `variable*monomial` to the arena, and tells where it starts.
    fn push_product(&mut self, variable: usize, id: Id, raised: Id) -> Run<usize> {
        let (field, exponents) = (self.field, Exponents::from_slice(self.table.get(id)));
        let passed = || self.rules[variable].iter().filter(|rule| exponents[rule.earlier] > 0);
        let start = self.arena.len();
        if passed().all(|rule| rule.shape == Shape::Skew) {
            let powers = passed().map(|rule| field.power(&rule.terms[0].1, exponents[rule.earlier].into()));
            self.arena.push((raised, powers.fold(field.integer(1), |product, power| field.mul(&product, &power))));
        } else if passed().all(|rule| matches!(rule.shape, Shape::Weyl | Shape::Shift)) {
            // The commutator with the variable is a derivation, which lowers or keeps each power that it meets.
            self.arena.push((raised, field.integer(1)));
            for rule in self.rules[variable].iter().filter(|rule| exponents[rule.earlier] > 0) {
                let c = field.mul(&rule.terms[1].1, &field.integer(exponents[rule.earlier].into()));
                let lower = if rule.shape == Shape::Weyl {
                    self.table.neighbour(Neighbour::below(id, rule.earlier))?
                } else {
                    id
                };
                self.arena.push((lower, c));
            }
        } else {
            let (monomials, coefficients) = self.rewritten(variable, id, &exponents)?;
            let start = self.arena.len();
            self.arena.extend(monomials.into_iter().zip(coefficients));
            return Ok(start);
        }
        Ok(start)
    }

    /// `y*(x*t)` as `(y*x)*t`, where `x` is the monomial's first variable.
    fn rewritten(&mut self, variable: usize, id: Id, exponents: &[u16]) -> Run<Terms<F::Element>> {
        let first = exponents.iter().position(|&e| e > 0).unwrap_or(0);
        let rest = (vec![self.table.neighbour(Neighbour::below(id, first))?], vec![self.field.integer(1)]);
        let Some(rule) = self.rules[variable].iter().position(|rule| rule.earlier == first) else {
            let product = self.apply(variable, &rest)?;
            return self.apply(first, &product);
        };
        let mut summands = Vec::new();
        for (monomial, c) in self.rules[variable][rule].terms.clone() {
            let mut product = rest.clone();
            for (factor, exponent) in monomial.factors().rev() {
                for _ in 0..exponent {
                    product = self.apply(factor, &product)?;
                }
            }
            summands.push((c, product));
        }
        Ok(self.combination(summands.iter().map(|(c, terms)| (c, &terms.0[..], &terms.1[..]))))
    }

    fn apply(&mut self, variable: usize, (monomials, coefficients): &Terms<F::Element>) -> Run<Terms<F::Element>> {
        monomials.iter().try_for_each(|&id| self.prepare(variable, id))?;
        Ok(self.known_times(variable, monomials, coefficients))
    }

    fn combination<'t>(
        &self,
        summands: impl Iterator<Item = (&'t F::Element, &'t [Id], &'t [F::Element])>,
    ) -> Terms<F::Element>
    where
        F::Element: 't,
    {
        let mut sum = Collector::new(self.field, self.table.len(), 16);
        for (factor, monomials, coefficients) in summands {
            monomials.iter().zip(coefficients).for_each(|(&id, c)| sum.add(factor, c, id));
        }
        sum.finish()
    }

    /// `monomial*variable`, by `(x*t)*y = x*(t*y)`.
    fn right_product(&mut self, id: Id, variable: usize) -> Run<Row<F::Element>> {
        if let Some(product) = self.right.get(&(id, variable)) {
            return Ok(product.clone());
        }
        let exponents = &self.table.get(id)[..self.rules.len()];
        let first = exponents.iter().position(|&e| e > 0).filter(|_| exponents[variable + 1..].iter().any(|&e| e > 0));
        let (monomials, coefficients) = match first {
            None => (vec![self.table.neighbour(Neighbour::above(id, variable))?], vec![self.field.integer(1)]),
            Some(first) => {
                let rest = self.table.neighbour(Neighbour::below(id, first))?;
                let product = self.right_product(rest, variable)?;
                self.apply(first, &(product.monomials.to_vec(), product.coefficients.to_vec()))?
            }
        };
        Ok(self.right.entry((id, variable)).or_insert(Row::new(monomials, coefficients)).clone())
    }

    /// The combination of `row*variable` and `variable*row` in which the leading terms cancel, in no order.
    pub(super) fn commutator(&mut self, row: &Row<F::Element>, variable: usize) -> Run<Terms<F::Element>> {
        let left = self.apply(variable, &(row.monomials.to_vec(), row.coefficients.to_vec()))?;
        let products = row.monomials.iter().map(|&id| self.right_product(id, variable)).collect::<Run<Vec<_>>>()?;
        let summands = row.coefficients.iter().zip(&products).map(|(c, p)| (c, &p.monomials[..], &p.coefficients[..]));
        let right = self.combination(summands);
        let negated = self.field.mul(&right.1[0], &self.field.integer(-1));
        Ok(self.combination([(&left.1[0], &right.0[..], &right.1[..]), (&negated, &left.0, &left.1)].into_iter()))
    }
}

/// Sets one entry of a table by monomial, which grows as needed.
fn store<T: Clone>(table: &mut Vec<T>, id: Id, value: T, unknown: T) {
    if table.len() <= id as usize {
        table.resize(id as usize + 1024, unknown);
    }
    table[id as usize] = value;
}
