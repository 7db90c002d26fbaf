//! An algebra with its order, and its elements, in Singular's syntax.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use spbw_core::{Algebra, Comparison, Control, Ground, GroundKind, Poly, Scalar};

use super::names::identifiers;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::generators;

pub(super) struct Ring<'a> {
    algebra: &'a Algebra,
    parameters: Vec<String>,
    variables: Vec<String>,
}

pub(super) fn refusal(what: &str) -> Diagnostic {
    Diagnostic::new(format!("Singular cannot express {what}"))
}

impl<'a> Ring<'a> {
    pub(super) fn new(algebra: &'a Algebra, control: &Control) -> Outcome<Self> {
        let ground = algebra.ground();
        if algebra.variables().is_empty() {
            return Err(refusal("a ring with no variables"));
        }
        if !ground.is_field() && !algebra.is_commutative() {
            return Err(refusal("a noncommutative algebra whose coefficients are not a field"));
        }
        for (index, name) in ground.generators().iter().enumerate() {
            let generator = ground.generator(index);
            for (x, variable) in algebra.variables().iter().zip((0..).map(Poly::variable)) {
                if algebra.mul(&variable, &Poly::constant(generator.clone()), control)?
                    != algebra.scale(&generator, &variable)
                {
                    return Err(refusal(&format!("a variable that acts on the ground field, as {x} does on {name}")));
                }
            }
        }
        let names: Vec<&str> = generators(algebra).collect();
        let mut parameters = identifiers(names.into_iter());
        let variables = parameters.split_off(ground.generators().len());
        Ok(Self { algebra, parameters, variables })
    }

    /// A comment for each generator that has another name in Singular.
    pub(super) fn renamings(&self) -> impl Iterator<Item = String> {
        let pairs = generators(self.algebra).zip(self.parameters.iter().chain(&self.variables));
        pairs
            .filter(|(name, identifier)| name != identifier)
            .map(|(name, identifier)| format!("// {identifier} is {name}."))
    }

    /// The lines that declare a commutative ring, with the variables in their listed order or backwards.
    pub(super) fn declaration(&self, name: &str, order: &[Comparison], backwards: bool) -> Outcome<Vec<String>> {
        let list = |mut items: Vec<String>| {
            if backwards {
                items.reverse();
            }
            items.join(",")
        };
        let block = |comparison: &Comparison| match comparison {
            Comparison::Weights(weights) => format!("a({})", list(weights.iter().map(i64::to_string).collect())),
            Comparison::LaterPosition => "C".into(),
            Comparison::EarlierPosition => "c".into(),
        };
        let mut blocks: Vec<String> = order.iter().map(block).collect();
        // Weights settle every comparison, but Singular wants a block of its own before the end or a final position.
        let last = order.iter().rposition(|comparison| matches!(comparison, Comparison::Weights(_)));
        blocks.insert(last.map_or(0, |last| last + 1), "lp".into());
        if let Some((start, name)) = named_order(order, self.variables.len()).filter(|_| !backwards) {
            blocks.splice(start..=start + self.variables.len(), [name.into()]);
        }
        let (coefficients, minimal) = self.coefficients()?;
        let ring = format!("ring {name} = {coefficients},({}),({});", list(self.variables.clone()), blocks.join(","));
        Ok([ring].into_iter().chain(minimal.map(|minimal| format!("minpoly = {minimal};"))).collect())
    }

    /// The ground ring, and its minimal polynomial if it has one.
    fn coefficients(&self) -> Outcome<(String, Option<String>)> {
        let ground = self.algebra.ground();
        let characteristic = ground.characteristic();
        let limit = if self.parameters.is_empty() { 31 } else { 29 };
        match ground.kind() {
            GroundKind::Integers => return Ok(("integer".into(), None)),
            GroundKind::Residues { .. } if !ground.is_field() => {
                return Ok((format!("(integer,{characteristic})"), None));
            }
            _ if characteristic >= BigInt::one() << limit => {
                return Err(refusal(&format!("this field, whose characteristic is above 2^{limit}")));
            }
            GroundKind::Rationals | GroundKind::Residues { .. } => return Ok((characteristic.to_string(), None)),
            _ => {}
        }
        let field = format!("({characteristic},{})", self.parameters.join(","));
        match ground.kind() {
            GroundKind::Algebraic { base, minimal } if base.generators().is_empty() && minimal.len() > 2 => {
                let terms = minimal.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
                Ok((field, Some(sum(terms.map(|(power, c)| term(self.scalar(c), &self.parameters, &[power as u32]))))))
            }
            _ if is_transcendental(ground) => Ok((field, None)),
            _ => Err(refusal(
                "this field: it has either rational functions or one root of degree 2 or more, over QQ or GF(p)",
            )),
        }
    }

    /// An element, to be read in a commutative ring.
    pub(super) fn element(&self, f: &Poly) -> String {
        sum(self
            .algebra
            .sorted_terms(f)
            .into_iter()
            .map(|(monomial, c)| term(self.scalar(c), &self.variables, monomial.exponents())))
    }

    pub(super) fn scalar(&self, value: &Scalar) -> String {
        if let Some(number) = value.to_rational() {
            return number.to_string();
        }
        let polynomial = |terms: &[(Vec<u32>, BigRational)]| {
            sum(terms.iter().map(|(exponents, number)| term(number.to_string(), &self.parameters, exponents)))
        };
        let fraction = self.algebra.ground().fraction(value);
        match (polynomial(&fraction.numerator), polynomial(&fraction.denominator)) {
            (numerator, denominator) if denominator == "1" => format!("({numerator})"),
            (numerator, denominator) => format!("({numerator})/({denominator})"),
        }
    }
}

fn is_transcendental(ground: &Ground) -> bool {
    match ground.kind() {
        GroundKind::Functions { base, .. } => is_transcendental(base),
        _ => ground.generators().is_empty(),
    }
}

/// Singular's name for a run of `count` comparisons, and where that run starts.
fn named_order(order: &[Comparison], count: usize) -> Option<(usize, &'static str)> {
    let unit = |at: usize, sign: i64| Comparison::Weights((0..count).map(|v| sign * i64::from(v == at)).collect());
    let graded = |ties: Vec<Comparison>| [vec![Comparison::Weights(vec![1; count])], ties].concat();
    let named = [
        ("Dp", graded((0..count - 1).map(|at| unit(at, 1)).collect())),
        ("dp", graded((1..count).rev().map(|at| unit(at, -1)).collect())),
        ("lp", (0..count).map(|at| unit(at, 1)).collect()),
    ];
    let runs = || order.windows(count).enumerate().filter(|_| order.len() == count + 1);
    named.into_iter().find_map(|(name, rows)| Some((runs().find(|(_, run)| *run == rows)?.0, name)))
}

fn term(coefficient: String, names: &[String], exponents: &[u32]) -> String {
    let power = |(name, &exponent): (&String, &u32)| match exponent {
        0 => None,
        1 => Some(name.clone()),
        _ => Some(format!("{name}^{exponent}")),
    };
    let monomial = names.iter().zip(exponents).filter_map(power).collect::<Vec<_>>().join("*");
    match coefficient.as_str() {
        _ if monomial.is_empty() => coefficient,
        "1" => monomial,
        "-1" => format!("-{monomial}"),
        _ => format!("{coefficient}*{monomial}"),
    }
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    let text = terms.collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
    if text.is_empty() { "0".into() } else { text }
}
