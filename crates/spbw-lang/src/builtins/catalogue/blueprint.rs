//! The arguments that all the catalogue's constructors share, and the relations that they build.

use spbw_core::{Algebra, Factor, Ground, Poly, Relation};

use crate::builtins::{Call, relations};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::generators;
use crate::value::Value;

/// The most generators of a member of a family. Checking its definition takes time of up to their cube.
const MAX_GENERATORS: usize = 1000;

/// A coefficient and a word in the new variables.
pub(super) type Term<'a> = (&'a Poly, &'a [usize]);

/// An extension of `base` by `names`, whose relations are being listed.
pub(super) struct Blueprint {
    pub(super) base: Algebra,
    pub(super) names: Vec<String>,
    relations: Vec<Relation>,
}

impl Blueprint {
    /// Reads the ring and the names that may follow the first `data` arguments, in either order.
    ///
    /// Names in the arguments at `parameters` that the ring lacks are adjoined to it.
    pub(super) fn new(call: &Call, data: usize, parameters: &[usize], defaults: Vec<String>) -> Outcome<Self> {
        let (mut ring, mut names) = (None, None);
        for index in data..call.count() {
            match call.value(index) {
                Value::Ring(given) if ring.is_none() => ring = Some(given.clone()),
                Value::List(list) if names.is_none() && list.len() == defaults.len() => {
                    names = Some(call.names(index)?)
                }
                Value::List(_) if names.is_none() => {
                    let (count, defaults) = (defaults.len(), defaults.join(", "));
                    return Err(
                        call.error(index, format!("this algebra needs {count} names, in place of [{defaults}]"))
                    );
                }
                _ => return Err(call.error(index, "only a ring and a list of names may follow here, once each")),
            }
        }
        let names = names.unwrap_or(defaults);
        let mut unknown = Vec::new();
        parameters.iter().for_each(|&index| collect_names(call.value(index), &mut unknown));
        unknown.retain(|name| !names.contains(name));
        let base = ring.unwrap_or_else(|| default_ring(call, parameters, &unknown));
        unknown.retain(|name| !generators(&base).any(|generator| generator == name));
        let base = match base.variables() {
            [] if !unknown.is_empty() && base.ground().is_field() => {
                Algebra::over(base.ground().rational_functions(&unknown)?)
            }
            _ => base,
        };
        Ok(Self { base, names, relations: Vec::new() })
    }

    /// Moves the first `count` names into the ring below, as polynomial variables or as rational functions.
    pub(super) fn lower(&mut self, count: usize, polynomial: bool) -> Outcome<Vec<Poly>> {
        let names: Vec<String> = self.names.drain(..count).collect();
        let (ground, first) = (self.base.ground().clone(), self.base.variables().len());
        if polynomial {
            self.base = self.base.polynomial_ring(&names)?;
            return Ok((first..first + count).map(Poly::variable).collect());
        }
        if first > 0 || !ground.is_field() {
            let message = "rational functions need a field to build on, and this ring is not one";
            return Err(Diagnostic::new(message).note("give polynomial = true for polynomial coefficients"));
        }
        let functions = ground.rational_functions(&names)?;
        let added = (0..count).map(|i| Poly::constant(functions.generator(ground.generators().len() + i))).collect();
        self.base = Algebra::over(functions);
        Ok(added)
    }

    pub(super) fn number(&self, value: i64) -> Poly {
        Poly::constant(self.base.ground().small(value))
    }

    /// A value of the argument at `index`, which must be a unit of the ring.
    pub(super) fn unit(&self, call: &Call, index: usize, value: &Value) -> Outcome<Poly> {
        if let Some(name) = value.as_name().filter(|name| self.names.iter().any(|variable| variable == name.as_str())) {
            return Err(
                call.error(index, format!("{name} names a variable of this algebra, so it cannot be a parameter"))
            );
        }
        let unit = call.read(value, &self.base)?;
        match self.base.inverse(&unit, call.control())? {
            Some(_) => Ok(unit),
            None => Err(call.error(index, "this parameter must be a unit of the ring")),
        }
    }

    /// Any integer power of a unit.
    pub(super) fn power(&self, call: &Call, unit: &Poly, exponent: i64) -> Outcome<Poly> {
        let base =
            if exponent < 0 { self.base.inverse(unit, call.control())?.unwrap_or_default() } else { unit.clone() };
        Ok(self.base.pow(&base, exponent.unsigned_abs(), call.control())?)
    }

    /// States that `y*x = q*x*y + lower`.
    pub(super) fn swap(&mut self, y: usize, x: usize, q: &Poly, lower: &[Term]) {
        let minus_one = self.number(-1);
        let pair: [Term; 2] = [(&minus_one, &[y, x]), (q, &[x, y])];
        let word = |&(coefficient, variables): &Term| {
            std::iter::once(Factor::Coefficient(coefficient.clone()))
                .chain(variables.iter().copied().map(Factor::Variable))
                .collect()
        };
        self.state(Relation::Equation(pair.iter().chain(lower).map(word).collect()));
    }

    pub(super) fn state(&mut self, relation: Relation) {
        self.relations.push(relation);
    }

    /// Checks the definition, and makes the algebra the current one.
    pub(super) fn build(self, call: &mut Call) -> Outcome<Value> {
        let algebra = relations::extension(call, &self.base, &self.names, &self.relations)?;
        Ok(call.define(algebra))
    }
}

/// The ground ring of the parameters that have been computed, or else QQ, with `I` if that is among their names.
fn default_ring(call: &Call, parameters: &[usize], names: &[String]) -> Algebra {
    Algebra::over(match parameters.iter().find_map(|&index| call.value(index).home()) {
        Some(home) => home.ground().clone(),
        None if names.iter().any(|name| name == "I") => Ground::gaussian(),
        None => Ground::rationals(),
    })
}

fn collect_names(value: &Value, found: &mut Vec<String>) {
    if let Value::Typed(typed) = value {
        for name in typed.nodes(|_| true).filter_map(|node| node.as_name()) {
            if !found.iter().any(|known| known == name.as_str()) {
                found.push(name.to_string());
            }
        }
    }
    value.parts().into_iter().flat_map(|parts| parts.iter()).for_each(|part| collect_names(part, found));
}

/// Checks the size `n` in the first argument, for which the algebra has `generators`.
pub(super) fn check_size(call: &Call, n: usize, generators: usize) -> Outcome<usize> {
    match n {
        0 => Err(call.error(0, "the size must be at least 1")),
        _ if generators > MAX_GENERATORS => {
            Err(call.error(0, format!("this passes the limit of {MAX_GENERATORS} generators")))
        }
        _ => Ok(n),
    }
}

/// The first argument as a size, where each unit of it adds `each` generators.
pub(super) fn size(call: &Call, each: usize) -> Outcome<usize> {
    let n = call.natural(0)?;
    check_size(call, n, n.saturating_mul(each))
}

/// Each stem numbered from 1 to `n`, or left bare when `n` is 1.
pub(super) fn numbered(stems: &[&str], n: usize) -> Vec<String> {
    let name = |stem: &str, i: usize| if n == 1 { stem.to_string() } else { format!("{stem}{i}") };
    stems.iter().flat_map(|stem| (1..=n).map(move |i| name(stem, i))).collect()
}

/// Names for the entries of a matrix, row by row.
pub(super) fn entries(stem: &str, rows: usize, columns: usize) -> Vec<String> {
    let gap = if rows.max(columns) > 9 { "_" } else { "" };
    (1..=rows).flat_map(|i| (1..=columns).map(move |j| format!("{stem}{i}{gap}{j}"))).collect()
}

/// The names of the coordinates and then of their operators, from a first argument that counts or lists the former.
pub(super) fn coordinates_and_operators(call: &Call, coordinate: &str, operator: &str) -> Outcome<Vec<String>> {
    if call.value(0).as_list().is_none() {
        return Ok(numbered(&[coordinate, operator], size(call, 2)?));
    }
    let coordinates = call.names(0)?;
    check_size(call, coordinates.len(), 2 * coordinates.len())?;
    let operators = coordinates.iter().map(|name| match name.strip_prefix('`') {
        Some(rest) => format!("`{operator}{rest}"),
        None => format!("{operator}{name}"),
    });
    Ok(coordinates.iter().cloned().chain(operators).collect())
}

/// The pairs `(i, j)` with `i < j < n`.
pub(super) fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |j| (0..j).map(move |i| (i, j)))
}

/// The rows of the argument at `index`, if it is a list. It must then be an `n` by `n` matrix.
pub(super) fn square_matrix(call: &Call, index: usize, n: usize) -> Outcome<Option<Vec<Vec<Value>>>> {
    let Some(list) = call.value(index).as_list() else { return Ok(None) };
    match list.rows().filter(|rows| rows.len() == n && rows.iter().all(|row| row.len() == n)) {
        Some(rows) => Ok(Some(rows.iter().map(|row| row.to_vec()).collect())),
        None => Err(call.error(index, format!("this must be a {n} by {n} matrix"))),
    }
}
