//! Inverts a map of any tower by linear algebra: each variable is a combination of the images of monomials.
//!
//! The degree of the monomials rises until that succeeds, or a budget is spent.

use std::collections::{BTreeMap, BTreeSet};

use super::{Draft, Search};
use crate::ground::Integer;
use crate::{Algebra, Monomial, Poly, Result, Scalar};

/// The search stops when the images of the monomials have this many words in all.
const BUDGET: u64 = 200_000;

/// Each variable as a combination `Σ c*σ(m)`, written `Σ c*m`, of monomials in the `involved` variables.
pub(super) fn express(draft: Draft, images: &[Poly], involved: &BTreeSet<usize>, max_degree: u32) -> Result<Search> {
    let base = draft.base;
    let mut span = Span { ring: base, pivots: BTreeMap::new() };
    span.insert(Row { image: Poly::one(), source: Poly::one() });
    let (mut last, mut spent) = (vec![(Monomial::one(), Poly::one())], 0);
    for degree in 1..=max_degree {
        for (monomial, image) in std::mem::take(&mut last) {
            let first = monomial.factors().next().map_or(usize::MAX, |factor| factor.0);
            for &variable in involved.range(..=first) {
                let monomial = monomial.with(variable, monomial.exponent(variable) + 1);
                let image = base.mul(&images[variable], &image, draft.control)?;
                spent += image.words() + 10;
                if spent > BUDGET && degree > 1 {
                    return Ok(Search::Undecided(degree - 1));
                }
                if let Some(relation) =
                    span.insert(Row { image: image.clone(), source: Poly::term(monomial.clone(), Scalar::ONE) })
                {
                    return Ok(Search::NotInjective(relation));
                }
                last.push((monomial, image));
            }
        }
        let expression =
            |v: usize| if involved.contains(&v) { span.express(Poly::variable(v)) } else { Some(Poly::variable(v)) };
        if let Some(expressions) = (0..images.len()).map(expression).collect() {
            return Ok(Search::Found(expressions));
        }
    }
    Ok(Search::Undecided(max_degree))
}

pub(super) fn are_independent(ring: &Algebra, mut elements: impl Iterator<Item = Poly>) -> bool {
    let mut span = Span { ring, pivots: BTreeMap::new() };
    let mut sources = (0..).map(Poly::variable);
    elements.all(|image| span.insert(Row { image, source: sources.next().unwrap_or_default() }).is_none())
}

#[derive(Default)]
struct Row {
    image: Poly,
    source: Poly,
}

/// Rows in echelon form: Gauss's over a field, Hermite's over ZZ and Howell's over ZZ/n.
struct Span<'a> {
    ring: &'a Algebra,
    pivots: BTreeMap<Monomial, Row>,
}

impl Span<'_> {
    fn combine(&self, (a, first): (&Scalar, &Row), (b, second): (&Scalar, &Row)) -> Row {
        let part = |f, g| self.ring.sum([self.ring.scale(a, f), self.ring.scale(b, g)]);
        Row { image: part(&first.image, &second.image), source: part(&first.source, &second.source) }
    }

    /// Cancels leading terms for as long as a pivot's coefficient divides them.
    fn reduce(&self, mut row: Row) -> Row {
        let ground = self.ring.ground();
        while let Some((monomial, c)) = row.image.terms().last()
            && let Some(pivot) = self.pivots.get(monomial)
            && let Some(quotient) = exact_quotient(c, &pivot.image.coefficient(monomial))
        {
            row = self.combine((&Scalar::ONE, &row), (&ground.neg(&quotient), pivot));
        }
        row
    }

    /// Adds a row. If that shows a nonzero source with the image zero, it is returned.
    fn insert(&mut self, mut row: Row) -> Option<Poly> {
        let ground = self.ring.ground();
        loop {
            row = self.reduce(row);
            let Some((monomial, c)) = row.image.terms().last().cloned() else {
                return Some(row.source).filter(|source| !source.is_zero());
            };
            let pivot = self.pivots.remove(&monomial).unwrap_or_default();
            if ground.is_field() {
                let monic = self.combine((&ground.inverse(&c)?, &row), (&Scalar::ZERO, &pivot));
                self.pivots.insert(monomial, monic);
                return None;
            }
            // A missing pivot is the zero row, whose leading coefficient counts as the characteristic.
            let old = pivot.image.coefficient(&monomial).as_integer().filter(|old| !old.is_zero());
            let (old, new) = (old.unwrap_or_else(|| ground.characteristic().into()), c.as_integer()?);
            let (gcd, s, t) = old.extended_gcd(&new);
            let mix = |a: Integer, b: Integer| self.combine((&ground.reduce(a), &pivot), (&ground.reduce(b), &row));
            let (leading, rest) = (mix(s, t), mix(new.div_exact(&gcd), -&old.div_exact(&gcd)));
            self.pivots.insert(monomial, leading);
            row = rest;
        }
    }

    /// The source of an element of the span.
    fn express(&self, image: Poly) -> Option<Poly> {
        let rest = self.reduce(Row { image, source: Poly::zero() });
        rest.image.is_zero().then(|| self.ring.neg(&rest.source))
    }
}

/// The quotient by the coefficient of a pivot, which is 1 or a positive integer.
fn exact_quotient(a: &Scalar, pivot: &Scalar) -> Option<Scalar> {
    if pivot.is_one() {
        return Some(a.clone());
    }
    let (quotient, remainder) = a.as_integer()?.div_mod_floor(&pivot.as_integer()?);
    remainder.is_zero().then(|| Scalar::from_integer(quotient))
}
