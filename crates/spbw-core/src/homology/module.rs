//! Finitely generated modules, and their presentations.

use super::matrix::{distinct, identity};
use super::pruning::cancel_unit;
use super::resolution::Differential;
use crate::{Algebra, Certainty, Control, Error, Poly, Result, Setting, Side, Vector};

/// How the rows of a [`Module`] define it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleKind {
    /// The submodule of `A^rank` that they generate.
    Submodule,
    /// `A^rank` modulo that submodule.
    Cokernel,
}

/// A finitely generated module, on the side of its setting.
#[derive(Clone, Debug)]
pub struct Module {
    /// The setting that the module was given, which fixes its standard monomials.
    pub(super) given: Setting,
    /// The setting for everything that depends on no order.
    pub(super) setting: Setting,
    pub(super) certainty: Certainty,
    pub(super) kind: ModuleKind,
    pub(super) rank: usize,
    pub(super) rows: Vec<Vector>,
}

impl Module {
    /// The module that `rows` define in `A^rank`. Zeros and repeats among them are dropped.
    ///
    /// The order of `setting` matters only to the standard monomials. Every computation uses bases of this `certainty`.
    pub fn new(
        kind: ModuleKind,
        setting: &Setting,
        rank: usize,
        rows: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        if let Some(row) = rows.iter().find(|row| row.len() != rank) {
            return Err(Error::Invalid(format!(
                "a vector of length {} is not in a free module of rank {rank}",
                row.len()
            )));
        }
        let fast = Setting::for_speed(setting.algebra(), setting.side(), control)?;
        Ok(Self { given: setting.clone(), setting: fast, certainty, kind, rank, rows: distinct(rows) })
    }

    /// The same module, with the standard monomials of `setting`, which must be for the same algebra.
    pub fn with_order_of(&self, setting: &Setting) -> Self {
        Self { given: self.setting.reordered(setting.order().clone()), ..self.clone() }
    }

    /// The algebra that acts on the module.
    pub fn algebra(&self) -> &Algebra {
        self.setting.algebra()
    }

    /// The side on which it acts.
    pub fn side(&self) -> Side {
        self.setting.side()
    }

    /// Whether the rows are generators or relations.
    pub fn kind(&self) -> ModuleKind {
        self.kind
    }

    /// The length of each row.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The generators of a submodule, or the relations of a cokernel.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// Whether this is the zero module.
    pub fn is_zero(&self, control: &Control) -> Result<bool> {
        match self.kind {
            ModuleKind::Submodule => Ok(self.rows.is_empty()),
            ModuleKind::Cokernel => self.setting.contains(&self.rows, &identity(self.rank), self.certainty, control),
        }
    }

    /// Whether the two are the same submodule, or the same quotient, of one free module. Isomorphism is not tested.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        let holds = |a: &Self, b: &Self| a.setting.contains(&a.rows, &b.rows, a.certainty, control);
        let comparable = (self.kind, self.rank, self.side(), self.algebra())
            == (other.kind, other.rank, other.side(), other.algebra());
        Ok(comparable && (self.rows == other.rows || holds(self, other)? && holds(other, self)?))
    }

    /// An isomorphic cokernel without the generators and relations that unit entries show to be redundant.
    ///
    /// It is minimal for a graded module over a field. The zero module comes out as `A/A`.
    pub fn presentation(&self, control: &Control) -> Result<Self> {
        let mut module = self.as_cokernel(control)?;
        loop {
            module.cancel_units(control)?;
            let basis = self.setting.suited_to(&module.rows).groebner_basis(&module.rows, self.certainty, control)?;
            let mut reduced = self.cokernel(module.rank, basis);
            reduced.cancel_units(control)?;
            if reduced.rank == 0 {
                return Ok(self.cokernel(1, identity(1)));
            }
            if reduced.rank < module.rank {
                module = reduced;
                continue;
            }
            // A basis is canonical and often the shortest choice, but it can also be far longer than the input.
            let rows = if size(&reduced.rows) <= 2 * size(&module.rows) { reduced.rows } else { module.rows };
            let relations = Differential::new(&self.setting, rows, self.certainty);
            return Ok(self.cokernel(module.rank, relations.trimmed(control)?.0.rows));
        }
    }

    /// The module as a cokernel on the same generators.
    pub(super) fn as_cokernel(&self, control: &Control) -> Result<Self> {
        Ok(match self.kind {
            ModuleKind::Cokernel => self.clone(),
            ModuleKind::Submodule => {
                self.cokernel(self.rows.len(), self.setting.syzygies(&self.rows, self.certainty, control)?)
            }
        })
    }

    /// Another cokernel in the same setting.
    pub(super) fn cokernel(&self, rank: usize, rows: Vec<Vector>) -> Self {
        let (given, setting) = (self.given.clone(), self.setting.clone());
        Self { given, setting, certainty: self.certainty, kind: ModuleKind::Cokernel, rank, rows }
    }

    /// Removes from a cokernel each generator that a relation with a unit entry expresses by the others.
    pub(super) fn cancel_units(&mut self, control: &Control) -> Result<()> {
        while cancel_unit(&self.setting, &mut self.rows, control)?.is_some() {
            self.rank -= 1;
        }
        self.rows = distinct(&self.rows);
        Ok(())
    }
}

/// Roughly how many characters it takes to write the rows down.
fn size(rows: &[Vector]) -> u64 {
    rows.iter().flatten().flat_map(Poly::terms).map(|(_, coefficient)| 6 + coefficient.bits() / 3).sum()
}
