//! Writes a Gröbner basis problem as input for Singular, for a second opinion.
//!
//! A tower becomes one G-algebra with a block order. Singular computes on the left, so a right module is written as a
//! left module over the opposite algebra, whose variables are listed backwards. Elements are read and printed in
//! commutative rings, where the order of the factors in a term cannot matter.

mod names;
mod ring;

use spbw_core::{Monomial, Poly, Side, Vector};

use self::ring::{Ring, refusal};
use super::context::Context;
use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::save;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "ExportSingular",
    signature: "ExportSingular(F, ..., file = \"name.sing\")",
    summary: "Prints a Singular script that defines the algebra and F, and prints the reduced basis for the same order \
              and side as GroebnerBasis(F, ...). With file it writes the script there. It refuses what Singular cannot \
              express, such as variables that act on the ground field.",
    example: "A := WeylAlgebra(1):\nExportSingular([x*D - 2, D^3], gradlexrev);",
    options: &["file"],
    arity: 1..=MANY,
    run: export,
}];

fn export(call: &mut Call) -> Outcome<Value> {
    let context = call.any_sided_context(1)?;
    let script = script(call, &context, &call.generators(0, &context.algebra)?.rows)?.join("\n") + "\n";
    match call.option("file") {
        Some(file) => save::write(&call.machine.path(&file.value)?, &script)?,
        None => call.write(&script)?,
    }
    Ok(Value::null())
}

fn script(call: &Call, context: &Context, rows: &[Vector]) -> Outcome<Vec<String>> {
    let ring = Ring::new(&context.algebra, call.control())?;
    let order = context
        .setting
        .comparisons()
        .ok_or_else(|| refusal("an algebra with a sigma that does not keep this order"))?;
    let (is_commutative, is_ideal) = (context.algebra.is_commutative(), rows.iter().all(|row| row.len() == 1));
    let (is_two_sided, backwards) =
        (context.two_sided && !is_commutative, context.side == Side::Right && !is_commutative);
    if is_two_sided && !is_ideal {
        return Err(refusal("a two-sided module of vectors"));
    }
    let kind = if is_ideal { "ideal" } else { "module" };
    let generator = |row: &Vector| {
        let entries = row.iter().map(|entry| ring.element(entry)).collect::<Vec<_>>().join(", ");
        if is_ideal { entries } else { format!("[{entries}]") }
    };
    let generators =
        if rows.is_empty() { "0".into() } else { rows.iter().map(generator).collect::<Vec<_>>().join(",\n  ") };

    let mut lines: Vec<String> = ring.renamings().collect();
    if backwards {
        lines.push(
            "// The right side is the left side of the opposite algebra, with the variables listed backwards.".into(),
        );
    }
    lines.extend(ring.declaration("@R", &order, backwards)?);
    lines.push(format!("{kind} @F = {generators};"));
    if !is_commutative {
        lines.extend(relations(context, &ring, backwards));
        lines.push(format!("def @A = nc_algebra(@C, @D); setring @A; {kind} @F = fetch(@R, @F);"));
    }
    let basis = if is_two_sided { "std(twostd(@F))" } else { "std(@F)" };
    let basis = if context.algebra.ground().is_field() { format!("simplify({basis}, 1)") } else { basis.into() };
    lines.push(format!("option(redSB); option(redTail); {kind} @G = {basis};"));
    if backwards {
        lines.push(format!("setring @R; {kind} @G = fetch(@A, @G);"));
        lines.extend(ring.declaration("@S", &order, false)?);
        lines.push(format!("{kind} @G = imap(@R, @G);"));
    }
    lines.push(format!("short = 0; print({});", if is_ideal { "@G" } else { "transpose(matrix(@G))" }));
    Ok(lines)
}

/// The matrices of `nc_algebra`: `xj*xi = C[i,j]*xi*xj + D[i,j]` for `i < j`.
fn relations(context: &Context, ring: &Ring, backwards: bool) -> Vec<String> {
    let (algebra, count) = (&context.algebra, context.algebra.variables().len());
    let mut lines = vec![
        format!("matrix @C[{count}][{count}]; matrix @D[{count}][{count}]; int @i; int @j;"),
        format!("for (@j = 2; @j <= {count}; @j++) {{ for (@i = 1; @i < @j; @i++) {{ @C[@i,@j] = 1; }} }}"),
    ];
    for (later, earlier) in (0..count).flat_map(|later| (0..later).map(move |earlier| (later, earlier))) {
        let pair = Monomial::from_exponents((0..=later).map(|v| u32::from(v == earlier || v == later)));
        let product = algebra.relation(later, earlier);
        let constant = product.coefficient(&pair);
        let lower = algebra.sub(&product, &Poly::term(pair, constant.clone()));
        let (i, j) = if backwards { (count - later, count - earlier) } else { (earlier + 1, later + 1) };
        lines.extend((!constant.is_one()).then(|| format!("@C[{i},{j}] = {};", ring.scalar(&constant))));
        lines.extend((!lower.is_zero()).then(|| format!("@D[{i},{j}] = {};", ring.element(&lower))));
    }
    lines
}
