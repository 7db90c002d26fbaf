//! Completion of built-ins, options, the user's names and file paths.

use std::fs;
use std::path::is_separator;

use spbw_lang::{TokenKind, builtins, tokens, words};

use super::{enclosing_call, name_at};

/// Where the word at the end of `text` starts, and what may replace it.
pub(crate) fn complete(text: &str, user_names: &[String]) -> (usize, Vec<String>) {
    let last_token = tokens(text).pop().filter(|(range, _)| range.end == text.len());
    let (start, mut candidates) = match last_token {
        Some((_, TokenKind::Comment)) => (text.len(), Vec::new()),
        Some((range, _)) if is_open_string(&text[range.clone()]) => paths(text, range.start + 1),
        _ => names(text, user_names),
    };
    candidates.sort();
    candidates.dedup();
    (start, candidates)
}

fn is_open_string(token: &str) -> bool {
    token.strip_prefix('"').is_some_and(|inside| !inside.ends_with('"'))
}

fn names(text: &str, user_names: &[String]) -> (usize, Vec<String>) {
    let start = name_at(text, text.len()).start;
    let typed = &text[start..];
    let options = enclosing_call(text).into_iter().flat_map(|builtin| builtin.options).map(|name| format!("{name} = "));
    if typed.is_empty() && !text.ends_with('?') {
        return (start, options.collect());
    }
    let language = builtins().map(|builtin| builtin.name).chain(words()).map(str::to_owned);
    let known: Vec<_> = options.chain(language).chain(user_names.iter().cloned()).collect();
    // The wrong letter case is forgiven when nothing fits as typed.
    let is_exact = known.iter().any(|name| name.starts_with(typed));
    let fits = |name: &String| match is_exact {
        true => name.starts_with(typed),
        false => name.to_lowercase().starts_with(&typed.to_lowercase()),
    };
    (start, known.into_iter().filter(fits).collect())
}

/// The entries of the folder named from `start` on.
fn paths(text: &str, start: usize) -> (usize, Vec<String>) {
    let (folder, typed) = text[start..].split_at(text[start..].rfind(is_separator).map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder }).into_iter().flatten().flatten();
    let candidate = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let fits = name.starts_with(typed) && (typed.starts_with('.') || !name.starts_with('.'));
        fits.then(|| if entry.path().is_dir() { name + "/" } else { name })
    };
    (start + folder.len(), entries.filter_map(candidate).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(text: &str) -> Vec<String> {
        let (start, candidates) = complete(text, &["θangle".to_owned()]);
        candidates.iter().map(|candidate| format!("{}{candidate}", &text[..start])).collect()
    }

    #[test]
    fn names_complete_in_any_letter_case() {
        assert_eq!(completed("G := Groeb"), ["G := GroebnerBasis"]);
        assert_eq!(completed("?buchb"), ["?BuchbergerAlgSkewPoly"]);
        assert_eq!(completed("2*θa"), ["2*θangle"]);
        assert_eq!(completed("lm(f, gradlexr"), ["lm(f, gradlexrev"]);
        assert!(completed("# Groeb").is_empty());
    }

    #[test]
    fn options_complete_only_inside_their_call() {
        assert_eq!(completed("GroebnerBasis(F, cert"), ["GroebnerBasis(F, certify = "]);
        assert!(completed("cert").is_empty());
    }

    #[test]
    fn paths_complete_inside_a_string() {
        assert_eq!(completed("read \"sr"), ["read \"src/"]);
        assert_eq!(completed("read \"src/mai"), ["read \"src/main.rs"]);
    }
}
