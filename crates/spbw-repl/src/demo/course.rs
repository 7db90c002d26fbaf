//! The lessons that are built into the binary. `demos` in the crate's folder links to `scripts/demos`.

use std::path::Path;

use crate::cli::Status;
use crate::console::Console;

macro_rules! lessons {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../demos/", $name, ".spbws")))),*] };
}

/// Each lesson's file name and script, whose first line is its title.
const LESSONS: &[(&str, &str)] = lessons![
    "01-arithmetic",
    "02-sides",
    "03-orders",
    "04-division",
    "05-buchberger",
    "06-staircases",
    "07-coefficients",
    "08-syzygies",
    "09-identities",
];

fn number_and_topic(name: &str) -> (&str, &str) {
    name.trim_start_matches('0').split_once('-').unwrap_or_default()
}

/// The lesson that `choice` names by its number, its topic or its file name.
pub(crate) fn lesson(choice: &Path) -> Option<&'static str> {
    let choice = choice.to_str()?.trim_start_matches('0').trim_end_matches(".spbws");
    let is_chosen = |name| {
        let (number, topic) = number_and_topic(name);
        [number, topic, &format!("{number}-{topic}")].contains(&choice)
    };
    LESSONS.iter().find(|(name, _)| is_chosen(name)).map(|&(_, script)| script)
}

pub(crate) fn list_course(console: &mut Console) -> Status {
    let entry = |&(name, script): &(&str, &str)| {
        let (number, topic) = number_and_topic(name);
        let title = script.lines().next().and_then(|line| line.split_once(". ")).unwrap_or_default().1;
        format!("{number:>3}  {topic:<13} {title}\n")
    };
    let entries: String = LESSONS.iter().map(entry).collect();
    console.conclude(&format!(
        "A course in skew PBW extensions:\n\n{entries}\n\
         Start one with spbw --demo 1, or step through a script of your own with spbw --demo FILE.\n"
    ))
}
