//! Tables, which an assignment such as `T[1, 2] := v` creates.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::list::Extent;
use super::{List, Value};
use crate::diagnostic::Outcome;

/// Entries in the order of their first assignment. An index is looked up by its key, the text that it prints as.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    entries: Vec<(List, Value)>,
    positions: FxHashMap<Rc<str>, usize>,
    pub(super) extent: Extent,
}

impl Table {
    pub(crate) fn entries(&self) -> &[(List, Value)] {
        &self.entries
    }

    pub(crate) fn keyed(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.positions.iter().map(|(key, &position)| (&**key, &self.entries[position].1))
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Value> {
        self.positions.get(key).map(|&position| &self.entries[position].1)
    }

    /// Changes an entry. A new one starts as an empty table, so that `T[i][j] := v` works.
    pub(crate) fn update(
        &mut self,
        key: String,
        index: &List,
        change: impl FnOnce(&mut Value) -> Outcome<()>,
    ) -> Outcome<()> {
        let position = *self.positions.entry(key.into()).or_insert(self.entries.len());
        let old = self.entries.get(position).map(|(_, value)| Extent::of(value)).unwrap_or_default();
        if position == self.entries.len() {
            self.entries.push((index.clone(), Value::Table(Rc::default())));
            self.extent = self.extent.replacing(old, Extent::of(&Value::List(index.clone())));
        }
        change(&mut self.entries[position].1)?;
        self.extent = self.extent.replacing(old, Extent::of(&self.entries[position].1));
        self.extent.check()
    }

    pub(crate) fn remove(&mut self, key: &str) {
        let Some(position) = self.positions.remove(key) else { return };
        let (_, old) = self.entries.remove(position);
        self.extent = self.extent.replacing(Extent::of(&old), Extent::default());
        self.positions.values_mut().filter(|later| **later > position).for_each(|later| *later -= 1);
    }
}
