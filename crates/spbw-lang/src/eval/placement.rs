//! Which algebra a value is read in: that of the computed values in and beside it, or else the current one.

use spbw_core::{Algebra, Ground};

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::with_stack;
use crate::value::{Name, Typed, Value};

/// The names of the ground ring's generators, and then of the variables.
pub(crate) fn generators(algebra: &Algebra) -> impl Iterator<Item = &str> {
    algebra.ground().generators().iter().chain(algebra.variables()).map(String::as_str)
}

/// Whether a variable of this name would hide a generator: `x` hides both `x` and `x[1]`.
pub(crate) fn hides_generator(name: &Name, algebra: &Algebra) -> bool {
    generators(algebra).any(|generator| generator.split('[').next() == Some(name.as_str()))
}

impl Machine<'_> {
    /// The largest of the algebras that the values are tied to, which must extend all the others.
    pub(crate) fn common_home<'v>(&self, values: impl IntoIterator<Item = &'v Value>) -> Outcome<Option<Algebra>> {
        let mut homes = Vec::new();
        values.into_iter().for_each(|value| gather_homes(value, &mut homes));
        let Some(largest) = homes.iter().copied().reduce(|a, b| if b.extends(a) { b } else { a }) else {
            return Ok(None);
        };
        let Some(other) = homes.iter().find(|home| !largest.extends(home)) else { return Ok(Some(largest.clone())) };
        Err(self.unrelated(other, largest))
    }

    /// The error for a value of `from` that is used in `to`.
    pub(super) fn unrelated(&self, from: &Algebra, to: &Algebra) -> Diagnostic {
        let (from, to) = (self.algebra_title(from), self.algebra_title(to));
        let error =
            Diagnostic::new(format!("a value computed in {from} cannot be used in {to}, which does not extend it"));
        error.note("Convert(f, B) carries f over to the algebra B by the names of its variables")
    }

    /// The algebra in which to read the values, if there is any.
    pub(crate) fn algebra_for(&self, values: &[&Value]) -> Outcome<Option<Algebra>> {
        Ok(self.algebra_beside(self.common_home(values.iter().copied())?, values))
    }

    /// The algebra in which to read values that are tied to `home`: that one, or if it lacks some of their names, the
    /// latest extension that has them. Before any algebra is defined, there are still QQ and QQi.
    pub(super) fn algebra_beside(&self, home: Option<Algebra>, values: &[&Value]) -> Option<Algebra> {
        let has_names = |algebra: &Algebra| values.iter().all(|value| self.fits(value, algebra));
        let Some(home) = home else {
            let numbers = || [Ground::rationals(), Ground::gaussian()].into_iter().map(Algebra::over).find(has_names);
            return self.state.current().cloned().or_else(numbers);
        };
        let mut extensions =
            self.state.recent_algebras().iter().filter(|algebra| **algebra != home && algebra.extends(&home));
        let latest = extensions.clone().next();
        if latest.is_none() || has_names(&home) {
            return Some(home);
        }
        extensions.find(|algebra| has_names(algebra)).or(latest).cloned()
    }

    /// As [`algebra_for`](Self::algebra_for), where there must be one.
    pub(crate) fn required_algebra(&self, values: &[&Value]) -> Outcome<Algebra> {
        self.algebra_for(values)?.ok_or_else(|| {
            let example = "define one first, as in A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y])";
            Diagnostic::new("there is no algebra yet, so no name is a generator").note(example)
        })
    }

    pub(crate) fn is_generator(&self, name: &Name, algebra: &Algebra) -> bool {
        self.state.reader.generator(name, algebra).is_some()
    }

    /// Whether every name in the value is a generator of the algebra.
    pub(crate) fn fits(&self, value: &Value, algebra: &Algebra) -> bool {
        let Value::Typed(typed) = value else {
            return value.parts().is_none_or(|parts| parts.iter().all(|part| with_stack(|| self.fits(part, algebra))));
        };
        let is_known = |node: &Typed| node.as_name().is_none_or(|name| self.is_generator(name, algebra));
        match typed.as_name() {
            Some(name) => self.is_generator(name, algebra),
            None if typed.home() == Some(algebra) => false,
            None => typed.nodes(|node| node.reading_in(algebra).is_none()).all(is_known),
        }
    }

    /// Makes an algebra current, unless this is between quotes, and warns of the generators that variables hide.
    pub(crate) fn make_current(&mut self, algebra: Option<&Algebra>) {
        if self.quoting {
            return;
        }
        self.state.set_current(algebra);
        let is_hidden = |name: &&str| match self.state.global(name.split('[').next().unwrap_or_default()) {
            Some(Value::Table(table)) => {
                Name::from(*name).split_index().is_none_or(|(_, key)| table.get(key).is_some())
            }
            value => value.is_some(),
        };
        if let Some(name) = algebra.into_iter().flat_map(generators).find(is_hidden) {
            self.output.warn(&format!("the generator {name} is hidden by a variable: {name} := '{name}' frees it"));
        }
    }

    /// What to call an algebra in a message.
    pub(crate) fn algebra_title(&self, algebra: &Algebra) -> String {
        let holds_it = |(_, value): &(&Name, &Value)| matches!(value, Value::Ring(ring) if ring == algebra);
        let variable = self.state.globals().filter(holds_it).map(|(name, _)| name).min();
        variable.map_or_else(|| self.brief(&Value::Ring(algebra.clone())), Name::to_string)
    }
}

fn gather_homes<'v>(value: &'v Value, homes: &mut Vec<&'v Algebra>) {
    match (value.home(), value.parts()) {
        (Some(home), _) if !homes.contains(&home) => homes.push(home),
        (_, Some(parts)) => with_stack(|| parts.iter().for_each(|part| gather_homes(part, homes))),
        _ => {}
    }
}
