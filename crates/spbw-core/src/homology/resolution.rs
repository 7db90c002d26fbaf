//! Free resolutions.
//!
//! Each matrix is a basis of the syzygies of the one before, less the rows that its own syzygies show to be redundant.
//! That keeps the ranks low, and is minimal in the graded case, but a kernel may stay projective without becoming free.
//! Schreyer's resolution then takes over: each of its steps frees the leading monomials of one variable, and so it ends.

use super::grading::Grading;
use super::pruning::{cancel_unit, needed};
use super::{Module, ModuleKind};
use crate::{Certainty, Control, Error, Result, Setting, Vector};

/// The most matrices that a resolution may be asked for.
const LENGTH_LIMIT: usize = 1_000;

/// A map between free modules, with the order of its target.
pub(super) struct Differential {
    setting: Setting,
    certainty: Certainty,
    pub(super) rows: Vec<Vector>,
}

impl Differential {
    pub(super) fn new(setting: &Setting, rows: Vec<Vector>, certainty: Certainty) -> Self {
        Self { setting: setting.suited_to(&rows), certainty, rows }
    }

    /// The reduced basis of the kernel, for the order that the rows induce.
    fn syzygies(&self, control: &Control) -> Result<Self> {
        let rows = self.setting.kernel(&self.rows, &[], self.certainty, control)?;
        Ok(Self { setting: self.setting.induced_by(&self.rows), certainty: self.certainty, rows })
    }

    /// The map without its redundant rows, and the syzygies of those that stay.
    pub(super) fn trimmed(mut self, control: &Control) -> Result<(Self, Self)> {
        loop {
            let syzygies = self.syzygies(control)?;
            let needed = needed(self.setting.algebra().ground(), &syzygies.rows, self.rows.len(), control)?;
            if !needed.contains(&false) {
                return Ok((self, syzygies));
            }
            self.rows = self.rows.into_iter().zip(needed).filter_map(|(row, needed)| needed.then_some(row)).collect();
        }
    }
}

/// The start of a free resolution.
pub(super) struct Resolution {
    /// The rank of the free module that maps onto the module.
    pub(super) rank: usize,
    pub(super) matrices: Vec<Vec<Vector>>,
    /// The kernel of the last of those, or the relations if there are none yet.
    kernel: Differential,
}

impl Resolution {
    /// The rows of the matrix `d_k` for `k ≥ 1`, which may be the one after those computed.
    pub(super) fn matrix(&self, k: usize) -> &[Vector] {
        match self.matrices.get(k - 1) {
            Some(matrix) => matrix,
            None if k - 1 == self.matrices.len() => &self.kernel.rows,
            None => &[],
        }
    }

    /// The rank of the free module `F_k`.
    pub(super) fn rank(&self, k: usize) -> usize {
        if k == 0 { self.rank } else { self.matrix(k).len() }
    }

    /// The degrees of the generators of `F_k`, for which no matrix raises the degree.
    pub(super) fn degrees(&self, k: usize, grading: &Grading) -> Vec<i128> {
        let mut degrees = grading.shifts_for(self.matrix(1)).unwrap_or_default();
        degrees.resize(self.rank, 0);
        for matrix in (1..=k.min(self.matrices.len() + 2)).map(|step| self.matrix(step)) {
            let top = |row| grading.degrees(row).iter().map(|&(position, degree)| degrees[position] + degree).max();
            degrees = matrix.iter().map(|row| top(row).unwrap_or(0)).collect();
        }
        degrees
    }

    fn has_ended(&self) -> bool {
        self.kernel.rows.is_empty()
    }

    fn extended_to(mut self, length: usize, control: &Control) -> Result<Self> {
        while self.matrices.len() < length && !self.has_ended() {
            if self.matrices.len() == LENGTH_LIMIT {
                return Err(Error::Limit(format!("the resolution passes the limit of {LENGTH_LIMIT} matrices")));
            }
            let (matrix, kernel) = self.kernel.trimmed(control)?;
            self.matrices.push(matrix.rows);
            self.kernel = kernel;
        }
        Ok(self)
    }
}

impl Module {
    /// The matrices `d_1, d_2, ...` of a free resolution, or the first `length` of them.
    ///
    /// The rows of `d_1` are relations of the module, and those of `d_(k+1)` generate the syzygies of the rows of `d_k`.
    /// Over a field there are at most as many matrices as variables, and over `ZZ` one more. Over `ZZ/n` a resolution
    /// need not end: without a `length` that is an error.
    pub fn free_resolution(&self, length: Option<usize>, control: &Control) -> Result<Vec<Vec<Vector>>> {
        let bound = self.dimension_bound().max(1);
        let mut resolution = self.resolution(length.map_or(bound, |length| length.min(bound)), control)?;
        if resolution.has_ended() || length.is_some_and(|length| length < bound) {
            resolution.matrices.truncate(length.unwrap_or(bound));
            return Ok(resolution.matrices);
        }
        if length.is_none() && !self.has_finite_projective_dimension(control)? {
            let reason = "the module has infinite projective dimension, so that no free resolution of it ends";
            return Err(Error::Invalid(format!("{reason}; ask for the first k matrices with length = k")));
        }
        let is_regular = !self.algebra().ground().has_zero_divisors();
        if (is_regular || length.is_none())
            && let Some(matrices) = self.schreyer_resolution(resolution.matrix(1), bound, control)?
        {
            return Ok(matrices);
        }
        let steps = length.unwrap_or(2 * bound + 2);
        resolution = resolution.extended_to(steps, control)?;
        if length.is_none() && !resolution.has_ended() {
            let reason = format!(
                "a free resolution need not end over this ring, and this one has not ended after {steps} matrices"
            );
            return Err(Error::Invalid(format!("{reason}; ask for the first k matrices with length = k")));
        }
        Ok(resolution.matrices)
    }

    /// A bound on every finite projective dimension: that of the ground ring, plus the number of variables.
    pub(super) fn dimension_bound(&self) -> usize {
        let ground = self.algebra().ground();
        self.algebra().variables().len() + usize::from(!ground.is_field() && !ground.has_zero_divisors())
    }

    /// The first `length` matrices, and generators for the next.
    ///
    /// Over a graded algebra the module's own rows are pruned too. Otherwise they stay as given, since dropping `h`
    /// from `e, f, h` in `U(sl2)`, say, would only hide the structure.
    pub(super) fn resolution(&self, length: usize, control: &Control) -> Result<Resolution> {
        let grading = Grading::standard(self.algebra());
        let is_graded = grading.grades(self.algebra());
        let mut module = self.clone();
        if self.kind == ModuleKind::Cokernel && is_graded && grading.shifts_for(&self.rows).is_some() {
            module.cancel_units(control)?;
        }
        let mut given = Differential::new(&self.setting, module.rows, self.certainty);
        if self.kind == ModuleKind::Cokernel && (length == 0 || given.rows.is_empty()) {
            return Ok(Resolution { rank: module.rank, matrices: Vec::new(), kernel: given });
        }
        let kernel;
        (given, kernel) =
            if is_graded { given.trimmed(control)? } else { given.syzygies(control).map(|kernel| (given, kernel))? };
        let start = match self.kind {
            ModuleKind::Cokernel => Resolution { rank: module.rank, matrices: vec![given.rows], kernel },
            ModuleKind::Submodule => Resolution { rank: given.rows.len(), matrices: Vec::new(), kernel },
        };
        start.extended_to(length, control)
    }

    /// Schreyer's resolution of the cokernel of `relations`, pruned, if it has at most `bound` matrices.
    fn schreyer_resolution(
        &self,
        relations: &[Vector],
        bound: usize,
        control: &Control,
    ) -> Result<Option<Vec<Vec<Vector>>>> {
        let setting = self.setting.suited_to(relations);
        let rows = setting.groebner_basis(relations, self.certainty, control)?;
        let mut differential = Differential { setting, certainty: self.certainty, rows };
        let mut matrices = Vec::new();
        while !differential.rows.is_empty() {
            if matrices.len() == bound {
                return Ok(None);
            }
            // The syzygy of two rows leads in the position of the later one. With the rows in lexicographic order,
            // its leading monomial lacks the first variable that occurs in theirs.
            let Differential { setting, rows, .. } = &mut differential;
            rows.sort_by_cached_key(|row| setting.leading_monomial(row).map(|(i, m)| (i, m.exponents().to_vec())));
            let next = differential.syzygies(control)?;
            matrices.push(std::mem::replace(&mut differential, next).rows);
        }
        for k in (1..matrices.len()).rev() {
            while let Some((row, column)) = cancel_unit(&self.setting, &mut matrices[k], control)? {
                matrices[k - 1].remove(column);
                matrices.get_mut(k + 1).into_iter().flatten().for_each(|syzygy| drop(syzygy.remove(row)));
            }
        }
        while matrices.pop_if(|matrix| matrix.is_empty()).is_some() {}
        Ok(Some(matrices))
    }
}
