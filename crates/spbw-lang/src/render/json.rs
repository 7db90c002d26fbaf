//! Markup as JSON. `docs/formats.md` lists the fields, which programs depend on.

use serde_json::{Value, json};
use spbw_core::Algebra;

use super::element::scalar;
use super::ring::{Description, ground_constructor};
use super::{Element, Markup};

impl Markup {
    /// One line that holds a JSON object, with the value's `type`, its plain `text` and its parts.
    pub fn json(&self) -> String {
        object(self).to_string()
    }
}

fn object(markup: &Markup) -> Value {
    let (kind, parts) = match markup {
        Markup::Number(number) => {
            ("number", json!({"numerator": number.numer().to_string(), "denominator": number.denom().to_string()}))
        }
        Markup::Boolean(truth) => ("boolean", json!({"value": truth})),
        Markup::Name(_) => ("name", json!({})),
        Markup::String(text) => ("string", json!({"value": text})),
        Markup::Text(_) | Markup::Line(_) => ("text", json!({})),
        Markup::Code(_) => ("procedure", json!({})),
        Markup::Element(element) => ("polynomial", polynomial(element)),
        Markup::Algebra(algebra) => ("ring", ring(algebra)),
        Markup::List(items) => ("list", json!({"items": objects(items)})),
        Markup::Sequence(items) => ("sequence", json!({"items": objects(items)})),
        Markup::Sum(terms) => expression("+", terms),
        Markup::Product(factors) => expression("*", factors),
        Markup::Quotient(above, below) => expression("/", [&**above, below]),
        Markup::Power(base, exponent) => expression("^", [&**base, exponent]),
        Markup::Negation(value) => expression("-", [&**value]),
        Markup::Binary { left, operator, right } => expression(operator, [&**left, right]),
        Markup::Call { name, arguments } => ("call", json!({"name": name, "arguments": objects(arguments)})),
        Markup::Staircase(staircase) => {
            ("staircase", json!({"variables": staircase.variables(), "corners": staircase.corners()}))
        }
    };
    let mut object = json!({"type": kind, "text": markup.plain()});
    if let (Value::Object(object), Value::Object(parts)) = (&mut object, parts) {
        object.extend(parts);
    }
    object
}

fn objects<'a>(items: impl IntoIterator<Item = &'a Markup>) -> Vec<Value> {
    items.into_iter().map(object).collect()
}

fn expression<'a>(operator: &str, operands: impl IntoIterator<Item = &'a Markup>) -> (&'static str, Value) {
    ("expression", json!({"operator": operator, "operands": objects(operands)}))
}

fn polynomial(element: &Element) -> Value {
    let algebra = element.algebra();
    let variables = algebra.variables();
    let terms = element.terms().iter().map(|(monomial, coefficient)| {
        let exponents: Vec<_> = (0..variables.len()).map(|index| monomial.exponent(index)).collect();
        json!({"coefficient": scalar(algebra.ground(), coefficient).plain(), "exponents": exponents})
    });
    json!({"variables": variables, "terms": terms.collect::<Vec<_>>()})
}

fn ring(algebra: &Algebra) -> Value {
    let layers: Vec<_> = algebra.layers().iter().map(|layer| &algebra.variables()[layer.clone()]).collect();
    json!({
        "ground": ground_constructor(algebra.ground()).plain(),
        "layers": layers,
        "relations": objects(&Description::of(algebra).relations),
    })
}
