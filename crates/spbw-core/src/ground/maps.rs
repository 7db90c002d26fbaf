//! Ring maps and derivations, given by their values on the generators.

use super::functions::Functions;
use super::polynomial::{Sparse, dense};
use super::ring::Step;
use super::{Ground, Scalar};

impl Ground {
    /// The image of `a` under the ring map that sends the generators to `images`, unless that is a pole.
    pub(crate) fn substitute(&self, a: &Scalar, images: &[Scalar]) -> Option<Scalar> {
        self.map(a, self, images)
    }

    /// The image of `a` under the map to `target` that sends the generators to `images`, unless that is a pole.
    pub(crate) fn map(&self, a: &Scalar, target: &Self, images: &[Scalar]) -> Option<Scalar> {
        let layer = self.layer(a.depth());
        let fixes = |ring: &Self| images.starts_with(ring.generator_values()) && target.extends(ring);
        match layer.step() {
            Step::Numbers => target.number(a),
            _ if fixes(layer) => Some(a.clone()),
            Step::Algebraic(extension) => {
                let coefficients = extension.coefficients(a).iter().map(|a| layer.map(a, target, images));
                let root = &images[layer.generators().len() - 1];
                Some(dense::evaluate(target, &coefficients.collect::<Option<Vec<_>>>()?, root))
            }
            Step::Functions(functions) => {
                let first = functions.field.generators().len();
                let keeps_rest = fixes(&functions.field) && target.extends(layer);
                let is_moved = |v: &usize| !keeps_rest || images[first + v] != layer.generator_values()[first + v];
                let moved: Vec<usize> = (0..functions.arity).filter(is_moved).collect();
                let substitution = Substitution { functions, target, images, keeps_rest };
                let a = functions.quotient(a);
                let inverse = target.inverse(&substitution.apply(&a.denominator, &moved)?)?;
                Some(target.mul(&substitution.apply(&a.numerator, &moved)?, &inverse))
            }
        }
    }

    /// The image of `a` under the derivation with these values on the generators.
    pub(crate) fn derive(&self, a: &Scalar, values: &[Scalar]) -> Scalar {
        let layer = self.layer(a.depth());
        let count = layer.generators().len();
        match layer.step() {
            Step::Numbers => Scalar::ZERO,
            _ if values[..count].iter().all(Scalar::is_zero) => Scalar::ZERO,
            Step::Algebraic(extension) => {
                let coefficients = extension.coefficients(a);
                let derived: Vec<_> = coefficients.iter().map(|a| self.derive(a, values)).collect();
                let slope = extension.element(dense::derivative(&extension.base, coefficients));
                self.add(&dense::evaluate(self, &derived, &extension.root()), &self.mul(&slope, &values[count - 1]))
            }
            Step::Functions(functions) => {
                let quotient = functions.quotient(a);
                let derived = |part| self.derive_polynomial(functions, part, values);
                let top = self.sub(&derived(&quotient.numerator), &self.mul(a, &derived(&quotient.denominator)));
                self.mul(&top, &functions.inverse(&functions.polynomial(quotient.denominator.clone())))
            }
        }
    }

    fn derive_polynomial(&self, functions: &Functions, a: &Sparse, values: &[Scalar]) -> Scalar {
        let (inner, outer) = values.split_at(functions.field.generators().len());
        let mut sum = Scalar::ZERO;
        for (variable, value) in outer[..functions.arity].iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            self.add_product(&mut sum, value, &functions.polynomial(a.derivative(&functions.coefficients, variable)));
        }
        if !inner.iter().all(Scalar::is_zero) {
            for (monomial, coefficient) in a.terms() {
                let monomial = functions.polynomial(Sparse::term(monomial, Scalar::ONE));
                self.add_product(&mut sum, &self.derive(coefficient, values), &monomial);
            }
        }
        sum
    }
}

struct Substitution<'a> {
    functions: &'a Functions,
    target: &'a Ground,
    images: &'a [Scalar],
    /// Whether a polynomial in the variables that do not move is its own image.
    keeps_rest: bool,
}

impl Substitution<'_> {
    /// Horner's rule in each of the variables that move.
    fn apply(&self, a: &Sparse, moved: &[usize]) -> Option<Scalar> {
        let Self { functions, target, images, keeps_rest } = *self;
        let degrees = a.degrees();
        let Some(next) = moved.iter().position(|&variable| degrees[variable] > 0) else {
            return match a.as_constant() {
                Some(constant) if !keeps_rest => functions.field.map(constant, target, images),
                _ => Some(functions.polynomial(a.clone())),
            };
        };
        let image = &images[functions.field.generators().len() + moved[next]];
        let (mut value, mut above) = (Scalar::ZERO, degrees[moved[next]]);
        for (power, part) in a.split(moved[next]).into_iter().rev() {
            let raised = target.mul(&value, &target.pow(image, (above - power).into()));
            (value, above) = (target.add(&raised, &self.apply(&part, &moved[next + 1..])?), power);
        }
        Some(target.mul(&value, &target.pow(image, above.into())))
    }
}
