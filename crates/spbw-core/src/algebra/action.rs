//! How a variable acts on the ground ring: `x*c = σ(c)*x + δ(c)`.

use super::Poly;
use super::closed_forms::size_limit;
use crate::{Control, Ground, Result, Scalar};

/// The largest image of a generator that is composed with itself.
const MAX_IMAGE_BITS: u64 = 1 << 23;

/// An automorphism σ of the ground ring and a σ-derivation δ, given on the ground generators.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Action {
    /// The images under σ and under its inverse, unless σ is the identity.
    automorphism: Option<(Vec<Scalar>, Vec<Scalar>)>,
    derivation: Derivation,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Derivation {
    #[default]
    Zero,
    /// An ordinary derivation of the ground ring, with these values.
    Ordinary(Vec<Scalar>),
    /// `λ*(σ - id)`. Every σ-derivation of a field has this form when σ is not the identity.
    Inner(Scalar),
    /// Some value involves the variables of a lower layer.
    Polynomial(Vec<Poly>),
}

impl Action {
    pub(super) fn new(ground: &Ground, sigma: Vec<Scalar>, inverse: Vec<Scalar>, delta: Vec<Poly>) -> Self {
        let moved = (0..sigma.len()).find(|&index| sigma[index] != ground.generator(index));
        let values: Option<Vec<Scalar>> = delta.iter().map(Poly::as_constant).collect();
        let derivation = match (values, moved) {
            (None, _) => Derivation::Polynomial(delta),
            (Some(values), _) if values.iter().all(Scalar::is_zero) => Derivation::Zero,
            (Some(values), None) => Derivation::Ordinary(values),
            (Some(values), Some(index)) => {
                let step = ground.sub(&sigma[index], &ground.generator(index));
                Derivation::Inner(ground.mul(&values[index], &ground.inverse(&step).unwrap_or_default()))
            }
        };
        Self { automorphism: moved.map(|_| (sigma, inverse)), derivation }
    }

    /// Whether the variable commutes with the whole ground ring.
    pub(crate) fn is_trivial(&self) -> bool {
        self.automorphism.is_none() && self.derivation == Derivation::Zero
    }

    /// Whether δ is not zero.
    pub(crate) fn has_derivation(&self) -> bool {
        self.derivation != Derivation::Zero
    }

    /// Whether the variable may fail to commute with `c`.
    #[inline]
    pub(crate) fn moves(&self, c: &Scalar) -> bool {
        !self.is_trivial() && c.as_ratio().is_none()
    }

    pub(crate) fn sigma(&self, ground: &Ground, c: &Scalar) -> Scalar {
        self.automorphism.as_ref().map_or_else(|| c.clone(), |(images, _)| image(ground, c, images))
    }

    /// `σ^exponent(c)`, by squaring σ or its inverse.
    pub(crate) fn sigma_power(&self, ground: &Ground, exponent: i64, c: &Scalar, control: &Control) -> Result<Scalar> {
        let Some((forward, backward)) = &self.automorphism else { return Ok(c.clone()) };
        let mut images = if exponent < 0 { backward } else { forward }.clone();
        let (mut c, mut left) = (c.clone(), exponent.unsigned_abs());
        while left > 0 {
            control.check()?;
            if left % 2 == 1 {
                ground.check_substitution(&c, &images, control)?;
                c = image(ground, &c, &images);
            }
            left /= 2;
            if left > 0 {
                images.iter().try_for_each(|value| ground.check_substitution(value, &images, control))?;
                if images.iter().any(|value| value.bits() > MAX_IMAGE_BITS) {
                    return Err(size_limit());
                }
                images = images.iter().map(|value| image(ground, value, &images)).collect();
            }
        }
        Ok(c)
    }

    /// `δ(c)`, given `σ(c)`, unless δ takes values outside the ground ring.
    pub(crate) fn delta(&self, ground: &Ground, c: &Scalar, image: &Scalar) -> Option<Scalar> {
        match &self.derivation {
            Derivation::Zero => Some(Scalar::ZERO),
            Derivation::Ordinary(values) => Some(ground.derive(c, values)),
            Derivation::Inner(lambda) => Some(ground.mul(lambda, &ground.sub(image, c))),
            Derivation::Polynomial(_) => None,
        }
    }

    /// The `λ` with `δ = λ*(σ - id)`, for an action within a number field.
    pub(crate) fn inner_factor(&self) -> Scalar {
        if let Derivation::Inner(lambda) = &self.derivation { lambda.clone() } else { Scalar::ZERO }
    }

    /// The values of δ on the ground generators, where some of them involve variables.
    pub(crate) fn polynomial_values(&self) -> &[Poly] {
        if let Derivation::Polynomial(values) = &self.derivation { values } else { &[] }
    }
}

/// An automorphism has no poles.
fn image(ground: &Ground, c: &Scalar, images: &[Scalar]) -> Scalar {
    ground.substitute(c, images).unwrap_or_default()
}
