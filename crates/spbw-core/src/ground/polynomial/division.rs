//! Exact quotients of sparse polynomials, which also serve as a test of divisibility.

use std::collections::BTreeMap;

use super::grid::Grid;
use super::product::monomial_product;
use super::{Exponents, Sparse};
use crate::ground::{Ground, Scalar};

fn monomial_quotient(a: &[u32], b: &[u32]) -> Option<Exponents> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

impl Sparse {
    /// The quotient by a nonzero polynomial, if there is no remainder. The ring is ZZ or a field.
    pub(crate) fn divide(&self, ring: &Ground, divisor: &Self) -> Option<Self> {
        let degrees = self.degrees();
        let mut division = Division::new(ring, divisor, &degrees)?;
        if divisor.len() == 1 {
            self.terms().try_for_each(|(monomial, a)| division.next_term(monomial, a).map(drop))?;
        } else if let Some(grid) = Grid::new(&degrees, self.len() * divisor.len()) {
            division.run_in_grid(self, &grid)?;
        } else {
            division.run_in_map(self)?;
        }
        Some(division.quotient)
    }
}

/// A division that gives up at the first term which cannot belong to an exact quotient.
struct Division<'a> {
    ring: &'a Ground,
    divisor: &'a Sparse,
    leading: (&'a [u32], &'a Scalar),
    /// The inverse of the leading coefficient, where it has one.
    inverse: Option<Scalar>,
    /// The degrees of an exact quotient.
    degrees: Exponents,
    quotient: Sparse,
}

impl<'a> Division<'a> {
    fn new(ring: &'a Ground, divisor: &'a Sparse, degrees: &[u32]) -> Option<Self> {
        let leading = divisor.terms().next()?;
        let degrees = monomial_quotient(degrees, &divisor.degrees())?;
        let quotient = Sparse::with_capacity(divisor.arity(), 1);
        Some(Self { ring, divisor, leading, inverse: ring.inverse(leading.1), degrees, quotient })
    }

    /// Appends the term that cancels the given one, and returns its negative.
    fn next_term(&mut self, monomial: &[u32], a: &Scalar) -> Option<(Exponents, Scalar)> {
        let monomial = monomial_quotient(monomial, self.leading.0)?;
        monomial_quotient(&self.degrees, &monomial)?;
        let coefficient = match &self.inverse {
            Some(inverse) => self.ring.mul(a, inverse),
            None => {
                let (quotient, remainder) = a.as_integer()?.div_mod_floor(&self.leading.1.as_integer()?);
                remainder.is_zero().then(|| Scalar::from_integer(quotient))?
            }
        };
        let negative = self.ring.neg(&coefficient);
        self.quotient.push(&monomial, coefficient);
        Some((monomial, negative))
    }

    fn run_in_grid(&mut self, dividend: &Sparse, grid: &Grid) -> Option<()> {
        let mut rest = vec![Scalar::ZERO; grid.size];
        grid.places(dividend).into_iter().zip(dividend.coefficients()).for_each(|(at, a)| rest[at] = a.clone());
        let places = grid.places(self.divisor);
        grid.descend(|place, monomial| {
            if !rest[place].is_zero() {
                let (_, factor) = self.next_term(monomial, &rest[place])?;
                for (at, b) in places.iter().zip(self.divisor.coefficients()).skip(1) {
                    self.ring.add_product(&mut rest[place - places[0] + at], &factor, b);
                }
            }
            Some(())
        })
    }

    fn run_in_map(&mut self, dividend: &Sparse) -> Option<()> {
        let mut rest: BTreeMap<_, _> = dividend.terms().map(|(m, a)| (Exponents::from_slice(m), a.clone())).collect();
        while let Some((monomial, a)) = rest.pop_last() {
            if !a.is_zero() {
                let (shift, factor) = self.next_term(&monomial, &a)?;
                for (n, b) in self.divisor.terms().skip(1) {
                    self.ring.add_product(rest.entry(monomial_product(&shift, n)).or_default(), &factor, b);
                }
            }
        }
        Some(())
    }
}
