//! The rewriting rules of an algebra with its layers forgotten, which is all that products and the engines need.

use std::sync::Mutex;

use super::Poly;
use super::action::Action;
use super::multiplier::Products;
use crate::monomial::TermOrder;
use crate::{Ground, Monomial, Scalar};

/// The shape of the rule for `y*x`, where `y` is the later variable. The constants commute with `x` and `y`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Commutation {
    /// `y*x = q*x*y`.
    Skew(Scalar),
    /// `y*x = x*y + c`.
    Weyl(Scalar),
    /// `y*x = x*(y + c)`.
    ShiftsLater(Scalar),
    /// `y*x = (x + c)*y`.
    ShiftsEarlier(Scalar),
    General,
}

/// The product of two variables that do not commute.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) earlier: usize,
    pub(crate) product: Poly,
    pub(crate) shape: Commutation,
}

impl Rule {
    /// The variable that stands with the earlier one in the leading term. It is `later` itself unless a sigma permutes
    /// variables.
    pub(crate) fn partner(&self, later: usize) -> usize {
        if !self.product.coefficient(&standard_product(later, self.earlier)).is_zero() {
            return later;
        }
        let mut pairs =
            self.product.terms().iter().filter(|term| term.0.degree() == 2 && term.0.exponent(self.earlier) == 1);
        pairs.find_map(|term| term.0.factors().next_back()).map_or(later, |factor| factor.0)
    }
}

/// How to bring any product of variables and ground elements to normal form.
#[derive(Debug)]
pub(crate) struct Rules {
    pub(crate) ground: Ground,
    /// For each variable, its action on the ground ring.
    pub(crate) actions: Vec<Action>,
    /// For each variable, its rules with the earlier variables, in their order.
    rules: Vec<Vec<Rule>>,
    /// Products found so far, kept between multiplications.
    pub(super) known: Mutex<Products>,
}

impl Rules {
    /// `products` lists `(later, earlier, later*earlier)`. Pairs not listed commute.
    pub(crate) fn new(
        ground: Ground,
        actions: Vec<Action>,
        products: impl IntoIterator<Item = (usize, usize, Poly)>,
    ) -> Self {
        let mut rules = vec![Vec::new(); actions.len()];
        for (later, earlier, product) in products {
            let moved = |term: &(Monomial, Scalar)| actions[later].moves(&term.1) || actions[earlier].moves(&term.1);
            let shape =
                if product.terms().iter().any(moved) { Commutation::General } else { shape(later, earlier, &product) };
            if shape != Commutation::Skew(Scalar::ONE) {
                rules[later].push(Rule { earlier, product, shape });
            }
        }
        rules.iter_mut().for_each(|rules| rules.sort_by_key(|rule| rule.earlier));
        Self { ground, actions, rules, known: Mutex::default() }
    }

    /// The same rules over a larger ground ring, where no variable acts on either.
    pub(crate) fn over(&self, ground: Ground) -> Self {
        Self::new(
            ground,
            self.actions.clone(),
            self.all().map(|(later, rule)| (later, rule.earlier, rule.product.clone())),
        )
    }

    /// The number of variables.
    pub(crate) fn count(&self) -> usize {
        self.rules.len()
    }

    /// The rules for `later` and each earlier variable that it does not commute with.
    #[inline]
    pub(crate) fn of(&self, later: usize) -> &[Rule] {
        &self.rules[later]
    }

    /// Every rule, with its later variable.
    pub(crate) fn all(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate().flat_map(|(later, rules)| rules.iter().map(move |rule| (later, rule)))
    }

    /// The rule for two variables, unless they commute.
    pub(crate) fn between(&self, later: usize, earlier: usize) -> Option<&Rule> {
        let rules = &self.rules[later];
        rules.binary_search_by_key(&earlier, |rule| rule.earlier).ok().map(|at| &rules[at])
    }

    /// Whether some variable acts on the ground ring.
    pub(crate) fn is_twisted(&self) -> bool {
        !self.actions.iter().all(Action::is_trivial)
    }

    /// Whether leading monomials multiply as if they commuted, with a unit of the ground ring for a coefficient.
    pub(crate) fn keeps(&self, order: &TermOrder) -> bool {
        let lower = |a: &Monomial, b: &Monomial| order.compare((0, a), (0, b)).is_lt();
        let keeps_rule = |(later, rule): (usize, &Rule)| {
            let lead = standard_product(later, rule.earlier);
            self.ground.inverse(&rule.product.coefficient(&lead)).is_some()
                && rule.product.terms().iter().all(|term| term.0 == lead || lower(&term.0, &lead))
        };
        let keeps_action = |(variable, action): (usize, &Action)| {
            let mut terms = action.polynomial_values().iter().flat_map(Poly::terms);
            terms.all(|term| lower(&term.0, &Monomial::power(variable, 1)))
        };
        self.all().all(keeps_rule) && self.actions.iter().enumerate().all(keeps_action)
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.ground == other.ground && self.actions == other.actions && self.rules == other.rules
    }
}

/// The monomial `earlier*later`.
pub(crate) fn standard_product(later: usize, earlier: usize) -> Monomial {
    Monomial::power(later, 1).with(earlier, 1)
}

fn shape(later: usize, earlier: usize, product: &Poly) -> Commutation {
    let lead = standard_product(later, earlier);
    match product.terms() {
        [(monomial, q)] if *monomial == lead => Commutation::Skew(q.clone()),
        [(lower, c), (monomial, q)] if *monomial == lead && q.is_one() => match lower {
            _ if lower.is_one() => Commutation::Weyl(c.clone()),
            _ if *lower == Monomial::power(earlier, 1) => Commutation::ShiftsLater(c.clone()),
            _ if *lower == Monomial::power(later, 1) => Commutation::ShiftsEarlier(c.clone()),
            _ => Commutation::General,
        },
        _ => Commutation::General,
    }
}
