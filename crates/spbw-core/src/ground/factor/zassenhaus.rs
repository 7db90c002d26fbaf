//! Zassenhaus's method: factor modulo a prime, lift by Hensel's lemma, and find the products that are true factors.

use fastrand::Rng;

use super::places::Places;
use super::{Dense, is_separable, lost_factor, undecided};
use crate::ground::polynomial::dense;
use crate::ground::{Ground, Scalar};
use crate::{Control, Result};

/// The most products of lifted factors that are tried.
const MAX_PRODUCTS: usize = 1 << 21;

pub(super) fn factors(
    field: &Ground,
    places: &impl Places,
    f: &[Scalar],
    rng: &mut Rng,
    control: &Control,
) -> Result<Vec<Dense>> {
    let image = |ring: &Ground, f: &[Scalar]| -> Option<Dense> {
        f.iter().map(|a| field.map(a, ring, ring.generator_values())).collect()
    };
    let mut choices = Vec::new();
    for attempt in 0.. {
        control.check()?;
        let ring = places.residue_field(attempt, rng);
        let Some(reduced) = image(&ring, f).filter(|reduced| is_separable(&ring, reduced)) else { continue };
        if image(&ring, std::slice::from_ref(places.denominator())).is_none_or(|unit| unit[0].is_zero()) {
            continue;
        }
        let parts = super::factors(&ring, &reduced, rng, control)?;
        if parts.len() == 1 {
            return Ok(vec![f.to_vec()]);
        }
        let is_enough = parts.len() <= 6 || choices.len() + 1 == places.choices();
        choices.push((ring, reduced, parts));
        if is_enough {
            break;
        }
    }
    choices.sort_by_key(|(_, _, parts)| parts.len());
    let (mut ring, reduced, parts) = choices.swap_remove(0);

    let mut lifts: Vec<Lift> = parts
        .into_iter()
        .map(|part| Lift::new(&ring, &reduced, part))
        .collect::<Option<_>>()
        .ok_or_else(lost_factor)?;
    while let Some(finer) = places.refine(&ring) {
        ring = finer;
        let reduced = image(&ring, f).ok_or_else(lost_factor)?;
        for lift in &mut lifts {
            control.check()?;
            lift.double(&ring, &reduced);
        }
    }
    let scale = field.map(places.denominator(), &ring, ring.generator_values()).ok_or_else(lost_factor)?;
    let parts = lifts.into_iter().map(|lift| lift.factor).collect();
    Recombination { field, places, ring, scale, parts, rest: f.to_vec() }.run(control)
}

/// A monic factor of `f`, and the inverse of its cofactor modulo it.
struct Lift {
    factor: Dense,
    inverse: Dense,
}

impl Lift {
    fn new(ring: &Ground, f: &[Scalar], factor: Dense) -> Option<Self> {
        let cofactor = dense::rem(ring, dense::div_rem(ring, f.to_vec(), &factor).0, &factor);
        Some(Self { inverse: dense::inverse_mod(ring, &cofactor, &factor)?, factor })
    }

    /// Newton's step, to a ring whose modulus is the square of the last.
    fn double(&mut self, ring: &Ground, f: &[Scalar]) {
        let error = dense::rem(ring, f.to_vec(), &self.factor);
        self.factor = dense::add(ring, &self.factor, &dense::mul_mod(ring, &error, &self.inverse, &self.factor));
        let cofactor = dense::rem(ring, dense::div_rem(ring, f.to_vec(), &self.factor).0, &self.factor);
        let nearly_one = dense::mul_mod(ring, &cofactor, &self.inverse, &self.factor);
        self.inverse =
            dense::mul_mod(ring, &self.inverse, &dense::sub(ring, &[ring.small(2)], &nearly_one), &self.factor);
    }
}

struct Recombination<'a, P> {
    field: &'a Ground,
    places: &'a P,
    ring: Ground,
    /// The image of the common denominator.
    scale: Scalar,
    /// The lifted factors of `rest`.
    parts: Vec<Dense>,
    rest: Dense,
}

impl<P: Places> Recombination<'_, P> {
    /// Tries subsets by size, so that each factor found is irreducible.
    fn run(mut self, control: &Control) -> Result<Vec<Dense>> {
        let mut found = Vec::new();
        let mut subset = vec![0];
        for _ in 0..MAX_PRODUCTS {
            control.check()?;
            if 2 * subset.len() > self.parts.len() {
                found.push(self.rest);
                return Ok(found);
            }
            if let Some((factor, cofactor)) = self.true_factor(&subset) {
                found.push(factor);
                self.rest = cofactor;
                subset.iter().rev().for_each(|&i| drop(self.parts.remove(i)));
                subset = (0..subset.len()).collect();
            } else {
                advance(&mut subset, self.parts.len());
            }
        }
        Err(undecided(&format!("the search for a factor reached its limit of {MAX_PRODUCTS} candidates")))
    }

    fn true_factor(&self, subset: &[usize]) -> Option<(Dense, Dense)> {
        let (ring, chosen) = (&self.ring, || subset.iter().map(|&i| &self.parts[i]));
        // The trace and the constant term cost little, and rule out nearly every subset.
        let trace = chosen().fold(Scalar::ZERO, |sum, part| ring.add(&sum, &part[part.len() - 2]));
        self.places.lift(ring, &ring.mul(&trace, &self.scale))?;
        self.places.lift(ring, &chosen().fold(self.scale.clone(), |product, part| ring.mul(&product, &part[0])))?;
        let product = chosen().fold(vec![self.scale.clone()], |product, part| dense::mul(ring, &product, part));
        let cleared: Dense = product.iter().map(|a| self.places.lift(ring, a)).collect::<Option<_>>()?;
        let factor = dense::monic(self.field, &cleared)?;
        let (cofactor, remainder) = dense::div_rem(self.field, self.rest.clone(), &factor);
        remainder.is_empty().then_some((factor, cofactor))
    }
}

/// Steps to the next subset of `0..count` of the same size, or to the first of the next size.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&i| subset[i] + size - i < count) {
        Some(i) => {
            let start = subset[i] + 1;
            subset[i..].iter_mut().zip(start..).for_each(|(member, next)| *member = next);
        }
        None => *subset = (0..=size).collect(),
    }
}
