//! Bases, normal forms and the test for a basis.

use super::problem::{Positions, Problem};
use super::setting::{common_rank, is_zero};
use super::{buchberger, strategy};
use crate::{Control, Result, Setting, Side, Vector};

/// How sure a basis must be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Certainty {
    /// A basis may be lifted from modular images, and is then checked against fresh ones.
    #[default]
    Probable,
    /// Both inclusions and every pair are checked in exact arithmetic.
    Proved,
}

impl Setting {
    /// The reduced Gröbner basis of the module that `generators` span, smallest leading term first.
    ///
    /// Where a sigma does not keep the order of the ring below, the basis is minimal but not unique.
    pub fn groebner_basis(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        self.partial_basis(generators, Positions::All, certainty, control)
    }

    /// The members of the basis whose leading terms lie in the `wanted` positions.
    pub(super) fn partial_basis(
        &self,
        generators: &[Vector],
        wanted: Positions,
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let rank = common_rank(generators)?;
        let mut basis = if self.keeps_order() {
            let solve = |problem: Problem<'_>| strategy::basis(Problem { wanted, ..problem }, certainty);
            self.back_from_left(self.on_the_left(generators, rank, control, solve)?, control)?
        } else {
            self.twisted_basis(generators, certainty, control)?
        };
        if wanted != Positions::All {
            basis.retain(|g| self.leading_monomial(g).is_some_and(|(position, _)| wanted.contains(position)));
        }
        Ok(basis)
    }

    /// The reduced left basis of the two-sided ideal or subbimodule that `generators` span.
    pub fn two_sided_basis(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let (left, right) = (self.on_side(Side::Left), self.on_side(Side::Right));
        let rank = common_rank(generators)?;
        if self.keeps_order() {
            let solve = |problem: Problem<'_>| strategy::basis(Problem { two_sided: true, ..problem }, certainty);
            return left.on_the_left(generators, rank, control, solve);
        }
        let mut basis = generators.to_vec();
        loop {
            basis = left.groebner_basis(&basis, certainty, control)?;
            let factors = self.algebra().generators();
            let multiples = basis.iter().flat_map(|g| factors.iter().map(|x| right.multiply(x, g, control)));
            let mut missing = left.remainders(&multiples.collect::<Result<Vec<_>>>()?, &basis, control)?;
            missing.retain(|f| !is_zero(f));
            if missing.is_empty() {
                return Ok(basis);
            }
            basis.append(&mut missing);
        }
    }

    /// The normal form of `f` modulo the module that `generators` span. It is zero exactly for the members.
    pub fn normal_form(&self, f: &Vector, generators: &[Vector], control: &Control) -> Result<Vector> {
        common_rank(generators.iter().chain([f]))?;
        let basis = self.remembered_basis(generators, Positions::All, control)?;
        Ok(self.remainders(std::slice::from_ref(f), &basis, control)?.concat())
    }

    /// Each of `vectors` with every term reduced by `basis`, which is a result of `groebner_basis`.
    pub(crate) fn remainders(&self, vectors: &[Vector], basis: &[Vector], control: &Control) -> Result<Vec<Vector>> {
        let rank = common_rank(vectors.iter().chain(basis))?;
        if !self.keeps_order() {
            return self.twisted_remainders(vectors, basis, control);
        }
        let vectors = self.to_left(vectors, control)?;
        let remainders = self.on_the_left(basis, rank, control, |problem| buchberger::remainders(problem, &vectors))?;
        self.back_from_left(remainders, control)
    }

    /// Whether `generators` are a Gröbner basis in the paper's sense: every member of their module is reducible.
    ///
    /// The answer is proved.
    pub fn is_groebner_basis(&self, generators: &[Vector], control: &Control) -> Result<bool> {
        let rank = common_rank(generators)?;
        if self.keeps_order() && self.on_the_left(generators, rank, control, strategy::is_basis)? {
            return Ok(true);
        }
        // Over a ring R that is no field, leading coefficients may combine where no single one divides.
        if self.algebra().ground().is_field() && self.algebra().layers().len() <= 1 && self.keeps_order() {
            return Ok(false);
        }
        let basis = self.groebner_basis(generators, Certainty::Proved, control)?;
        self.all_reducible(&basis, generators, control)
    }

    /// The combination of `f` and `g` in which their leading terms cancel, or zero if these lie in different positions.
    ///
    /// Over a field, each multiple is made monic first. Where a sigma does not keep the order, the whole leading
    /// coefficients cancel, by the first generator of their syzygies in the ring below.
    pub fn s_polynomial(&self, f: &Vector, g: &Vector, control: &Control) -> Result<Vector> {
        let pair = [f.clone(), g.clone()];
        let rank = common_rank(&pair)?;
        if !self.keeps_order() {
            return self.twisted_s_polynomial(&pair, control);
        }
        let difference = self.on_the_left(&pair, rank, control, buchberger::s_polynomial)?;
        Ok(self.back_from_left(vec![difference], control)?.concat())
    }
}
