//! Quantum spaces, and deformations of enveloping algebras.

use spbw_core::Poly;

use super::blueprint::{Blueprint, check_size, entries, numbered, pairs, size, square_matrix};
use crate::builtins::{Builtin, Call};
use crate::diagnostic::Outcome;
use crate::value::Value;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "QuantumPlane",
        signature: "QuantumPlane(q, R, [names])",
        summary: "The quantum plane in x, y, with y*x = q*x*y.",
        example: "A := QuantumPlane(q):\n(x + y)^3;",
        options: &[],
        arity: 1..=3,
        run: quantum_plane,
    },
    Builtin {
        name: "QuantumAffineSpace",
        signature: "QuantumAffineSpace(n, q, R, [names])",
        summary: "Quantum affine space in x1, ..., xn, with xj*xi = q*xi*xj for i < j. For a matrix q the constant is \
                  q[i, j], and only the entries above the diagonal are used.",
        example: "A := QuantumAffineSpace(3, 2, GF(7)):\nx3*x2*x1^2;",
        options: &[],
        arity: 2..=4,
        run: quantum_affine_space,
    },
    Builtin {
        name: "QuantumMatrices",
        signature: "QuantumMatrices(n, q, R, [names])",
        summary: "The n by n quantum matrices in x11, x12, ..., or m by n for [m, n]. Each submatrix [[a, b], [c, d]] has \
                  b*a = q*a*b, c*a = q*a*c, d*b = q*b*d, d*c = q*c*d, c*b = b*c and d*a = a*d + (q - 1/q)*b*c.",
        example: "A := QuantumMatrices(2, q, [a, b, c, d]):\nCommutator(a*d - b*c/q, a + b + c + d);",
        options: &[],
        arity: 2..=4,
        run: quantum_matrices,
    },
    Builtin {
        name: "JordanPlane",
        signature: "JordanPlane(R, [names])",
        summary: "The Jordan plane in x, y, with y*x = x*y + y^2.",
        example: "A := JordanPlane():\ny*x^2;",
        options: &[],
        arity: 0..=2,
        run: jordan_plane,
    },
    Builtin {
        name: "QuantumHeisenbergAlgebra",
        signature: "QuantumHeisenbergAlgebra(n, q, R, [names])",
        summary: "The q-Heisenberg algebra in x1, ..., xn, y1, ..., yn, z1, ..., zn, with yi*xi = q*xi*yi, \
                  zi*xi = (1/q)*xi*zi + yi and zi*yi = q*yi*zi.",
        example: "A := QuantumHeisenbergAlgebra(1, q):\nz*x^2;",
        options: &[],
        arity: 2..=4,
        run: quantum_heisenberg,
    },
    Builtin {
        name: "QuantumUSo3",
        signature: "QuantumUSo3(q, R, [names])",
        summary: "The q-deformation of U(so3) in x, y, z, with y*x = q^2*x*y - q*z, z*x = (1/q^2)*x*z + (1/q)*y and \
                  z*y = q^2*y*z - q*x.",
        example: "A := QuantumUSo3(q):\nz*y*x;",
        options: &[],
        arity: 1..=3,
        run: quantum_so3,
    },
    Builtin {
        name: "WoronowiczAlgebra",
        signature: "WoronowiczAlgebra(nu, R, [names])",
        summary: "Woronowicz's deformation of U(sl2) in x, y, z, with x*y - nu^2*y*x = nu*z, \
                  x*z - nu^4*z*x = (1 + nu^2)*x and z*y - nu^4*y*z = (1 + nu^2)*y.",
        example: "A := WoronowiczAlgebra(nu):\nx*z - nu^4*z*x;",
        options: &[],
        arity: 1..=3,
        run: woronowicz,
    },
];

/// An algebra with fixed names, whose first argument is a unit.
fn with_one_parameter(call: &Call, names: &[&str]) -> Outcome<(Blueprint, Poly)> {
    let blueprint = Blueprint::new(call, 1, &[0], numbered(names, 1))?;
    let q = blueprint.unit(call, 0, call.value(0))?;
    Ok((blueprint, q))
}

fn quantum_plane(call: &mut Call) -> Outcome<Value> {
    let (mut blueprint, q) = with_one_parameter(call, &["x", "y"])?;
    blueprint.swap(1, 0, &q, &[]);
    blueprint.build(call)
}

pub(super) fn quantum_affine_space(call: &mut Call) -> Outcome<Value> {
    let n = size(call, 1)?;
    let mut blueprint = Blueprint::new(call, 2, &[1], numbered(&["x"], n))?;
    let matrix = square_matrix(call, 1, n)?;
    for (i, j) in pairs(n) {
        let q = blueprint.unit(call, 1, matrix.as_ref().map_or(call.value(1), |q| &q[i][j]))?;
        blueprint.swap(j, i, &q, &[]);
    }
    blueprint.build(call)
}

fn quantum_matrices(call: &mut Call) -> Outcome<Value> {
    let side = |value: &Value| match value {
        Value::Number(number) => usize::try_from(number.to_i64()?).ok(),
        _ => None,
    };
    let (rows, columns) = match call.value(0).as_list().map(|list| &list[..]) {
        None => (call.natural(0)?, call.natural(0)?),
        Some(shape) => <&[Value; 2]>::try_from(shape)
            .ok()
            .and_then(|[rows, columns]| side(rows).zip(side(columns)))
            .ok_or_else(|| call.error(0, "the size must be a positive integer n, or a list [m, n] of two"))?,
    };
    check_size(call, rows.min(columns), rows.saturating_mul(columns))?;
    let mut blueprint = Blueprint::new(call, 2, &[1], entries("x", rows, columns))?;
    let q = blueprint.unit(call, 1, call.value(1))?;
    let gap = blueprint.base.sub(&q, &blueprint.power(call, &q, -1)?);
    for (a, d) in pairs(rows * columns) {
        let ((top, left), (bottom, right)) = ((a / columns, a % columns), (d / columns, d % columns));
        if top == bottom || left == right {
            blueprint.swap(d, a, &q, &[]);
        } else if left < right {
            blueprint.swap(d, a, &Poly::one(), &[(&gap, &[top * columns + right, bottom * columns + left])]);
        }
    }
    blueprint.build(call)
}

fn jordan_plane(call: &mut Call) -> Outcome<Value> {
    let mut blueprint = Blueprint::new(call, 0, &[], numbered(&["x", "y"], 1))?;
    blueprint.swap(1, 0, &Poly::one(), &[(&Poly::one(), &[1, 1])]);
    blueprint.build(call)
}

fn quantum_heisenberg(call: &mut Call) -> Outcome<Value> {
    let n = size(call, 3)?;
    let mut blueprint = Blueprint::new(call, 2, &[1], numbered(&["x", "y", "z"], n))?;
    let q = blueprint.unit(call, 1, call.value(1))?;
    let inverse = blueprint.power(call, &q, -1)?;
    for [x, y, z] in (0..n).map(|i| [i, n + i, 2 * n + i]) {
        blueprint.swap(y, x, &q, &[]);
        blueprint.swap(z, x, &inverse, &[(&Poly::one(), &[y])]);
        blueprint.swap(z, y, &q, &[]);
    }
    blueprint.build(call)
}

fn quantum_so3(call: &mut Call) -> Outcome<Value> {
    let (mut blueprint, q) = with_one_parameter(call, &["x", "y", "z"])?;
    let (square, lower) = (blueprint.power(call, &q, 2)?, blueprint.base.neg(&q));
    for [x, y, z] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
        blueprint.swap(y, x, &square, &[(&lower, &[z])]);
    }
    blueprint.build(call)
}

fn woronowicz(call: &mut Call) -> Outcome<Value> {
    let (mut blueprint, nu) = with_one_parameter(call, &["x", "y", "z"])?;
    let (square, fourth) = (blueprint.power(call, &nu, 2)?, blueprint.power(call, &nu, 4)?);
    let ([x, y, z], sum) = ([0, 1, 2], blueprint.base.add(&Poly::one(), &square));
    blueprint.swap(x, y, &square, &[(&nu, &[z])]);
    blueprint.swap(x, z, &fourth, &[(&sum, &[x])]);
    blueprint.swap(z, y, &fourth, &[(&sum, &[y])]);
    blueprint.build(call)
}
