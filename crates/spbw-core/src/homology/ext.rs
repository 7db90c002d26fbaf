//! Ext, Hom and projective dimension.
//!
//! `Hom(A^b, N) = N^b`, and a matrix `d` of a resolution acts on it by its columns, from the other side. If `N` has
//! generators `n_t` with central entries, then `N^b` is generated on that side by the `e_j ⊗ n_t`, and `d` sends
//! `e_j ⊗ n_t` to `column_j ⊗ n_t`. So Ext is a subquotient of a free module on the other side.

use num_integer::Integer;
use num_traits::One;

use super::grading::Grading;
use super::matrix::{distinct, identity, transpose};
use super::resolution::Resolution;
use super::{Module, ModuleKind};
use crate::groebner::common_rank;
use crate::{Certainty, Control, Error, Poly, Result, Setting, Vector};

impl Module {
    /// `Ext^degree(self, target)` as a pruned cokernel on the other side. `Ext^0` is `Hom`.
    ///
    /// Without a `target` it is the algebra. Otherwise that must be free, or a submodule whose generators have central
    /// entries: only a bimodule makes Ext a module.
    pub fn ext(&self, degree: usize, target: Option<&Self>, control: &Control) -> Result<Self> {
        let generators = target.map_or_else(|| Ok(identity(1)), |target| self.central_generators(target, control))?;
        let dual = self.dual(generators, control);
        let (mut cycles, mut relations) = (Vec::new(), Vec::new());
        if degree <= self.dimension_bound() || self.algebra().ground().has_zero_divisors() {
            let resolution = self.resolution(degree, control)?;
            let (setting, boundaries) = (dual.setting_at(&resolution, degree), dual.boundaries(&resolution, degree)?);
            cycles = dual.cycles(&resolution, degree)?;
            relations = setting.kernel(&cycles, &boundaries, self.certainty, control)?;
        }
        let given = self.given.on_side(dual.setting.side());
        Self { given, setting: dual.setting, ..self.cokernel(cycles.len(), relations) }.presentation(control)
    }

    /// The least length of a projective resolution, or `None` if none ends.
    ///
    /// When finite it is the last `r` with `Ext^r(self, A) ≠ 0`, whether or not projective modules are free.
    pub fn projective_dimension(&self, control: &Control) -> Result<Option<usize>> {
        if !self.has_finite_projective_dimension(control)? {
            return Ok(None);
        }
        let dual = self.dual(identity(1), control);
        let resolution = self.resolution(self.dimension_bound(), control)?;
        for degree in (1..=self.dimension_bound()).rev() {
            let (cycles, boundaries) = (dual.cycles(&resolution, degree)?, dual.boundaries(&resolution, degree)?);
            if !dual.setting_at(&resolution, degree).contains(&boundaries, &cycles, self.certainty, control)? {
                return Ok(Some(degree));
            }
        }
        Ok(Some(0))
    }

    /// Only `ZZ/n` has modules of infinite dimension, and they are those that are not flat over it.
    ///
    /// Locally the module is a sum of groups `ZZ/p^i` with `p^i` dividing `n`. Flatness can fail at `p` only if some
    /// leading coefficient `c` is neither a unit nor zero there, and it fails exactly if `c` kills more than the multiples
    /// of `n/c`.
    pub(super) fn has_finite_projective_dimension(&self, control: &Control) -> Result<bool> {
        let ground = self.algebra().ground();
        if !ground.has_zero_divisors() {
            return Ok(true);
        }
        let modulus = ground.characteristic();
        let module = self.as_cokernel(control)?;
        let leading = module.staircase(&self.setting, control)?.leading_coefficients();
        let mut divisors: Vec<_> = leading.filter_map(|c| Some(c.as_integer()?.to_bigint().gcd(&modulus))).collect();
        divisors.sort();
        divisors.dedup();
        let multiples = |factor| {
            tensor(&self.setting, &identity(module.rank), &[vec![Poly::constant(ground.integer(&factor))]], control)
        };
        for divisor in divisors {
            let cofactor = &modulus / &divisor;
            if divisor.gcd(&cofactor).is_one() {
                continue;
            }
            let killed = self.setting.kernel(&multiples(divisor)?, &module.rows, self.certainty, control)?;
            if !self.setting.contains(
                &[multiples(cofactor)?, module.rows.clone()].concat(),
                &killed,
                self.certainty,
                control,
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn dual<'a>(&self, generators: Vec<Vector>, control: &'a Control) -> Dual<'a> {
        Dual { setting: self.setting.on_side(self.side().opposite()), generators, certainty: self.certainty, control }
    }

    /// The generators of `target`, if it is a centralizing subbimodule of a free module.
    fn central_generators(&self, target: &Self, control: &Control) -> Result<Vec<Vector>> {
        let algebra = self.algebra();
        if target.algebra() != algebra {
            return Err(Error::Invalid("the two modules are over different algebras".into()));
        }
        let refusal = |reason: &str| {
            Error::Invalid(format!(
                "the second module must be the algebra, or a Submodule whose generators have central entries (a centralizing subbimodule): {reason}"
            ))
        };
        if target.kind == ModuleKind::Cokernel {
            return if target.rows.is_empty() {
                Ok(identity(target.rank))
            } else {
                Err(refusal("this one is a Cokernel"))
            };
        }
        for (name, x) in algebra.ground().generators().iter().chain(algebra.variables()).zip(algebra.generators()) {
            for (k, row) in target.rows.iter().enumerate() {
                for entry in row {
                    if algebra.mul(entry, &x, control)? != algebra.mul(&x, entry, control)? {
                        return Err(refusal(&format!("its generator {} does not commute with {name}", k + 1)));
                    }
                }
            }
        }
        Ok(target.rows.clone())
    }
}

/// The functor `Hom(-, N)` on a free resolution.
struct Dual<'a> {
    /// The setting of the other side.
    setting: Setting,
    /// The generators of `N`.
    generators: Vec<Vector>,
    certainty: Certainty,
    control: &'a Control,
}

impl Dual<'_> {
    /// The setting for `Hom(F_k, N)`, where the positions have the opposite degrees to the generators of `F_k`.
    fn setting_at(&self, resolution: &Resolution, k: usize) -> Setting {
        let degrees = resolution.degrees(k, &Grading::standard(self.setting.algebra()));
        let length = self.generators.first().map_or(0, Vec::len);
        self.setting.with_degrees(&degrees.iter().flat_map(|degree| vec![-degree; length]).collect::<Vec<_>>())
    }

    /// Generators of the image of `Hom(F_(k-1), N)` in `Hom(F_k, N)`.
    fn boundaries(&self, resolution: &Resolution, k: usize) -> Result<Vec<Vector>> {
        if k == 0 {
            return Ok(Vec::new());
        }
        tensor(&self.setting, &transpose(resolution.matrix(k), resolution.rank(k - 1)), &self.generators, self.control)
    }

    /// Generators of the kernel of `Hom(F_k, N) → Hom(F_(k+1), N)`.
    fn cycles(&self, resolution: &Resolution, k: usize) -> Result<Vec<Vector>> {
        let all = tensor(&self.setting, &identity(resolution.rank(k)), &self.generators, self.control)?;
        if resolution.rank(k + 1) == 0 {
            return Ok(all);
        }
        let (setting, images) = (self.setting_at(resolution, k + 1), self.boundaries(resolution, k + 1)?);
        let kernel = setting.kernel(&images, &[], self.certainty, self.control)?;
        let rank = common_rank(&all)?;
        let cycles = kernel.iter().map(|a| self.setting.combine(a, &all, rank, self.control));
        Ok(distinct(&cycles.collect::<Result<Vec<_>>>()?))
    }
}

/// `v ⊗ n` for each of `vectors` and each of the `central` ones.
fn tensor(setting: &Setting, vectors: &[Vector], central: &[Vector], control: &Control) -> Result<Vec<Vector>> {
    let pairs = vectors.iter().flat_map(|v| central.iter().map(move |n| (v, n)));
    pairs
        .map(|(v, n)| v.iter().flat_map(|a| n.iter().map(move |b| setting.algebra().mul(a, b, control))).collect())
        .collect()
}
