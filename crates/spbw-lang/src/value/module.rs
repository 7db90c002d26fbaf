//! A module as a value: the core's module, and how it is written.

use std::rc::Rc;

use spbw_core::{Module, ModuleKind, Poly, Side};

use super::{List, Value};

#[derive(Debug)]
pub(crate) struct ModuleValue {
    pub(crate) module: Module,
    /// Whether the members are written as elements rather than as vectors, which needs rank one.
    pub(crate) is_ideal: bool,
    /// The order, position and options that it was made with, as they were given.
    pub(crate) settings: Vec<Value>,
}

impl ModuleValue {
    /// The value of a module that was computed from this one.
    pub(crate) fn derived(&self, module: Module) -> Value {
        Value::Module(Rc::new(Self { is_ideal: module.rank() == 1, module, settings: self.settings.clone() }))
    }

    /// The name and the arguments of the call that makes the module, apart from its algebra.
    pub(crate) fn as_call(&self) -> (&'static str, Vec<Value>) {
        let name = if self.module.kind() == ModuleKind::Submodule { "Submodule" } else { "Cokernel" };
        let side = Value::name(if self.module.side() == Side::Left { "left" } else { "right" });
        let algebra = self.module.algebra();
        let rows = if self.is_ideal { Value::vector(algebra, self.module.rows().concat()) } else { self.matrix() };
        (name, [rows, side].into_iter().chain(self.settings.iter().cloned()).collect())
    }

    /// The rows. Where there are none, a row of zeros keeps a rank above one.
    pub(crate) fn matrix(&self) -> Value {
        let module = &self.module;
        match module.rows() {
            [] if module.rank() == 1 => Value::List(List::empty()),
            [] => Value::matrix(module.algebra(), vec![vec![Poly::zero(); module.rank()]]),
            rows => Value::matrix(module.algebra(), rows.to_vec()),
        }
    }
}
