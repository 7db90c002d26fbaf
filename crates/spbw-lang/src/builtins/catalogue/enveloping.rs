//! Universal enveloping algebras.

use rustc_hash::FxHashMap;
use spbw_core::{Factor, Poly, Relation};

use super::blueprint::{Blueprint, Term, check_size, entries, numbered, pairs, size};
use crate::builtins::{Builtin, Call};
use crate::diagnostic::Outcome;
use crate::value::{Name, Value};

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "HeisenbergAlgebra",
        signature: "HeisenbergAlgebra(n, R, [names])",
        summary: "The enveloping algebra of the Heisenberg Lie algebra, in x1, ..., xn, y1, ..., yn and a central z, with \
                  yi*xi = xi*yi - z.",
        example: "A := HeisenbergAlgebra(1):\ny^2*x;",
        options: &[],
        arity: 1..=3,
        run: heisenberg,
    },
    Builtin {
        name: "USl2",
        signature: "USl2(R, [names])",
        summary: "U(sl2) in e, f, h, with f*e = e*f - h, h*e = e*h + 2*e and h*f = f*h - 2*f.",
        example: "A := USl2():\nCommutator(4*e*f + h^2 - 2*h, e);",
        options: &[],
        arity: 0..=2,
        run: sl2,
    },
    Builtin {
        name: "USo3",
        signature: "USo3(R, [names])",
        summary: "U(so3) in x, y, z, with y*x = x*y - z, z*x = x*z + y and z*y = y*z - x.",
        example: "A := USo3():\nCommutator(x^2 + y^2 + z^2, x);",
        options: &[],
        arity: 0..=2,
        run: so3,
    },
    Builtin {
        name: "UGl",
        signature: "UGl(n, R, [names])",
        summary: "U(gl_n) in the matrix units e11, e12, ..., with eij*ekl - ekl*eij = (eil if j = k) - (ekj if i = l).",
        example: "A := UGl(3):\nCommutator(e12, e21);",
        options: &[],
        arity: 1..=3,
        run: general_linear,
    },
    Builtin {
        name: "EnvelopingAlgebra",
        signature: "EnvelopingAlgebra([x1, ..., xn], brackets, R)",
        summary: "The enveloping algebra of a Lie algebra with this basis, with xi*xj - xj*xi = [xi, xj]. The brackets are \
                  equations such as [x, y] = z, and those not listed are zero. Or they are an n by n by n list c of \
                  structure constants, where [xi, xj] is the sum of the c[i][j][k]*xk. Jacobi's identity is checked.",
        example: "A := EnvelopingAlgebra([x, y, z], [[x, y] = y, [x, z] = a*z]):\nz*y*x;",
        options: &[],
        arity: 2..=3,
        run: enveloping,
    },
    Builtin {
        name: "DispinAlgebra",
        signature: "DispinAlgebra(R, [names])",
        summary: "The dispin algebra U(osp(1, 2)) in x, y, z, with y*x = x*y - x, z*x = -x*z + y and z*y = y*z - z.",
        example: "A := DispinAlgebra():\nz*x^2;",
        options: &[],
        arity: 0..=2,
        run: dispin,
    },
];

/// States that the bracket of `x` and `y` is a combination of variables with integer coefficients.
fn bracket(blueprint: &mut Blueprint, x: usize, y: usize, value: &[(i64, usize)]) {
    let value: Vec<_> = value.iter().map(|&(number, variable)| (blueprint.number(number), [variable])).collect();
    blueprint.swap(x, y, &Poly::one(), &value.iter().map(|(c, word)| (c, &word[..])).collect::<Vec<Term>>());
}

fn heisenberg(call: &mut Call) -> Outcome<Value> {
    let n = size(call, 2)?;
    let mut blueprint = Blueprint::new(call, 1, &[], [numbered(&["x", "y"], n), vec!["z".into()]].concat())?;
    (0..n).for_each(|i| bracket(&mut blueprint, i, n + i, &[(1, 2 * n)]));
    blueprint.build(call)
}

fn sl2(call: &mut Call) -> Outcome<Value> {
    let (mut blueprint, [e, f, h]) = (Blueprint::new(call, 0, &[], numbered(&["e", "f", "h"], 1))?, [0, 1, 2]);
    bracket(&mut blueprint, e, f, &[(1, h)]);
    bracket(&mut blueprint, h, e, &[(2, e)]);
    bracket(&mut blueprint, h, f, &[(-2, f)]);
    blueprint.build(call)
}

fn so3(call: &mut Call) -> Outcome<Value> {
    let mut blueprint = Blueprint::new(call, 0, &[], numbered(&["x", "y", "z"], 1))?;
    (0..3).for_each(|i| bracket(&mut blueprint, i, (i + 1) % 3, &[(1, (i + 2) % 3)]));
    blueprint.build(call)
}

fn general_linear(call: &mut Call) -> Outcome<Value> {
    let n = call.natural(0)?;
    check_size(call, n, n.saturating_mul(n))?;
    let mut blueprint = Blueprint::new(call, 1, &[], entries("e", n, n))?;
    for (a, b) in pairs(n * n) {
        let ((i, j), (k, l)) = ((a / n, a % n), (b / n, b % n));
        if j == k || i == l {
            bracket(&mut blueprint, a, b, &[(i64::from(j == k), i * n + l), (-i64::from(i == l), k * n + j)]);
        }
    }
    blueprint.build(call)
}

fn dispin(call: &mut Call) -> Outcome<Value> {
    let (mut blueprint, [x, y, z]) = (Blueprint::new(call, 0, &[], numbered(&["x", "y", "z"], 1))?, [0, 1, 2]);
    bracket(&mut blueprint, x, y, &[(1, x)]);
    bracket(&mut blueprint, y, z, &[(1, z)]);
    blueprint.swap(z, x, &blueprint.number(-1), &[(&Poly::one(), &[y])]);
    blueprint.build(call)
}

fn enveloping(call: &mut Call) -> Outcome<Value> {
    let (names, brackets) = (call.names(0)?, call.list(1)?);
    check_size(call, names.len(), names.len())?;
    if call.count() > 2 {
        call.algebra(2)?;
    }
    let mut blueprint = Blueprint::new(call, 2, &[1], names)?;
    if brackets.iter().all(|bracket| bracket.as_equation().is_some()) {
        state_brackets(call, &mut blueprint, &brackets)?;
    } else {
        state_constants(call, &mut blueprint)?;
    }
    blueprint.build(call)
}

fn state_brackets(call: &Call, blueprint: &mut Blueprint, brackets: &[Value]) -> Outcome<()> {
    let basis: FxHashMap<Name, usize> = blueprint.names.iter().map(|name| Name::from(name.as_str())).zip(0..).collect();
    for (pair, value) in brackets.iter().filter_map(Value::as_equation) {
        let members: Option<Vec<_>> =
            pair.as_list().and_then(|pair| pair.iter().map(|member| basis.get(member.as_name()?).copied()).collect());
        let Some(&[x, y]) = members.as_deref().filter(|members| members.first() != members.last()) else {
            return Err(
                call.error(1, "a bracket must have the form [x, y] = value, for two different members of the basis")
            );
        };
        let mut sum = call.machine.words(value, &blueprint.base, &basis)?;
        if sum.iter().any(|word| word.iter().filter(|factor| matches!(factor, Factor::Variable(_))).count() > 1) {
            let (x, y) = (&blueprint.names[x], &blueprint.names[y]);
            return Err(call.error(1, format!("the bracket [{x}, {y}] must be linear in the basis")));
        }
        let [x, y] = [x, y].map(Factor::Variable);
        sum.extend([vec![y.clone(), x.clone()], vec![Factor::Coefficient(blueprint.number(-1)), x, y]]);
        blueprint.state(Relation::Equation(sum));
    }
    Ok(())
}

fn state_constants(call: &Call, blueprint: &mut Blueprint) -> Outcome<()> {
    let (n, ring) = (blueprint.names.len(), blueprint.base.clone());
    let shape =
        || call.error(1, format!("the brackets must be equations [x, y] = value, or {n} by {n} by {n} constants"));
    let level = |value: &Value| value.as_list().filter(|list| list.len() == n).cloned().ok_or_else(shape);
    let constants = |i: usize, j: usize| -> Outcome<Vec<Poly>> {
        level(&level(&level(call.value(1))?[i])?[j])?.iter().map(|c| call.read(c, &ring)).collect()
    };
    let words: Vec<[usize; 1]> = (0..n).map(|k| [k]).collect();
    for (i, j) in (0..n).map(|i| (i, i)).chain(pairs(n)) {
        let forward = constants(i, j)?;
        let opposite =
            if i == j { vec![Poly::zero(); n] } else { constants(j, i)?.iter().map(|c| ring.neg(c)).collect() };
        if forward != opposite {
            return Err(call.error(1, format!("the constants are not antisymmetric at c[{}][{}]", i + 1, j + 1)));
        }
        if i != j {
            let terms: Vec<Term> = forward.iter().zip(&words).map(|(c, word)| (c, &word[..])).collect();
            blueprint.swap(i, j, &Poly::one(), &terms);
        }
    }
    Ok(())
}
