//! Checks that the product of three generators does not depend on where it is begun.
//!
//! With one new variable among them, this says that its σ and δ respect a relation of R.

use super::Draft;
use super::actions::Action;
use super::jacobi::Brackets;
use super::passage::{self, Passed, occurrences};
use super::products::Products;
use super::triples::Triples;
use crate::{Algebra, Error, Poly, Result, Scalar};

/// Checks that each σ is a ring map and each δ a σ-derivation.
pub(super) fn check_actions(draft: Draft, actions: &[Action]) -> Result<Triples> {
    let (first_new, mut triples) = (draft.generators.len(), Triples::new(draft));
    for action in actions {
        let moved = action.passage.images.iter().enumerate();
        for (generator, (sigma, delta)) in moved.filter_map(|(generator, images)| Some((generator, images.as_ref()?))) {
            triples.add_images(draft, first_new + action.variable, generator, sigma, delta);
        }
        if action.passage.images[..draft.parameters()].iter().any(Option::is_some) {
            check_ground(draft, action)?;
        }
    }
    for [variable, later, earlier] in triples.suspects(draft, &[1]) {
        check_relation(draft, &actions[variable - first_new], later, earlier)?;
    }
    Ok(triples)
}

/// Checks that σ keeps the ground field, and that σ and δ respect the minimal polynomials.
fn check_ground(draft: Draft, action: &Action) -> Result<()> {
    let (passage, x) = (&action.passage, &draft.names[action.variable]);
    for generator in 0..draft.parameters() {
        let (image, name) = (passage.generator(draft, generator).sigma, draft.name(generator));
        if image.as_constant().is_none() {
            let message =
                action.not_an_automorphism(draft, &format!("{name} lies in the ground field, and its image does not"));
            return Err(draft.refuse_with(
                action.relations(&[generator]),
                message,
                [(format!("sigma[{x}]({name})"), image)],
            ));
        }
    }
    for (generator, minimal) in draft.base.ground().minimal_polynomials() {
        let term = |(coefficient, power): (&Scalar, u32)| {
            let coefficient = passage.scalar(draft, coefficient)?.ok_or_else(|| pole(draft, action))?;
            passage.times_powers(draft, coefficient, [(generator, power)])
        };
        let terms = minimal.iter().zip(0..).filter(|(coefficient, _)| !coefficient.is_zero()).map(term);
        let value = passage::sum(draft, terms.collect::<Result<_>>()?);
        let name = draft.name(generator);
        let relations =
            || [action.relations(&[generator]), action.relations(&[])].into_iter().find(|found| !found.is_empty());
        let rule = format!("the minimal polynomial p of {name}");
        let sides = [(format!("p({name})"), value), ("0".into(), Passed::default())];
        compare(draft, action, &rule, sides, || relations().unwrap_or_default())?;
    }
    Ok(())
}

fn check_relation(draft: Draft, action: &Action, later: usize, earlier: usize) -> Result<()> {
    let passage = &action.passage;
    let typed = passage.mul(draft, &passage.generator(draft, later), &passage.generator(draft, earlier))?;
    let normal = if later < draft.parameters() {
        passage.mul(draft, &passage.generator(draft, earlier), &passage.generator(draft, later))?
    } else {
        passage.apply(draft, &typed.value)?.ok_or_else(|| pole(draft, action))?
    };
    if typed.sigma == normal.sigma && typed.delta == normal.delta {
        return Ok(());
    }
    let involved = occurrences(draft.base.ground(), &typed.value).into_iter().map(|power| power.0);
    let relations = action.relations(&involved.chain([later, earlier]).collect::<Vec<_>>());
    let (y, x) = (draft.name(later), draft.name(earlier));
    let sides = [(format!("{y}*{x}"), typed), (format!("normal form of {y}*{x}"), normal)];
    compare(draft, action, &format!("the relation between {x} and {y}"), sides, || relations)
}

/// Fails unless two expressions for one element of R have the same images.
fn compare(
    draft: Draft,
    action: &Action,
    rule: &str,
    sides: [(String, Passed); 2],
    relations: impl FnOnce() -> Vec<usize>,
) -> Result<()> {
    let x = &draft.names[action.variable];
    let reason = format!("it does not respect {rule}");
    let (message, values) = if sides[0].1.sigma != sides[1].1.sigma {
        (action.not_an_automorphism(draft, &reason), sides.map(|(of, a)| (format!("sigma[{x}]({of})"), a.sigma)))
    } else if sides[0].1.delta != sides[1].1.delta {
        (
            format!("delta[{x}] is not a sigma-derivation: {reason}"),
            sides.map(|(of, a)| (format!("delta[{x}]({of})"), a.delta)),
        )
    } else {
        return Ok(());
    };
    Err(draft.refuse_with(relations(), message, values))
}

fn pole(draft: Draft, action: &Action) -> Error {
    draft.refuse(action.relations(&[]), action.not_an_automorphism(draft, "it sends a denominator to zero"))
}

/// Checks the triples with two or three new variables, in the algebra whose actions have passed their checks.
pub(super) fn check_products(
    draft: Draft,
    algebra: &Algebra,
    mut triples: Triples,
    actions: &[Action],
    products: &Products,
) -> Result<()> {
    let first_new = draft.generators.len();
    for (&(later, earlier), (product, _)) in products {
        triples.add_product(draft, first_new + later, first_new + earlier, product);
    }
    let generators = algebra.generators();
    let mul = |f: &Poly, g: &Poly| algebra.mul(f, g, draft.control);
    let pair = |later: usize, earlier: usize| match earlier.checked_sub(draft.parameters()) {
        Some(earlier) => Ok(algebra.relation(later - draft.parameters(), earlier)),
        None => mul(&generators[later], &generators[earlier]),
    };
    // With brackets the ground ring is central, so the suspects are all variables.
    let brackets = Brackets::of(algebra);
    for triple @ [z, y, x] in triples.suspects(draft, &[2, 3]) {
        draft.control.check()?;
        if brackets.as_ref().is_some_and(|brackets| brackets.satisfy_jacobi(triple.map(|g| g - draft.parameters()))) {
            continue;
        }
        let (left, right) = (mul(&pair(z, y)?, &generators[x])?, mul(&generators[z], &pair(y, x)?)?);
        if left != right {
            let relations = [(z, y), (z, x), (y, x)].into_iter().flat_map(|(later, earlier)| {
                let later = later - first_new;
                match earlier.checked_sub(first_new) {
                    Some(earlier) => products.get(&(later, earlier)).map(|product| product.1).into_iter().collect(),
                    None => actions[later].relations(&[earlier]),
                }
            });
            let [z, y, x] = triple.map(|generator| draft.name(generator));
            let values = [(format!("({z}*{y})*{x}"), left), (format!("{z}*({y}*{x})"), right)];
            return Err(draft.refuse_with(relations, format!("the product {z}*{y}*{x} is not associative"), values));
        }
    }
    Ok(())
}
