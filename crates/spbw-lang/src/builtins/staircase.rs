//! The picture of a list's leading monomials.

use std::rc::Rc;

use spbw_core::Setting;

use super::operands::{Generators, Shape};
use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::render::{Markup, Staircase};
use crate::save;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "Staircase",
    signature: "Staircase(G, ...) or Staircase(G, \"file.svg\", ...)",
    summary: "A picture of the leading monomials of the members of G, their multiples, and the standard monomials that \
        remain. With a file name it is saved as SVG. It draws up to three variables, those of the outermost layer if \
        the tower has more, and one picture for each position of a module. G is not completed to a Gröbner basis.",
    example: "W := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nStaircase(GroebnerBasis([x*D - 2, D^3]));",
    options: &[],
    arity: 1..=MANY,
    run: staircase,
}];

fn staircase(call: &mut Call) -> Outcome<Value> {
    // The file's name may stand anywhere among the trailing arguments.
    let file = (1..call.count()).find(|&index| matches!(call.value(index), Value::String(_)));
    let file = file.map(|index| call.arguments.remove(index).value).map(|name| call.machine.path(&name)).transpose()?;
    let context = call.any_sided_context(1)?;
    let Generators { rows, shape } = call.generators(0, &context.algebra)?;
    let variables = context.algebra.variables();
    let first = first_drawn(&context.setting).ok_or_else(|| {
        let count = context.algebra.layers().last().map_or(0, |layer| layer.len());
        call.error(0, format!("a staircase is drawn in one, two or three variables, and this algebra has {count}"))
    })?;

    let mut leading = vec![Vec::new(); if let Shape::Vector(length) = shape { length } else { 1 }];
    for (position, monomial) in rows.iter().filter_map(|row| context.setting.leading_monomial(row)) {
        leading[position].push((first..variables.len()).map(|variable| monomial.exponent(variable)).collect());
    }
    let picture = Staircase::new(variables[first..].to_vec(), leading, matches!(shape, Shape::Vector(_)));
    if picture.points() > Staircase::MOST_POINTS {
        return Err(call.error(0, format!("this staircase passes the limit of {} points", Staircase::MOST_POINTS)));
    }
    match file {
        Some(path) => save::write(&path, &picture.svg()).map(|()| Value::null()),
        None => Ok(Value::Markup(Rc::new(Markup::Staircase(picture)))),
    }
}

/// The variables from this one on are drawn: all of them, or else those of the outermost layer.
///
/// Where a sigma does not keep the order, only outer monomials multiply as the picture shows.
fn first_drawn(setting: &Setting) -> Option<usize> {
    let algebra = setting.algebra();
    let is_drawable = |first: &usize| (1..=Staircase::MOST_VARIABLES).contains(&(algebra.variables().len() - first));
    setting.keeps_order().then_some(0).into_iter().chain([algebra.layers().last()?.start]).find(is_drawable)
}
