//! Lists and tables.

use std::rc::Rc;

use super::{Builtin, Call, MANY};
use crate::diagnostic::Outcome;
use crate::limits::check_length;
use crate::value::{List, Table, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "nops",
        signature: "nops(L)",
        summary: "The number of operands: the entries of a list, or the terms of a polynomial in normal form. As in Maple, a single term has its factors as operands.",
        example: "A := PolynomialRing(QQ, [x]):\nnops([5, 6, 7]), nops((x + 1)^4);",
        options: &[],
        arity: 1..=1,
        run: count_operands,
    },
    Builtin {
        name: "numelems",
        signature: "numelems(L)",
        summary: "The number of entries of a list or a table.",
        example: "numelems([5, 6, 7]);",
        options: &[],
        arity: 1..=1,
        run: count_operands,
    },
    Builtin {
        name: "op",
        signature: "op(L)",
        summary: "The sequence of operands. op(i, L) is one of them, and op(i..j, L) several.",
        example: "L := [5, 6, 7]:\n[op(L), 8], op(2, L), [op(2..3, L)];",
        options: &[],
        arity: 1..=2,
        run: operands,
    },
    Builtin {
        name: "map",
        signature: "map(f, L)",
        summary: "Applies f to each entry of a list, or to each term of a sum. Further arguments are passed on after the entry. The entries of a matrix are its rows.",
        example: "map(u -> u^2, [1, 2, 3]), map(irem, [7, 8, 9], 3);",
        options: &[],
        arity: 2..=MANY,
        run: map,
    },
    Builtin {
        name: "zip",
        signature: "zip(f, L, M)",
        summary: "The list of f(L[i], M[i]), as long as the shorter list.",
        example: "zip((a, b) -> a*b, [1, 2, 3], [4, 5, 6]);",
        options: &[],
        arity: 3..=3,
        run: |call| {
            let (first, second) = (call.list(1)?, call.list(2)?);
            collect(first.iter().zip(second.iter()).map(|(a, b)| call.apply(0, vec![a.clone(), b.clone()])))
        },
    },
    Builtin {
        name: "select",
        signature: "select(test, L)",
        summary: "The entries of a list that pass a test. Further arguments are passed on after the entry.",
        example: "select(isprime, [$1..12]);",
        options: &[],
        arity: 2..=MANY,
        run: |call| filter(call, true),
    },
    Builtin {
        name: "remove",
        signature: "remove(test, L)",
        summary: "The entries of a list that fail a test.",
        example: "remove(u -> u = 0, [1, 0, 2, 0]);",
        options: &[],
        arity: 2..=MANY,
        run: |call| filter(call, false),
    },
    Builtin {
        name: "andmap",
        signature: "andmap(test, L)",
        summary: "Whether every entry of a list passes a test.",
        example: "andmap(isprime, [2, 3, 5]);",
        options: &[],
        arity: 2..=MANY,
        run: |call| any_gives(call, false).map(|found| (!found).into()),
    },
    Builtin {
        name: "ormap",
        signature: "ormap(test, L)",
        summary: "Whether some entry of a list passes a test.",
        example: "ormap(isprime, [4, 6, 8]);",
        options: &[],
        arity: 2..=MANY,
        run: |call| any_gives(call, true).map(Value::from),
    },
    Builtin {
        name: "member",
        signature: "member(v, L)",
        summary: "Whether v equals an entry of a list, as v in L says too. For ideals, see IsMember.",
        example: "member(2, [1, 2, 3]);",
        options: &[],
        arity: 2..=2,
        run: |call| call.machine.is_member(call.value(0), call.value(1)).map(Value::from),
    },
    Builtin {
        name: "sort",
        signature: "sort(L)",
        summary: "A list of numbers or strings in ascending order. sort(L, before) sorts anything by a procedure that says whether one entry may come before another.",
        example: "sort([3, 1, 2]), sort([3, 1, 2], (a, b) -> a >= b);",
        options: &[],
        arity: 1..=2,
        run: |call| call.list(0).and_then(|list| sorted(call, &list)).and_then(Value::list),
    },
    Builtin {
        name: "Reverse",
        signature: "Reverse(L)",
        summary: "A list backwards.",
        example: "Reverse([1, 2, 3]);",
        options: &[],
        arity: 1..=1,
        run: |call| Value::list(call.list(0)?.iter().rev().cloned().collect()),
    },
    Builtin {
        name: "subsop",
        signature: "subsop(i = v, L)",
        summary: "A list with entry i replaced by v, or removed if v is NULL.",
        example: "subsop(1 = 9, 2 = NULL, [1, 2, 3]);",
        options: &[],
        arity: 2..=MANY,
        run: replace_entries,
    },
    Builtin {
        name: "table",
        signature: "table([index = value])",
        summary: "A table, which holds a value for any index. Assigning to an entry of an unassigned name makes one too.",
        example: "T := table([1 = \"one\"]):\nT[2, 3] := \"pair\":\nT[1], T[2, 3];",
        options: &[],
        arity: 0..=1,
        run: table,
    },
    Builtin {
        name: "indices",
        signature: "indices(T)",
        summary: "The indices of a table, each in a list, in the order of their first assignment.",
        example: "T[1] := 5: T[2, 3] := 6:\nindices(T);",
        options: &[],
        arity: 1..=1,
        run: |call| {
            Value::sequence(
                table_argument(call)?.entries().iter().map(|(index, _)| Value::List(index.clone())).collect(),
            )
        },
    },
    Builtin {
        name: "entries",
        signature: "entries(T)",
        summary: "The values of a table, each in a list, in the same order as its indices.",
        example: "T[1] := 5: T[2, 3] := 6:\nentries(T);",
        options: &[],
        arity: 1..=1,
        run: |call| {
            let table = table_argument(call)?;
            table
                .entries()
                .iter()
                .map(|(_, value)| Value::list(vec![value.clone()]))
                .collect::<Outcome<_>>()
                .and_then(Value::sequence)
        },
    },
];

/// The list of some results, which stops as soon as it is too long.
fn collect(results: impl Iterator<Item = Outcome<Value>>) -> Outcome<Value> {
    let mut entries = 0;
    let counted = results.map(|result| {
        entries += result.as_ref().map_or(0, Value::entries);
        check_length(entries).and(result)
    });
    Value::list(counted.collect::<Outcome<_>>()?)
}

fn count_operands(call: &mut Call) -> Outcome<Value> {
    let value = call.value(0);
    if let Value::Table(table) = value {
        return Ok(table.entries().len().into());
    }
    let terms = call.machine.normal_form(value)?.map(|element| element.poly().terms().len()).filter(|&terms| terms > 1);
    terms.map_or_else(|| call.machine.operands(value).map(|operands| operands.len()), Ok).map(Value::from)
}

fn operands(call: &mut Call) -> Outcome<Value> {
    let operands = call.machine.operands(call.value(call.count() - 1))?;
    let chosen = match call.count() {
        1 if operands.len() != 1 => return Ok(Value::Sequence(operands)),
        1 => 0..1,
        _ => call.machine.positions(call.value(0), operands.len()).map_err(|error| call.blame(0, error))?,
    };
    Value::sequence(operands[chosen].to_vec())
}

/// Applies the first argument to an entry and to the arguments after the list.
fn apply_to(call: &mut Call, entry: &Value) -> Outcome<Value> {
    call.apply(0, [vec![entry.clone()], call.values_from(2)].concat())
}

fn map(call: &mut Call) -> Outcome<Value> {
    let value = call.value(1).clone();
    match &value {
        Value::List(list) => collect(list.iter().map(|entry| apply_to(call, entry))),
        Value::Relation(..) | Value::Range(_) => value.map_parts(|part| apply_to(call, part)),
        Value::Table(_) => Err(call.mismatch(1, "a list")),
        _ if call.machine.normal_form(&value)?.is_some_and(|element| element.poly().terms().len() > 1) => {
            let terms =
                call.machine.operands(&value)?.iter().map(|term| apply_to(call, term)).collect::<Outcome<_>>()?;
            call.machine.sum(terms)
        }
        _ => apply_to(call, &value),
    }
}

fn passes(call: &mut Call, entry: &Value) -> Outcome<bool> {
    let verdict = apply_to(call, entry)?;
    call.machine.truth(&verdict).map_err(|error| call.blame(0, error))
}

fn filter(call: &mut Call, kept: bool) -> Outcome<Value> {
    let list = call.list(1)?;
    collect(list.iter().map(|entry| Ok(if passes(call, entry)? == kept { entry.clone() } else { Value::null() })))
}

fn any_gives(call: &mut Call, wanted: bool) -> Outcome<bool> {
    for entry in call.list(1)?.iter() {
        if passes(call, entry)? == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A merge sort, because a user's comparison may fail or contradict itself, which the standard sort does not allow.
fn sorted(call: &mut Call, values: &[Value]) -> Outcome<Vec<Value>> {
    if values.len() < 2 {
        return Ok(values.to_vec());
    }
    let (first, second) = values.split_at(values.len() / 2);
    let (first, second) = (sorted(call, first)?, sorted(call, second)?);
    let (mut first, mut second, mut merged) = (&first[..], &second[..], Vec::with_capacity(values.len()));
    while let ([a, ..], [b, ..]) = (first, second) {
        let source = if comes_before(call, a, b)? { &mut first } else { &mut second };
        merged.extend(source.split_off_first().cloned());
    }
    merged.extend(first.iter().chain(second).cloned());
    Ok(merged)
}

fn comes_before(call: &mut Call, a: &Value, b: &Value) -> Outcome<bool> {
    call.machine.step()?;
    if call.count() == 2 {
        let verdict = call.apply(1, vec![a.clone(), b.clone()])?;
        return call.machine.truth(&verdict);
    }
    match a.as_name().zip(b.as_name()) {
        Some((a, b)) => Ok(a <= b),
        None => Ok(call.machine.compare(a, b)?.is_le()),
    }
}

fn replace_entries(call: &mut Call) -> Outcome<Value> {
    let mut entries = call.list(call.count() - 1)?.to_vec();
    for index in 0..call.count() - 1 {
        let (place, value) = call.value(index).as_equation().ok_or_else(|| call.mismatch(index, "index = value"))?;
        let position = call.machine.position(place, entries.len()).map_err(|error| call.blame(index, error))?;
        entries[position] = value.clone();
    }
    Value::list(entries)
}

fn table(call: &mut Call) -> Outcome<Value> {
    let mut table = Value::Table(Rc::default());
    let given = if call.count() == 0 { List::empty() } else { call.list(0)? };
    for (position, entry) in given.iter().enumerate() {
        let counted = Value::from(position + 1);
        let (index, value) = entry.as_equation().unwrap_or((&counted, entry));
        call.machine.set_entry(&mut table, index.members(), &[], value)?;
    }
    Ok(table)
}

fn table_argument(call: &Call) -> Outcome<Rc<Table>> {
    if let Value::Table(table) = call.value(0) { Ok(Rc::clone(table)) } else { Err(call.mismatch(0, "a table")) }
}
