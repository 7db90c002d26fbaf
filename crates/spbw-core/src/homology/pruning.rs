//! Shortening a presentation at the entries that are units.
//!
//! A relation with a unit entry expresses one generator by the others, and both can go.

use crate::{Control, Ground, Poly, Result, Scalar, Setting, Vector};

/// Cancels one unit entry of `matrix` by Gaussian elimination, and gives the row and column that it removed.
///
/// It takes the entry that changes the matrix least.
pub(super) fn cancel_unit(
    setting: &Setting,
    matrix: &mut Vec<Vector>,
    control: &Control,
) -> Result<Option<(usize, usize)>> {
    let algebra = setting.algebra();
    let size = |f: &Poly| f.terms().len();
    let width = matrix.first().map_or(0, Vec::len);
    let column_sizes: Vec<usize> = (0..width).map(|j| matrix.iter().map(|row| size(&row[j])).sum()).collect();
    let mut units = Vec::new();
    for (i, row) in matrix.iter().enumerate() {
        let row_size: usize = row.iter().map(size).sum();
        for (j, entry) in row.iter().enumerate().rev() {
            let fill = (row_size - size(entry)) * (column_sizes[j] - size(entry));
            units.extend(algebra.inverse(entry, control)?.map(|inverse| (fill, i, j, inverse)));
        }
    }
    let Some((_, i, j, inverse)) = units.into_iter().min_by_key(|unit| unit.0) else { return Ok(None) };

    let mut pivot = setting.multiply(&inverse, &matrix.remove(i), control)?;
    pivot.remove(j);
    for row in matrix {
        let factor = row.remove(j);
        if !factor.is_zero() {
            let multiple = setting.multiply(&factor, &pivot, control)?;
            row.iter_mut().zip(&multiple).for_each(|(entry, other)| *entry = algebra.sub(entry, other));
        }
    }
    Ok(Some((i, j)))
}

/// For each of `count` generators, whether it must stay, as far as the unit entries of their `syzygies` tell.
///
/// This is Gaussian elimination that computes only the constants. When the syzygies are homogeneous the other entries
/// never affect those, and over a field the generators that stay are then minimal.
pub(super) fn needed(ground: &Ground, syzygies: &[Vector], count: usize, control: &Control) -> Result<Vec<bool>> {
    let has_constant = |row: &Vec<Option<Scalar>>| row.iter().flatten().any(|c| !c.is_zero());
    let constants = syzygies.iter().map(|row| row.iter().map(Poly::as_constant).collect());
    let mut rows: Vec<Vec<Option<Scalar>>> = constants.filter(has_constant).collect();
    rows.sort_by_cached_key(|row| row.iter().filter(|entry| entry.is_none()).count());
    let mut needed = vec![true; count];
    for j in (0..count).rev() {
        control.check()?;
        let unit = rows.iter().enumerate().find_map(|(i, row)| Some((i, ground.inverse(row[j].as_ref()?)?)));
        let Some((i, inverse)) = unit else { continue };
        needed[j] = false;
        let pivot = rows.remove(i);
        for row in rows.iter_mut().filter(|row| row[j] != Some(Scalar::ZERO)) {
            let factor = row[j].as_ref().map(|c| ground.mul(c, &inverse));
            for (entry, above) in row.iter_mut().zip(&pivot).filter(|(_, above)| **above != Some(Scalar::ZERO)) {
                *entry = match (&*entry, &factor, above) {
                    (Some(entry), Some(factor), Some(above)) => Some(ground.sub(entry, &ground.mul(factor, above))),
                    _ => None,
                };
            }
        }
    }
    Ok(needed)
}
