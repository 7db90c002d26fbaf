//! What the exact engines need in order to reduce without fractions.

use super::{Ground, Scalar};

impl Ground {
    /// The numerator and the denominator of `a`, each free of fractions.
    pub(crate) fn split(&self, a: &Scalar) -> (Scalar, Scalar) {
        a.as_ratio()
            .map_or_else(|| (a.clone(), Scalar::ONE), |(n, d)| (Scalar::from_integer(n), Scalar::from_integer(d)))
    }

    /// The least factor that clears all these values of fractions.
    pub(crate) fn common_denominator<'a>(&self, values: impl IntoIterator<Item = &'a Scalar>) -> Scalar {
        values.into_iter().fold(Scalar::ONE, |common, value| {
            let denominator = self.split(value).1;
            match self.inverse(&denominator) {
                Some(inverse) if denominator != common && !denominator.is_one() => {
                    self.mul(&common, &self.split(&self.mul(&common, &inverse)).1)
                }
                _ => common,
            }
        })
    }

    /// Adds `a*b` to `sum`.
    #[inline]
    pub(crate) fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        *sum = self.add(sum, &self.mul(a, b));
    }
}
