//! Procedures, and the frames of local variables that they keep alive.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Name, Value};
use crate::diagnostic::Source;
use crate::limits::with_stack;
use crate::syntax::ast::Code;

pub(crate) struct Procedure {
    pub(crate) code: Rc<Code>,
    pub(crate) source: Rc<Source>,
    /// The frame in which it was written, unless that was the top level.
    pub(crate) closure: Option<Rc<Frame>>,
    /// The results so far of a procedure with `option remember`, by the key of their arguments.
    pub(crate) remembered: RefCell<FxHashMap<String, Value>>,
}

impl Procedure {
    pub(crate) fn text(&self) -> &str {
        self.code.region.of(&self.source.text)
    }
}

impl fmt::Debug for Procedure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.text())
    }
}

impl Drop for Procedure {
    fn drop(&mut self) {
        let held = (self.closure.take(), self.remembered.take());
        with_stack(|| drop(held));
    }
}

/// What a name means in a frame.
#[derive(Clone, Debug)]
pub(crate) enum Slot {
    Holds(Value),
    /// A local with no value, which stands for its own name.
    Unassigned,
    /// A parameter that the call left out.
    Missing,
    /// A name declared `global`, which hides any local of an enclosing procedure.
    Global,
}

/// The variables of one call of a procedure, or the one variable of a loop.
#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) slots: RefCell<Vec<(Name, Slot)>>,
    pub(crate) parent: Option<Rc<Frame>>,
    /// The number of the last top-level statement that made the frame, or that put its slots by for undoing.
    pub(crate) statement: Cell<u64>,
}

impl Frame {
    /// Ends a call. A procedure that is kept in a slot holds the frame in turn: if nothing else holds either,
    /// the slots are cleared so that both are freed.
    pub(crate) fn release(self: Rc<Self>) {
        if Rc::strong_count(&self) == 1 {
            return;
        }
        let only_here = |(_, slot): &&(Name, Slot)| {
            matches!(slot, Slot::Holds(Value::Procedure(procedure)) if Rc::strong_count(procedure) == 1
                && procedure.closure.as_ref().is_some_and(|closure| Rc::ptr_eq(closure, &self)))
        };
        let cycles = self.slots.borrow().iter().filter(only_here).count();
        if Rc::strong_count(&self) == 1 + cycles {
            self.slots.take();
        }
    }
}
