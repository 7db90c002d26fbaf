//! Elimination of variables.
//!
//! An elimination order exists exactly if some weights are positive on the variables to eliminate, zero on the rest,
//! and raised by no relation. Comparing by those, and on a tie by any admissible order, is then one.

use super::grading::{Grading, LowerTerm};
use crate::groebner::common_rank;
use crate::monomial::weights::{Inequality, find_weights};
use crate::{Certainty, Control, Error, Monomial, Result, Setting, Vector};

impl Setting {
    /// Generators, over the subalgebra of the other variables, of the members of the module that are free of `variables`.
    ///
    /// It fails if the other variables generate no subalgebra, or no admissible order eliminates these.
    pub fn eliminate(
        &self,
        generators: &[Vector],
        variables: &[usize],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        common_rank(generators)?;
        let algebra = self.algebra();
        if variables.iter().any(|&variable| variable >= algebra.variables().len()) {
            return Err(Error::Invalid("a variable to eliminate is not one of the algebra's".into()));
        }
        self.check_subalgebra(variables)?;
        let setting = if self.keeps_order() { self.clone() } else { Self::for_speed(algebra, self.side(), control)? };
        let outer: Vec<_> = (algebra.first_outer()..algebra.variables().len()).collect();
        let inner: Vec<_> = variables.iter().copied().filter(|variable| !outer.contains(variable)).collect();
        if !setting.keeps_order() && !inner.is_empty() {
            // Only orders that compare layer by layer will do, so the outermost layer must go first.
            let below = setting.below().filter(|_| outer.iter().all(|variable| variables.contains(variable)));
            let below = below.ok_or_else(|| no_order("a sigma keeps no order of the coefficient ring, so its variables can be eliminated only with all those above them"))?;
            return below.eliminate(
                &setting.eliminate(generators, &outer, certainty, control)?,
                &inner,
                certainty,
                control,
            );
        }
        let order = setting.order().clone().preceded_by(self.elimination_weights(variables, control)?.row()?);
        let mut basis = setting.reordered(order).groebner_basis(generators, certainty, control)?;
        basis.retain(|g| g.iter().flat_map(|f| f.terms()).all(|term| first_among(variables, &term.0).is_none()));
        Ok(basis)
    }

    fn check_subalgebra(&self, variables: &[usize]) -> Result<()> {
        for lower in LowerTerm::all(self.algebra()) {
            if let (None, Some(variable)) =
                (first_among(variables, &lower.product), first_among(variables, &lower.term))
            {
                let (relation, name) = (lower.relation(self.algebra()), &self.algebra().variables()[variable]);
                return Err(no_order(&format!(
                    "the other variables do not generate a subalgebra, since {relation} involves {name}"
                )));
            }
        }
        Ok(())
    }

    fn elimination_weights(&self, variables: &[usize], control: &Control) -> Result<Grading> {
        let count = self.algebra().variables().len();
        let sign = |v| if variables.contains(&v) { Inequality::positive(v) } else { Inequality::weightless(v) };
        let lower_terms = LowerTerm::all(self.algebra());
        let system: Vec<_> = (0..count).map(sign).chain(lower_terms.iter().map(LowerTerm::is_no_heavier)).collect();
        find_weights(count, &system, control)?.map(Grading).ok_or_else(|| {
            let indicator = Grading((0..count).map(|variable| variables.contains(&variable).into()).collect());
            let raising =
                lower_terms.iter().find(|lower| indicator.degree(&lower.term) > indicator.degree(&lower.product));
            let relation = raising.map_or("a relation".into(), |lower| lower.relation(self.algebra()));
            no_order(&format!("{relation} raises the degree in them, and no choice of weights mends that"))
        })
    }
}

fn first_among(variables: &[usize], monomial: &Monomial) -> Option<usize> {
    variables.iter().copied().find(|&variable| monomial.exponent(variable) > 0)
}

fn no_order(reason: &str) -> Error {
    Error::Invalid(format!("no admissible elimination order exists for these variables: {reason}"))
}
