//! Finds the inverse of a ring map σ of R, which shows that it is an automorphism.
//!
//! R is noetherian, so σ is bijective once each generator has a preimage. Whatever method finds the preimages, they are
//! confirmed by applying σ.

mod elimination;
mod field;
mod span;

use std::collections::BTreeSet;

use super::Draft;
use super::actions::Action;
use super::passage::Passage;
use crate::{Algebra, Ground, Monomial, MonomialOrder, Poly, Position, Result, Scalar, Setting, Side};

/// The outcome of a search for preimages.
enum Search {
    Found(Vec<Poly>),
    NotSurjective,
    /// With a nonzero element whose image is zero.
    NotInjective(Poly),
    /// With the degree up to which there is no inverse.
    Undecided(u32),
}

/// The preimages of the generators under the map with the images `sigma`.
pub(super) fn invert(draft: Draft, action: &Action, sigma: &[Poly]) -> Result<Vec<Poly>> {
    if sigma == draft.generators {
        return Ok(sigma.to_vec());
    }
    let x = &draft.names[action.variable];
    let refuse = |reason| draft.refuse(action.relations(&[]), action.not_an_automorphism(draft, reason));
    let constants: Option<Vec<Scalar>> = sigma[..draft.parameters()].iter().map(Poly::as_constant).collect();
    let on_ground = constants.map(|images| field::invert(draft, &images)).transpose()?.flatten();
    let on_ground = on_ground.ok_or_else(|| refuse("it does not map the ground field onto itself"))?;
    match on_variables(draft, sigma, &on_ground)? {
        Search::Found(inverse) if confirms(draft, sigma, &inverse)? => Ok(inverse),
        Search::Found(_) => Err(refuse("it does not respect the relations of the ring that is extended")),
        Search::NotSurjective => Err(refuse("the images of the generators do not generate the whole ring")),
        Search::NotInjective(element) => {
            let message = action.not_an_automorphism(draft, "it sends a nonzero element r to zero");
            Err(draft.refuse_with(action.relations(&[]), message, [("r".into(), element)]))
        }
        Search::Undecided(degree) => {
            let message = format!(
                "cannot decide whether sigma[{x}] is an automorphism: it has no inverse of degree up to {degree}, the limit of the search"
            );
            Err(draft.refuse(action.relations(&[]), message))
        }
    }
}

fn confirms(draft: Draft, sigma: &[Poly], inverse: &[Poly]) -> Result<bool> {
    let map = Passage::of_map(draft, sigma);
    for (preimage, generator) in inverse.iter().zip(draft.generators).skip(draft.parameters()) {
        if map.apply(draft, preimage)?.is_none_or(|image| image.sigma != *generator) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The preimages of all the generators, given those of the ground generators.
fn on_variables(draft: Draft, sigma: &[Poly], on_ground: &[Scalar]) -> Result<Search> {
    let (base, images) = (draft.base, &sigma[draft.parameters()..]);
    let mut inverse: Vec<Poly> = on_ground.iter().cloned().map(Poly::constant).collect();
    inverse.extend_from_slice(&draft.generators[draft.parameters()..]);
    if let Some(inverse) = back_substitute(draft, images, &inverse)? {
        return Ok(Search::Found(inverse));
    }
    if misses_a_leading_variable(base, images) {
        return Ok(Search::NotSurjective);
    }
    let is_affine = images.iter().flat_map(Poly::terms).all(|term| term.0.degree() <= 1);
    let involved = involved_variables(base, images);
    let commutes = |&variable: &usize| {
        base.rules().actions[variable].is_trivial()
            && base.rules().of(variable).iter().all(|rule| !involved.contains(&rule.earlier))
    };
    let is_commutative = involved.iter().all(commutes);
    let search = match span::express(draft, images, &involved, if is_commutative { 1 } else { u32::MAX })? {
        Search::Undecided(_) if is_commutative && is_affine => Search::NotSurjective,
        Search::Undecided(_) if is_commutative => elimination::express(draft, images)?,
        search => search,
    };
    // A variable that is Σ c*σ(m) has the preimage Σ σ⁻¹(c)*m.
    let on_coefficients = Passage::of_map(draft, &inverse);
    let preimage = |expression: &Poly| Ok(on_coefficients.apply_checked(draft, expression)?.sigma);
    Ok(match search {
        Search::Found(expressions) => {
            inverse.truncate(draft.parameters());
            Search::Found(inverse.into_iter().map(Ok).chain(expressions.iter().map(preimage)).collect::<Result<_>>()?)
        }
        Search::NotInjective(relation) => Search::NotInjective(preimage(&relation)?),
        other => other,
    })
}

/// The variables of the least subalgebra that has standard monomials for a basis, and all that moves in it.
fn involved_variables(base: &Algebra, images: &[Poly]) -> BTreeSet<usize> {
    let variables_of =
        |f: &Poly| f.terms().iter().flat_map(|term| term.0.factors()).map(|factor| factor.0).collect::<Vec<_>>();
    let moved = (0..images.len()).filter(|&v| images[v] != Poly::variable(v));
    let mut involved: BTreeSet<usize> = moved.flat_map(|v| variables_of(&images[v]).into_iter().chain([v])).collect();
    loop {
        let rules =
            base.rules().all().filter(|(later, rule)| involved.contains(later) && involved.contains(&rule.earlier));
        let derivatives = involved.iter().flat_map(|&v| base.rules().actions[v].polynomial_values());
        let reached: BTreeSet<usize> =
            rules.map(|(_, rule)| &rule.product).chain(derivatives).flat_map(variables_of).collect();
        if reached.is_subset(&involved) {
            return involved;
        }
        involved.extend(reached);
    }
}

/// Inverts a triangular map: each image is a unit times one new variable, plus terms in the variables already done.
fn back_substitute(draft: Draft, images: &[Poly], start: &[Poly]) -> Result<Option<Vec<Poly>>> {
    let (base, variables) = (draft.base, &draft.generators[draft.parameters()..]);
    let mut inverse = Passage::of_map(draft, start);
    let mut done: Vec<bool> = images.iter().zip(variables).map(|(image, variable)| image == variable).collect();
    while done.contains(&false) {
        let mut progress = false;
        for (image, variable) in images.iter().zip(variables) {
            let mut open = image.terms().iter().filter(|term| term.0.factors().any(|(v, _)| !done[v]));
            let (Some((monomial, c)), None) = (open.next(), open.next()) else { continue };
            let Some(unit) = base.ground().inverse(c).filter(|_| monomial.degree() == 1) else { continue };
            let rest = base.sub(image, &Poly::term(monomial.clone(), c.clone()));
            let (unit, rest) =
                (inverse.apply_checked(draft, &Poly::constant(unit))?, inverse.apply_checked(draft, &rest)?);
            let preimage = base.mul(&unit.sigma, &base.sub(variable, &rest.sigma), draft.control)?;
            let solved = monomial.exponents().len() - 1;
            inverse.set(draft, draft.parameters() + solved, preimage, Poly::zero());
            (done[solved], progress) = (true, true);
        }
        if !progress {
            return Ok(None);
        }
    }
    Ok(Some(inverse.sigmas(draft)))
}

/// Over a domain, images whose leading monomials are independent generate no leading monomials but their products.
fn misses_a_leading_variable(base: &Algebra, images: &[Poly]) -> bool {
    let is_domain = base.ground().is_field() || base.ground().characteristic().bits() == 0;
    let setting = Setting::new(base, &MonomialOrder::default(), Position::default(), Side::Left);
    let Some(setting) = setting.ok().filter(|setting| is_domain && setting.keeps_order()) else { return false };
    let leading = |image| setting.leading_monomial(std::slice::from_ref(image)).unwrap_or_default().1;
    let leading: Vec<Monomial> = images.iter().map(leading).collect();
    let rationals = Algebra::over(Ground::rationals());
    let as_row = |monomial: &Monomial| {
        let entry = |(v, exponent): (usize, u32)| (Monomial::power(v, 1), rationals.ground().small(exponent.into()));
        rationals.from_terms(monomial.factors().map(entry))
    };
    leading.iter().any(|monomial| monomial.degree() != 1)
        && span::are_independent(&rationals, leading.iter().map(as_row))
}
