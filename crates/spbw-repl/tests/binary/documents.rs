//! The scripts, the lessons and the examples of the manual all run.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{feed, finish, repository, run, spbw};

/// The files below `folder` that end in `extension`, but for the benchmark's.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("bench") {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

#[test]
fn every_script_runs() {
    let scripts = files(&repository().join("scripts"), "spbws");
    assert!(!scripts.is_empty());
    let folder = tempfile::tempdir().unwrap();
    for script in scripts {
        let finished = finish(spbw(&[]).arg(&script).current_dir(&folder));
        assert_eq!(finished.status, Some(0), "{}\n{}", script.display(), finished.stderr);
    }
}

#[test]
fn every_lesson_is_built_in_and_reads_as_recorded() {
    let lessons = files(&repository().join("scripts/demos"), "spbws");
    assert!(lessons.len() >= 8);
    let (course, elsewhere) = (run(&["--demo"]).success(), tempfile::tempdir().unwrap());
    for lesson in lessons {
        let name = lesson.file_stem().unwrap().to_str().unwrap();
        let (number, topic) = name.split_once('-').unwrap();
        assert!(course.contains(topic), "{course}");
        insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(name, finish(spbw(&["--demo", number]).current_dir(&elsewhere)).success());
        });
    }
}

/// A fenced block of a Markdown page.
struct Block {
    language: String,
    text: String,
    line: usize,
    /// Whether only blank lines part it from the block before.
    follows_directly: bool,
}

fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut follows_directly) = (Vec::new(), false);
    let mut lines = page.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        let Some(language) = line.strip_prefix("```") else {
            follows_directly &= line.is_empty();
            continue;
        };
        let text = lines.by_ref().take_while(|&(line, _)| line != "```").flat_map(|(line, _)| [line, "\n"]).collect();
        blocks.push(Block { language: language.to_owned(), text, line: number, follows_directly });
        follows_directly = true;
    }
    blocks
}

/// A `spbw` block is a script. A `text`, `latex` or `json` block right after it is its output in that format.
#[test]
fn every_example_in_the_manual_runs_and_prints_what_it_says() {
    let mut pages = files(&repository().join("docs"), "md");
    pages.push(repository().join("README.md"));
    let (mut examples, mut failures) = (0, Vec::new());
    for page in pages {
        let (blocks, folder) = (blocks(&fs::read_to_string(&page).unwrap()), tempfile::tempdir().unwrap());
        for (index, script) in blocks.iter().enumerate().filter(|(_, block)| block.language == "spbw") {
            let is_output =
                |next: &&Block| next.follows_directly && ["text", "latex", "json"].contains(&&*next.language);
            let expected = blocks.get(index + 1).filter(is_output);
            let format = expected.map_or("text", |output| &output.language);
            let finished = feed(spbw(&["--format", format]).current_dir(&folder), &script.text);
            if finished.status != Some(0) || expected.is_some_and(|output| output.text != finished.stdout) {
                failures.push(format!("{}:{}\n{}{}", page.display(), script.line, finished.stdout, finished.stderr));
            }
            examples += 1;
        }
    }
    assert!(examples > 0 && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_picture_in_the_manual_is_the_one_that_its_example_draws() {
    let (docs, folder) = (repository().join("docs"), tempfile::tempdir().unwrap());
    let blocks = blocks(&fs::read_to_string(docs.join("shell.md")).unwrap());
    let example = blocks.iter().find(|block| block.text.contains("\"staircase.svg\"")).unwrap();
    feed(spbw(&[]).current_dir(&folder), &example.text).success();
    let picture = |folder: &Path| fs::read_to_string(folder.join("staircase.svg")).unwrap();
    assert_eq!(picture(folder.path()), picture(&docs));
}
