//! What a session remembers, with a journal that undoes a failed statement.
//!
//! The journal keeps the old value of each variable the first time that a statement changes it. Values are shared,
//! so a statement costs only what it changes.

use std::rc::Rc;
use std::time::Instant;

use rustc_hash::FxHashMap;
use spbw_core::Algebra;

use super::placement::generators;
use super::reading::Reader;
use crate::value::{Frame, Name, Slot, Value};

/// How many algebras are searched for one that extends a computed value and has the names it is combined with.
const RECENT_ALGEBRAS: usize = 32;

/// The last three results, for `%`, `%%` and `%%%`.
type Dittos = [Option<Value>; 3];
type Slots = Vec<(Name, Slot)>;

pub(crate) struct State {
    globals: FxHashMap<Name, Value>,
    /// The algebras that have been current, the current one first.
    algebras: Rc<[Algebra]>,
    pub(super) dittos: Dittos,
    pub(super) reader: Reader,
    pub(crate) started: Instant,
    journal: Journal,
}

#[derive(Default)]
struct Journal {
    statement: u64,
    globals: FxHashMap<Name, Option<Value>>,
    frames: Vec<(Rc<Frame>, Slots)>,
    algebras: Rc<[Algebra]>,
    dittos: Dittos,
}

impl Default for State {
    fn default() -> Self {
        let (globals, algebras, dittos, reader, journal) = Default::default();
        Self { globals, algebras, dittos, reader, started: Instant::now(), journal }
    }
}

impl State {
    pub(super) fn begin(&mut self) {
        let (algebras, dittos) = (Rc::clone(&self.algebras), self.dittos.clone());
        self.journal = Journal { statement: self.journal.statement + 1, algebras, dittos, ..Journal::default() };
    }

    pub(super) fn end(&mut self, keep: bool) {
        let next = Journal { statement: self.journal.statement, ..Journal::default() };
        let journal = std::mem::replace(&mut self.journal, next);
        if keep {
            return;
        }
        for (name, old) in journal.globals {
            self.store(name, old);
        }
        for (frame, slots) in journal.frames {
            frame.slots.replace(slots);
        }
        (self.algebras, self.dittos) = (journal.algebras, journal.dittos);
    }

    pub(crate) fn global(&self, name: &str) -> Option<&Value> {
        self.globals.get(name)
    }

    pub(crate) fn globals(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.globals.iter()
    }

    /// Assigns or unassigns a global variable, and gives its old value.
    pub(super) fn replace_global(&mut self, name: &Name, value: Option<Value>) -> Option<Value> {
        let old = self.store(name.clone(), value);
        self.journal.globals.entry(name.clone()).or_insert_with(|| old.clone());
        old
    }

    fn store(&mut self, name: Name, value: Option<Value>) -> Option<Value> {
        match value {
            Some(value) => self.globals.insert(name, value),
            None => self.globals.remove(&name),
        }
    }

    pub(super) fn new_frame(&self, slots: Slots, parent: Option<Rc<Frame>>) -> Rc<Frame> {
        Rc::new(Frame { slots: slots.into(), parent, statement: self.journal.statement.into() })
    }

    /// Changes a local variable, and gives what it was.
    pub(super) fn replace_local(&mut self, frame: &Rc<Frame>, index: usize, slot: Slot) -> Slot {
        if frame.statement.replace(self.journal.statement) != self.journal.statement {
            self.journal.frames.push((Rc::clone(frame), frame.slots.borrow().clone()));
        }
        std::mem::replace(&mut frame.slots.borrow_mut()[index].1, slot)
    }

    pub(crate) fn current(&self) -> Option<&Algebra> {
        self.algebras.first()
    }

    pub(crate) fn recent_algebras(&self) -> &[Algebra] {
        &self.algebras
    }

    /// Makes an algebra current, or with `None` forgets all that were.
    pub(super) fn set_current(&mut self, algebra: Option<&Algebra>) {
        let earlier = self.algebras.iter().filter(|earlier| algebra.is_some_and(|algebra| algebra != *earlier));
        self.algebras = algebra.into_iter().chain(earlier).take(RECENT_ALGEBRAS).cloned().collect();
    }

    pub(super) fn restart(&mut self) {
        for (name, old) in std::mem::take(&mut self.globals) {
            self.journal.globals.entry(name).or_insert(Some(old));
        }
        self.set_current(None);
        self.dittos = Dittos::default();
    }

    /// The global variables and the generators of the current algebra.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.globals.keys().map(Name::as_str).chain(self.current().into_iter().flat_map(generators))
    }
}
