//! `save`: a session as a script that rebuilds it.
//!
//! Names that stand for themselves are written between single quotes, so the script means the same whatever is
//! assigned where it is read. What several values share (algebras, the parts of a long typed expression, the local
//! variables of procedures) is built once, in a table that the script removes at its end.

mod closures;
mod values;

use std::io::Write;
use std::path::Path;

use rustc_hash::FxHashMap;
use spbw_core::Algebra;

use crate::diagnostic::{Diagnostic, Outcome};
use crate::eval::{Machine, hides_generator};
use crate::value::{Name, Value};

/// The version of the format. A reader takes every version up to its own.
pub(crate) const VERSION: usize = 1;

/// The table of shared things.
const SHARED: &str = "_saved";

struct Writer<'a, 'm> {
    machine: &'a Machine<'m>,
    /// The statements that fill the table, each after those it needs.
    definitions: String,
    entries: usize,
    algebras: Vec<(Algebra, String)>,
    /// The entries of typed expressions, by identity.
    parts: FxHashMap<usize, String>,
    closures: closures::Closures,
}

/// The script that brings back the variables and the current algebra.
pub(crate) fn script(machine: &Machine, variables: &[(Name, Value)]) -> Outcome<String> {
    let (definitions, algebras, parts, closures) = Default::default();
    let mut writer = Writer { machine, definitions, entries: 0, algebras, parts, closures };
    // Oldest first, since the algebras that were current once decide where some expressions are read.
    let used: Vec<String> =
        machine.state.recent_algebras().iter().rev().map(|algebra| writer.algebra(algebra)).collect();
    // A variable that hides a generator of the current algebra can be assigned only before that is current.
    let (mut hiding, mut assignments) = (String::new(), String::new());
    for (name, value) in variables.iter().filter(|(name, _)| name.as_str() != SHARED) {
        let part = if machine.state.current().is_some_and(|algebra| hides_generator(name, algebra)) {
            &mut hiding
        } else {
            &mut assignments
        };
        *part += &format!("{name} := {}:\n", writer.value(value)?);
    }
    let closures = writer.closures()?;
    let mut script =
        format!("# An spbw session, format version {VERSION}. Bring it back with read.\nSavedSession({VERSION}):\n\n");
    if writer.entries == 0 {
        return Ok(script + &assignments);
    }
    if !used.is_empty() {
        script += "Use():\n";
    }
    script += &format!("{SHARED} := table():\n{}{closures}{hiding}", writer.definitions);
    script.extend(used.iter().map(|algebra| format!("Use({algebra}):\n")));
    Ok(script + &format!("\n{assignments}\n{SHARED} := '{SHARED}':\n"))
}

impl Writer<'_, '_> {
    /// A new entry of the table.
    fn entry(&mut self) -> String {
        self.entries += 1;
        format!("{SHARED}[{}]", self.entries)
    }

    /// A new entry that holds the value of an expression.
    fn define(&mut self, expression: &str) -> String {
        let entry = self.entry();
        self.definitions += &format!("{entry} := {expression}:\n");
        entry
    }
}

/// Replaces a file in one step, so that a failure leaves the old one whole.
pub(crate) fn write(path: &Path, text: &str) -> Outcome<()> {
    let replace = || {
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = std::fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(std::io::Error::other(if target.is_dir() {
                "it is a folder"
            } else {
                "it is not a regular file"
            }));
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !folder.is_dir() {
            return Err(std::io::Error::other(format!("there is no folder {}", folder.display())));
        }
        let mut draft =
            tempfile::Builder::new().prefix(".spbw-").make_in(folder, |path| std::fs::File::create_new(path))?;
        draft.write_all(text.as_bytes())?;
        old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(|error| Diagnostic::new(format!("cannot write {}: {error}", path.display())))
}
