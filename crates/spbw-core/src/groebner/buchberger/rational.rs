//! A bound on coefficients over ZZ, from the basis over QQ.
//!
//! Some integer multiple of each member of the rational basis lies in the module. With those at hand, every
//! coefficient outside the rational staircase is reduced modulo an integer, and cannot swell.

use crate::algebra::Multiplier;
use crate::groebner::cofactors::{augmented_order, tagged};
use crate::groebner::problem::{Positions, Problem};
use crate::groebner::strategy;
use crate::{Certainty, Ground, Poly, Result, Vector};

/// Members of the module that are a basis over QQ. Each is multiplied out from integer cofactors, so it lies in the
/// module whether or not the modular run was right.
pub(super) fn rational_basis(problem: Problem<'_>) -> Result<Vec<Vector>> {
    let Problem { generators, rank, control, .. } = problem;
    let (rationals, integers) = (Ground::rationals(), &problem.rules.ground);
    let (rules, order) = (problem.rules.over(rationals.clone()), augmented_order(problem.order, generators, rank));
    let over_rationals = Problem {
        rules: &rules,
        order: &order,
        generators: &tagged(generators),
        rank: rank + generators.len(),
        wanted: Positions::Below(rank),
        two_sided: false,
        control,
    };
    let mut multiplier = Multiplier::new(problem.rules, control);
    let multiplied_out = |member: Vector| {
        let denominator = rationals.common_denominator(member[rank..].iter().flat_map(Poly::terms).map(|term| &term.1));
        let cofactors: Vec<Poly> = member[rank..].iter().map(|q| q.scaled(&rationals, &denominator)).collect();
        let entry = |position: usize| {
            let products = cofactors.iter().zip(generators).map(|(q, f)| multiplier.mul(q, &f[position]));
            Ok(Poly::from_terms(integers, products.collect::<Result<Vec<_>>>()?.into_iter().flat_map(Poly::into_terms)))
        };
        (0..rank).map(entry).collect()
    };
    strategy::basis(over_rationals, Certainty::Probable)?.into_iter().map(multiplied_out).collect()
}
