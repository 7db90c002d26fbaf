//! A ring as the call that defines it, and as a name with relations.

use spbw_core::{Algebra, Control, Ground, GroundKind, Poly, Scalar};

use super::Markup;
use super::element::{powers, scalar, sum, times};

/// The call that defines `algebra`.
pub(super) fn constructor(algebra: &Algebra) -> Markup {
    let Some(base) = algebra.base() else { return ground_constructor(algebra.ground()) };
    let mut arguments = vec![constructor(base), name_list(&algebra.variables()[base.variables().len()..])];
    let relations = layer_relations(algebra, base);
    if relations.is_empty() {
        return Markup::call("PolynomialRing", arguments);
    }
    arguments.push(Markup::List(relations));
    Markup::call("SkewPBWExtension", arguments)
}

fn name_list(names: &[String]) -> Markup {
    Markup::List(names.iter().map(Markup::name).collect())
}

pub(super) fn ground_constructor(ground: &Ground) -> Markup {
    match ground.kind() {
        GroundKind::Integers => Markup::name("ZZ"),
        GroundKind::Rationals => Markup::name("QQ"),
        GroundKind::Residues { modulus } => {
            Markup::call(if ground.is_field() { "GF" } else { "IntegersMod" }, vec![Markup::integer(modulus.clone())])
        }
        GroundKind::Algebraic { .. } if *ground == Ground::gaussian() => Markup::name("QQi"),
        GroundKind::Algebraic { base, minimal } => {
            let root = new_generators(ground, base);
            let arguments = vec![ground_constructor(base), Markup::name(&root[0]), polynomial_in(root, base, minimal)];
            Markup::call("AlgebraicExtension", arguments)
        }
        GroundKind::Functions { base, .. } => {
            Markup::call("RationalFunctions", vec![ground_constructor(base), name_list(new_generators(ground, base))])
        }
    }
}

fn new_generators<'a>(ground: &'a Ground, base: &Ground) -> &'a [String] {
    &ground.generators()[base.generators().len()..]
}

fn polynomial_in(root: &[String], base: &Ground, coefficients: &[Scalar]) -> Markup {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
    sum(terms.flat_map(|(degree, c)| times(scalar(base, c), powers(root, &[degree as u32]))).collect())
}

/// The equations of the outermost layer, without those of the pairs that commute.
fn layer_relations(algebra: &Algebra, base: &Algebra) -> Vec<Markup> {
    let (ground, names) = (algebra.ground(), algebra.variables());
    let mut relations = Vec::new();
    for later in base.variables().len()..names.len() {
        let variable = Poly::variable(later);
        let mut state = |name: &String, generator: &Poly, product: Poly| {
            if product != multiply(algebra, generator, &variable) {
                let left = Markup::Product(vec![Markup::name(&names[later]), Markup::name(name)]);
                relations.push(Markup::binary(left, "=", Markup::element(algebra, &product)));
            }
        };
        for (index, name) in ground.generators().iter().enumerate() {
            let generator = Poly::constant(ground.generator(index));
            state(name, &generator, multiply(algebra, &variable, &generator));
        }
        for (earlier, name) in names[..later].iter().enumerate() {
            state(name, &Poly::variable(earlier), algebra.relation(later, earlier));
        }
    }
    relations
}

fn multiply(algebra: &Algebra, left: &Poly, right: &Poly) -> Poly {
    algebra.mul(left, right, &Control::default()).expect("a product of two generators is within every limit")
}

/// The ring at the bottom of a tower.
pub(super) enum Bottom {
    Integers,
    Rationals,
    PrimeField(Markup),
    Residues(Markup),
}

/// How generators join a ring, which decides the brackets around them.
#[derive(Clone, Copy)]
pub(super) enum Adjoined {
    ToField,
    Commuting,
    Skew,
}

/// A ring as a mathematician names it, such as `QQ(q)[t]<D>`, with the relations of all its layers.
pub(super) struct Description {
    pub(super) bottom: Bottom,
    pub(super) layers: Vec<(Adjoined, Markup)>,
    pub(super) relations: Vec<Markup>,
}

impl Description {
    pub(super) fn of(algebra: &Algebra) -> Self {
        let Some(base) = algebra.base() else { return Self::of_ground(algebra.ground()) };
        let relations = layer_relations(algebra, base);
        let kind = if relations.is_empty() { Adjoined::Commuting } else { Adjoined::Skew };
        Self::of(base).adjoin(kind, &algebra.variables()[base.variables().len()..], relations)
    }

    fn of_ground(ground: &Ground) -> Self {
        let bottom = match ground.kind() {
            GroundKind::Integers => Bottom::Integers,
            GroundKind::Rationals => Bottom::Rationals,
            GroundKind::Residues { modulus } if ground.is_field() => {
                Bottom::PrimeField(Markup::integer(modulus.clone()))
            }
            GroundKind::Residues { modulus } => Bottom::Residues(Markup::integer(modulus.clone())),
            GroundKind::Algebraic { base, minimal } => {
                let root = new_generators(ground, base);
                let equation = Markup::binary(polynomial_in(root, base, minimal), "=", Markup::integer(0));
                return Self::of_ground(base).adjoin(Adjoined::ToField, root, vec![equation]);
            }
            GroundKind::Functions { base, .. } => {
                return Self::of_ground(base).adjoin(Adjoined::ToField, new_generators(ground, base), Vec::new());
            }
        };
        Self { bottom, layers: Vec::new(), relations: Vec::new() }
    }

    fn adjoin(mut self, kind: Adjoined, names: &[String], relations: Vec<Markup>) -> Self {
        self.layers.push((kind, Markup::Sequence(names.iter().map(Markup::name).collect())));
        self.relations.extend(relations);
        self
    }
}
