//! Coefficients in QQ or a number field, lifted from primes at which the field splits completely.
//!
//! The values under all the embeddings give an element's coordinates modulo the prime.

use super::points::{LANES, Points};
use super::rationals::Reconstruction;
use super::sampler::{Image, Sampler};
use crate::groebner::f4::{Halt, Point, Run};
use crate::groebner::parallel;
use crate::ground::{Arithmetic, WordField, dense};
use crate::{Ground, Scalar};

/// The coefficients of the basis, term after term.
pub(super) fn lift(
    sampler: &Sampler<'_>,
    points: &mut Points<'_>,
    first_images: Vec<(u32, Image)>,
) -> Run<Vec<Scalar>> {
    let (ground, control) = (&sampler.problem.rules.ground, sampler.problem.control);
    let degree = ground.dimension();
    let mut reconstruction = Reconstruction::new(sampler.lengths().map(|length| length * degree));
    first_images.into_iter().filter(|_| degree == 1).for_each(|(prime, image)| reconstruction.add(prime, image));
    loop {
        if let Some(coordinates) = reconstruction.attempt(control)? {
            return Ok(coordinates.chunks(degree).map(|coordinates| ground.with_coordinates(coordinates)).collect());
        }
        let (before, per_pass) = (reconstruction.prime_count(), (LANES / degree).max(1));
        let passes = (before / 12 / per_pass).max(1).next_multiple_of(if before > 2 {
            parallel::threads_for(sampler.work())
        } else {
            1
        });
        let fibres = (0..passes * per_pass).map(|_| points.fibre()).collect::<Run<Vec<_>>>()?;
        let together = if sampler.problem.rules.is_twisted() { degree } else { 1 };
        let mut images = sampler.images(&fibres.concat(), together)?.into_iter();
        for fibre in &fibres {
            let values: Vec<Image> = images.by_ref().take(degree).flatten().collect();
            if let Some(coordinates) = coordinates(ground, fibre, values) {
                reconstruction.add(fibre[0].prime, coordinates);
            }
        }
        if reconstruction.prime_count() == before {
            return Err(Halt::Unlucky);
        }
    }
}

/// The coordinates of each element in turn, from its values at all the points of a fibre.
fn coordinates(ground: &Ground, fibre: &[Point], mut values: Vec<Image>) -> Option<Image> {
    let (degree, field) = (fibre.len(), WordField::new(fibre[0].prime.into())?);
    if degree == 1 || values.len() < degree {
        return values.pop().filter(|_| degree == 1);
    }
    // Gauss and Jordan, on the values of the basis elements followed by those to be expressed.
    let mut rows = Vec::new();
    for (point, values) in fibre.iter().zip(values) {
        let element =
            |k: usize| ground.with_coordinates(&(0..degree).map(|j| ground.small((j == k).into())).collect::<Vec<_>>());
        let basis = (0..degree).map(|k| Some(point.value(ground, &element(k))?.as_small()? as u64));
        rows.push(basis.chain(values.into_iter().map(|value| Some(value.into()))).collect::<Option<Vec<u64>>>()?);
    }
    for column in 0..degree {
        let found = (column..degree).find(|&row| rows[row][column] != 0)?;
        rows.swap(column, found);
        let inverse = field.inverse(&rows[column][column])?;
        let pivot: Vec<u64> = rows[column].iter().map(|value| field.mul(value, &inverse)).collect();
        for row in &mut rows {
            let factor = field.neg(&row[column]);
            dense::add_multiple(&field, row, &factor, &pivot);
        }
        rows[column] = pivot;
    }
    Some((degree..rows[0].len()).flat_map(|column| rows.iter().map(move |row| row[column] as u32)).collect())
}
