//! Decides whether a polynomial in one variable is irreducible, by factoring it.
//!
//! A finite field is the base case. QQ and fields of functions lift a factorisation from a residue field, and an
//! algebraic layer takes a norm to the field below it.

mod finite;
mod norm;
mod places;
mod zassenhaus;

use fastrand::Rng;
use num_traits::ToPrimitive;

pub(super) use self::finite::irreducible_of_degree;
use super::linear::Echelon;
use super::polynomial::dense;
use super::ring::Step;
use super::{Ground, Scalar};
use crate::{Control, Error, Result};

/// A polynomial in one variable, constant term first.
type Dense = Vec<Scalar>;

/// Whether a monic polynomial of positive degree is irreducible over a field.
pub(super) fn is_irreducible(field: &Ground, f: &[Scalar], control: &Control) -> Result<bool> {
    if f.len() == 2 {
        return Ok(true);
    }
    if dense::derivative(field, f).is_empty() {
        // g(x^p) is irreducible just when g is, and is not itself a p-th power.
        let g: Dense = f.iter().step_by(field.characteristic().to_usize().unwrap_or(usize::MAX)).cloned().collect();
        return Ok(!are_pth_powers(field, &g) && is_irreducible(field, &g, control)?);
    }
    if !is_separable(field, f) {
        return Ok(false);
    }
    if field.size().is_some() {
        return finite::is_irreducible(field, f, control);
    }
    let rng = &mut Rng::with_seed(0xfac);
    Ok(norm::has_irreducible_image(field, f, rng, control)? || factors(field, f, rng, control)?.len() == 1)
}

fn is_separable(field: &Ground, f: &[Scalar]) -> bool {
    // A word-sized image usually settles it, and spares Euclid's algorithm the growth of coefficients.
    let coprime =
        |ring: &Ground, f: Dense| dense::gcd(ring, dense::derivative(ring, &f), f).is_some_and(|g| g.len() == 1);
    let residues = field.is_number_field().then(|| field.modulo((1 << 61) - 1)).flatten();
    let image = residues.as_ref().and_then(|ring| f.iter().map(|a| field.reduce_into(a, ring)).collect());
    residues.zip(image).is_some_and(|(ring, image)| coprime(&ring, image)) || coprime(field, f.to_vec())
}

/// The monic irreducible factors of a monic separable polynomial.
fn factors(field: &Ground, f: &[Scalar], rng: &mut Rng, control: &Control) -> Result<Vec<Dense>> {
    match field.step() {
        _ if f.len() == 2 => Ok(vec![f.to_vec()]),
        Step::Algebraic(extension) if extension.degree() == 1 => factors(&extension.base, f, rng, control),
        _ if field.size().is_some() => finite::factors(field, f, rng, control),
        Step::Algebraic(extension) => norm::factors(field, extension, f, rng, control),
        Step::Numbers => zassenhaus::factors(field, &places::Primes::new(field, f), f, rng, control),
        Step::Functions(functions) => {
            zassenhaus::factors(field, &places::Polynomials::new(field, functions, f), f, rng, control)
        }
    }
}

/// In characteristic p the p-th powers are the elements whose differential vanishes: those whose gradient is a
/// combination of the gradients of the minimal polynomials.
fn are_pth_powers(field: &Ground, elements: &[Scalar]) -> bool {
    let count = field.generators().len();
    let gradient = |a: &Scalar| -> Dense {
        let unit = |i| (0..count).map(|j| field.small((i == j).into())).collect::<Dense>();
        (0..count).map(|i| field.derive(a, &unit(i))).collect()
    };
    let mut relations = Echelon::new(field);
    for (index, minimal) in field.minimal_polynomials() {
        let root = field.generator(index);
        let gradients: Vec<Dense> = minimal.iter().map(gradient).collect();
        let partial =
            |i: usize| dense::evaluate(field, &gradients.iter().map(|g| g[i].clone()).collect::<Dense>(), &root);
        let mut row: Dense = (0..count).map(partial).collect();
        row[index] = dense::evaluate(field, &dense::derivative(field, minimal), &root);
        relations.insert(row);
    }
    elements.iter().all(|a| relations.spans(gradient(a)))
}

fn lost_factor() -> Error {
    undecided("a factor could not be carried from one field to another")
}

fn undecided(reason: &str) -> Error {
    Error::Limit(format!("cannot decide whether the polynomial is irreducible: {reason}"))
}

/// The roots of a monic polynomial in a finite field, each once.
pub(crate) fn roots(field: &Ground, f: &[Scalar], rng: &mut Rng, control: &Control) -> Result<Vec<Scalar>> {
    let x = [Scalar::ZERO, Scalar::ONE];
    let power = dense::pow_mod(field, &x, &field.size().unwrap_or_default(), f);
    let split = dense::gcd(field, f.to_vec(), dense::sub(field, &power, &x)).unwrap_or_default();
    Ok(finite::factors(field, &split, rng, control)?.iter().map(|factor| field.neg(&factor[0])).collect())
}
