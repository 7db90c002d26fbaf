//! Help for `?name`, from the declarations of the built-ins.

#[cfg(test)]
mod reference;
mod topics;

use crate::builtins::{Builtin, SECTIONS, builtin, builtins};
use crate::diagnostic::{Diagnostic, Outcome, closest, shortened};
use topics::{TOPICS, TOUR};

const WIDTH: usize = 78;

/// The page for a built-in, a word of the language, or `index`. The empty topic is a short tour.
pub fn help(topic: &str) -> Option<String> {
    let page = TOPICS.iter().find(|page| page.words.contains(&topic)).map(|page| page.text.to_owned());
    match topic {
        "" => Some(TOUR.to_owned()),
        "index" => Some(index()),
        _ => builtin(topic).map(describe).or(page),
    }
}

pub(crate) fn help_or_suggestion(topic: &str) -> Outcome<String> {
    help(topic.trim_end_matches("()")).ok_or_else(|| {
        let known = builtins().map(|builtin| builtin.name).chain(TOPICS.iter().flat_map(|page| page.words).copied());
        let advice = closest(topic, known)
            .map_or("?index lists the built-ins".to_owned(), |meant| format!("did you mean ?{meant}"));
        Diagnostic::new(format!("there is no help on {}: {advice}", shortened(topic, 60)))
    })
}

fn describe(builtin: &Builtin) -> String {
    let mut page = format!("{}\n\n{}", builtin.signature, wrapped(builtin.summary, ""));
    if !builtin.options.is_empty() {
        page += &format!("Options: {}.\n", builtin.options.join(", "));
    }
    if takes_trailing(builtin) {
        page += "The ... is any of an order, a position, an algebra and a side: see ?trailing.\n";
    }
    page + "\nExample:\n" + &builtin.example.lines().map(|line| format!("  {line}\n")).collect::<String>()
}

fn takes_trailing(builtin: &Builtin) -> bool {
    builtin.signature.ends_with(", ...)")
}

fn index() -> String {
    let section = |section: &crate::builtins::Section| {
        let names: Vec<&str> = section.builtins.iter().map(|builtin| builtin.name).collect();
        format!("{}\n{}", section.title, wrapped(&names.join(", "), "  "))
    };
    let topics: Vec<&str> = TOPICS.iter().map(|page| page.words[0]).collect();
    SECTIONS.iter().map(section).collect::<String>() + "Other topics\n" + &wrapped(&topics.join(", "), "  ")
}

/// The text with each of its lines broken between words.
fn wrapped(text: &str, indent: &str) -> String {
    let mut page = String::new();
    for paragraph in text.lines() {
        let mut line = indent.to_owned();
        for word in paragraph.split_inclusive(' ') {
            if line.chars().count() + word.trim_end().chars().count() > WIDTH && line.len() > indent.len() {
                page.extend([line.trim_end(), "\n"]);
                line = indent.to_owned();
            }
            line += word;
        }
        page.extend([line.trim_end(), "\n"]);
    }
    page
}
