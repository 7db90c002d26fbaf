//! Breaking a long line between terms, outside brackets where that is enough.

use super::linear::Sink;
use super::{Role, Styled};

/// A run of text that cannot be broken.
struct Word {
    /// How many brackets surround the space before it.
    depth: usize,
    text: Styled,
}

/// One line, cut at the spaces where it may break.
pub(super) struct Words(Vec<Word>);

impl Default for Words {
    fn default() -> Self {
        Self(vec![Word { depth: 0, text: Styled::default() }])
    }
}

impl Sink for Words {
    fn put(&mut self, role: Role, text: &str) {
        if let Some(word) = self.0.last_mut() {
            word.text.push(role, text);
        }
    }

    fn gap(&mut self, depth: usize) {
        self.0.push(Word { depth, text: Styled::default() });
    }
}

impl Words {
    /// Fills lines of `width` columns. Those after the first start two columns to the right of it.
    pub(super) fn fill(&self, width: usize) -> Vec<Styled> {
        let indent = 2 + self.0.iter().take_while(|word| word.text.width() == 0).count();
        let mut page = Page { lines: Vec::new(), line: None, width, indent };
        page.place(&self.0);
        page.lines.extend(page.line);
        page.lines
    }
}

struct Page {
    lines: Vec<Styled>,
    line: Option<Styled>,
    width: usize,
    indent: usize,
}

impl Page {
    /// Keeps `words` together if any line can hold them, and otherwise parts them at their outermost spaces.
    fn place(&mut self, words: &[Word]) {
        let length = words.iter().map(|word| word.text.width() + 1).sum::<usize>() - 1;
        let fits_here = self.line.as_ref().map_or(0, |line| line.width() + 1) + length <= self.width;
        let fits_below = self.line.is_some() && self.indent + length <= self.width;
        match words[1..].iter().map(|word| word.depth).min() {
            Some(outermost) if !fits_here && !fits_below => {
                words.chunk_by(|_, next| next.depth > outermost).for_each(|part| self.place(part));
            }
            _ => self.write(words, fits_here),
        }
    }

    fn write(&mut self, words: &[Word], fits_here: bool) {
        let mut line = match self.line.take() {
            None => Styled::default(),
            Some(mut line) if fits_here || line.width() <= self.indent => {
                line.pad(1);
                line
            }
            Some(full) => {
                self.lines.push(full);
                Styled::new(Role::Text, &" ".repeat(self.indent))
            }
        };
        for (index, word) in words.iter().enumerate() {
            line.pad(usize::from(index > 0));
            line.append(&word.text);
        }
        self.line = Some(line);
    }
}
