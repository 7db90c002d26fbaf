//! Modules as values, and their homological invariants.

use std::rc::Rc;

use spbw_core::{Algebra, Certainty, Module, ModuleKind};

use super::operands::Shape;
use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::limits::with_stack;
use crate::value::{ModuleValue, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Submodule",
        signature: "Submodule(F, ...)",
        summary: "The ideal or submodule that F generates, as a module. It keeps its algebra, side, order and options.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nM := Submodule([D^2, x*D - 1]);\nProjectiveDimension(M);",
        options: &["certify"],
        arity: 1..=MANY,
        run: |call| make(call, ModuleKind::Submodule),
    },
    Builtin {
        name: "Cokernel",
        signature: "Cokernel(F, ...)",
        summary: "The free module modulo the submodule that F generates. It keeps its algebra, side, order and options.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nM := Cokernel([D], right);\nGKDimension(M);",
        options: &["certify"],
        arity: 1..=MANY,
        run: |call| make(call, ModuleKind::Cokernel),
    },
    Builtin {
        name: "Presentation",
        signature: "Presentation(M, ...)",
        summary: "A matrix of relations whose cokernel is isomorphic to the module M. Generators and relations that a unit entry shows to be redundant are pruned.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nPresentation(Cokernel([[1, x], [D, 0]]));",
        options: &[],
        arity: 1..=MANY,
        run: presentation,
    },
    Builtin {
        name: "IsZero",
        signature: "IsZero(M, ...)",
        summary: "Whether a module, an element, a vector or a matrix is zero.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nIsZero(Cokernel([x, D])), IsZero([D*x - x*D - 1, 0]);",
        options: &[],
        arity: 1..=MANY,
        run: is_zero,
    },
    Builtin {
        name: "FreeResolution",
        signature: "FreeResolution(M, ...)",
        summary: "The matrices of a free resolution of the module M. The rows of the first are relations of M, and those of each other generate the syzygies of the rows before. It is minimal in the graded case. length = k keeps the first k, which is needed where a resolution does not end.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nFreeResolution(Cokernel([x, y]));",
        options: &["length"],
        arity: 1..=MANY,
        run: free_resolution,
    },
    Builtin {
        name: "ProjectiveDimension",
        signature: "ProjectiveDimension(M, ...)",
        summary: "The least length of a projective resolution of the module M, or infinity. It is 0 for every projective module, free or not.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nProjectiveDimension(Cokernel([D])), ProjectiveDimension(Submodule([D^2, x*D - 1]));",
        options: &[],
        arity: 1..=MANY,
        run: projective_dimension,
    },
    Builtin {
        name: "Ext",
        signature: "Ext(r, M, N, ...)",
        summary: "The r-th Ext of the module M with values in N, as a module on the other side. N is the algebra, which is also the default, or a Submodule whose generators have central entries.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nExt(1, Cokernel([x*D - 2]));",
        options: &[],
        arity: 2..=MANY,
        run: |call| ext(call, call.natural(0)?, 1),
    },
    Builtin {
        name: "Hom",
        signature: "Hom(M, N, ...)",
        summary: "The homomorphisms from the module M to N, as a module on the other side. It is Ext(0, M, N).",
        example: "A := PolynomialRing(QQ, [x, y]):\nm := Submodule([x, y]):\nHom(m, m);",
        options: &[],
        arity: 1..=MANY,
        run: |call| ext(call, 0, 0),
    },
];

fn make(call: &mut Call, kind: ModuleKind) -> Outcome<Value> {
    let (setting, mut settings) = call.module_setting()?;
    let generators = call.generators(0, setting.algebra())?;
    let certainty = call.certainty()?;
    if certainty == Certainty::Proved {
        settings.push(Value::equation(Value::name("certify"), true.into())?);
    }
    let rank = if let Shape::Vector(length) = generators.shape { length } else { 1 };
    let module = Module::new(kind, &setting, rank, &generators.rows, certainty, call.control())?;
    Ok(Value::Module(Rc::new(ModuleValue { module, is_ideal: generators.shape == Shape::Element, settings })))
}

fn presentation(call: &mut Call) -> Outcome<Value> {
    let module = call.module(0, 1)?.module.presentation(call.control())?;
    Ok(ModuleValue { module, is_ideal: false, settings: Vec::new() }.matrix())
}

fn is_zero(call: &mut Call) -> Outcome<Value> {
    if matches!(call.value(0), Value::Module(_)) {
        return Ok(call.module(0, 1)?.module.is_zero(call.control())?.into());
    }
    Ok(has_only_zeros(call, call.value(0), &call.context_algebra(1)?).map_err(|error| call.blame(0, error))?.into())
}

fn has_only_zeros(call: &Call, value: &Value, algebra: &Algebra) -> Outcome<bool> {
    match value {
        Value::List(entries) => {
            entries.iter().try_fold(true, |all, entry| Ok(with_stack(|| has_only_zeros(call, entry, algebra))? && all))
        }
        _ if value.is_algebraic() => Ok(call.read(value, algebra)?.is_zero()),
        _ => Err(call.machine.mismatch(value, "the argument of IsZero", "a module, an element, a vector or a matrix")),
    }
}

fn free_resolution(call: &mut Call) -> Outcome<Value> {
    let module = &call.module(0, 1)?.module;
    let matrices = module.free_resolution(call.natural_option("length")?, call.control())?;
    Value::list(matrices.into_iter().map(|rows| Value::matrix(module.algebra(), rows)).collect())
}

fn projective_dimension(call: &mut Call) -> Outcome<Value> {
    let dimension = call.module(0, 1)?.module.projective_dimension(call.control())?;
    Ok(dimension.map_or_else(|| Value::name("infinity"), Value::from))
}

/// Ext of the module that is argument `index`.
fn ext(call: &Call, degree: usize, index: usize) -> Outcome<Value> {
    let next = (index + 1 < call.count()).then(|| call.value(index + 1));
    let is_target = next.is_some_and(|value| matches!(value, Value::Module(_) | Value::Ring(_) | Value::List(_)));
    let mut source = call.module(index, index + 1 + usize::from(is_target))?;
    if let Some(Value::Ring(algebra)) = next
        && algebra.extends(source.module.algebra())
    {
        source = call.lifted(index, &source, algebra)?;
    }
    let target = match next.filter(|_| is_target) {
        None => None,
        Some(Value::Ring(algebra)) if algebra == source.module.algebra() => None,
        Some(Value::Module(target)) => Some(&target.module),
        Some(_) => {
            let wanted = "the module's own algebra, or a Submodule whose generators have central entries";
            return Err(call.mismatch(index + 1, wanted));
        }
    };
    Ok(source.derived(source.module.ext(degree, target, call.control())?))
}
