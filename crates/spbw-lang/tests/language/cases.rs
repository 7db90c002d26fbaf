//! Runs every script in `tests/cases`. Each checks itself, except those in `errors`, which must fail.

use std::path::{Path, PathBuf};

use spbw_lang::{Diagnostic, Source};

use crate::{session, wording};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Fails with every complaint that `judge` has about the text and the outcome of a script in the folder.
fn judge_folder(name: &str, judge: fn(&str, Option<Diagnostic>) -> Option<String>) {
    let scripts = entries(&root().join(name));
    assert!(!scripts.is_empty());
    let complaint = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).unwrap();
        let error = session().run(Source::file(path, text.as_str()), &mut String::new()).err();
        judge(&text, error).map(|complaint| format!("{}: {complaint}\n", path.display()))
    };
    let complaints: String = scripts.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "{complaints}");
}

fn succeeds(_text: &str, error: Option<Diagnostic>) -> Option<String> {
    error.map(|error| error.to_string())
}

/// The first line of such a script is `# error at line N: word, word`.
fn fails_as_stated(text: &str, error: Option<Diagnostic>) -> Option<String> {
    let (line, words) =
        text.lines().next().unwrap().strip_prefix("# error at line ").unwrap().split_once(": ").unwrap();
    let Some(error) = error else { return Some("it ran without an error".to_owned()) };
    let place = format!(", line {line}:");
    let report = wording(&error).replace(&root().display().to_string(), "").to_lowercase();
    let said: Vec<&str> = report.lines().filter(|line| !line.contains(".spbws, line")).collect();
    let has_words = words.split(", ").all(|word| said.iter().any(|line| line.contains(&word.to_lowercase())));
    (!has_words || !report.contains(&place) || error.line() != line.parse().ok()).then(|| error.to_string())
}

macro_rules! folders {
    ($($folder:ident: $judge:ident),*) => {
        $(#[test]
        fn $folder() {
            judge_folder(stringify!($folder), $judge);
        })*

        #[test]
        fn no_folder_is_left_out() {
            assert_eq!(entries(&root()), [$(root().join(stringify!($folder))),*]);
        }
    };
}

folders!(bases: succeeds, errors: fails_as_stated, homology: succeeds, language: succeeds, paper: succeeds, rings: succeeds);
