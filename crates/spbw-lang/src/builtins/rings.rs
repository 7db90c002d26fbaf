//! The constructors of rings, and moving between them.

use rustc_hash::FxHashMap;
use spbw_core::{Algebra, DefinitionError, Error, Ground, Relation, Scalar};

use super::{Builtin, Call};
use crate::diagnostic::{Diagnostic, Outcome, Span, shortened};
use crate::eval::{Machine, as_typed, generators};
use crate::limits::with_stack;
use crate::render::Markup;
use crate::value::{Name, Value};

/// The largest degree of an algebraic extension.
const EXTENSION_DEGREE: u32 = 10_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "SkewPBWExtension",
        signature: "SkewPBWExtension(R, [x, y], [relations])",
        summary: "The skew PBW extension of any ring R by new variables. A relation is an equation, in any arrangement, for two variables or for a variable and a generator of R; the second kind may also be given as sigma[x](t) = ... and delta[x](t) = .... Pairs not listed commute. The definition is checked, and the result becomes the current algebra.",
        example: "R := PolynomialRing(QQ, [t]):\nA := SkewPBWExtension(R, [x, y], [y*x = 2*x*y, sigma[x](t) = t + 1]):\ny*x*t;",
        options: &[],
        arity: 2..=3,
        run: skew_extension,
    },
    Builtin {
        name: "PolynomialRing",
        signature: "PolynomialRing(R, [x, y])",
        summary: "Polynomials over any ring R, in variables that commute with everything.",
        example: "A := PolynomialRing(ZZ, [x, y]):\n(x + y)^2;",
        options: &[],
        arity: 2..=2,
        run: |call| Ok(call.define(call.algebra(0)?.polynomial_ring(&call.names(1)?)?)),
    },
    Builtin {
        name: "GF",
        signature: "GF(p)",
        summary: "The field of integers modulo a prime of any size. For a field of p^n elements, use AlgebraicExtension.",
        example: "A := PolynomialRing(GF(5), [x]):\n(x + 1)^5, x/2;",
        options: &[],
        arity: 1..=1,
        run: prime_field,
    },
    Builtin {
        name: "IntegersMod",
        signature: "IntegersMod(n)",
        summary: "The integers modulo any n > 1.",
        example: "A := PolynomialRing(IntegersMod(4), [x]):\n(2*x + 1)^2;",
        options: &[],
        arity: 1..=1,
        run: |call| Ok(call.define(Algebra::over(Ground::integers_mod(call.big_integer(0)?)?))),
    },
    Builtin {
        name: "AlgebraicExtension",
        signature: "AlgebraicExtension(K, a, polynomial)",
        summary: "The field K(a), where a is a root of an irreducible polynomial: a number field or a finite field.",
        example: "K := AlgebraicExtension(QQ, r, r^2 - 2):\n1/(1 + r);",
        options: &[],
        arity: 3..=3,
        run: algebraic_extension,
    },
    Builtin {
        name: "RationalFunctions",
        signature: "RationalFunctions(K, [q, t])",
        summary: "The field of rational functions over K: parameters, or functions that variables act on.",
        example: "K := RationalFunctions(QQ, [t]):\nA := SkewPBWExtension(K, [D], [D*t = t*D + 1]):\nD*(1/t);",
        options: &[],
        arity: 2..=2,
        run: |call| Ok(call.define(Algebra::over(field(call)?.ground().rational_functions(&call.names(1)?)?))),
    },
    Builtin {
        name: "Use",
        signature: "Use(A)",
        summary: "Makes A the current algebra, in which typed expressions are read. Use() leaves none current.",
        example: "P := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nQ := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):\nUse(P):\ny*x;",
        options: &[],
        arity: 0..=1,
        run: use_algebra,
    },
    Builtin {
        name: "Convert",
        signature: "Convert(f, B)",
        summary: "Carries the normal form of an element, a vector or a matrix over to the algebra B, by the names of its generators.",
        example: "P := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\ng := expand(y*x):\nQ := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):\ny*Convert(g, Q);",
        options: &[],
        arity: 2..=2,
        run: |call| convert(call.machine, call.value(0), &call.algebra(1)?),
    },
    Builtin {
        name: "Variables",
        signature: "Variables(A)",
        summary: "The names of the variables of A, or of the current algebra, from the innermost layer outwards.",
        example: "A := PolynomialRing(PolynomialRing(QQ, [t]), [x, y]):\nVariables(A);",
        options: &[],
        arity: 0..=1,
        run: |call| {
            Value::list(call.context_algebra(0)?.variables().iter().map(|name| Value::name(name.as_str())).collect())
        },
    },
];

fn prime_field(call: &mut Call) -> Outcome<Value> {
    let advice = "IntegersMod(n) gives the integers modulo any n, and AlgebraicExtension the other finite fields";
    let ground = Ground::prime_field(call.big_integer(0)?).map_err(|error| match error {
        Error::Invalid(message) => call.error(0, message).note(advice),
        other => other.into(),
    })?;
    Ok(call.define(Algebra::over(ground)))
}

/// The first argument, which must have no variables.
fn field(call: &Call) -> Outcome<Algebra> {
    let ring = call.algebra(0)?;
    if !ring.variables().is_empty() {
        return Err(call.error(0, format!("{} needs a field, but this ring has variables", call.builtin.name)));
    }
    Ok(ring)
}

fn algebraic_extension(call: &mut Call) -> Outcome<Value> {
    let (base, names) = (field(call)?, call.names(1)?);
    let [name] = &names[..] else { return Err(call.mismatch(1, "one name")) };
    let ring = base.polynomial_ring(&names)?;
    let written = match call.value(2).as_equation() {
        Some((left, right)) => difference(call.machine, left, right)?,
        None => call.value(2).clone(),
    };
    let polynomial = call.read(&written, &ring).map_err(|error| call.blame(2, error))?;
    let degree = polynomial.terms().iter().map(|(monomial, _)| monomial.exponent(0)).max().unwrap_or(0);
    if degree > EXTENSION_DEGREE {
        return Err(call.error(2, format!("the degree passes the limit of {EXTENSION_DEGREE}")));
    }
    let mut minimal = vec![Scalar::ZERO; degree as usize + 1];
    for (monomial, coefficient) in polynomial.terms() {
        minimal[monomial.exponent(0) as usize] = coefficient.clone();
    }
    let ground = base.ground().algebraic_extension(name, &minimal, call.control())?;
    Ok(call.define(Algebra::over(ground)))
}

fn difference(machine: &Machine, left: &Value, right: &Value) -> Outcome<Value> {
    machine.sum(vec![left.clone(), machine.negate(right.clone())?])
}

fn skew_extension(call: &mut Call) -> Outcome<Value> {
    let (base, names) = (call.algebra(0)?, call.names(1)?);
    // The ring with no relations checks the names, and knows them when a relation has a name too many.
    let unrelated = base.polynomial_ring(&names).map_err(|error| call.blame(1, error.into()))?;
    let written = if call.count() == 2 { Vec::new() } else { call.list(2)?.to_vec() };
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

    fn words(&self, value: &Value) -> Outcome<spbw_core::FreeSum> {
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

fn use_algebra(call: &mut Call) -> Outcome<Value> {
    let algebra = (call.count() > 0).then(|| call.algebra(0)).transpose()?;
    call.machine.make_current(algebra.as_ref());
    Ok(Value::null())
}

fn convert(machine: &Machine, value: &Value, target: &Algebra) -> Outcome<Value> {
    if value.parts().is_some() {
        return value.map_parts(|part| with_stack(|| convert(machine, part, target)));
    }
    let spelt = match value.home() {
        Some(_) => machine.normal_form(value)?.as_ref().map(as_typed),
        None => None,
    };
    machine.read(spelt.as_ref().unwrap_or(value), target).map(Value::Element)
}
