//! Associativity in an enveloping algebra, where it is Jacobi's identity and needs no products.

use rustc_hash::FxHashMap;

use crate::{Algebra, Ground, Scalar};

/// A combination of variables and of 1, which is `None`.
type Affine = Vec<(Option<usize>, Scalar)>;

/// The nonzero commutators of the variables, for both orders of each pair.
pub(super) struct Brackets<'a> {
    ground: &'a Ground,
    table: FxHashMap<(usize, usize), Affine>,
}

impl<'a> Brackets<'a> {
    /// The table, if the ground ring is central and every commutator has degree at most 1.
    pub(super) fn of(algebra: &'a Algebra) -> Option<Self> {
        let (ground, mut table) = (algebra.ground(), FxHashMap::default());
        if algebra.rules().is_twisted() {
            return None;
        }
        for (later, rule) in algebra.rules().all() {
            let (lower, higher): (Vec<_>, Vec<_>) = rule.product.terms().iter().partition(|term| term.0.degree() <= 1);
            if !matches!(higher[..], [(pair, c)] if c.is_one() && pair.factors().eq([(rule.earlier, 1), (later, 1)])) {
                return None;
            }
            let terms = || lower.iter().map(|(monomial, c)| (monomial.exponents().len().checked_sub(1), c));
            table.insert((later, rule.earlier), terms().map(|(variable, c)| (variable, c.clone())).collect());
            table.insert((rule.earlier, later), terms().map(|(variable, c)| (variable, ground.neg(c))).collect());
        }
        Some(Self { ground, table })
    }

    pub(super) fn satisfy_jacobi(&self, [x, y, z]: [usize; 3]) -> bool {
        let bracket = |a: usize, b: usize| self.table.get(&(a, b)).into_iter().flatten();
        let mut sum: FxHashMap<Option<usize>, Scalar> = FxHashMap::default();
        for [a, b, c] in [[x, y, z], [y, z, x], [z, x, y]] {
            for (inner, first) in bracket(a, b).filter_map(|(inner, first)| Some(((*inner)?, first))) {
                bracket(inner, c)
                    .for_each(|(outer, second)| self.ground.add_product(sum.entry(*outer).or_default(), first, second));
            }
        }
        sum.values().all(Scalar::is_zero)
    }
}
