//! Shared lists, which know their own size and depth so that the limits cost nothing to check.

use std::ops::Deref;
use std::rc::Rc;

use super::Value;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::{NESTING, check_length};

/// How much a value holds. A list that occurs twice counts twice, as it does for whatever walks the value.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    entries: usize,
    depth: usize,
}

impl Extent {
    pub(super) fn of(value: &Value) -> Self {
        let inner = match value {
            Value::Table(table) => table.extent,
            _ => value.parts().map(|parts| parts.0.extent).unwrap_or_default(),
        };
        Self { entries: inner.entries.max(1), depth: inner.depth }
    }

    /// The extent of a container once `new` has taken the place of `old` in it.
    pub(super) fn replacing(self, old: Self, new: Self) -> Self {
        Self { entries: self.entries - old.entries + new.entries, depth: self.depth.max(new.depth + 1) }
    }

    pub(super) fn check(self) -> Outcome<()> {
        if self.depth > NESTING {
            return Err(Diagnostic::new(format!("this would pass the nesting limit of {NESTING} lists within lists")));
        }
        check_length(self.entries)
    }
}

impl Value {
    /// What the value counts for against the list length limit.
    pub(crate) fn entries(&self) -> usize {
        Extent::of(self).entries
    }
}

#[derive(Clone, Debug)]
pub(crate) struct List(Rc<Entries>);

#[derive(Clone, Debug)]
struct Entries {
    values: Vec<Value>,
    extent: Extent,
}

thread_local! {
    static EMPTY: List = List::shallow(Vec::new());
}

impl List {
    pub(crate) fn empty() -> Self {
        EMPTY.with(Self::clone)
    }

    /// The values, with each sequence among them replaced by its members.
    pub(crate) fn new(values: Vec<Value>) -> Outcome<Self> {
        if !values.iter().any(|value| matches!(value, Value::Sequence(_))) {
            return Self::shallow(values).checked();
        }
        check_length(values.iter().map(|value| value.members().len()).sum())?;
        Self::shallow(values.iter().flat_map(Value::members).cloned().collect()).checked()
    }

    /// Exactly two parts, even if one is a sequence.
    pub(crate) fn pair(first: Value, second: Value) -> Outcome<Self> {
        Self::shallow(vec![first, second]).checked()
    }

    /// Values that are known to be within the limits, such as the entries of a computed matrix.
    pub(crate) fn shallow(values: Vec<Value>) -> Self {
        let add = |extent: Extent, value| extent.replacing(Extent::default(), Extent::of(value));
        let extent = values.iter().fold(Extent { entries: 0, depth: 1 }, add);
        Self(Rc::new(Entries { values, extent }))
    }

    fn checked(self) -> Outcome<Self> {
        self.0.extent.check().map(|()| self)
    }

    /// Changes one entry, in place unless the list is shared.
    pub(crate) fn update(&mut self, index: usize, change: impl FnOnce(&mut Value) -> Outcome<()>) -> Outcome<()> {
        let Entries { values, extent } = Rc::make_mut(&mut self.0);
        let old = Extent::of(&values[index]);
        change(&mut values[index])?;
        *extent = extent.replacing(old, Extent::of(&values[index]));
        extent.check()
    }

    /// The rows, if this is a matrix: one list or more, all of one length.
    pub(crate) fn rows(&self) -> Option<Vec<&Self>> {
        let rows = self.iter().map(Value::as_list).collect::<Option<Vec<_>>>()?;
        let width = rows.first()?.len();
        rows.iter().all(|row| row.len() == width).then_some(rows)
    }

    /// The matrix whose columns are the rows of this one.
    pub(crate) fn transposed(&self) -> Option<Self> {
        let rows = self.rows()?;
        let column = |index: usize| Value::List(Self::shallow(rows.iter().map(|row| row[index].clone()).collect()));
        Some(Self::shallow((0..rows[0].len()).map(column).collect()))
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}
