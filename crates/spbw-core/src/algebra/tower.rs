//! An algebra as a tower of extensions of its ground ring.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::action::Action;
use super::rules::standard_product;
use super::{Poly, Rules};
use crate::groebner::RecentBases;
use crate::{Error, Ground, Monomial, Result, Scalar};

/// A ground ring, or a bijective skew PBW extension of another algebra. Clones share one definition.
#[derive(Clone, Debug)]
pub struct Algebra(Arc<Tower>);

#[derive(Debug)]
struct Tower {
    base: Option<Algebra>,
    variables: Vec<String>,
    layers: Vec<Range<usize>>,
    /// For each variable of the outermost layer.
    twists: Vec<Twist>,
    rules: Rules,
    opposite: OnceLock<Rules>,
    recent: RecentBases,
}

/// How a new variable acts on the ring R below: `x*r = σ(r)*x + δ(r)`.
///
/// Each list has one element of R for each generator of R, the ground generators first.
#[derive(Clone, Debug)]
pub(crate) struct Twist {
    pub(crate) sigma: Vec<Poly>,
    pub(crate) inverse: Vec<Poly>,
    pub(crate) delta: Vec<Poly>,
}

/// What defines one extension.
pub(crate) struct Layer {
    pub(crate) names: Vec<String>,
    /// One for each name.
    pub(crate) twists: Vec<Twist>,
    /// `(later, earlier, later*earlier)` for two new variables, numbered as in the extension. Others commute.
    pub(crate) products: Vec<(usize, usize, Poly)>,
}

impl Algebra {
    /// The ground ring itself, as an algebra with no variables.
    pub fn over(ground: Ground) -> Self {
        Self::new(None, Vec::new(), Vec::new(), Rules::new(ground, Vec::new(), []))
    }

    fn new(base: Option<&Self>, names: Vec<String>, twists: Vec<Twist>, rules: Rules) -> Self {
        let variables = [base.map_or(&[][..], Self::variables), &names].concat();
        let mut layers = base.map_or(Vec::new(), |base| base.layers().to_vec());
        layers.extend(base.map(|base| base.variables().len()..variables.len()));
        let (opposite, recent) = Default::default();
        Self(Arc::new(Tower { base: base.cloned(), variables, layers, twists, rules, opposite, recent }))
    }

    /// The extension that `layer` defines, with none of the conditions on it checked.
    pub(crate) fn extend_unchecked(&self, layer: Layer) -> Result<Self> {
        let (ground, first) = (self.ground(), self.variables().len());
        let parameters = ground.generators().len();
        let mut actions = self.rules().actions.clone();
        let mut products: Vec<_> =
            self.rules().all().map(|(later, rule)| (later, rule.earlier, rule.product.clone())).collect();
        for (later, twist) in (first..).zip(&layer.twists) {
            let constants = |values: &[Poly]| {
                let constants: Option<Vec<Scalar>> = values[..parameters].iter().map(Poly::as_constant).collect();
                constants.ok_or_else(|| Error::Invalid("an automorphism must keep the ground field".into()))
            };
            let delta = twist.delta[..parameters].to_vec();
            actions.push(Action::new(ground, constants(&twist.sigma)?, constants(&twist.inverse)?, delta));
            for (earlier, (sigma, delta)) in twist.sigma.iter().zip(&twist.delta).skip(parameters).enumerate() {
                let leading = sigma.terms().iter().map(|(monomial, c)| (monomial.with(later, 1), c.clone()));
                products.push((later, earlier, Poly::from_distinct(leading.chain(delta.terms().iter().cloned()))));
            }
        }
        products.extend(layer.products);
        Ok(Self::new(Some(self), layer.names, layer.twists, Rules::new(ground.clone(), actions, products)))
    }

    /// The ring at the bottom of the tower.
    pub fn ground(&self) -> &Ground {
        &self.0.rules.ground
    }

    /// The names of the variables of every layer, the innermost first.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The numbers of the variables of each layer, the innermost first.
    pub fn layers(&self) -> &[Range<usize>] {
        &self.0.layers
    }

    /// The ring R that the outermost layer extends, unless this is a ground ring.
    pub fn base(&self) -> Option<&Self> {
        self.0.base.as_ref()
    }

    /// Whether every element of `other` is an element of this algebra, with the same arithmetic.
    pub fn extends(&self, other: &Self) -> bool {
        if other.base().is_none() {
            return self.ground().extends(other.ground());
        }
        std::iter::successors(Some(self), |algebra| algebra.base()).any(|algebra| algebra == other)
    }

    /// The product of two variables, where `later > earlier`.
    pub fn relation(&self, later: usize, earlier: usize) -> Poly {
        let commuting = || Poly::term(standard_product(later, earlier), Scalar::ONE);
        self.rules().between(later, earlier).map_or_else(commuting, |rule| rule.product.clone())
    }

    /// Whether all elements commute.
    pub fn is_commutative(&self) -> bool {
        self.rules().all().next().is_none() && !self.rules().is_twisted()
    }

    /// The ground generators and then the variables, as elements.
    pub(crate) fn generators(&self) -> Vec<Poly> {
        let parameters = (0..self.ground().generators().len()).map(|i| Poly::constant(self.ground().generator(i)));
        parameters.chain((0..self.variables().len()).map(Poly::variable)).collect()
    }

    /// The number of the first variable of the outermost layer.
    pub(crate) fn first_outer(&self) -> usize {
        self.layers().last().map_or(0, |layer| layer.start)
    }

    /// The action on R of each variable of the outermost layer.
    pub(crate) fn twists(&self) -> &[Twist] {
        &self.0.twists
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    pub(super) fn opposite_cell(&self) -> &OnceLock<Rules> {
        &self.0.opposite
    }

    pub(crate) fn recent_bases(&self) -> &RecentBases {
        &self.0.recent
    }

    /// The terms of `f` as they are shown: by degree and then lexicographically in each layer, the largest first.
    pub fn sorted_terms<'a>(&self, f: &'a Poly) -> Vec<&'a (Monomial, Scalar)> {
        let mut terms: Vec<_> = f.terms().iter().collect();
        terms.sort_unstable_by(|a, b| {
            let mut comparisons = self.layers().iter().rev().map(|layer| {
                let (a, b) = (within(&a.0, layer), within(&b.0, layer));
                let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
                (degree(b), b).cmp(&(degree(a), a))
            });
            comparisons.find(|ordering| ordering.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
        });
        terms
    }

    /// The terms of `f` in the paper's sense, as they are shown: monomials of the outermost layer, with coefficients in R.
    pub fn outer_terms(&self, f: &Poly) -> Vec<(Monomial, Poly)> {
        let split = |term: &(Monomial, Scalar)| term.0.split_at(self.first_outer());
        let terms = self.sorted_terms(f);
        let groups = terms.chunk_by(|a, b| split(a).1 == split(b).1);
        groups
            .map(|group| (split(group[0]).1, Poly::from_distinct(group.iter().map(|t| (split(t).0, t.1.clone())))))
            .collect()
    }
}

/// The exponents in one layer, less the zeros that the monomial does not store.
fn within<'a>(monomial: &'a Monomial, layer: &Range<usize>) -> &'a [u32] {
    let exponents = monomial.exponents();
    &exponents[layer.start.min(exponents.len())..layer.end.min(exponents.len())]
}

impl PartialEq for Algebra {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.variables() == other.variables() && self.layers() == other.layers() && self.rules() == other.rules()
    }
}

impl Eq for Algebra {}
