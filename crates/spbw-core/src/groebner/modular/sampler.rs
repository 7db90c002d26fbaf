//! The coefficients of the reduced basis, as a function of the point.

use std::array::from_fn;

use num_traits::Zero;

use super::points::{LANES, Points};
use crate::groebner::f4::{self, Basis, Halt, Lanes, Point, Run, Trace};
use crate::groebner::parallel;
use crate::groebner::problem::Problem;
use crate::{Scalar, Vector};

/// The coefficients of all members at one point, term after term.
pub(super) type Image = Vec<u32>;

pub(super) struct Sampler<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) trace: Trace,
    /// The monomials of the basis.
    shape: Basis<()>,
}

impl<'a> Sampler<'a> {
    /// Finds the basis at several points at once. Gives its images there too, with their primes.
    pub(super) fn learn(problem: Problem<'a>, points: &mut Points<'_>) -> Run<(Self, Vec<(u32, Image)>)> {
        if problem.rules.is_twisted() {
            let fibres = [points.fibre()?, points.fibre()?].concat();
            let whole = if fibres.len() <= LANES { &fibres[..] } else { &fibres[..fibres.len() / 2] };
            Self::learn_at::<LANES>(problem, whole)
        } else if problem.rules.ground.characteristic().is_zero() {
            Self::learn_at::<2>(problem, &[points.point()?, points.point()?])
        } else {
            // A small field has few points, so more of them must agree.
            Self::learn_at::<LANES>(problem, &(0..LANES).map(|_| points.point()).collect::<Run<Vec<_>>>()?)
        }
    }

    fn learn_at<const L: usize>(problem: Problem<'a>, points: &[Point]) -> Run<(Self, Vec<(u32, Image)>)> {
        let lanes = lanes::<L>(problem, points)?;
        let (basis, trace) = f4::learn(problem, &lanes)?;
        let (shape, images) = separate(&lanes, basis);
        Ok((Self { problem, trace, shape }, points.iter().map(|point| point.prime).zip(images).collect()))
    }

    /// The number of terms of each member.
    pub(super) fn lengths(&self) -> impl Iterator<Item = usize> {
        self.shape.members.iter().map(Vec::len)
    }

    /// Roughly the least that one replay costs, in word operations.
    pub(super) fn work(&self) -> usize {
        100 * (self.lengths().sum::<usize>() + 10 * self.trace.len())
    }

    /// The image at each point, unless its replay was unlucky. Each run of `together` points shares a replay.
    pub(super) fn images(&self, points: &[Point], together: usize) -> Run<Vec<Option<Image>>> {
        let pass = |points: &&[Point]| match self.replay(points) {
            Ok(images) => Ok(images.into_iter().take(points.len()).map(Some).collect()),
            Err(Halt::Unlucky) => Ok(vec![None; points.len()]),
            Err(halt) => Err(halt),
        };
        let passes: Vec<_> = points.chunks(LANES / together * together).collect();
        let passes: Run<Vec<Vec<_>>> = parallel::map(&passes, self.work(), pass).into_iter().collect();
        Ok(passes?.into_iter().flatten().collect())
    }

    fn replay(&self, points: &[Point]) -> Run<Vec<Image>> {
        let lanes = lanes::<LANES>(self.problem, points)?;
        let (shape, images) = separate(&lanes, f4::replay(self.problem, &lanes, &self.trace)?);
        if shape.members == self.shape.members && shape.monomials == self.shape.monomials {
            Ok(images)
        } else {
            Err(Halt::Unlucky)
        }
    }

    /// The basis with these coefficients, term after term.
    pub(super) fn into_vectors(self, coefficients: Vec<Scalar>) -> Vec<Vector> {
        let mut coefficients = coefficients.into_iter();
        self.shape.into_vectors(self.problem.rank, |()| coefficients.next().unwrap_or_default())
    }
}

/// Lanes for these points, repeated to fill them.
fn lanes<const L: usize>(problem: Problem<'_>, points: &[Point]) -> Run<Lanes<L>> {
    Lanes::new(problem.rules, from_fn(|lane| points[lane % points.len()].clone())).ok_or(Halt::Unlucky)
}

/// The monomials of the wanted members of a basis, and their image in each lane.
fn separate<const L: usize>(lanes: &Lanes<L>, basis: Basis<[u32; L]>) -> (Basis<()>, Vec<Image>) {
    let mut images = vec![Vec::new(); L];
    for (_, c) in basis.members.iter().flatten() {
        images.iter_mut().zip(lanes.residues(c)).for_each(|(image, residue)| image.push(residue));
    }
    let members = basis.members.iter().map(|terms| terms.iter().map(|term| (term.0, ())).collect()).collect();
    (Basis { monomials: basis.monomials, members }, images)
}
