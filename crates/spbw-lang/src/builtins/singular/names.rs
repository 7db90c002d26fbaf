//! Identifiers that Singular accepts for the generators of an algebra.

use rustc_hash::FxHashSet;

/// The words of one or two letters that Singular has taken. It has hundreds of longer ones.
const SHORT_WORDS: [&str; 6] = ["if", "or", "IN", "NF", "QQ", "ZZ"];

/// Distinct identifiers, each the name itself where that is safe. No word of Singular ends in an underscore.
pub(super) fn identifiers<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let mut taken: FxHashSet<String> = names.clone().filter(|name| is_safe(name)).map(String::from).collect();
    let identifier = |name: &str| {
        if is_safe(name) {
            return name.into();
        }
        let pieces: Vec<&str> =
            name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|piece| !piece.is_empty()).collect();
        let mut identifier = pieces.join("_");
        if !identifier.starts_with(|c: char| c.is_ascii_alphabetic()) {
            identifier.insert(0, 'v');
        }
        while !is_safe(&identifier) || !taken.insert(identifier.clone()) {
            identifier.push('_');
        }
        identifier
    };
    names.map(identifier).collect()
}

fn is_safe(name: &str) -> bool {
    let letters = name.chars().take_while(char::is_ascii_alphabetic).count();
    letters > 0
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && (name.ends_with('_') || letters <= 2 && !SHORT_WORDS.contains(&name))
}
