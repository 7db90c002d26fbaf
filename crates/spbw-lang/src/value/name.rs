//! Names, plain and indexed.

use std::borrow::Borrow;
use std::fmt;
use std::rc::Rc;

use crate::syntax::{is_plain_name, unquoted};

/// A name in the one spelling that reads back as it: `x`, `x[1,2]`, or `` `a b` `` with its quotes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(Rc<str>);

impl Name {
    /// The name made of any characters.
    pub(crate) fn spelt(characters: &str) -> Self {
        if is_plain_name(characters) {
            return characters.into();
        }
        let escaped = characters.replace('\\', "\\\\").replace('`', "\\`").replace('\n', "\\n").replace('\r', "\\r");
        format!("`{escaped}`").as_str().into()
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The characters that the name is made of, without quotes.
    pub(crate) fn characters(&self) -> String {
        if self.0.starts_with('`') && !self.is_indexed() { unquoted(&self.0) } else { self.0.to_string() }
    }

    pub(crate) fn indexed(&self, index: &str) -> Self {
        Self(format!("{self}[{index}]").into())
    }

    pub(crate) fn is_indexed(&self) -> bool {
        self.0.ends_with(']')
    }

    /// The `x` and the `1,2` of `x[1,2]`.
    pub(crate) fn split_index(&self) -> Option<(&str, &str)> {
        self.0.strip_suffix(']')?.split_once('[')
    }
}

/// Takes text that is already the spelling of a name.
impl From<&str> for Name {
    fn from(spelling: &str) -> Self {
        Self(spelling.into())
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
