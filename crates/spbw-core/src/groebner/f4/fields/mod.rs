//! The fields over which a matrix is reduced: word-sized primes, several at once, or a ground field itself.

mod dispatch;
mod exact;
mod lanes;
mod small;
mod sweep;

pub(super) use dispatch::{each, vectorised};
pub(crate) use exact::Exact;
pub(crate) use lanes::{Lanes, Point};
pub(crate) use small::SmallPrime;

use super::matrix::{Matrix, Part};
use super::row::Row;
use super::{Halt, Run};
use crate::{Control, Scalar};

/// A field into which the ground field maps, or a product of such fields that are reduced in step.
pub(crate) trait Field: Sync {
    type Element: Clone + Send + Sync + 'static;
    /// A sum of products, whose reduction is put off.
    type Sum: Clone;

    const ZERO: Self::Sum;
    /// How many rows [`reduce`](Self::reduce) takes at once.
    const BLOCK: usize;
    /// The rough cost of an operation, where one on a word is 1.
    const COST: usize;

    /// The image of a ground element, unless it has a pole.
    fn image(&self, c: &Scalar) -> Option<Self::Element>;

    fn integer(&self, n: i32) -> Self::Element;

    fn is_zero(c: &Self::Element) -> bool;

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);

    fn settle(&self, sum: Self::Sum) -> Self::Element;

    /// The inverse of each value, if all are units.
    fn inverses(&self, values: Vec<Self::Element>) -> Option<Vec<Self::Element>>;

    /// `(σ(c), δ(c))` for a variable, unless the variable commutes with `c`.
    #[inline(always)]
    fn twist(&self, _variable: usize, _c: &Self::Element) -> Option<(Self::Element, Self::Element)> {
        None
    }

    /// Each of at most [`BLOCK`](Self::BLOCK) rows reduced by the pivots, up to a factor, and with its terms in order.
    fn reduce(
        &self,
        matrix: &Matrix<'_, Self::Element>,
        rows: &[Row<Self::Element>],
        part: Part,
        control: &Control,
    ) -> Run<Vec<Row<Self::Element>>>;

    /// The multiple of a nonzero row that is best to compute with.
    fn normalised(&self, row: Row<Self::Element>) -> Run<Row<Self::Element>> {
        self.monic(row)
    }

    fn monic(&self, row: Row<Self::Element>) -> Run<Row<Self::Element>> {
        let inverse = self.inverses(vec![row.coefficients[0].clone()]).ok_or(Halt::Unlucky)?.swap_remove(0);
        let scaled = vectorised(
            #[inline(always)]
            || {
                let mut scaled = row.coefficients.to_vec();
                for c in &mut scaled {
                    *c = self.mul(c, &inverse);
                }
                scaled
            },
        );
        Ok(Row { coefficients: scaled.into(), ..row })
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = Self::ZERO;
        self.add_product(&mut sum, a, b);
        self.settle(sum)
    }

    fn power(&self, c: &Self::Element, exponent: u32) -> Self::Element {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.integer(1), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, c) } else { square }
        })
    }
}

/// Montgomery's trick: many inverses from one.
fn batch_inverses<F: Field>(
    field: &F,
    mut values: Vec<F::Element>,
    invert: impl Fn(&F::Element) -> Option<F::Element>,
) -> Option<Vec<F::Element>> {
    let mut product = field.integer(1);
    let mut before = Vec::with_capacity(values.len());
    for value in &values {
        let next = field.mul(&product, value);
        before.push(std::mem::replace(&mut product, next));
    }
    let mut inverse = invert(&product)?;
    for (value, before) in values.iter_mut().zip(before).rev() {
        (*value, inverse) = (field.mul(&inverse, &before), field.mul(&inverse, value));
    }
    Some(values)
}
