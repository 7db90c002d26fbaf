//! Inverts a map of a commutative polynomial ring by Gröbner bases, which always decide the matter.

use super::{Draft, Search};
use crate::algebra::Layer;
use crate::{Algebra, Certainty, Control, Monomial, MonomialOrder, Poly, Position, Result, Scalar, Setting, Side};

/// The extension by `count` commuting variables with no names.
pub(super) fn free_algebra(base: &Algebra, count: usize) -> Result<Algebra> {
    base.extend_unchecked(Layer::commuting(base, vec![String::new(); count]))
}

fn setting(ring: &Algebra) -> Result<Setting> {
    Setting::new(ring, &MonomialOrder::GradLexRev(Vec::new()), Position::default(), Side::Left)
}

/// The solution of the equations, if they generate the ideal of one point.
pub(super) fn single_point(ring: &Algebra, equations: Vec<Poly>, control: &Control) -> Result<Option<Vec<Scalar>>> {
    let equations: Vec<_> = equations.into_iter().map(|equation| vec![equation]).collect();
    let basis = setting(ring)?.groebner_basis(&equations, Certainty::Probable, control)?.concat();
    let coordinate = |variable: usize| {
        let mut differences = basis.iter().map(|member| ring.sub(&Poly::variable(variable), member));
        differences.find_map(|difference| difference.as_constant())
    };
    Ok((0..ring.variables().len()).map(coordinate).collect())
}

/// Each variable as a polynomial in the images: its normal form modulo `y[i] - images[i]`, with the `y` smallest.
pub(super) fn express(draft: Draft, images: &[Poly]) -> Result<Search> {
    let (ground, count, control) = (draft.base.ground(), images.len(), draft.control);
    let inner = free_algebra(&Algebra::over(ground.clone()), count)?;
    // One fibre costs far less than the elimination, and exposes most maps that are not bijective.
    let fibre = images.iter().zip(2..).map(|(image, value)| inner.sub(image, &Poly::constant(ground.small(value))));
    if single_point(&inner, fibre.collect(), control)?.is_none() {
        return Ok(Search::NotSurjective);
    }
    let ring = free_algebra(&inner, count)?;
    let outer = |(monomial, c): &(Monomial, Scalar)| {
        (Monomial::from_exponents(std::iter::repeat_n(0, count).chain(monomial.exponents().iter().copied())), c.clone())
    };
    let graph = |(i, image): (usize, &Poly)| {
        vec![ring.sub(&ring.from_terms(image.terms().iter().map(outer)), &Poly::variable(i))]
    };
    let setting = setting(&ring)?;
    let basis = setting.groebner_basis(
        &images.iter().enumerate().map(graph).collect::<Vec<_>>(),
        Certainty::Probable,
        control,
    )?;
    let variables: Vec<_> = (count..2 * count).map(|variable| vec![Poly::variable(variable)]).collect();
    let expressions = setting.remainders(&variables, &basis, control)?.concat();
    let is_inner = expressions.iter().flat_map(Poly::terms).all(|term| term.0.exponents().len() <= count);
    Ok(if is_inner { Search::Found(expressions) } else { Search::NotSurjective })
}
