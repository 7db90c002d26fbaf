//! An algebra, an order and a side: what every algorithm works in.

use crate::algebra::{Multiplier, standard_product};
use crate::monomial::TermOrder;
use crate::{Algebra, Control, Error, Monomial, MonomialOrder, Poly, Position, Result, Scalar, Vector};

/// The side on which the algebra multiplies the members of a module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// Sums of `q*f`.
    #[default]
    Left,
    /// Sums of `f*q`.
    Right,
}

impl Side {
    /// The other side.
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// The leading term of a vector, in the paper's sense.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LeadingTerm {
    /// The index of the entry, from 0.
    pub position: usize,
    /// A monomial in the variables of the outermost layer.
    pub monomial: Monomial,
    /// An element of the ring R below.
    pub coefficient: Poly,
}

/// An algebra with an admissible order on its free modules, and a side.
///
/// The vectors given to one call must have the same length. Zeros and repeats among them are fine.
#[derive(Clone, Debug)]
pub struct Setting {
    algebra: Algebra,
    order: TermOrder,
    side: Side,
    keeps_order: bool,
}

impl Setting {
    /// Fails if the lower terms of some relation are not lower in this order.
    pub fn new(algebra: &Algebra, order: &MonomialOrder, position: Position, side: Side) -> Result<Self> {
        order.check(algebra.variables().len())?;
        let order = order.on_tower(algebra.layers(), position);
        for layer in algebra.layers() {
            for later in layer.clone() {
                for rule in algebra.rules().of(later).iter().filter(|rule| layer.contains(&rule.earlier)) {
                    let lead = standard_product(later, rule.earlier);
                    let mut monomials = rule.product.terms().iter().map(|term| term.0.split_at(layer.start).1);
                    if monomials.any(|monomial| order.compare((0, &monomial), (0, &lead)).is_gt()) {
                        return Err(Error::OrderNotAdmissible { later, earlier: rule.earlier });
                    }
                }
            }
        }
        Ok(Self::unchecked(algebra, order, side))
    }

    fn unchecked(algebra: &Algebra, order: TermOrder, side: Side) -> Self {
        Self { algebra: algebra.clone(), keeps_order: algebra.rules().keeps(&order), order, side }
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The side.
    pub fn side(&self) -> Side {
        self.side
    }

    pub(crate) fn order(&self) -> &TermOrder {
        &self.order
    }

    /// Whether leading monomials in all the variables multiply as if they commuted, which the fast engine needs.
    pub fn keeps_order(&self) -> bool {
        self.keeps_order
    }

    /// The setting with another order. One that the algebra does not keep must still compare layer by layer.
    pub(crate) fn reordered(&self, order: TermOrder) -> Self {
        Self::unchecked(&self.algebra, order, self.side)
    }

    pub(crate) fn on_side(&self, side: Side) -> Self {
        Self { side, ..self.clone() }
    }

    /// The setting in the ring R below, unless the algebra is a ground ring.
    pub(crate) fn below(&self) -> Option<Self> {
        let base = self.algebra.base()?;
        Some(Self::unchecked(base, self.order.restricted(base.variables().len()), self.side))
    }

    /// `q*f` on the left, and `f*q` on the right.
    pub(crate) fn multiply(&self, q: &Poly, f: &[Poly], control: &Control) -> Result<Vector> {
        let mut multiplier = Multiplier::new(self.algebra.rules(), control);
        let product = |entry| match self.side {
            Side::Left => multiplier.mul(q, entry),
            Side::Right => multiplier.mul(entry, q),
        };
        f.iter().map(product).collect()
    }

    /// The combination of `vectors`, each of length `rank`, with these cofactors on the setting's side.
    pub(crate) fn combine(
        &self,
        cofactors: &[Poly],
        vectors: &[Vector],
        rank: usize,
        control: &Control,
    ) -> Result<Vector> {
        let products = cofactors.iter().zip(vectors).map(|(q, f)| self.multiply(q, f, control));
        let mut products = products.collect::<Result<Vec<_>>>()?;
        Ok((0..rank).map(|at| self.algebra.sum(products.iter_mut().map(|f| std::mem::take(&mut f[at])))).collect())
    }

    /// The position and the monomial, in the variables of every layer, of the largest term of `f`.
    pub fn leading_monomial(&self, f: &[Poly]) -> Option<(usize, Monomial)> {
        largest_term(&self.order, f).map(|(position, monomial, _)| (position, monomial.clone()))
    }

    /// The leading term of `f` in the outermost layer, unless `f` is zero.
    pub fn leading_term(&self, f: &[Poly]) -> Option<LeadingTerm> {
        let first = self.algebra.first_outer();
        let outer = f.iter().enumerate().flat_map(|(at, g)| g.terms().iter().map(move |t| (at, t.0.split_at(first).1)));
        let (position, monomial) = outer.max_by(|a, b| self.order.compare((a.0, &a.1), (b.0, &b.1)))?;
        let terms = f[position].terms().iter().filter_map(|(term, c)| {
            let (inner, outer) = term.split_at(first);
            (outer == monomial).then(|| (inner, c.clone()))
        });
        let coefficient = Poly::from_distinct(terms);
        Some(LeadingTerm { position, monomial, coefficient })
    }
}

/// The position, monomial and ground coefficient of the largest term.
pub(super) fn largest_term<'a>(order: &TermOrder, f: &'a [Poly]) -> Option<(usize, &'a Monomial, &'a Scalar)> {
    let terms = f.iter().enumerate().flat_map(|(at, entry)| entry.terms().iter().map(move |(m, c)| (at, m, c)));
    terms.max_by(|a, b| order.compare((a.0, a.1), (b.0, b.1)))
}

/// Whether every entry is zero.
pub(crate) fn is_zero(f: &[Poly]) -> bool {
    f.iter().all(Poly::is_zero)
}

/// The length that all these vectors have, or 0 if there are none.
pub(crate) fn common_rank<'a>(vectors: impl IntoIterator<Item = &'a Vector>) -> Result<usize> {
    let mut lengths = vectors.into_iter().map(Vec::len);
    let rank = lengths.next().unwrap_or(0);
    match lengths.find(|&length| length != rank) {
        None => Ok(rank),
        Some(other) => {
            Err(Error::Invalid(format!("the vectors must have one length, but have lengths {rank} and {other}")))
        }
    }
}
