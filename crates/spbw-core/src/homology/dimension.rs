//! The size of a module over its ground field, read from its standard monomials.
//!
//! Any admissible order gives the two dimensions, since on the finitely many terms of a basis and of the relations it
//! agrees with an order by positive weights, and growth does not depend on the weights. The Hilbert series does, and
//! needs an order that compares by its own weights first.

use num_bigint::BigInt;

use super::grading::{Grading, LowerTerm};
use super::matrix::placed;
use super::{HilbertSeries, Module, ModuleKind};
use crate::{Control, Error, Poly, Result, Scalar, Setting, Vector};

/// The most entries that a list of standard monomials may have.
const ENTRY_LIMIT: usize = 10_000_000;

impl Module {
    /// The Gelfand–Kirillov dimension over the ground field, or `None` for the zero module.
    pub fn gk_dimension(&self, control: &Control) -> Result<Option<usize>> {
        self.require_field("the Gelfand-Kirillov dimension")?;
        let dimension = self.any_series(control)?.pole_order();
        if dimension > Some(0) && !self.setting.keeps_order() && Grading::filtration(self.algebra(), control)?.is_none()
        {
            return Err(Error::Invalid("the Gelfand-Kirillov dimension cannot be read from a basis here: a sigma raises degrees under every choice of weights, so the module may grow faster than any polynomial".into()));
        }
        Ok(dimension)
    }

    /// The dimension over the ground field, or `None` if it is infinite.
    pub fn vector_space_dimension(&self, control: &Control) -> Result<Option<BigInt>> {
        self.require_field("the dimension as a vector space")?;
        Ok(self.any_series(control)?.total())
    }

    /// The monomials that are their own normal forms, smallest first, or `None` if there are infinitely many.
    ///
    /// They are a basis over the ground field. For a submodule they are in the free module on its generators.
    pub fn standard_monomials(&self, control: &Control) -> Result<Option<Vec<Vector>>> {
        self.require_field("a basis of standard monomials")?;
        let Some(count) = self.vector_space_dimension(control)? else { return Ok(None) };
        let module = self.as_cokernel(control)?;
        if &count * module.rank > ENTRY_LIMIT.into() {
            return Err(Error::Limit(format!("{count} standard monomials pass the limit of {ENTRY_LIMIT} entries")));
        }
        let mut monomials = module.staircase(&self.given, control)?.monomials(control)?;
        monomials.sort_by_cached_key(|(position, monomial)| self.given.order().key(*position, monomial));
        let vector = |(position, monomial)| placed(&[Poly::term(monomial, Scalar::ONE)], position, module.rank);
        Ok(Some(monomials.into_iter().map(vector).collect()))
    }

    /// The series `Σ dim(M_k/M_(k-1)) t^k`, where `M_k` is the part of degree at most `k`.
    ///
    /// The unit vectors have degree zero, and the variables have the given positive `weights`.
    pub fn hilbert_series(&self, weights: &[u32], control: &Control) -> Result<HilbertSeries> {
        self.require_field("the Hilbert series")?;
        let algebra = self.algebra();
        let grading = Grading(weights.to_vec());
        if grading.0.len() != algebra.variables().len() || grading.0.contains(&0) {
            return Err(Error::Invalid("the Hilbert series needs a positive weight for each variable".into()));
        }
        self.require_filtration(&grading, control)?;
        if self.setting.keeps_order() {
            let by_degree = self.setting.reordered(self.setting.order().clone().preceded_by(grading.row()?));
            return self.series(&by_degree, &grading, control);
        }
        // For homogeneous input every order gives the same series.
        let is_homogeneous = |row| grading.degrees(row).windows(2).all(|pair| pair[0].1 == pair[1].1);
        if grading.grades(algebra)
            && self.setting.groebner_basis(&self.rows, self.certainty, control)?.iter().all(is_homogeneous)
        {
            return self.series(&self.setting, &grading, control);
        }
        Err(Error::Invalid("a sigma keeps no order that compares by degree, so the Hilbert series needs homogeneous relations and a homogeneous module".into()))
    }

    /// A series with the right pole at one, under the order that is likely to be fastest.
    fn any_series(&self, control: &Control) -> Result<HilbertSeries> {
        self.series(&self.setting.suited_to(&self.rows), &Grading::standard(self.algebra()), control)
    }

    /// The series of the standard monomials under `setting`. For a submodule it counts the other monomials.
    fn series(&self, setting: &Setting, grading: &Grading, control: &Control) -> Result<HilbertSeries> {
        let quotient = self.staircase(setting, control)?.series(&grading.0, control)?;
        Ok(match self.kind {
            ModuleKind::Cokernel => quotient,
            ModuleKind::Submodule => {
                self.cokernel(self.rank, Vec::new()).series(setting, grading, control)?.minus(&quotient)
            }
        })
    }

    fn require_field(&self, what: &str) -> Result<()> {
        let ground = self.algebra().ground();
        if ground.is_field() {
            return Ok(());
        }
        let ring =
            if ground.has_zero_divisors() { format!("IntegersMod({})", ground.characteristic()) } else { "ZZ".into() };
        Err(Error::Invalid(format!("{what} is defined over a ground field, and {ring} is not a field")))
    }

    fn require_filtration(&self, grading: &Grading, control: &Control) -> Result<()> {
        let algebra = self.algebra();
        let raises = |lower: &LowerTerm| grading.degree(&lower.term) > grading.degree(&lower.product);
        let Some(lower) = LowerTerm::all(algebra).into_iter().find(raises) else { return Ok(()) };
        let remedy = Grading::filtration(algebra, control)?
            .map_or("nor do any other weights".into(), |Grading(weights)| {
                format!("these weights do: wdeg({weights:?}, [{}])", algebra.variables().join(", "))
            });
        let relation = lower.relation(algebra);
        Err(Error::Invalid(format!(
            "there is no Hilbert series for this degree: {relation} raises it, so it does not filter the algebra; {remedy}"
        )))
    }
}
