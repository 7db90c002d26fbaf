//! The trailing arguments of the homological built-ins, to which the order matters little and a module brings its own.

use std::rc::Rc;

use spbw_core::{Algebra, Certainty, Module, MonomialOrder, Position, Setting, Side};

use super::context::{Trailing, WORDS, Word};
use super::{Call, orders};
use crate::diagnostic::Outcome;
use crate::value::{ModuleValue, Value};

impl Call<'_, '_> {
    /// What the option `certify` asks for.
    pub(super) fn certainty(&self) -> Outcome<Certainty> {
        Ok(if self.flag("certify")? { Certainty::Proved } else { Certainty::Probable })
    }

    /// The setting for a question whose answer depends on no order: the order named, or else a fast one.
    ///
    /// A built-in with a side in its name gives that as `fixed`.
    pub(super) fn free_setting(&self, data: usize, fixed: Option<Side>) -> Outcome<Setting> {
        let mut trailing = self.one_sided_trailing(data)?;
        if let Some(side) = fixed {
            self.expect_side(&trailing, side, self.builtin.name)?;
            trailing.side = Some((0, fixed));
        }
        if trailing.order.is_some() {
            return Ok(self.settle(data, trailing)?.setting);
        }
        Ok(Setting::for_speed(&self.context_algebra(data)?, side_of(&trailing), self.control())?)
    }

    /// The setting of a new module, and the order and position that were named for it.
    pub(super) fn module_setting(&self) -> Outcome<(Setting, Vec<Value>)> {
        let trailing = self.one_sided_trailing(1)?;
        let named = named(&trailing);
        Ok((self.admissible_setting(&self.context_algebra(1)?, side_of(&trailing), trailing)?, named))
    }

    /// The module that is argument `index`. After the first `data` arguments, an order or a position replaces its own.
    pub(super) fn module(&self, index: usize, data: usize) -> Outcome<Rc<ModuleValue>> {
        let Value::Module(value) = self.value(index) else {
            let error = self.mismatch(index, "a module");
            return Err(error.note("Submodule(F) is the module that F generates, and Cokernel(F) the quotient by it"));
        };
        let trailing = self.one_sided_trailing(data)?;
        let value = &self.lifted(index, value, trailing.algebra.as_ref().unwrap_or(value.module.algebra()))?;
        let module = &value.module;
        self.expect_side(&trailing, module.side(), "this module")?;
        let mut settings = named(&trailing);
        if settings.is_empty() {
            return Ok(Rc::clone(value));
        }
        settings.extend(value.settings.iter().filter(|option| option.as_equation().is_some()).cloned());
        let setting = self.admissible_setting(module.algebra(), module.side(), trailing)?;
        Ok(Rc::new(ModuleValue { module: module.with_order_of(&setting), is_ideal: value.is_ideal, settings }))
    }

    /// The module with the same rows over `algebra`, which must extend its own. `index` is its argument.
    pub(super) fn lifted(&self, index: usize, value: &Rc<ModuleValue>, algebra: &Algebra) -> Outcome<Rc<ModuleValue>> {
        let module = &value.module;
        if algebra == module.algebra() {
            return Ok(Rc::clone(value));
        }
        if !algebra.extends(module.algebra()) {
            let error = self.error(index, "this module is over an algebra that the one named does not extend");
            return Err(error.note("make it again from Convert(F, B), which carries its rows F over to the algebra B"));
        }
        let settings: Vec<_> = value.settings.iter().filter(|option| option.as_equation().is_some()).cloned().collect();
        let certainty = if settings.is_empty() { Certainty::Probable } else { Certainty::Proved };
        let setting = self.admissible_setting(algebra, module.side(), Trailing::default())?;
        let module = Module::new(module.kind(), &setting, module.rank(), module.rows(), certainty, self.control())?;
        Ok(Rc::new(ModuleValue { module, is_ideal: value.is_ideal, settings }))
    }

    /// The order that was named for a module by a call, as weights must be.
    pub(super) fn order_of(&self, value: &ModuleValue) -> Outcome<Option<MonomialOrder>> {
        let order = value.settings.iter().find(|setting| matches!(setting, Value::Inert(..)));
        order.map(|order| orders::monomial_order(self.machine, order, value.module.algebra())).transpose()
    }

    /// The setting with the order named. With none it is the default order, unless the algebra does not admit that.
    fn admissible_setting(&self, algebra: &Algebra, side: Side, trailing: Trailing) -> Outcome<Setting> {
        let is_named = trailing.order.is_some();
        match self.settle(0, Trailing { algebra: Some(algebra.clone()), side: Some((0, Some(side))), ..trailing }) {
            Err(_) if !is_named => Ok(Setting::for_speed(algebra, side, self.control())?),
            context => Ok(context?.setting),
        }
    }

    fn expect_side(&self, trailing: &Trailing, side: Side, subject: &str) -> Outcome<()> {
        match trailing.side {
            Some((index, named)) if named != Some(side) => {
                let side = if side == Side::Left { "left" } else { "right" };
                Err(self.error(index, format!("{subject} is on the {side}, and cannot be given the other side")))
            }
            _ => Ok(()),
        }
    }
}

fn side_of(trailing: &Trailing) -> Side {
    trailing.side.and_then(|(_, side)| side).unwrap_or_default()
}

/// The order and the position, where they were given.
fn named(trailing: &Trailing) -> Vec<Value> {
    let spelling =
        |position: Position| WORDS.iter().find(|(_, word)| matches!(word, Word::Position(p) if *p == position));
    let position = trailing.position.and_then(spelling).map(|&(name, _)| Value::name(name));
    trailing.order.iter().map(|(_, order)| order.clone()).chain(position).collect()
}
