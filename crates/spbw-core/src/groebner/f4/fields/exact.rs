//! A ground field itself. Rows are kept free of fractions, so that most operations need no gcd.

use super::Field;
use crate::algebra::Rules;
use crate::groebner::f4::Run;
use crate::groebner::f4::matrix::{Matrix, Part};
use crate::groebner::f4::row::Row;
use crate::{Control, Ground, Scalar};

/// The ground field of these rules, in which each δ must take its values.
pub(crate) struct Exact<'a>(pub(crate) &'a Rules);

impl Exact<'_> {
    fn ground(&self) -> &Ground {
        &self.0.ground
    }

    fn scale<'s>(&self, values: impl IntoIterator<Item = &'s mut Scalar>, factor: &Scalar) {
        if !factor.is_one() {
            values.into_iter().filter(|c| !c.is_zero()).for_each(|c| *c = self.ground().mul(c, factor));
        }
    }

    fn reduce_row(
        &self,
        matrix: &Matrix<'_, Scalar>,
        row: &Row<Scalar>,
        part: Part,
        control: &Control,
    ) -> Run<Row<Scalar>> {
        let ground = self.ground();
        let place = |id: u32| matrix.places[id as usize] as usize;
        let Some(first) = row.lead().map(place) else { return Ok(row.clone()) };
        let mut dense = vec![Scalar::ZERO; matrix.columns.len()];
        row.terms().for_each(|(id, c)| dense[place(id)] = c.clone());
        self.scale(&mut dense[first..], &ground.common_denominator(row.coefficients.iter()));
        for column in first + usize::from(part == Part::Tail)..dense.len() {
            let Some(pivot) = matrix.pivot(column).filter(|_| !dense[column].is_zero()) else { continue };
            control.check()?;
            let (factor, denominator) = ground.split(&ground.mul(&std::mem::take(&mut dense[column]), &pivot.inverse));
            self.scale(&mut dense[first..], &denominator);
            let factor = ground.neg(&factor);
            pivot.row.terms().skip(1).for_each(|(id, c)| ground.add_product(&mut dense[place(id)], &factor, c));
        }
        let (monomials, coefficients) = matrix.columns.iter().zip(dense).filter(|(_, c)| !c.is_zero()).unzip();
        Ok(Row::new(monomials, coefficients))
    }
}

impl Field for Exact<'_> {
    type Element = Scalar;
    type Sum = Scalar;

    const ZERO: Scalar = Scalar::ZERO;
    const BLOCK: usize = 1;
    const COST: usize = 30;

    fn image(&self, c: &Scalar) -> Option<Scalar> {
        Some(c.clone())
    }

    fn integer(&self, n: i32) -> Scalar {
        self.ground().small(n.into())
    }

    fn is_zero(c: &Scalar) -> bool {
        c.is_zero()
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        if sum.is_zero() && b.is_one() { sum.clone_from(a) } else { self.ground().add_product(sum, a, b) }
    }

    fn settle(&self, sum: Scalar) -> Scalar {
        sum
    }

    fn inverses(&self, values: Vec<Scalar>) -> Option<Vec<Scalar>> {
        values.iter().map(|value| self.ground().inverse(value)).collect()
    }

    fn twist(&self, variable: usize, c: &Scalar) -> Option<(Scalar, Scalar)> {
        let action = Some(&self.0.actions[variable]).filter(|action| action.moves(c))?;
        let image = action.sigma(self.ground(), c);
        let derivative = action.delta(self.ground(), c, &image)?;
        Some((image, derivative))
    }

    fn reduce(
        &self,
        matrix: &Matrix<'_, Scalar>,
        rows: &[Row<Scalar>],
        part: Part,
        control: &Control,
    ) -> Run<Vec<Row<Scalar>>> {
        rows.iter().map(|row| self.reduce_row(matrix, row, part, control)).collect()
    }

    fn normalised(&self, row: Row<Scalar>) -> Run<Row<Scalar>> {
        Ok(Row { coefficients: self.ground().primitive(&row.coefficients).into(), ..row })
    }
}
