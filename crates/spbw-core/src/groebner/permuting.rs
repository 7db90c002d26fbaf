//! F4 where each sigma permutes the variables of R, up to factors and constants, and so keeps no order.
//!
//! Write a left module with its coefficients on the right, as `X*m`. An outer variable then leaves `m` alone, and an
//! inner one multiplies it by the variable that `X` permutes it to. So if outer monomials are compared first, leading
//! monomials still multiply as if they commuted. The opposite algebra has this form already, for the right side.

use super::problem::{Positions, Problem, map_entries};
use super::strategy;
use crate::algebra::{Multiplier, Rules};
use crate::{Algebra, Certainty, Control, Monomial, Poly, Result, Scalar, Setting, Side, Vector};

impl Setting {
    /// A Gröbner basis in the paper's sense, if the twists are of this kind and F4 can find it.
    pub(crate) fn permuting_basis(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Option<Vec<Vector>>> {
        let (algebra, rank) = (self.algebra(), generators.first().map_or(0, Vec::len));
        if !permutes(algebra) || !self.below().is_some_and(|below| below.keeps_order()) {
            return Ok(None);
        }
        let setting = self.reordered(self.order().outer_first(algebra.first_outer()));
        if self.side() == Side::Right {
            let basis =
                setting.on_the_left(generators, rank, control, |problem| strategy::by_matrices(problem, certainty))?;
            return basis.map(|basis| setting.back_from_left(basis, control)).transpose();
        }
        let form = RightCoefficients::new(algebra, control)?;
        let problem = Problem {
            rules: &form.rules,
            order: &setting.order().renumbered(|variable| form.number(variable)),
            generators: &map_entries(generators, |f| form.import(f, control))?,
            rank,
            wanted: Positions::All,
            two_sided: false,
            control,
        };
        let basis = strategy::by_matrices(problem, certainty)?;
        basis.map(|basis| map_entries(&basis, |f| form.export(f, control))).transpose()
    }
}

/// Whether no variable acts on the ground ring, and each sigma sends each variable of R to `c*variable + constant`.
fn permutes(algebra: &Algebra) -> bool {
    let parameters = algebra.ground().generators().len();
    let mut images = algebra.twists().iter().flat_map(|twist| &twist.sigma[parameters..]);
    !algebra.rules().is_twisted()
        && images.all(|image| image.terms().iter().map(|term| term.0.degree()).sum::<u64>() == 1)
}

/// An algebra with the variables of its outermost layer numbered first, so that R stands on the right.
struct RightCoefficients<'a> {
    algebra: &'a Algebra,
    rules: Rules,
}

impl<'a> RightCoefficients<'a> {
    fn new(algebra: &'a Algebra, control: &Control) -> Result<Self> {
        let (first, ground) = (algebra.first_outer(), algebra.ground());
        let rules_of = |products| Rules::new(ground.clone(), algebra.rules().actions.clone(), products);
        let mut form = Self { algebra, rules: rules_of(Vec::new()) };
        let mut products = Vec::new();
        for (later, rule) in algebra.rules().all().filter(|(later, _)| *later < first) {
            products.push((form.number(later), form.number(rule.earlier), form.renumbered(&rule.product)));
        }
        // From x*r = s*x + δ(r), where r is the preimage of s: s*x = x*r - δ(r).
        for (outer, twist) in (first..).zip(algebra.twists()) {
            for (inner, preimage) in twist.inverse[ground.generators().len()..].iter().enumerate() {
                let [x, s] = [outer, inner].map(Poly::variable);
                let lower = algebra.sub(&algebra.mul(&s, &x, control)?, &algebra.mul(&x, preimage, control)?);
                let leading = preimage.terms().iter().map(|(monomial, c)| (monomial.with(outer, 1), c.clone()));
                let product = Poly::from_distinct(leading.chain(lower.into_terms()));
                products.push((form.number(inner), form.number(outer), form.renumbered(&product)));
            }
        }
        // These rules are enough to move the coefficients of the outer relations.
        form.rules = rules_of(products.clone());
        for (later, rule) in algebra.rules().all().filter(|(_, rule)| rule.earlier >= first) {
            products.push((form.number(later), form.number(rule.earlier), form.import(&rule.product, control)?));
        }
        Ok(Self { rules: rules_of(products), ..form })
    }

    fn number(&self, variable: usize) -> usize {
        let count = self.algebra.variables().len();
        (variable + count - self.algebra.first_outer()) % count
    }

    /// `f` with its variables renumbered, and nothing moved past anything.
    fn renumbered(&self, f: &Poly) -> Poly {
        let image = |monomial: &Monomial| {
            monomial.factors().fold(Monomial::one(), |image, (v, e)| image.with(self.number(v), e))
        };
        Poly::from_distinct(f.terms().iter().map(|(monomial, c)| (image(monomial), c.clone())))
    }

    fn import(&self, f: &Poly, control: &Control) -> Result<Poly> {
        let mut multiplier = Multiplier::new(&self.rules, control);
        let terms = self.algebra.outer_terms(f).into_iter().map(|(outer, coefficient)| {
            multiplier.mul(&self.renumbered(&coefficient), &self.renumbered(&Poly::term(outer, Scalar::ONE)))
        });
        Ok(self.algebra.sum(terms.collect::<Result<Vec<_>>>()?))
    }

    fn export(&self, f: &Poly, control: &Control) -> Result<Poly> {
        let (count, first) = (self.algebra.variables().len(), self.algebra.first_outer());
        let mut multiplier = Multiplier::new(self.algebra.rules(), control);
        let terms = f.terms().iter().map(|(monomial, c)| {
            let (inner, outer) =
                Monomial::from_exponents((0..count).map(|v| monomial.exponent(self.number(v)))).split_at(first);
            multiplier.monomial_times(&outer, &Poly::term(inner, c.clone()))
        });
        Ok(self.algebra.sum(terms.collect::<Result<Vec<_>>>()?))
    }
}
