//! `:=`, to names and to entries.

use std::rc::Rc;

use super::Machine;
use super::placement::generators;
use super::scope::{CONSTANTS, find};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::{NESTING, with_stack};
use crate::syntax::ast::{Expression, Node, Suffix};
use crate::value::{List, Name, Slot, Value};

impl Machine<'_> {
    /// Assigns one value to one target, or the entries of a list or a sequence to as many.
    pub(super) fn assign_all(&mut self, targets: &Node, value: &Value) -> Outcome<()> {
        let Expression::Sequence(targets) = &targets.expression else { return self.assign_to(targets, value) };
        let values = value.as_list().map_or(value.members(), |list| list);
        if values.len() != targets.len() {
            let given =
                if let [only] = values { format!("just {}", only.kind()) } else { format!("{} values", values.len()) };
            return Err(Diagnostic::new(format!(
                "there are {} names on the left, but {given} on the right",
                targets.len()
            )));
        }
        targets.iter().zip(values).try_for_each(|(target, value)| self.assign_to(target, value))
    }

    fn assign_to(&mut self, target: &Node, value: &Value) -> Outcome<()> {
        self.nested(target.region, |machine| match &target.expression {
            Expression::Name(name) => machine.assign(name, value.clone()),
            Expression::Concatenation(parts) => {
                let joined = machine.concatenate(parts)?;
                machine.assign(joined.as_name().ok_or_else(not_assignable)?, value.clone())
            }
            Expression::Suffixed(head, suffixes) => {
                let name = head.as_name().ok_or_else(not_assignable)?;
                let path = suffixes.iter().map(|(suffix, _)| match suffix {
                    Suffix::Index(index) => List::new(machine.evaluate_all(index)?),
                    Suffix::Call(_) => {
                        Err(not_assignable().note(format!("to define a function, write {name} := u -> ...")))
                    }
                    _ => Err(not_assignable()),
                });
                let path = path.collect::<Outcome<Vec<_>>>()?;
                machine.assign_entry(name, &path, value)
            }
            _ => Err(not_assignable()),
        })
    }

    /// Assigns a variable. Giving it its own name, as `x := 'x'` does, unassigns it.
    pub(crate) fn assign(&mut self, name: &Name, value: Value) -> Outcome<()> {
        let value = Some(value).filter(|value| value.as_name() != Some(name));
        if value.is_some() && self.local(name).is_none() {
            self.check_assignable(name, true)?;
        }
        self.replace(name, value);
        Ok(())
    }

    /// Refuses constants and generators, and with `whole` also the `x` of a generator `x[1]`.
    fn check_assignable(&self, name: &Name, whole: bool) -> Outcome<()> {
        if CONSTANTS.contains(&name.as_str()) {
            return Err(Diagnostic::new(format!("{name} is a constant, and cannot be assigned")));
        }
        let hidden = |generator: &&str| {
            generator
                .strip_prefix(name.as_str())
                .is_some_and(|rest| rest.is_empty() || (whole && rest.starts_with('[')))
        };
        let Some(generator) = self.state.current().and_then(|algebra| generators(algebra).find(hidden)) else {
            return Ok(());
        };
        let message = format!("{generator} is a generator of the current algebra, so {name} cannot be assigned");
        Err(Diagnostic::new(message).note("choose another name, or use subs to put a value in its place"))
    }

    fn assign_entry(&mut self, name: &Name, path: &[List], value: &Value) -> Outcome<()> {
        if path.len() > NESTING {
            return Err(Diagnostic::new(format!("this passes the nesting limit of {NESTING} indices")));
        }
        let old = self.value_of(name)?.filter(|old| old.as_name().is_none());
        let mut unassigned = None;
        if matches!(old, None | Some(Value::Table(_))) {
            let key = self.key(&path[0])?;
            let entry = name.indexed(&key);
            if self.local(name).is_none() {
                self.check_assignable(name, false).and_then(|()| self.check_assignable(&entry, true))?;
            }
            unassigned = (path.len() == 1 && value.as_name() == Some(&entry)).then_some(key);
        }
        // As in Maple, a procedure keeps to itself a table that it starts.
        if let (Some(activation), None, None) = (&self.activation, &old, find(self.frame.as_ref(), name)) {
            activation.frame.slots.borrow_mut().push((name.clone(), Slot::Unassigned));
        }
        // The variable lets go of its value meanwhile, so that an entry can change in place.
        self.replace(name, None);
        let mut container = old.unwrap_or_else(|| Value::Table(Rc::default()));
        match (&mut container, unassigned) {
            (Value::Table(table), Some(key)) => Rc::make_mut(table).remove(&key),
            _ => self.set_entry(&mut container, &path[0], &path[1..], value)?,
        }
        self.replace(name, Some(container));
        Ok(())
    }

    /// Sets the entry at `index`, and within it at each index of `rest`.
    pub(crate) fn set_entry(
        &self,
        container: &mut Value,
        index: &[Value],
        rest: &[List],
        value: &Value,
    ) -> Outcome<()> {
        let finish = |entry: &mut Value| match rest.split_first() {
            Some((next, rest)) => with_stack(|| self.set_entry(entry, next, rest, value)),
            None => {
                *entry = value.clone();
                Ok(())
            }
        };
        match (container, index) {
            (Value::Table(table), _) => {
                Rc::make_mut(table).update(self.key(index)?, &List::new(index.to_vec())?, finish)
            }
            (Value::List(_), _) if rest.is_empty() && matches!(value, Value::Sequence(_)) => {
                Err(Diagnostic::new(format!("an entry of a list must be one value, but this is {}", value.kind())))
            }
            (Value::List(list), [only]) => list.update(self.position(only, list.len())?, finish),
            (Value::List(list), [first, others @ ..]) => {
                let position = self.position(first, list.len())?;
                list.update(position, |row| with_stack(|| self.set_entry(row, others, rest, value)))
            }
            (Value::List(_), []) => Err(Diagnostic::new("the index is missing")),
            (other, _) => Err(Diagnostic::new(format!("{} has no entry to assign at this index", other.kind()))),
        }
    }
}

fn not_assignable() -> Diagnostic {
    Diagnostic::new("only a name, or an entry such as L[2], can stand on the left of `:=`")
}
