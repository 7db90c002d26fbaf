//! The size of a module over its ground field.

use spbw_core::{Algebra, Control, Ground, HilbertSeries, MonomialOrder, Poly, Scalar};

use super::operands::Shape;
use super::{Builtin, Call, MANY};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::value::{Number, Value};

/// The highest power of `t` in a Hilbert series.
const SERIES_DEGREE: u64 = 1_000_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "GKDimension",
        signature: "GKDimension(M, ...)",
        summary: "The Gelfand-Kirillov dimension of the module M over the ground field. It is -1 for the zero module.",
        example: "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):\nGKDimension(Cokernel([])), GKDimension(Cokernel([D]));",
        options: &[],
        arity: 1..=MANY,
        run: gk_dimension,
    },
    Builtin {
        name: "VectorSpaceDimension",
        signature: "VectorSpaceDimension(M, ...)",
        summary: "The dimension of the module M over the ground field, or infinity.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nVectorSpaceDimension(Cokernel([x^2, y^3]));",
        options: &[],
        arity: 1..=MANY,
        run: vector_space_dimension,
    },
    Builtin {
        name: "StandardMonomials",
        signature: "StandardMonomials(M, ...)",
        summary: "The monomials that are their own normal forms in the module M, smallest first, or infinity if they have no end. They are a basis over the ground field.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nStandardMonomials(Cokernel([x^2, y^3]));",
        options: &[],
        arity: 1..=MANY,
        run: standard_monomials,
    },
    Builtin {
        name: "HilbertSeries",
        signature: "HilbertSeries(M, ...)",
        summary: "The Hilbert series of the module M, as a rational function of t. The coefficient of t^k is the dimension that the part of degree at most k gains at k. Each variable has degree 1, unless a wdeg order gives it another.",
        example: "A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):\nHilbertSeries(Cokernel([x^2, y^3]));\nHilbertSeries(Cokernel([x]), wdeg([1, 2], [x, y]));",
        options: &[],
        arity: 1..=MANY,
        run: hilbert_series,
    },
];

fn gk_dimension(call: &mut Call) -> Outcome<Value> {
    let dimension = call.module(0, 1)?.module.gk_dimension(call.control())?;
    Ok(dimension.map_or(Value::from(-1_i64), Value::from))
}

fn vector_space_dimension(call: &mut Call) -> Outcome<Value> {
    let dimension = call.module(0, 1)?.module.vector_space_dimension(call.control())?;
    Ok(dimension.map_or_else(|| Value::name("infinity"), |count| Number::from(count).into()))
}

fn standard_monomials(call: &mut Call) -> Outcome<Value> {
    let value = call.module(0, 1)?;
    let Some(monomials) = value.module.standard_monomials(call.control())? else { return Ok(Value::name("infinity")) };
    let length = monomials.first().map_or(1, Vec::len);
    let shape = if value.is_ideal && length == 1 { Shape::Element } else { Shape::Vector(length) };
    Ok(shape.list(value.module.algebra(), monomials))
}

fn hilbert_series(call: &mut Call) -> Outcome<Value> {
    let value = call.module(0, 1)?;
    let mut weights = vec![1; value.module.algebra().variables().len()];
    if let Some(MonomialOrder::Weighted(listed)) = call.order_of(&value)? {
        listed.into_iter().for_each(|(variable, weight)| weights[variable] = weight);
    }
    let series = value.module.hilbert_series(&weights, call.control())?;
    let functions = Ground::rationals().rational_functions(&["t".to_owned()])?;
    let quotient = rational_function(&series, &functions, call.control())?;
    Ok(Value::element(&Algebra::over(functions), Poly::constant(quotient)))
}

fn rational_function(series: &HilbertSeries, field: &Ground, control: &Control) -> Outcome<Scalar> {
    let power = |degree: u128| -> Outcome<Scalar> {
        let degree = u64::try_from(degree).ok().filter(|&degree| degree <= SERIES_DEGREE);
        let degree =
            degree.ok_or_else(|| Diagnostic::new(format!("the series passes the limit of degree {SERIES_DEGREE}")))?;
        Ok(field.checked_pow(&field.generator(0), degree, control)?)
    };
    let mut numerator = Scalar::ZERO;
    for (degree, coefficient) in series.numerator() {
        numerator = field.add(&numerator, &field.mul(&field.integer(coefficient), &power(degree)?));
    }
    series.weights().iter().try_fold(numerator, |quotient, &weight| {
        let factor = field.inverse(&field.sub(&Scalar::ONE, &power(weight.into())?));
        Ok(field.mul(&quotient, &factor.unwrap_or_default()))
    })
}
