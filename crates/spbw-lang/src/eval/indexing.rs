//! `v[i]`: an entry of a list, a string or a table, or else an indexed name.

use std::ops::Range;

use super::{Machine, Unreadable};
use crate::diagnostic::{Diagnostic, Outcome, Region};
use crate::limits::{check_string, with_stack};
use crate::value::{Name, Typed, Value};

impl Machine<'_> {
    /// `written` is the name under which `value` was reached. It names the entries that a table lacks.
    pub(super) fn index(
        &self,
        value: &Value,
        written: Option<&Name>,
        index: &[Value],
        region: Region,
    ) -> Outcome<Value> {
        let indexed = |name: &Name, key: &str| {
            check_string(name.as_str().len() + key.len())?;
            Ok(Value::Typed(Typed::name(name.indexed(key), Some(self.span(region)))))
        };
        if let Some(arguments) = written.and_then(|name| self.passed(name)).filter(|_| !index.is_empty()) {
            return self.select(&Value::Sequence(arguments.clone()), index);
        }
        match (value, value.as_name()) {
            (Value::Table(table), _) => {
                let key = self.key(index)?;
                match (table.get(&key), written) {
                    (Some(entry), _) => Ok(entry.clone()),
                    (None, Some(name)) => indexed(name, &key),
                    (None, None) => Err(Diagnostic::new(format!("the table has no entry at the index {key}"))),
                }
            }
            (_, Some(name)) if name.as_str() != "FAIL" => indexed(name, &self.key(index)?),
            (Value::List(entries), _) if index.is_empty() => Value::sequence(entries.to_vec()),
            _ => self.select(value, index),
        }
    }

    /// The entry at the first index, within it at the second, and so on. A range or a list keeps several.
    fn select(&self, value: &Value, index: &[Value]) -> Outcome<Value> {
        let Some((first, rest)) = index.split_first() else { return Ok(value.clone()) };
        let within = |entry: &Value| self.step().and_then(|()| with_stack(|| self.select(entry, rest)));
        match (value, first) {
            (Value::List(entries) | Value::Sequence(entries), Value::Range(_) | Value::List(_)) => {
                let chosen: Outcome<_> = match first.as_list() {
                    Some(chosen) => {
                        chosen.iter().map(|it| within(&entries[self.position(it, entries.len())?])).collect()
                    }
                    None => entries[self.positions(first, entries.len())?].iter().map(within).collect(),
                };
                if matches!(value, Value::List(_)) { Value::list(chosen?) } else { Value::sequence(chosen?) }
            }
            (Value::List(entries) | Value::Sequence(entries), _) => {
                within(&entries[self.position(first, entries.len())?])
            }
            (Value::String(text), _) if rest.is_empty() => {
                let range = self.positions(first, text.chars().count())?;
                Ok(Value::string(text.chars().skip(range.start).take(range.len()).collect::<String>()))
            }
            _ if value.is_name("FAIL") => Err(Diagnostic::new("FAIL has no entries to index")),
            _ => Err(Diagnostic::new(format!("{} has no entries to index", value.kind()))),
        }
    }

    /// The offset that an index means among `length` entries. A negative index counts from the end.
    pub(crate) fn position(&self, index: &Value, length: usize) -> Outcome<usize> {
        let given = self.integer(index, "an index")?;
        usize::try_from(offset(given, length))
            .ok()
            .filter(|&offset| offset < length)
            .ok_or_else(|| out_of_range(given, length))
    }

    /// The offsets that an index or a range of them means.
    pub(crate) fn positions(&self, index: &Value, length: usize) -> Outcome<Range<usize>> {
        let Value::Range(ends) = index else { return self.position(index, length).map(|offset| offset..offset + 1) };
        let (first, last) = (self.integer(&ends[0], "an index")?, self.integer(&ends[1], "an index")?);
        let within = |offset: i64| usize::try_from(offset).ok().filter(|&offset| offset <= length);
        let start = within(offset(first, length)).ok_or_else(|| out_of_range(first, length))?;
        let end = within(offset(last, length) + 1).ok_or_else(|| out_of_range(last, length))?;
        if end < start {
            return Err(Diagnostic::new(format!("the index range {first}..{last} runs backwards")));
        }
        Ok(start..end)
    }

    /// The text that stands for an index, in an indexed name and in a table.
    pub(crate) fn key(&self, index: &[Value]) -> Outcome<String> {
        let mut key = String::new();
        for (position, value) in index.iter().enumerate() {
            key += if position > 0 { "," } else { "" };
            key += &match value {
                Value::Number(number) => number.to_string(),
                _ => self.markup(value, Unreadable::StaysTyped)?.plain(),
            };
            check_string(key.len())?;
        }
        Ok(key)
    }
}

fn offset(index: i64, length: usize) -> i64 {
    if index < 0 { index + length as i64 } else { index - 1 }
}

fn out_of_range(index: i64, length: usize) -> Diagnostic {
    Diagnostic::new(match (index, length) {
        (0, _) => "the index 0 is out of range: indices start at 1".to_owned(),
        (_, 0) => format!("the index {index} is out of range: there are no entries"),
        (_, 1) => format!("the index {index} is out of range: there is 1 entry"),
        _ => format!("the index {index} is out of range: there are {length} entries"),
    })
}
