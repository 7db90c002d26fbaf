//! Factoring over an algebraic extension of an infinite field.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::{Dense, finite, is_separable, lost_factor};
use crate::ground::algebraic::Algebraic;
use crate::ground::linear::Echelon;
use crate::ground::polynomial::dense;
use crate::ground::primality::is_prime;
use crate::ground::{Ground, Scalar};
use crate::{Control, Result};

/// Trager's method. When `y = x + shift*root` generates `field[x]/(f)` over the base, the factors of its minimal
/// polynomial there correspond to the factors of `f`.
pub(super) fn factors(
    field: &Ground,
    extension: &Algebraic,
    f: &[Scalar],
    rng: &mut Rng,
    control: &Control,
) -> Result<Vec<Dense>> {
    if dense::derivative(&extension.base, &extension.minimal).is_empty() {
        return factors_by_frobenius(field, extension, f, rng, control);
    }
    let mut bits = 0;
    let (y, norm) = loop {
        let y = vec![field.mul(&extension.base.random_point(rng, bits), &extension.root()), Scalar::ONE];
        if let Some(norm) = minimal_polynomial(field, extension, &y, f, control)? {
            break (y, norm);
        }
        bits = (bits + 1).min(62);
    };
    let parts = super::factors(&extension.base, &norm, rng, control)?;
    if parts.len() == 1 {
        return Ok(vec![f.to_vec()]);
    }
    let at_y = |part: &Dense| {
        let step = |value: Dense, a| dense::add(field, &dense::mul_mod(field, &value, &y, f), std::slice::from_ref(a));
        part.iter().rev().fold(Vec::new(), step)
    };
    parts.iter().map(|part| dense::gcd(field, f.to_vec(), at_y(part))).collect::<Option<_>>().ok_or_else(lost_factor)
}

/// For an inseparable root `r`. The p-th powers of the coefficients lie in the subfield of `r^p`, and a purely
/// inseparable extension splits no separable polynomial, so the factors there are those of `f` under Frobenius's map.
fn factors_by_frobenius(
    field: &Ground,
    extension: &Algebraic,
    f: &[Scalar],
    rng: &mut Rng,
    control: &Control,
) -> Result<Vec<Dense>> {
    let prime = field.characteristic().to_usize().unwrap_or(usize::MAX);
    let subfield = extension.base.with_root(String::new(), extension.minimal.iter().step_by(prime).cloned().collect());
    let last = extension.base.generators().len();
    let descend = |a: &Scalar| {
        let powers: Dense = extension.coefficients(a).iter().map(|a| field.pow(a, prime as u64)).collect();
        dense::evaluate(&subfield, &powers, &subfield.generator(last))
    };
    let parts = super::factors(&subfield, &f.iter().map(descend).collect::<Dense>(), rng, control)?;
    let inclusion = [extension.base.generator_values(), &[field.pow(&extension.root(), prime as u64)]].concat();
    let factor = |part: &Dense| {
        let mut power = vec![Scalar::ZERO; (part.len() - 1) * prime + 1];
        for (place, a) in power.iter_mut().step_by(prime).zip(part) {
            *place = subfield.map(a, field, &inclusion)?;
        }
        dense::gcd(field, f.to_vec(), power)
    };
    parts.iter().map(factor).collect::<Option<_>>().ok_or_else(lost_factor)
}

/// The minimal polynomial of `y` modulo `f` over the base, if it has the full degree.
fn minimal_polynomial(
    field: &Ground,
    extension: &Algebraic,
    y: &[Scalar],
    f: &[Scalar],
    control: &Control,
) -> Result<Option<Dense>> {
    let (width, dimension) = (extension.degree(), extension.degree() * (f.len() - 1));
    let mut powers = Echelon::new(&extension.base);
    let mut power = vec![Scalar::ONE];
    loop {
        control.check()?;
        let mut row = vec![Scalar::ZERO; dimension];
        for (place, a) in row.chunks_mut(width).zip(&power) {
            place.iter_mut().zip(extension.coefficients(a)).for_each(|(entry, a)| *entry = a.clone());
        }
        if let Some(relation) = powers.insert(row) {
            return Ok(Some(relation).filter(|relation| relation.len() == dimension + 1));
        }
        power = dense::mul_mod(field, &power, y, f);
    }
}

/// Whether the images of `f` in prime fields leave no degree that a proper factor could have.
///
/// This spares most towers in characteristic zero their norms, which are hard to factor. Each root goes to a simple
/// root, so the local ring of the map is regular, and holds the coefficients of any monic factor.
pub(super) fn has_irreducible_image(field: &Ground, f: &[Scalar], rng: &mut Rng, control: &Control) -> Result<bool> {
    if field.dimension() == 1 || !field.characteristic().is_zero() {
        return Ok(false);
    }
    let mut possible = vec![true; f.len()];
    let mut images_left = 24;
    for prime in (1009u32..).map(BigInt::from).filter(is_prime).take(field.dimension().saturating_mul(48)) {
        let residues = Ground::residues(prime, true);
        let Some(degrees) = image_degrees(field, f, &residues, rng, control)? else { continue };
        let mut sums: Vec<bool> = (0..f.len()).map(|sum| sum == 0).collect();
        for degree in degrees {
            (degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, reached)| *possible &= reached);
        images_left -= 1;
        if images_left == 0 || !possible[1..f.len() - 1].contains(&true) {
            break;
        }
    }
    Ok(!possible[1..f.len() - 1].contains(&true))
}

/// The degrees of the factors of `f` under some map from the field to `residues`.
fn image_degrees(
    field: &Ground,
    f: &[Scalar],
    residues: &Ground,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let mut point: Dense = field.generators().iter().map(|_| residues.random_point(rng, 62)).collect();
    let mut factor = |f: &[Scalar], point: &[Scalar]| {
        let image: Option<Dense> = f.iter().map(|a| field.map(a, residues, point)).collect();
        let image = image.filter(|image| is_separable(residues, image));
        image.map(|image| finite::factors(residues, &image, rng, control)).transpose()
    };
    for (index, minimal) in field.minimal_polynomials() {
        match factor(minimal, &point)? {
            Some(parts) if parts[0].len() == 2 => point[index] = residues.neg(&parts[0][0]),
            _ => return Ok(None),
        }
    }
    Ok(factor(f, &point)?.map(|parts| parts.iter().map(|part| part.len() - 1).collect()))
}
