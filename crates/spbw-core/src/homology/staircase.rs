//! The standard monomials of a cokernel, described by monomial ideals.
//!
//! Where the order is kept, each position has one ideal of leading monomials. Otherwise the outer monomial `X` has its
//! own ideal `I_X` of leading coefficients. Past the largest exponent of `x_i` in the basis, `I_(x_i X)` is just the
//! image of `I_X` under `σ_i`, so that a finite box of outer monomials stands for all.

use super::{HilbertSeries, Module};
use crate::{Certainty, Control, Monomial, Poly, Result, Scalar, Setting, Vector};

/// The monomials `offset*m` in one position, for each `m` outside a monomial ideal.
struct Piece {
    position: usize,
    offset: Monomial,
    /// The generators of the ideal, each with its leading coefficient in the ground ring.
    corners: Vec<(Monomial, Scalar)>,
}

/// The standard monomials, as disjoint pieces.
///
/// If an order is not kept and there are infinitely many, the pieces are right only up to the action of the `σ_i`.
pub(super) struct Staircase {
    variables: usize,
    pieces: Vec<Piece>,
}

impl Module {
    /// The staircase of the free module modulo the rows, under `setting`.
    pub(super) fn staircase(&self, setting: &Setting, control: &Control) -> Result<Staircase> {
        let pieces = pieces(setting, &self.rows, self.rank, self.certainty, control)?;
        Ok(Staircase { variables: self.algebra().variables().len(), pieces })
    }
}

impl Staircase {
    pub(super) fn leading_coefficients(self) -> impl Iterator<Item = Scalar> {
        self.pieces.into_iter().flat_map(|piece| piece.corners).map(|(_, coefficient)| coefficient)
    }

    /// The series that counts the standard monomials by their weight.
    pub(super) fn series(&self, weights: &[u32], control: &Control) -> Result<HilbertSeries> {
        let mut series = HilbertSeries::zero(weights);
        for piece in &self.pieces {
            let corners: Vec<_> = piece.corners.iter().map(|(corner, _)| corner.clone()).collect();
            series.add_staircase(&piece.offset, &corners, control)?;
        }
        Ok(series)
    }

    /// Each standard monomial with its position. There must be finitely many.
    pub(super) fn monomials(&self, control: &Control) -> Result<Vec<(usize, Monomial)>> {
        let mut monomials = Vec::new();
        for piece in &self.pieces {
            // Raising the variables in ascending order reaches each monomial once.
            let mut pending = vec![(Monomial::one(), 0)];
            while let Some((monomial, first)) = pending.pop() {
                control.check()?;
                if !piece.corners.iter().any(|(corner, _)| corner.divides(&monomial)) {
                    for i in first..self.variables {
                        pending.push((monomial.times(&Monomial::power(i, 1))?, i));
                    }
                    monomials.push((piece.position, monomial.times(&piece.offset)?));
                }
            }
        }
        Ok(monomials)
    }
}

fn pieces(
    setting: &Setting,
    rows: &[Vector],
    rank: usize,
    certainty: Certainty,
    control: &Control,
) -> Result<Vec<Piece>> {
    let basis = setting.groebner_basis(rows, certainty, control)?;
    if !setting.keeps_order() {
        let by_position = (0..rank).map(|position| twisted_pieces(setting, &basis, position, control));
        return Ok(by_position.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect());
    }
    let mut pieces: Vec<_> =
        (0..rank).map(|position| Piece { position, offset: Monomial::one(), corners: Vec::new() }).collect();
    for g in &basis {
        if let Some((position, monomial)) = setting.leading_monomial(g) {
            pieces[position].corners.extend(g[position].terms().iter().find(|term| term.0 == monomial).cloned());
        }
    }
    Ok(pieces)
}

fn twisted_pieces(setting: &Setting, basis: &[Vector], position: usize, control: &Control) -> Result<Vec<Piece>> {
    let ring = setting.below().unwrap_or_else(|| setting.clone());
    let outer = ring.algebra().variables().len()..setting.algebra().variables().len();
    let leads = basis.iter().filter_map(|g| setting.leading_term(g)).filter(|term| term.position == position);
    let far_corner = leads.fold(Monomial::one(), |lcm, term| lcm.lcm(&term.monomial));
    let mut all = Vec::new();
    let mut pending = vec![(Monomial::one(), outer.start)];
    while let Some((monomial, first)) = pending.pop() {
        let bounded: Vec<_> = outer.clone().filter(|&i| monomial.exponent(i) < far_corner.exponent(i)).collect();
        let coefficients = setting.coefficient_ideal(basis, position, &monomial, control)?;
        let ideal: Vec<Vec<Poly>> = coefficients.into_iter().map(|c| vec![c]).collect();
        for Piece { offset, mut corners, .. } in pieces(&ring, &ideal, 1, Certainty::Proved, control)? {
            corners.extend(bounded.iter().map(|&i| (Monomial::power(i, 1), Scalar::ONE)));
            all.push(Piece { position, offset: offset.times(&monomial)?, corners });
        }
        for &i in bounded.iter().filter(|&&i| i >= first) {
            pending.push((monomial.times(&Monomial::power(i, 1))?, i));
        }
    }
    Ok(all)
}
