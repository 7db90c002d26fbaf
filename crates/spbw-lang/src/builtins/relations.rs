//! `SkewPBWExtension`: from typed equations to the relations of the core, and from its refusals to messages.

use rustc_hash::FxHashMap;
use spbw_core::{Algebra, DefinitionError, Error, FreeSum, Relation};

use super::Call;
use crate::diagnostic::{Diagnostic, Outcome, Span, shortened};
use crate::eval::{Machine, generators};
use crate::render::Markup;
use crate::value::{Name, Value};

pub(super) fn difference(machine: &Machine, left: &Value, right: &Value) -> Outcome<Value> {
    machine.sum(vec![left.clone(), machine.negate(right.clone())?])
}

pub(super) fn skew_extension(call: &mut Call) -> Outcome<Value> {
    let (base, names) = (call.algebra(0)?, call.names(1)?);
    // The ring with no relations checks the names, and knows them when a relation has a name too many.
    let unrelated = base.polynomial_ring(&names).map_err(|error| call.blame(1, error.into()))?;
    let written = match call.arguments.get(2).map(|argument| &argument.value) {
        None => Vec::new(),
        Some(only @ Value::Relation(..)) => vec![only.clone()],
        Some(_) => call.list(2)?.to_vec(),
    };
    let variables = names.iter().enumerate().map(|(index, name)| (Name::from(name.as_str()), index)).collect();
    let reader = RelationReader { machine: call.machine, base: &base, unrelated: &unrelated, variables };
    let span = |index: usize| call.arguments[2].entry_span(index);
    let relations =
        written.iter().enumerate().map(|(index, it)| reader.read(it).map_err(|error| error.at(span(index))));
    let algebra = match base.skew_extension(&names, &relations.collect::<Outcome<Vec<_>>>()?, call.control()) {
        Err(Error::Definition(error)) => {
            let culprits = error.relations.iter().map(|&index| (span(index), &written[index]));
            return Err(culprits.fold(refusal(&error), |error, (span, value)| blame_relation(call, error, span, value)));
        }
        other => other?,
    };
    Ok(call.define(algebra))
}

/// Points at a relation, and quotes it if the call does not spell it out.
fn blame_relation(call: &Call, error: Diagnostic, span: Span, relation: &Value) -> Diagnostic {
    let is_spelt_out = span.region != call.arguments[2].span.region;
    match call.machine.text(relation) {
        Ok(text) if !is_spelt_out => error.at(span).note(format!("the relation at fault: {}", shortened(&text, 200))),
        _ => error.also_at(span),
    }
}

/// The extension by relations that a built-in has made itself.
pub(crate) fn extension(call: &Call, base: &Algebra, names: &[String], relations: &[Relation]) -> Outcome<Algebra> {
    base.skew_extension(names, relations, call.control()).map_err(|error| match error {
        Error::Definition(error) => refusal(&error),
        other => other.into(),
    })
}

fn refusal(error: &DefinitionError) -> Diagnostic {
    let colon = if error.values.is_empty() { "" } else { ":" };
    let headline =
        Diagnostic::new("these relations do not define a skew PBW extension").note(format!("{}{colon}", error.message));
    error.values.iter().fold(headline, |diagnostic, (label, value)| {
        diagnostic.note(format!("  {label} = {}", shortened(&Markup::element(&error.algebra, value).plain(), 500)))
    })
}

/// Turns typed equations into the relations of the core.
struct RelationReader<'a, 'm> {
    machine: &'a Machine<'m>,
    base: &'a Algebra,
    /// The base with the new variables, and no relations.
    unrelated: &'a Algebra,
    variables: FxHashMap<Name, usize>,
}

impl RelationReader<'_, '_> {
    fn read(&self, relation: &Value) -> Outcome<Relation> {
        let not_an_equation = || self.machine.mismatch(relation, "a relation", "an equation such as y*x = 2*x*y");
        match relation.as_equation().ok_or_else(not_an_equation)? {
            (Value::Inert(map, arguments), value) | (value, Value::Inert(map, arguments)) => {
                self.twist(map, arguments, value)
            }
            (left, right) => self.words(&difference(self.machine, left, right)?).map(Relation::Equation),
        }
    }

    fn words(&self, value: &Value) -> Outcome<FreeSum> {
        if let Value::Typed(typed) = value {
            let is_unknown =
                |name: &&Name| !self.variables.contains_key(*name) && !self.machine.is_generator(name, self.base);
            if let Some((node, name)) =
                typed.nodes(|_| true).find_map(|node| Some((node, node.as_name().filter(is_unknown)?)))
            {
                let known = shortened(&generators(self.unrelated).collect::<Vec<_>>().join(", "), 80);
                let error = Diagnostic::new(format!("{name} is not a generator of the new ring, which has {known}"));
                return Err(error
                    .typed_at(node.origin())
                    .note(format!("for a parameter, extend RationalFunctions(QQ, [{name}])")));
            }
        }
        self.machine.words(value, self.base, &self.variables)
    }

    /// `sigma[x](t) = value` or `delta[x](t) = value`.
    fn twist(&self, map: &Name, arguments: &[Value], value: &Value) -> Outcome<Relation> {
        let (kind, variable) =
            map.split_index().ok_or_else(|| Diagnostic::new("an order cannot stand in a relation"))?;
        let not_new = || Diagnostic::new(format!("in {map}, {variable} is not one of the new variables"));
        let variable = *self.variables.get(variable).ok_or_else(not_new)?;
        let name = if let [argument] = arguments { argument.as_name() } else { None };
        let generator = name.and_then(|name| generators(self.base).position(|generator| generator == name.as_str()));
        let generator = generator
            .ok_or_else(|| Diagnostic::new(format!("{map} takes one generator of the ring that is extended")))?;
        let value = self.words(value)?;
        Ok(if matches!(kind, "sigma" | "σ") {
            Relation::Sigma { variable, generator, value }
        } else {
            Relation::Delta { variable, generator, value }
        })
    }
}
