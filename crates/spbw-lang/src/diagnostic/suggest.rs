//! Wording that messages share: the name that was probably meant, and long text cut short.

/// The candidate that `name` most likely stands for: one in another letter case, or else a few keystrokes away.
pub(crate) fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let length = name.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=5 => 1,
        6..=11 => 2,
        12..=60 => 4,
        _ => return None,
    };
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        if length >= 5 && candidate.starts_with(&lower) && candidate != lower {
            allowed
        } else {
            strsim::osa_distance(&lower, &candidate)
        }
    };
    let ranked = candidates.into_iter().filter(|&candidate| candidate != name).map(|it| (distance(it), it));
    ranked.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

/// The text, cut short if it has more than `limit` characters.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_slips_and_nothing_far_fetched() {
        let names = ["GroebnerBasis", "nops", "x", "lm"];
        assert_eq!(closest("groebnerbasis", names), Some("GroebnerBasis"));
        assert_eq!(closest("GrobnerBases", names), Some("GroebnerBasis"));
        assert_eq!(closest("Groebner", names), Some("GroebnerBasis"));
        assert_eq!(closest("nosp", names), Some("nops"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("y", names), None);
    }
}
