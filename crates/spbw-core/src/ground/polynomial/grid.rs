//! Kronecker's substitution, which lets the terms of a polynomial be collected in an array.

use super::{Exponents, Sparse};
use crate::ground::{Ground, Scalar};

/// The monomials up to given degrees, numbered in ascending lexicographic order.
pub(super) struct Grid {
    degrees: Exponents,
    pub(super) size: usize,
}

impl Grid {
    /// The grid, if running through it costs no more than `work` products.
    pub(super) fn new(degrees: &[u32], work: usize) -> Option<Self> {
        let size = degrees.iter().try_fold(1usize, |size, &degree| size.checked_mul(degree as usize + 1))?;
        (size <= (8 * work + 64).min(1 << 23)).then(|| Self { degrees: Exponents::from_slice(degrees), size })
    }

    pub(super) fn places(&self, a: &Sparse) -> Vec<usize> {
        let place = |m: &[u32]| m.iter().zip(&self.degrees).fold(0, |at, (&e, &d)| at * (d as usize + 1) + e as usize);
        a.monomials().map(place).collect()
    }

    /// Visits every monomial with its place, largest first, until the visitor gives `None`.
    pub(super) fn descend(&self, mut visit: impl FnMut(usize, &[u32]) -> Option<()>) -> Option<()> {
        let mut monomial = self.degrees.clone();
        let monomial = monomial.as_mut_slice();
        for place in (0..self.size).rev() {
            visit(place, monomial)?;
            for (exponent, &degree) in monomial.iter_mut().zip(&self.degrees).rev() {
                if *exponent > 0 {
                    *exponent -= 1;
                    break;
                }
                *exponent = degree;
            }
        }
        Some(())
    }

    /// The polynomial with the coefficient `at(place)` at each place.
    pub(super) fn collect(&self, terms: usize, mut at: impl FnMut(usize) -> Scalar) -> Sparse {
        let mut found = Sparse::with_capacity(self.degrees.len(), terms.min(self.size));
        self.descend(|place, monomial| {
            found.push(monomial, at(place));
            Some(())
        });
        found
    }

    /// Calls `add(place, x, y)` for each pair of terms, whose coefficients are given in some other form.
    pub(super) fn convolve<T>(
        &self,
        (a, xs): (&Sparse, &[T]),
        (b, ys): (&Sparse, &[T]),
        mut add: impl FnMut(usize, &T, &T),
    ) {
        let places = self.places(b);
        for (i, x) in self.places(a).into_iter().zip(xs) {
            places.iter().zip(ys).for_each(|(j, y)| add(i + j, x, y));
        }
    }

    pub(super) fn product(&self, ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
        let mut sums = vec![Scalar::ZERO; self.size];
        self.convolve((a, a.coefficients()), (b, b.coefficients()), |at, x, y| ring.add_product(&mut sums[at], x, y));
        self.collect(a.len() + b.len(), |place| std::mem::take(&mut sums[place]))
    }
}
