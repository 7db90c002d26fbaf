//! Procedures that hold on to local variables.
//!
//! Each frame is written as a procedure that is called once. It declares the variables, makes the procedures that
//! share them, and leaves one more that assigns them. Those are called last, when every procedure exists, so variables
//! may hold procedures in any pattern, cycles included.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{SHARED, Writer};
use crate::diagnostic::Outcome;
use crate::limits::with_stack;
use crate::value::{Frame, Procedure, Slot};

#[derive(Default)]
pub(super) struct Closures {
    /// Each frame after its parent.
    scopes: Vec<Scope>,
    by_frame: FxHashMap<*const Frame, usize>,
    entries: FxHashMap<*const Procedure, String>,
}

struct Scope {
    frame: Rc<Frame>,
    /// Assignments to entries of the table, which must be made in sight of the frame's variables.
    statements: Vec<String>,
    children: Vec<usize>,
}

impl Closures {
    fn scope(&mut self, frame: &Rc<Frame>) -> usize {
        if let Some(&known) = self.by_frame.get(&Rc::as_ptr(frame)) {
            return known;
        }
        let parent = frame.parent.as_ref().map(|parent| with_stack(|| self.scope(parent)));
        let index = self.scopes.len();
        self.scopes.push(Scope { frame: Rc::clone(frame), statements: Vec::new(), children: Vec::new() });
        self.by_frame.insert(Rc::as_ptr(frame), index);
        parent.into_iter().for_each(|parent| self.scopes[parent].children.push(index));
        index
    }

    fn write(&self, index: usize, indent: &str, script: &mut String) {
        let Scope { frame, statements, children } = &self.scopes[index];
        *script += &format!("{indent}proc()");
        for (keyword, is_global) in [("local", false), ("global", true)] {
            let slots = frame.slots.borrow();
            let names: Vec<&str> = slots
                .iter()
                .filter(|(_, slot)| matches!(slot, Slot::Global) == is_global)
                .map(|(name, _)| name.as_str())
                .collect();
            if !names.is_empty() {
                *script += &format!(" {keyword} {};", names.join(", "));
            }
        }
        script.push('\n');
        script.extend(statements.iter().map(|statement| format!("{indent}  {statement}:\n")));
        children.iter().for_each(|&child| with_stack(|| self.write(child, &format!("{indent}  "), script)));
        *script += &format!("{indent}end proc():\n");
    }
}

impl Writer<'_, '_> {
    pub(super) fn procedure(&mut self, procedure: &Rc<Procedure>) -> String {
        let text = crate::syntax::without_prompts(procedure.text());
        let Some(frame) = &procedure.closure else { return text };
        if let Some(entry) = self.closures.entries.get(&Rc::as_ptr(procedure)) {
            return entry.clone();
        }
        let (entry, scope) = (self.entry(), self.closures.scope(frame));
        self.closures.scopes[scope].statements.push(format!("{entry} := {text}"));
        self.closures.entries.insert(Rc::as_ptr(procedure), entry.clone());
        entry
    }

    /// The statements that rebuild every frame met so far, and those that their variables lead to.
    pub(super) fn closures(&mut self) -> Outcome<String> {
        let (mut calls, mut next) = (String::new(), 0);
        while let Some(scope) = self.closures.scopes.get(next) {
            let slots = scope.frame.slots.borrow().clone();
            let held = slots
                .iter()
                .filter_map(|(name, slot)| if let Slot::Holds(value) = slot { Some((name, value)) } else { None });
            // The values are made outside, where the variables cannot hide a built-in that they need.
            let (names, values): (Vec<_>, Vec<_>) = held.unzip();
            if !names.is_empty() {
                let assignments =
                    names.iter().enumerate().map(|(index, name)| format!("{name} := {SHARED}_values[{}][]", index + 1));
                let assignments = assignments.collect::<Vec<_>>().join("; ");
                let values = values
                    .into_iter()
                    .map(|value| Ok(format!("[{}]", self.value(value)?)))
                    .collect::<Outcome<Vec<_>>>()?;
                let entry = self.entry();
                self.closures.scopes[next]
                    .statements
                    .push(format!("{entry} := proc({SHARED}_values) {assignments} end proc"));
                calls += &format!("{entry}([{}]):\n", values.join(", "));
            }
            next += 1;
        }
        let mut script = String::new();
        let roots = (0..next).filter(|&index| self.closures.scopes[index].frame.parent.is_none());
        roots.for_each(|root| self.closures.write(root, "", &mut script));
        Ok(script + &calls)
    }
}
