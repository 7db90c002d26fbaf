//! The conversions of `printf`.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::{Machine, Unreadable};
use crate::limits::check_string;
use crate::value::{Number, Value};

/// What stands between a `%` and its letter.
struct Specification<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
}

/// The template with each conversion replaced by the next of the values.
pub(super) fn format(machine: &Machine, template: &str, mut values: &[Value]) -> Outcome<String> {
    let (mut text, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('%') {
        text += before;
        let (specification, after) = specification(after)?;
        let mut characters = after.chars();
        let letter =
            characters.next().ok_or_else(|| Diagnostic::new("the format ends in the middle of a `%` conversion"))?;
        rest = characters.as_str();
        let converted = match letter {
            '%' => "%".to_owned(),
            'q' => machine.markup(&Value::sequence(std::mem::take(&mut values).to_vec())?, Unreadable::Fails)?.plain(),
            _ => {
                let too_few = || Diagnostic::new(format!("there is no value left for the `%{letter}` of the format"));
                convert(machine, letter, &specification, values.split_off_first().ok_or_else(too_few)?)?
            }
        };
        text += &specification.padded(&converted);
        check_string(text.len())?;
    }
    Ok(text + rest)
}

fn specification(text: &str) -> Outcome<(Specification<'_>, &str)> {
    let rest = text.trim_start_matches(['-', '+', '0', ' ']);
    let flags = &text[..text.len() - rest.len()];
    let (width, rest) = count(rest)?;
    let (precision, rest) = match rest.strip_prefix('.') {
        Some(rest) => count(rest).map(|(digits, rest)| (Some(digits), rest))?,
        None => (None, rest),
    };
    Ok((Specification { flags, width, precision }, rest))
}

/// The number that starts the text, or 0, and the rest.
fn count(text: &str) -> Outcome<(usize, &str)> {
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    let count = if digits.is_empty() { 0 } else { digits.parse().unwrap_or(usize::MAX) };
    check_string(count).map(|()| (count, rest))
}

fn convert(machine: &Machine, letter: char, specification: &Specification, value: &Value) -> Outcome<String> {
    let role = format!("the value for `%{letter}`");
    let digits = specification.precision.unwrap_or(6);
    let number = match letter {
        'a' | 'A' | 's' | 'c' => {
            let text = match value {
                Value::String(text) if letter != 'a' => text.to_string(),
                _ if letter != 'a' && value.as_name().is_some() => machine.text(value)?,
                _ => machine.markup(value, Unreadable::Fails)?.plain(),
            };
            return Ok(text.chars().take(specification.precision.unwrap_or(usize::MAX)).collect());
        }
        'd' | 'i' => machine.big_integer(value, &role)?.to_string(),
        'x' => machine.big_integer(value, &role)?.to_str_radix(16),
        'f' => fixed(&machine.number(value, &role)?, digits)?,
        'e' => scientific(&machine.number(value, &role)?, digits)?,
        'g' => significant(&machine.number(value, &role)?, digits)?,
        _ => {
            return Err(Diagnostic::new(format!(
                "`%{letter}` is no conversion: there are %a, %s, %d, %f, %e, %g, %x and %q"
            )));
        }
    };
    Ok(if specification.flags.contains('+') && !number.starts_with('-') { format!("+{number}") } else { number })
}

impl Specification<'_> {
    fn padded(&self, text: &str) -> String {
        let missing = self.width.saturating_sub(text.chars().count());
        if self.flags.contains('-') {
            return text.to_owned() + &" ".repeat(missing);
        }
        if self.flags.contains('0') {
            let (sign, digits) = text.split_at(usize::from(text.starts_with(['-', '+'])));
            return [sign, &"0".repeat(missing), digits].concat();
        }
        " ".repeat(missing) + text
    }
}

fn power_of_ten(exponent: i64) -> Outcome<Number> {
    Number::from(10).pow(&exponent.into())
}

/// The magnitude times `10^shift`, rounded to the nearest integer.
fn scaled(number: &Number, shift: i64) -> Outcome<BigInt> {
    let rounded = number.abs().mul(&power_of_ten(shift)?)?.add(&Number::from(2).inverse()?)?.floor();
    Ok(rounded.to_rational().to_integer())
}

/// The number with `decimals` digits after the point.
fn fixed(number: &Number, decimals: usize) -> Outcome<String> {
    let magnitude = scaled(number, decimals as i64)?;
    let digits = magnitude.to_string();
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let sign = if number.is_negative() && magnitude.is_positive() { "-" } else { "" };
    Ok(format!("{sign}{whole}{}{fraction}", if decimals > 0 { "." } else { "" }))
}

/// The power of ten of the first digit, once the number is rounded to `decimals` digits after that one.
fn magnitude(number: &Number, decimals: usize) -> Outcome<i64> {
    if number.is_zero() {
        return Ok(0);
    }
    let (numerator, denominator) = number.to_rational().into_raw();
    let mut exponent = ((numerator.bits() as f64 - denominator.bits() as f64 - 1.0) * 2_f64.log10()).floor() as i64;
    while Number::from(scaled(number, decimals as i64 - exponent)?) >= power_of_ten(decimals as i64 + 1)? {
        exponent += 1;
    }
    Ok(exponent)
}

fn scientific(number: &Number, decimals: usize) -> Outcome<String> {
    let exponent = magnitude(number, decimals)?;
    Ok(format!("{}e{exponent:+03}", fixed(&number.mul(&power_of_ten(-exponent)?)?, decimals)?))
}

/// The number to `digits` significant digits, with no zeros at the end of its fraction.
pub(super) fn significant(number: &Number, digits: usize) -> Outcome<String> {
    let decimals = digits.saturating_sub(1);
    let text = match magnitude(number, decimals)? {
        exponent if (-4..=decimals as i64).contains(&exponent) => fixed(number, (decimals as i64 - exponent) as usize)?,
        _ => scientific(number, decimals)?,
    };
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let mantissa = if mantissa.contains('.') { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa };
    Ok([mantissa, exponent].concat())
}
