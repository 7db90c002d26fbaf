//! Source text, and places in it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Text to run, with the name that messages give it.
#[derive(Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) path: Option<PathBuf>,
}

impl Source {
    /// Text that comes from no file. Its `read` and `save` start from the working directory.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text: String = text.into();
        let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        Self { name: name.into(), text, path: None }
    }

    /// The text of a file. Its `read` and `save` start from the folder of that file.
    pub fn file(path: &Path, text: impl Into<String>) -> Self {
        Self { path: Some(path.to_owned()), ..Self::new(path.display().to_string(), text) }
    }

    /// Where a path that this source mentions leads.
    pub(crate) fn resolve(&self, path: &str) -> PathBuf {
        if let (Some(rest), Some(home)) = (path.strip_prefix("~/"), std::env::home_dir()) {
            return home.join(rest);
        }
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(path)
    }
}

/// A range of bytes in some source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Region {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Region {
    /// From the start of this region to the end of a later one.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }
}

impl From<Range<usize>> for Region {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// A region together with its source.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) source: Rc<Source>,
    pub(crate) region: Region,
}

impl Span {
    pub(crate) fn new(source: &Rc<Source>, region: Region) -> Self {
        Self { source: Rc::clone(source), region }
    }

    pub(crate) fn contains(&self, inner: &Self) -> bool {
        Rc::ptr_eq(&self.source, &inner.source)
            && self.region.start <= inner.region.start
            && inner.region.end <= self.region.end
    }

    /// The number of the line on which the span starts, from 1.
    pub(crate) fn line(&self) -> usize {
        1 + self.source.text.bytes().take(self.region.start).filter(|&byte| byte == b'\n').count()
    }
}
