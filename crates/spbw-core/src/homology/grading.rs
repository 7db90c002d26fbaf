//! Weights that suit an algebra's relations, and the orders that they give.

use std::ops::Range;

use crate::monomial::OrderRow;
use crate::monomial::weights::{Inequality, find_weights};
use crate::{Algebra, Control, Error, Monomial, MonomialOrder, Position, Result, Setting, Side, Vector};

/// A term on the right of a relation, other than the product on its left.
pub(super) struct LowerTerm {
    /// The variable on the left of the product.
    later: usize,
    /// The variable on its right, or `None` for an element of the ground ring.
    earlier: Option<usize>,
    pub(super) product: Monomial,
    pub(super) term: Monomial,
}

impl LowerTerm {
    /// Every such term of `algebra`.
    pub(super) fn all(algebra: &Algebra) -> Vec<Self> {
        let rules = algebra.rules();
        let pairs = rules.all().map(|(later, rule)| (later, Some(rule.earlier), &rule.product));
        let actions = rules.actions.iter().enumerate();
        let derivations = actions.flat_map(|(later, action)| {
            let constant = action.has_derivation().then_some(Monomial::one());
            let terms = action.polynomial_values().iter().flat_map(|f| f.terms()).map(|term| term.0.clone());
            terms.chain(constant).map(move |term| (later, None, term))
        });
        let terms = pairs.flat_map(|(later, earlier, f)| f.terms().iter().map(move |t| (later, earlier, t.0.clone())));
        let lower = |(later, earlier, term): (usize, Option<usize>, Monomial)| {
            let product = earlier.into_iter().fold(Monomial::power(later, 1), |m, earlier| m.with(earlier, 1));
            (term != product).then_some(Self { later, earlier, product, term })
        };
        terms.chain(derivations).filter_map(lower).collect()
    }

    /// Names the relation, for a message.
    pub(super) fn relation(&self, algebra: &Algebra) -> String {
        let later = &algebra.variables()[self.later];
        match self.earlier {
            Some(earlier) => format!("the relation for {later}*{}", algebra.variables()[earlier]),
            None => format!("the action of {later} on the ground field"),
        }
    }

    pub(super) fn is_no_heavier(&self) -> Inequality {
        Inequality::no_lighter(self.product.exponents(), self.term.exponents())
    }

    fn is_lighter(&self) -> Inequality {
        Inequality::heavier(self.product.exponents(), self.term.exponents())
    }
}

/// A weight for each variable.
#[derive(Clone, Debug)]
pub(super) struct Grading(pub(super) Vec<u32>);

impl Grading {
    /// Every variable has degree one.
    pub(super) fn standard(algebra: &Algebra) -> Self {
        Self(vec![1; algebra.variables().len()])
    }

    /// Small positive weights under which no relation raises the degree, if there are any.
    pub(super) fn filtration(algebra: &Algebra, control: &Control) -> Result<Option<Self>> {
        Self::positive(algebra, LowerTerm::all(algebra).iter().map(LowerTerm::is_no_heavier), control)
    }

    fn positive(
        algebra: &Algebra,
        conditions: impl Iterator<Item = Inequality>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let count = algebra.variables().len();
        let system: Vec<_> = (0..count).map(Inequality::positive).chain(conditions).collect();
        Ok(find_weights(count, &system, control)?.map(Self))
    }

    pub(super) fn degree(&self, monomial: &Monomial) -> i128 {
        monomial.factors().map(|(variable, exponent)| i128::from(exponent) * i128::from(self.0[variable])).sum()
    }

    /// Whether every relation of `algebra` is homogeneous.
    pub(super) fn grades(&self, algebra: &Algebra) -> bool {
        LowerTerm::all(algebra).iter().all(|lower| self.degree(&lower.term) == self.degree(&lower.product))
    }

    /// Degrees for the positions that make every row homogeneous, if there are any.
    pub(super) fn shifts_for<'r>(&self, rows: impl IntoIterator<Item = &'r Vector>) -> Option<Vec<i128>> {
        let mut rows = rows.into_iter().peekable();
        let mut shifts: Vec<Option<i128>> = vec![None; rows.peek().map_or(0, |row| row.len())];
        let mut open: Vec<_> = rows.map(|row| self.degrees(row)).collect();
        while !open.is_empty() {
            // A row that meets a known shift fixes the shifts of its other positions.
            let linked = open.iter().position(|row| row.iter().any(|&(position, _)| shifts[position].is_some()));
            let row = open.swap_remove(linked.unwrap_or(0));
            let total = row.iter().find_map(|&(position, degree)| Some(shifts[position]? + degree)).unwrap_or(0);
            if row.iter().any(|&(position, degree)| *shifts[position].get_or_insert(total - degree) != total - degree) {
                return None;
            }
        }
        Some(shifts.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// The position and the degree of each term of `row`.
    pub(super) fn degrees(&self, row: &Vector) -> Vec<(usize, i128)> {
        let entries = row.iter().enumerate();
        entries.flat_map(|(position, f)| f.terms().iter().map(move |term| (position, self.degree(&term.0)))).collect()
    }

    /// The comparison by weight.
    pub(super) fn row(&self) -> Result<OrderRow> {
        if self.0.iter().any(|&weight| weight > MonomialOrder::MAX_WEIGHT) {
            return Err(Error::Limit(format!("a weight would pass the limit of {}", MonomialOrder::MAX_WEIGHT)));
        }
        Ok(OrderRow::by_weights(self.0.iter().map(|&weight| i64::from(weight)).enumerate()))
    }
}

impl Setting {
    /// A setting whose order is admissible and usually fast, for questions whose answer does not depend on one.
    ///
    /// Where it can, it compares by the degree in all the variables at once, and so it is not for the paper's algorithms,
    /// which need the outermost layer compared first.
    pub fn for_speed(algebra: &Algebra, side: Side, control: &Control) -> Result<Self> {
        let layered = Self::layered(algebra, side, control)?;
        let ranked: Vec<_> = algebra.layers().iter().rev().flat_map(Range::clone).collect();
        let everything = 0..ranked.len();
        let reverse = MonomialOrder::GradLexRev(ranked).on_tower(&[everything], Position::Top);
        let plain = layered.reordered(reverse.clone());
        if plain.keeps_order() {
            return Ok(plain);
        }
        let lighter = LowerTerm::all(algebra).iter().map(LowerTerm::is_lighter).collect::<Vec<_>>();
        let strict = Grading::positive(algebra, lighter.into_iter(), control)?;
        let Some((filtration, strict)) = Grading::filtration(algebra, control)?.zip(strict) else { return Ok(layered) };
        let weighted = layered.reordered(reverse.preceded_by(strict.row()?).preceded_by(filtration.row()?));
        Ok(if weighted.keeps_order() { weighted } else { layered })
    }

    /// The setting in which `rows` are homogeneous, if degrees for the positions can make them so.
    ///
    /// A basis is then found degree by degree, which can be hundreds of times faster.
    pub(super) fn suited_to<'r>(&self, rows: impl IntoIterator<Item = &'r Vector>) -> Self {
        self.with_degrees(&Grading::standard(self.algebra()).shifts_for(rows).unwrap_or_default())
    }

    /// The setting that gives the positions these degrees, if its order starts with the standard degree.
    pub(super) fn with_degrees(&self, degrees: &[i128]) -> Self {
        let least = degrees.iter().copied().min().unwrap_or(0);
        let shifts: Option<Vec<u32>> = degrees.iter().map(|degree| (degree - least).try_into().ok()).collect();
        let by_degree = self.order().rows().first().filter(|row| {
            row.weights.len() == self.algebra().variables().len() && row.weights.iter().all(|&(_, weight)| weight == 1)
        });
        let Some((shifts, row)) = shifts.filter(|shifts| shifts.iter().any(|&shift| shift > 0)).zip(by_degree) else {
            return self.clone();
        };
        let row = row.clone().with_offsets(shifts.iter().copied().map(i64::from).collect());
        self.reordered(self.order().clone().preceded_by(row).with_shifts(shifts.into_iter().map(u64::from).collect()))
    }

    /// A setting that compares layer by layer: by degree if that is admissible, and otherwise by weights.
    fn layered(algebra: &Algebra, side: Side, control: &Control) -> Result<Self> {
        let by_degree = Self::new(algebra, &MonomialOrder::GradLexRev(Vec::new()), Position::Top, side);
        if by_degree.is_ok() {
            return by_degree;
        }
        let within_layer = |lower: LowerTerm| {
            let layer = algebra.layers().iter().find(|layer| layer.contains(&lower.later))?;
            let term = lower.term.split_at(layer.start).1;
            (layer.contains(&lower.earlier?) && term != lower.product).then(|| LowerTerm { term, ..lower }.is_lighter())
        };
        let Some(weights) =
            Grading::positive(algebra, LowerTerm::all(algebra).into_iter().filter_map(within_layer), control)?
        else {
            return by_degree;
        };
        Self::new(algebra, &MonomialOrder::Weighted(weights.0.into_iter().enumerate().collect()), Position::Top, side)
    }
}
