//! A vector as a sparse row.

use std::cell::Cell;
use std::sync::Arc;

use super::Field;
use super::table::{Id, NONE};

/// Terms with distinct monomials. The leading term is first, and the others are in no order.
#[derive(Clone)]
pub(crate) struct Row<E> {
    pub(super) monomials: Arc<[Id]>,
    /// Shared by the rows that differ only by a commuting factor.
    pub(super) coefficients: Arc<[E]>,
}

impl<E> Row<E> {
    pub(super) fn new(monomials: Vec<Id>, coefficients: Vec<E>) -> Self {
        Self { monomials: monomials.into(), coefficients: coefficients.into() }
    }

    pub(super) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn lead(&self) -> Option<Id> {
        self.monomials.first().copied()
    }

    #[inline(always)]
    pub(super) fn terms(&self) -> impl Iterator<Item = (Id, &E)> {
        self.monomials.iter().copied().zip(self.coefficients.iter())
    }
}

thread_local! {
    /// Spare storage for [`Collector::places`], all `NONE`.
    static PLACES: Cell<Vec<u32>> = const { Cell::new(Vec::new()) };
}

/// Adds up terms by monomial, in the order in which the monomials first come.
pub(super) struct Collector<'a, F: Field> {
    field: &'a F,
    /// For each monomial, its index in the lists below.
    places: Vec<u32>,
    monomials: Vec<Id>,
    sums: Vec<F::Sum>,
}

impl<'a, F: Field> Collector<'a, F> {
    /// A collector for the first `known` monomials, with room for `expected` terms.
    #[inline(always)]
    pub(super) fn new(field: &'a F, known: usize, expected: usize) -> Self {
        let mut places = PLACES.take();
        if places.len() < known {
            places.resize(known, NONE);
        }
        Self { field, places, monomials: Vec::with_capacity(expected), sums: Vec::with_capacity(expected) }
    }

    /// Adds `a*b*monomial`.
    #[inline(always)]
    pub(super) fn add(&mut self, a: &F::Element, b: &F::Element, monomial: Id) {
        let place = &mut self.places[monomial as usize];
        if *place == NONE {
            *place = self.sums.len() as u32;
            self.monomials.push(monomial);
            self.sums.push(F::ZERO);
        }
        self.field.add_product(&mut self.sums[*place as usize], a, b);
    }

    /// The terms that are not zero.
    #[inline(always)]
    pub(super) fn finish(mut self) -> (Vec<Id>, Vec<F::Element>) {
        let mut coefficients = Vec::with_capacity(self.sums.len());
        for (index, sum) in self.sums.into_iter().enumerate() {
            let (monomial, c) = (self.monomials[index], self.field.settle(sum));
            self.places[monomial as usize] = NONE;
            if !F::is_zero(&c) {
                self.monomials[coefficients.len()] = monomial;
                coefficients.push(c);
            }
        }
        self.monomials.truncate(coefficients.len());
        PLACES.set(self.places);
        (self.monomials, coefficients)
    }
}
