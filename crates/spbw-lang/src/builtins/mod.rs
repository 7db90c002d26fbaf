//! The built-ins. Each is declared once, and help, completion and the reference page come from that declaration.

mod call;
mod catalogue;
mod context;
mod dimensions;
mod elements;
mod format;
mod groebner;
pub(crate) mod integers;
mod lazy;
mod lists;
mod matrices;
mod module_context;
mod modules;
mod narration;
mod operands;
mod orders;
mod relations;
mod rewriting;
mod rings;
mod session;
mod singular;
mod staircase;
mod syzygies;
mod text;
mod textbook;
mod types;

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub(crate) use call::{Argument, Call};
pub(crate) use types::has_type;

use crate::diagnostic::Outcome;
use crate::eval::CONSTANTS;
use crate::syntax::KEYWORDS;
use crate::value::Value;

/// As the end of an arity: any number of arguments.
const MANY: usize = usize::MAX;

/// A procedure that comes with the language.
#[derive(Debug)]
pub struct Builtin {
    /// What it is called.
    pub name: &'static str,
    /// How it is called. A last `...` stands for the trailing arguments.
    pub signature: &'static str,
    /// What it does.
    pub summary: &'static str,
    /// A script that shows it in use.
    pub example: &'static str,
    /// The names of its `name = value` options.
    pub options: &'static [&'static str],
    /// How many arguments it takes, apart from options.
    arity: RangeInclusive<usize>,
    run: fn(&mut Call) -> Outcome<Value>,
}

/// Built-ins that belong together in the reference.
pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) builtins: &'static [Builtin],
}

pub(crate) const SECTIONS: &[Section] = &[
    Section { title: "Rings", builtins: rings::BUILTINS },
    Section { title: "Algebras of operators", builtins: catalogue::operators::BUILTINS },
    Section { title: "Enveloping algebras", builtins: catalogue::enveloping::BUILTINS },
    Section { title: "Quantum algebras", builtins: catalogue::quantum::BUILTINS },
    Section { title: "Orders", builtins: orders::BUILTINS },
    Section { title: "Gröbner bases", builtins: groebner::BUILTINS },
    Section { title: "The paper's algorithms", builtins: textbook::BUILTINS },
    Section { title: "Syzygies and their applications", builtins: syzygies::BUILTINS },
    Section { title: "Modules", builtins: modules::BUILTINS },
    Section { title: "Dimensions", builtins: dimensions::BUILTINS },
    Section { title: "Elements", builtins: elements::BUILTINS },
    Section { title: "Rewriting", builtins: rewriting::BUILTINS },
    Section { title: "Vectors and matrices", builtins: matrices::BUILTINS },
    Section { title: "Repetition and control", builtins: lazy::BUILTINS },
    Section { title: "Lists", builtins: lists::BUILTINS },
    Section { title: "Numbers", builtins: integers::BUILTINS },
    Section { title: "Pictures", builtins: staircase::BUILTINS },
    Section { title: "Text and output", builtins: text::BUILTINS },
    Section { title: "Other systems", builtins: singular::BUILTINS },
    Section { title: "The session", builtins: session::BUILTINS },
];

/// Every built-in, in the order of the reference.
pub fn builtins() -> impl Iterator<Item = &'static Builtin> {
    SECTIONS.iter().flat_map(|section| section.builtins)
}

/// The built-in of a name.
pub fn builtin(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> =
        LazyLock::new(|| builtins().map(|it| (it.name, it)).collect());
    BY_NAME.get(name).copied()
}

/// The reserved words, the constants, and the words that stand as trailing arguments.
pub fn words() -> impl Iterator<Item = &'static str> {
    let keywords = KEYWORDS.iter().map(|&(spelling, _)| spelling);
    keywords.chain(CONSTANTS.iter().copied()).chain(context::WORDS.iter().map(|(word, _)| *word))
}

impl Builtin {
    /// Whether it evaluates its arguments itself, as `seq` must.
    pub(crate) fn is_lazy(&self) -> bool {
        lazy::BUILTINS.iter().any(|lazy| lazy.name == self.name)
    }
}
