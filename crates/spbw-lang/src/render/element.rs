//! The normal form of an element: coefficients on the left, variables as listed, largest term first.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use spbw_core::{Algebra, Ground, Monomial, Poly, Scalar};

use super::Markup;

/// An element together with the algebra that names its variables.
#[derive(Clone, Debug)]
pub struct Element {
    algebra: Algebra,
    terms: Arc<[(Monomial, Scalar)]>,
}

impl Element {
    pub(super) fn new(algebra: &Algebra, value: &Poly) -> Self {
        let terms = algebra.sorted_terms(value).into_iter().map(|(m, c)| (m.clone(), c.clone())).collect();
        Self { algebra: algebra.clone(), terms }
    }

    pub(super) fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The terms, largest first.
    pub(super) fn terms(&self) -> &[(Monomial, Scalar)] {
        &self.terms
    }

    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The summands of the normal form. They are made one at a time, since there may be millions.
    pub(super) fn summands(&self) -> impl Iterator<Item = Markup> {
        self.terms.iter().flat_map(|term| self.summands_of(term, usize::MAX))
    }

    pub(super) fn normal_form(&self) -> Markup {
        sum(self.summands().collect())
    }

    /// The summands of the first `count` terms, one for each monomial of the outermost layer, as the paper writes them.
    pub(super) fn grouped(&self, count: usize) -> Vec<Markup> {
        let outer = self.algebra.layers().last().map_or(0, |layer| layer.start);
        let terms = &self.terms[..count.min(self.len())];
        let groups = terms.chunk_by(|a, b| exponents_from(&a.0, outer) == exponents_from(&b.0, outer));
        let summands = groups.flat_map(|group| {
            let coefficient = sum(group.iter().flat_map(|term| self.summands_of(term, outer)).collect());
            times(coefficient, powers(&self.algebra.variables()[outer..], exponents_from(&group[0].0, outer)))
        });
        summands.collect()
    }

    /// One term, with only its first `variables` variables.
    fn summands_of(&self, (monomial, coefficient): &(Monomial, Scalar), variables: usize) -> Vec<Markup> {
        let names = self.algebra.variables();
        let names = &names[..variables.min(names.len())];
        times(scalar(self.algebra.ground(), coefficient), powers(names, monomial.exponents()))
    }
}

fn exponents_from(monomial: &Monomial, first: usize) -> &[u32] {
    monomial.exponents().get(first..).unwrap_or_default()
}

/// The factors of the monomial with these exponents.
pub(super) fn powers(names: &[String], exponents: &[u32]) -> Vec<Markup> {
    let power = |(name, &exponent): (&String, &u32)| match exponent {
        0 => None,
        1 => Some(Markup::name(name)),
        _ => Some(Markup::Power(Box::new(Markup::name(name)), Box::new(Markup::integer(exponent)))),
    };
    names.iter().zip(exponents).filter_map(power).collect()
}

pub(super) fn sum(mut summands: Vec<Markup>) -> Markup {
    match summands.len() {
        0 => Markup::integer(0),
        1 => summands.remove(0),
        _ => Markup::Sum(summands),
    }
}

pub(super) fn product(mut factors: Vec<Markup>) -> Markup {
    match factors.len() {
        0 => Markup::integer(1),
        1 => factors.remove(0),
        _ => Markup::Product(factors),
    }
}

/// The summands of `coefficient` times `monomial`: one, with its sign in front, unless the monomial is 1.
pub(super) fn times(coefficient: Markup, mut monomial: Vec<Markup>) -> Vec<Markup> {
    let negated = |summands| vec![Markup::Negation(Box::new(sum(summands)))];
    match coefficient {
        Markup::Sum(summands) if monomial.is_empty() => return summands,
        Markup::Negation(value) => return negated(times(*value, monomial)),
        Markup::Number(number) if number.is_negative() => return negated(times(Markup::Number(-number), monomial)),
        Markup::Number(number) if number.is_one() => {}
        Markup::Product(factors) => drop(monomial.splice(..0, factors)),
        other => monomial.insert(0, other),
    }
    vec![product(monomial)]
}

type Terms = Vec<(Vec<u32>, BigRational)>;

/// An element of a ground ring.
pub(super) fn scalar(ground: &Ground, value: &Scalar) -> Markup {
    if let Some(number) = value.to_rational() {
        return Markup::Number(number);
    }
    let names = ground.generators();
    let fraction = ground.fraction(value);
    let (mut numerator, denominator) = (fraction.numerator, fraction.denominator);
    if denominator.iter().all(|(exponents, number)| number.is_one() && exponents.iter().all(|&e| e == 0)) {
        if names.first().is_some_and(|name| name == "I")
            && numerator.iter().all(|(e, _)| e[1..].iter().all(|&e| e == 0))
        {
            // A complex number is written with its real part first.
            numerator.reverse();
        }
        return polynomial(names, numerator, &BigInt::one());
    }
    quotient(names, numerator, denominator)
}

/// A quotient with integer coefficients above and below, and its sign in front.
fn quotient(names: &[String], numerator: Terms, denominator: Terms) -> Markup {
    let scale = numerator.iter().chain(&denominator).fold(BigInt::one(), |scale, (_, c)| scale.lcm(c.denom()));
    let negative = numerator.first().is_some_and(|(_, number)| number.is_negative());
    let above = polynomial(names, numerator, &if negative { -&scale } else { scale.clone() });
    let quotient = Markup::Quotient(Box::new(above), Box::new(polynomial(names, denominator, &scale)));
    if negative { Markup::Negation(Box::new(quotient)) } else { quotient }
}

fn polynomial(names: &[String], terms: Terms, scale: &BigInt) -> Markup {
    let scaled = |number: BigRational| if scale.is_one() { number } else { number * scale };
    let summands =
        |(exponents, number): (Vec<u32>, _)| times(Markup::Number(scaled(number)), powers(names, &exponents));
    sum(terms.into_iter().flat_map(summands).collect())
}
