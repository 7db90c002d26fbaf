//! Writes `docs/reference.md` from the declarations of the built-ins, running every example.

use std::fmt::Write;
use std::path::Path;

use super::topics::{TOPICS, TOUR};
use crate::builtins::{SECTIONS, builtins};
use crate::{Session, Source, help, words};

const PREFACE: &str = "\
# Reference

Every built-in, with an example and its output. `?name` shows the same at the prompt. A last `...` in a signature stands
for the [trailing arguments](language.md#trailing-arguments).

This page is generated from the declarations in `crates/spbw-lang/src/builtins`, by
`UPDATE_REFERENCE=1 cargo test -p spbw-lang reference`.
";

/// The output of a script that must succeed. Any file that it writes goes to a temporary folder.
fn output_of(name: &str, script: &str) -> String {
    let (folder, mut output) = (tempfile::tempdir().unwrap(), String::new());
    let outcome = Session::new(Default::default()).run(Source::file(&folder.path().join(name), script), &mut output);
    outcome.unwrap_or_else(|error| panic!("the example of {name} fails:\n{error}"));
    output
}

/// Keeps Markdown from reading the products and indices of plain text as markup.
fn escaped(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.replace('*', "\\*").replace("](", "]\\(").replace('<', "\\<"),
        _ => part.to_owned(),
    };
    text.split('`').enumerate().map(part).collect::<Vec<_>>().join("`")
}

fn page() -> String {
    let mut page = format!("{PREFACE}\n| Section | Built-ins |\n| --- | --- |\n");
    for section in SECTIONS {
        let names: Vec<&str> = section.builtins.iter().map(|builtin| builtin.name).collect();
        let anchor: String = section
            .title
            .to_lowercase()
            .replace(' ', "-")
            .chars()
            .filter(|&it| it.is_alphanumeric() || it == '-')
            .collect();
        writeln!(page, "| [{}](#{anchor}) | {} |", section.title, names.join(", ")).unwrap();
    }
    for section in SECTIONS {
        writeln!(page, "\n## {}", section.title).unwrap();
        for builtin in section.builtins {
            let signature = if builtin.signature.contains('`') {
                format!("`` {} ``", builtin.signature)
            } else {
                format!("`{}`", builtin.signature)
            };
            write!(page, "\n### {signature}\n\n{}", super::wrapped(&escaped(builtin.summary), "")).unwrap();
            if !builtin.options.is_empty() {
                writeln!(page, "\nOptions: `{}`.", builtin.options.join("`, `")).unwrap();
            }
            let output = output_of(builtin.name, builtin.example);
            writeln!(page, "\n```spbw\n{}\n```\n```text\n{output}```", builtin.example.trim_end()).unwrap();
        }
    }
    page
}

#[test]
fn the_reference_page_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/reference.md");
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        std::fs::write(&path, page()).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == page();
    assert!(is_current, "run UPDATE_REFERENCE=1 cargo test -p spbw-lang reference, and review the change");
}

#[test]
fn each_builtin_is_declared_once_and_its_example_uses_it() {
    for builtin in builtins() {
        assert_eq!(builtins().filter(|other| other.name == builtin.name).count(), 1, "{}", builtin.name);
        assert!(
            builtin.example.contains(builtin.name) && builtin.signature.starts_with(builtin.name),
            "{}",
            builtin.name
        );
    }
}

#[test]
fn the_tour_and_the_examples_of_the_topics_run() {
    let statements: Vec<&str> = TOUR.lines().filter(|line| line.starts_with("  ") && line.ends_with(';')).collect();
    assert!(output_of("the tour", &statements.join("\n")).lines().count() >= statements.len());
    for (topic, example) in
        TOPICS.iter().filter_map(|topic| Some((topic.words[0], topic.text.split_once("Example:")?.1)))
    {
        assert_ne!(output_of(topic, example), "");
    }
}

#[test]
fn every_word_has_help() {
    assert_eq!(words().filter(|word| help(word).is_none()).collect::<Vec<_>>(), Vec::<&str>::new());
}
