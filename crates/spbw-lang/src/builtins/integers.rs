//! Integers and fractions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use spbw_core::{Error, Ground};

use super::{Builtin, Call, MANY};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::Machine;
use crate::limits::{check_bits, with_stack};
use crate::value::{Number, Value};

/// The declaration of a built-in with no options, whose example is one line.
macro_rules! numeric {
    ($name:literal $parameters:literal, $arity:expr, $summary:literal, $example:literal, $run:expr) => {
        Builtin {
            name: $name,
            signature: concat!($name, $parameters),
            summary: $summary,
            example: $example,
            options: &[],
            arity: $arity,
            run: $run,
        }
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    numeric!("abs" "(a)", 1..=1, "The absolute value.", "abs(-3/2);", |call| Ok(call.number(0)?.abs().into())),
    numeric!("signum" "(a)", 1..=1, "The sign: -1, 0 or 1.", "signum(-3/2);", signum),
    numeric!("floor" "(a)", 1..=1, "The largest integer that is not above a.", "floor(-3/2);", floor),
    numeric!("ceil" "(a)", 1..=1, "The least integer that is not below a.", "ceil(-3/2);", ceil),
    numeric!("trunc" "(a)", 1..=1, "The next integer towards zero.", "trunc(-3/2);", |call| rounded(call, &Number::ZERO)),
    numeric!("round" "(a)", 1..=1, "The nearest integer, with halves away from zero.", "round(-3/2);", round),
    numeric!("numer" "(a)", 1..=1, "The numerator of a number.", "numer(6/4);", |call| fraction_part(call, 0)),
    numeric!("denom" "(a)", 1..=1, "The denominator of a number.", "denom(6/4);", |call| fraction_part(call, 1)),
    numeric!("min" "(a, b, c)", 0..=MANY, "The least of some numbers, or of lists of them.", "min(3, [1, 2]);", least),
    numeric!("max" "(a, b, c)", 0..=MANY, "The largest of some numbers, or of lists of them.", "max(3, [1, 2]);", largest),
    numeric!("iquo" "(a, b)", 2..=2, "The quotient of two integers, towards zero.", "iquo(17, 5);", quotient),
    numeric!("irem" "(a, b)", 2..=2, "The remainder that goes with iquo. It has the sign of a.", "irem(17, 5);", remainder),
    numeric!("modp" "(a, n)", 2..=2, "The same as a mod n: the residue in 0..n-1 of an integer or a fraction.", "modp(-1, 7), 1/2 mod 7;", modp),
    numeric!("igcd" "(a, b, c)", 0..=MANY, "The greatest common divisor of integers.", "igcd(12, 18);", greatest_divisor),
    numeric!("ilcm" "(a, b, c)", 0..=MANY, "The least common multiple of integers.", "ilcm(12, 18);", least_multiple),
    numeric!("isqrt" "(n)", 1..=1, "The square root of an integer, rounded down.", "isqrt(50);", square_root),
    numeric!("isprime" "(n)", 1..=1, "Whether an integer is prime, by the test that GF uses.", "isprime(2^61 - 1);", isprime),
    numeric!("nextprime" "(n)", 1..=1, "The least prime above n.", "nextprime(32000);", next_prime),
    numeric!("factorial" "(n)", 1..=1, "The same as n!.", "factorial(5), 20!;", |call| factorial(call.machine, call.value(0))),
    numeric!("binomial" "(a, k)", 2..=2, "a*(a - 1)*...*(a - k + 1)/k! for a number or an element a, and 0 for negative k.", "binomial(5, 2), binomial(-1/2, 2);", binomial),
];

fn integer(value: BigInt) -> Value {
    Value::Number(value.into())
}

fn signum(call: &mut Call) -> Outcome<Value> {
    Ok((call.number(0)?.cmp(&Number::ZERO) as i64).into())
}

fn floor(call: &mut Call) -> Outcome<Value> {
    Ok(call.number(0)?.floor().into())
}

fn ceil(call: &mut Call) -> Outcome<Value> {
    Ok(call.number(0)?.neg().floor().neg().into())
}

fn round(call: &mut Call) -> Outcome<Value> {
    rounded(call, &Number::from(2).inverse()?)
}

/// Moves the argument away from zero by `shift`, and then cuts its fraction off.
fn rounded(call: &Call, shift: &Number) -> Outcome<Value> {
    let number = call.number(0)?;
    let magnitude = number.abs().add(shift)?.floor();
    Ok(if number.is_negative() { magnitude.neg() } else { magnitude }.into())
}

fn fraction_part(call: &Call, which: usize) -> Outcome<Value> {
    let parts: [BigInt; 2] = call.number(0)?.to_rational().into_raw().into();
    Ok(integer(parts[which].clone()))
}

fn least(call: &mut Call) -> Outcome<Value> {
    extreme(call.machine, &call.values_from(0), Ordering::Less, Value::name("infinity"))
}

fn largest(call: &mut Call) -> Outcome<Value> {
    extreme(call.machine, &call.values_from(0), Ordering::Greater, call.machine.negate(Value::name("infinity"))?)
}

fn extreme(machine: &Machine, values: &[Value], better: Ordering, best: Value) -> Outcome<Value> {
    values.iter().try_fold(best, |best, value| match value {
        Value::List(entries) => with_stack(|| extreme(machine, entries, better, best)),
        _ => Ok(if machine.compare(value, &best)? == better { value.clone() } else { best }),
    })
}

fn divide(call: &Call) -> Outcome<(BigInt, BigInt)> {
    let (dividend, divisor) = (call.big_integer(0)?, call.big_integer(1)?);
    if divisor.is_zero() { Err(call.error(1, "division by zero")) } else { Ok(dividend.div_rem(&divisor)) }
}

fn quotient(call: &mut Call) -> Outcome<Value> {
    Ok(integer(divide(call)?.0))
}

fn remainder(call: &mut Call) -> Outcome<Value> {
    Ok(integer(divide(call)?.1))
}

fn modp(call: &mut Call) -> Outcome<Value> {
    residue(call.machine, call.value(0), call.value(1))
}

/// `value mod modulus`, for a number or a list of them.
pub(crate) fn residue(machine: &Machine, value: &Value, modulus: &Value) -> Outcome<Value> {
    if value.parts().is_some() {
        return value.map_parts(|part| with_stack(|| residue(machine, part, modulus)));
    }
    let advice =
        |error: Diagnostic| error.note("to reduce a polynomial, Convert it to an algebra over GF(p) or IntegersMod(n)");
    let (numerator, denominator) =
        machine.number(value, "the left side of mod").map_err(advice)?.to_rational().into_raw();
    let modulus = machine.big_integer(modulus, "a modulus")?.abs();
    if modulus.is_zero() {
        return Err(Diagnostic::new("division by zero: the modulus is 0"));
    }
    let no_inverse = || Diagnostic::new("the denominator is not a unit for this modulus");
    Ok(integer((numerator * denominator.modinv(&modulus).ok_or_else(no_inverse)?).mod_floor(&modulus)))
}

/// The quotient of `a` by its greatest common divisor with `b`. Reducing the fraction finds it faster than `gcd` does.
fn coprime_part(a: &Number, b: &Number) -> Outcome<Number> {
    if b.is_zero() { Ok(Number::ONE) } else { Ok(Number::from(a.div(b)?.to_rational().into_raw().0).abs()) }
}

fn fold_integers(call: &Call, start: Number, combine: fn(&Number, &Number) -> Outcome<Number>) -> Outcome<Value> {
    let next = |total: Number, index| {
        call.machine.step().and_then(|()| combine(&total, &call.big_integer(index)?.abs().into()))
    };
    (0..call.count()).try_fold(start, next).map(Value::from)
}

fn greatest_divisor(call: &mut Call) -> Outcome<Value> {
    fold_integers(call, Number::ZERO, |a, b| if a.is_zero() { Ok(b.clone()) } else { a.div(&coprime_part(a, b)?) })
}

fn least_multiple(call: &mut Call) -> Outcome<Value> {
    fold_integers(call, Number::ONE, |a, b| coprime_part(a, b)?.mul(b))
}

fn square_root(call: &mut Call) -> Outcome<Value> {
    Ok(integer(call.big_integer(0)?.max(BigInt::ZERO).sqrt()))
}

fn is_prime(candidate: &BigInt) -> Outcome<bool> {
    match Ground::prime_field(candidate.clone()) {
        Ok(_) => Ok(true),
        Err(Error::Invalid(_)) => Ok(false),
        Err(other) => Err(other.into()),
    }
}

fn isprime(call: &mut Call) -> Outcome<Value> {
    is_prime(&call.big_integer(0)?).map(Value::from)
}

fn next_prime(call: &mut Call) -> Outcome<Value> {
    let mut candidate = call.big_integer(0)?.max(BigInt::ZERO) + 1;
    while !is_prime(&candidate)? {
        call.machine.step()?;
        candidate += 1;
    }
    Ok(integer(candidate))
}

pub(crate) fn factorial(machine: &Machine, value: &Value) -> Outcome<Value> {
    let n = machine.integer(value, "the argument of a factorial")?;
    if n < 0 {
        return Err(Diagnostic::new("a negative integer has no factorial"));
    }
    check_bits((n as f64 * (n as f64 / std::f64::consts::E).log2()) as u64)?;
    falling(machine, &n.into(), n).map(Value::from)
}

/// `top*(top - 1)*...` with `count` factors, by halves so that the operands stay balanced.
fn falling(machine: &Machine, top: &Number, count: i64) -> Outcome<Number> {
    machine.step()?;
    match (count, count / 2) {
        (0, _) => Ok(Number::ONE),
        (1, _) => Ok(top.clone()),
        (_, half) => falling(machine, top, half)?.mul(&falling(machine, &top.sub(&half.into())?, count - half)?),
    }
}

fn binomial(call: &mut Call) -> Outcome<Value> {
    let (machine, top, mut count) = (&*call.machine, call.value(0), call.number(1)?);
    if let Value::Number(top) = top
        && top.to_integer().is_some_and(|top| !top.is_negative())
    {
        count = top.sub(&count)?.min(count);
    }
    call.big_integer(1)?;
    if count.is_negative() {
        return Ok(Number::ZERO.into());
    }
    let Value::Number(divisor) = factorial(machine, &count.clone().into())? else { return Ok(Value::fail()) };
    let count = machine.integer(&count.into(), "the lower index")?;
    if let Value::Number(top) = top {
        return falling(machine, top, count)?.div(&divisor).map(Value::from);
    }
    let factors = (0..count).map(|k| machine.step().and_then(|()| machine.sum(vec![top.clone(), (-k).into()])));
    machine.product([Ok(divisor.inverse()?.into())].into_iter().chain(factors).collect::<Outcome<_>>()?)
}
