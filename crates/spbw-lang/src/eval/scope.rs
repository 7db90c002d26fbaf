//! What a name means: a local, a global, a constant, or itself.

use std::rc::Rc;

use spbw_core::{Algebra, Ground};

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome, Region, closest};
use crate::value::{Frame, Name, Slot, Typed, Value};

/// The names that cannot be assigned.
pub(crate) const CONSTANTS: &[&str] = &["QQ", "ZZ", "QQi", "true", "false", "FAIL", "NULL", "infinity"];

fn constant(name: &str) -> Option<Value> {
    let ring = |ground| Some(Value::Ring(Algebra::over(ground)));
    match name {
        "QQ" => ring(Ground::rationals()),
        "ZZ" => ring(Ground::integers()),
        "QQi" => ring(Ground::gaussian()),
        "true" => Some(true.into()),
        "false" => Some(false.into()),
        "NULL" => Some(Value::null()),
        _ => None,
    }
}

/// The frame that has the name, from `frame` outwards, and the index of its slot.
pub(super) fn find<'f>(frame: Option<&'f Rc<Frame>>, name: &Name) -> Option<(&'f Rc<Frame>, usize)> {
    std::iter::successors(frame, |frame| frame.parent.as_ref())
        .find_map(|frame| Some((frame, frame.slots.borrow().iter().position(|(slot, _)| slot == name)?)))
}

impl Machine<'_> {
    /// The place of a local variable. `None` means that the name is global.
    pub(super) fn local(&self, name: &Name) -> Option<(&Rc<Frame>, usize)> {
        find(self.frame.as_ref(), name).filter(|&(frame, index)| !matches!(frame.slots.borrow()[index].1, Slot::Global))
    }

    /// The value of a variable or a constant.
    pub(crate) fn value_of(&self, name: &Name) -> Outcome<Option<Value>> {
        if self.quoting {
            return Ok(constant(name.as_str()));
        }
        let Some((frame, index)) = self.local(name) else {
            let global = || self.state.global(name.as_str()).cloned();
            return Ok(self.call_detail(name).or_else(global).or_else(|| constant(name.as_str())));
        };
        match &frame.slots.borrow()[index].1 {
            Slot::Holds(value) => Ok(Some(value.clone())),
            Slot::Missing => Err(Diagnostic::new(format!("the call gave no argument for the parameter {name}"))),
            Slot::Unassigned | Slot::Global => Ok(None),
        }
    }

    pub(super) fn look_up(&self, name: &Name, region: Region) -> Outcome<Value> {
        Ok(self.value_of(name)?.unwrap_or_else(|| Value::Typed(Typed::name(name.clone(), Some(self.span(region))))))
    }

    /// Assigns or unassigns a variable, wherever it lives, and gives its old value.
    pub(super) fn replace(&mut self, name: &Name, value: Option<Value>) -> Option<Value> {
        let Some((frame, index)) = self.local(name) else { return self.state.replace_global(name, value) };
        let frame = Rc::clone(frame);
        match self.state.replace_local(&frame, index, value.map_or(Slot::Unassigned, Slot::Holds)) {
            Slot::Holds(old) => Some(old),
            _ => None,
        }
    }

    /// Does some work with one more local variable in sight.
    pub(super) fn with_local<T>(&mut self, name: &Name, slot: Slot, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.take();
        self.frame = Some(self.state.new_frame(vec![(name.clone(), slot)], outer.clone()));
        let result = work(self);
        self.frame = outer;
        result
    }

    /// Every name that has a meaning here, for suggestions.
    pub(super) fn visible_names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.state.names().map(str::to_owned).collect();
        names.extend(crate::words().map(str::to_owned));
        for frame in std::iter::successors(self.frame.as_ref(), |frame| frame.parent.as_ref()) {
            names.extend(frame.slots.borrow().iter().map(|(name, _)| name.to_string()));
        }
        names
    }

    /// The name in sight that `name` is probably a slip for, as a question.
    pub(crate) fn suggestion(&self, name: &Name) -> Option<String> {
        let names = self.visible_names();
        closest(name.as_str(), names.iter().map(String::as_str)).map(|meant| format!("did you mean {meant}?"))
    }
}
