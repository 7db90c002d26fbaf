//! Weyl algebras, their analogues, and Ore algebras of operators.

use spbw_core::{Factor, Poly, Relation};

use super::blueprint::{Blueprint, check_size, coordinates_and_operators, numbered, pairs, size, square_matrix};
use super::quantum::quantum_affine_space;
use crate::builtins::{Builtin, Call};
use crate::diagnostic::Outcome;
use crate::value::Value;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "WeylAlgebra",
        signature: "WeylAlgebra(n, R, [names])",
        summary: "The Weyl algebra in x1, ..., xn, D1, ..., Dn, with Di*xi = xi*Di + 1. For n = 1 the names are x and D, \
                  and a list [x, y] in place of n gives x, y, Dx, Dy. In every algebra of the catalogue the ring R \
                  (QQ by default) and the names are optional.",
        example: "A := WeylAlgebra([x, y]):\nDx^2*x*y;",
        options: &[],
        arity: 1..=3,
        run: weyl,
    },
    Builtin {
        name: "QuantumWeylAlgebra",
        signature: "QuantumWeylAlgebra(n, q, R, [names])",
        summary: "The q-Weyl algebra, named as WeylAlgebra is, with Di*xi = q*xi*Di + 1. In every algebra of the \
                  catalogue a parameter is an element of R, and a new name in it is adjoined to R.",
        example: "A := QuantumWeylAlgebra(1, q):\nD*x^3;",
        options: &[],
        arity: 2..=4,
        run: quantum_weyl,
    },
    Builtin {
        name: "AdditiveWeylAlgebra",
        signature: "AdditiveWeylAlgebra([q1, ..., qn], R, [names])",
        summary: "The additive analogue of the Weyl algebra in x1, ..., xn, y1, ..., yn, with yi*xi = qi*xi*yi + 1.",
        example: "A := AdditiveWeylAlgebra([2, q]):\ny1*y2*x1*x2;",
        options: &[],
        arity: 1..=3,
        run: additive_weyl,
    },
    Builtin {
        name: "MultiplicativeWeylAlgebra",
        signature: "MultiplicativeWeylAlgebra(n, q, R, [names])",
        summary: "The multiplicative analogue of the Weyl algebra in x1, ..., xn, with xj*xi = q[i, j]*xi*xj for i < j. \
                  It is another name for QuantumAffineSpace.",
        example: "A := MultiplicativeWeylAlgebra(3, [[1, a, b], [0, 1, c], [0, 0, 1]]):\nx3*x2*x1;",
        options: &[],
        arity: 2..=4,
        run: quantum_affine_space,
    },
    Builtin {
        name: "DifferentialOperators",
        signature: "DifferentialOperators([t, ...], R, [names], polynomial = false)",
        summary: "The Ore algebra of derivations Dt, ... over the rational functions in t, ..., with Dt*t = t*Dt + 1. \
                  A count in place of the list gives t1, ..., D1, .... With polynomial = true the coefficients are polynomials.",
        example: "A := DifferentialOperators([t]):\nDt*(1/t);",
        options: &["polynomial"],
        arity: 1..=3,
        run: differential_operators,
    },
    Builtin {
        name: "ShiftOperators",
        signature: "ShiftOperators([n, ...], R, [names], polynomial = false)",
        summary: "The Ore algebra of shifts Sn, ... over the rational functions in n, ..., with Sn*n = (n + 1)*Sn. \
                  A count in place of the list gives n1, ..., S1, .... With polynomial = true the coefficients are polynomials.",
        example: "A := ShiftOperators([n, k]):\nSn*Sk*(n/k);",
        options: &["polynomial"],
        arity: 1..=3,
        run: shift_operators,
    },
    Builtin {
        name: "QShiftOperators",
        signature: "QShiftOperators([u, ...], q, R, [names], polynomial = false)",
        summary: "The Ore algebra of q-shifts Qu, ... over the rational functions in u, ..., with Qu*u = q*u*Qu. \
                  A count in place of the list gives u1, ..., Q1, .... With polynomial = true the coefficients are polynomials.",
        example: "A := QShiftOperators([u], q):\nQu^2*(1/(1 - u));",
        options: &["polynomial"],
        arity: 2..=4,
        run: q_shift_operators,
    },
    Builtin {
        name: "DiffusionAlgebra",
        signature: "DiffusionAlgebra(n, c, R, [names])",
        summary: "The diffusion algebra in D1, ..., Dn over the polynomials in x1, ..., xn. For a matrix c of units, \
                  c[i, j]*Di*Dj - c[j, i]*Dj*Di = xj*Di - xi*Dj for i < j. For a single unit c, \
                  Dj*Di = c*Di*Dj + xj*Di - xi*Dj. For n > 2 only some constants make the product associative.",
        example: "A := DiffusionAlgebra(2, 2):\nD2*D1;",
        options: &[],
        arity: 2..=4,
        run: diffusion,
    },
];

fn weyl(call: &mut Call) -> Outcome<Value> {
    let blueprint = Blueprint::new(call, 1, &[], coordinates_and_operators(call, "x", "D")?)?;
    let units = vec![Poly::one(); blueprint.names.len() / 2];
    weyl_like(call, blueprint, &units)
}

fn quantum_weyl(call: &mut Call) -> Outcome<Value> {
    let blueprint = Blueprint::new(call, 2, &[1], coordinates_and_operators(call, "x", "D")?)?;
    let units = vec![blueprint.unit(call, 1, call.value(1))?; blueprint.names.len() / 2];
    weyl_like(call, blueprint, &units)
}

fn additive_weyl(call: &mut Call) -> Outcome<Value> {
    let parameters = call.list(0)?;
    let n = check_size(call, parameters.len(), 2 * parameters.len())?;
    let blueprint = Blueprint::new(call, 1, &[0], numbered(&["x", "y"], n))?;
    let units: Vec<Poly> = parameters.iter().map(|q| blueprint.unit(call, 0, q)).collect::<Outcome<_>>()?;
    weyl_like(call, blueprint, &units)
}

fn weyl_like(call: &mut Call, mut blueprint: Blueprint, units: &[Poly]) -> Outcome<Value> {
    for (i, q) in units.iter().enumerate() {
        blueprint.swap(units.len() + i, i, q, &[(&Poly::one(), &[])]);
    }
    blueprint.build(call)
}

fn differential_operators(call: &mut Call) -> Outcome<Value> {
    let blueprint = Blueprint::new(call, 1, &[], coordinates_and_operators(call, "t", "D")?)?;
    ore(call, blueprint, [&Poly::one(), &Poly::zero(), &Poly::one()])
}

fn shift_operators(call: &mut Call) -> Outcome<Value> {
    let blueprint = Blueprint::new(call, 1, &[], coordinates_and_operators(call, "n", "S")?)?;
    ore(call, blueprint, [&Poly::one(), &Poly::one(), &Poly::zero()])
}

fn q_shift_operators(call: &mut Call) -> Outcome<Value> {
    let blueprint = Blueprint::new(call, 2, &[1], coordinates_and_operators(call, "u", "Q")?)?;
    let q = blueprint.unit(call, 1, call.value(1))?;
    ore(call, blueprint, [&q, &Poly::zero(), &Poly::zero()])
}

/// Operators that each act on one coordinate: `X*t = (scale*t + shift)*X + derivative`.
fn ore(call: &mut Call, mut blueprint: Blueprint, [scale, shift, derivative]: [&Poly; 3]) -> Outcome<Value> {
    let count = blueprint.names.len() / 2;
    let coordinates = blueprint.lower(count, call.flag("polynomial")?)?;
    let first = crate::eval::generators(&blueprint.base).count() - count;
    let word = |factors: &[&Poly]| factors.iter().map(|&factor| Factor::Coefficient(factor.clone())).collect();
    for (variable, t) in coordinates.iter().enumerate() {
        let generator = first + variable;
        blueprint.state(Relation::Sigma { variable, generator, value: vec![word(&[scale, t]), word(&[shift])] });
        blueprint.state(Relation::Delta { variable, generator, value: vec![word(&[derivative])] });
    }
    blueprint.build(call)
}

fn diffusion(call: &mut Call) -> Outcome<Value> {
    let n = size(call, 2)?;
    let mut blueprint = Blueprint::new(call, 2, &[1], numbered(&["x", "D"], n))?;
    let matrix = square_matrix(call, 1, n)?;
    let mut constants = Vec::new();
    for (i, j) in pairs(n) {
        let unit = |value| blueprint.unit(call, 1, value);
        constants.push(match &matrix {
            Some(c) => (unit(&c[i][j])?, unit(&c[j][i])?),
            None => (blueprint.base.neg(&unit(call.value(1))?), blueprint.number(-1)),
        });
    }
    let x = blueprint.lower(n, true)?;
    let ring = blueprint.base.clone();
    for ((i, j), (forward, backward)) in pairs(n).zip(constants) {
        let inverse = blueprint.power(call, &backward, -1)?;
        let over = |value: &Poly| ring.mul(&inverse, value, call.control());
        blueprint.swap(j, i, &over(&forward)?, &[(&over(&ring.neg(&x[j]))?, &[i]), (&over(&x[i])?, &[j])]);
    }
    blueprint.build(call)
}
