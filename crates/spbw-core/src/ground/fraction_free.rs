//! What the exact engines need in order to reduce without fractions.

use super::ring::Step;
use super::{Ground, Scalar};

impl Ground {
    /// The numerator and the denominator of `a`, each free of fractions.
    pub(crate) fn split(&self, a: &Scalar) -> (Scalar, Scalar) {
        let layer = self.layer(a.depth());
        match layer.step() {
            Step::Numbers => match a.as_ratio() {
                Some((numerator, denominator)) => (Scalar::from_integer(numerator), Scalar::from_integer(denominator)),
                None => (a.clone(), Scalar::ONE),
            },
            Step::Algebraic(extension) => {
                let denominator = self.common_denominator(extension.coefficients(a));
                (self.mul(a, &denominator), denominator)
            }
            Step::Functions(functions) => match &*functions.quotient(a) {
                quotient if quotient.denominator.is_one() => (a.clone(), Scalar::ONE),
                quotient => (
                    functions.polynomial(quotient.numerator.clone()),
                    functions.polynomial(quotient.denominator.clone()),
                ),
            },
        }
    }

    /// The least factor that clears all these values of fractions.
    pub(crate) fn common_denominator<'a>(&self, values: impl IntoIterator<Item = &'a Scalar>) -> Scalar {
        values.into_iter().fold(Scalar::ONE, |common, value| {
            let denominator = self.split(value).1;
            if denominator == common || denominator.is_one() {
                return common;
            }
            let inverse = self.inverse(&denominator).unwrap_or(Scalar::ONE);
            self.mul(&common, &self.split(&self.mul(&common, &inverse)).1)
        })
    }

    /// Adds `a*b` to `sum`.
    #[inline]
    pub(crate) fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        self.add_mul(sum, a, b);
    }
}
