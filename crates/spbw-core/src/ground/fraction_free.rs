//! What the exact engines need in order to reduce without fractions.

use super::ring::Step;
use super::{Ground, Integer, Scalar};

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

    /// The multiple of these field elements, the first not zero, that has no fractions and no common factor.
    pub(crate) fn primitive(&self, values: &[Scalar]) -> Vec<Scalar> {
        let scaled =
            |values: &[Scalar], factor: &Scalar| values.iter().map(|c| self.mul(c, factor)).collect::<Vec<_>>();
        if let Some(integers) = values.iter().map(Scalar::as_integer).collect::<Option<Vec<_>>>()
            && self.has_integers()
        {
            let content = integers.iter().fold(Integer::ZERO, |content, value| content.gcd(value));
            return integers.iter().map(|value| Scalar::from_integer(value.div_exact(&content))).collect();
        }
        let monic = scaled(values, &self.inverse(&values[0]).unwrap_or(Scalar::ONE));
        scaled(&monic, &self.common_denominator(&monic))
    }
}
