//! What the terminal can show, and the colours used on it.

use std::env;
use std::io::IsTerminal;

use colored::{ColoredString, Colorize};
use spbw_lang::render::{Layout, Role, Styled};
use terminal_size::{Height, Width, terminal_size};

use crate::cli::ColorChoice;

/// The columns and rows of the terminal now.
pub(crate) fn size() -> (usize, usize) {
    terminal_size().map_or((80, 24), |(Width(columns), Height(rows))| (columns.into(), rows.into()))
}

pub(crate) fn layout() -> Layout {
    Layout::new(size().0, has_unicode())
}

/// Whether the cursor can be moved, and a line erased.
pub(crate) fn has_escapes() -> bool {
    env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Superscripts and box drawing need UTF-8, and a font that the Linux console lacks.
fn has_unicode() -> bool {
    let locale =
        ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok()).find(|v| !v.is_empty());
    has_escapes()
        && env::var_os("TERM").is_none_or(|name| name != "linux")
        && locale.is_none_or(|locale| locale.to_lowercase().contains("utf"))
}

/// Colours the text for one stream, or leaves it alone.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) enabled: bool,
}

impl Palette {
    pub(crate) fn for_stream(stream: &impl IsTerminal, choice: ColorChoice) -> Self {
        // The crate would decide for both streams at once, from standard output alone.
        colored::control::set_override(true);
        let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let suits = || !refused && has_escapes() && stream.is_terminal();
        Self { enabled: choice == ColorChoice::Always || (choice == ColorChoice::Auto && suits()) }
    }

    pub(crate) fn paint(self, text: &str, style: impl FnOnce(&str) -> ColoredString) -> String {
        if self.enabled && !text.is_empty() { style(text).to_string() } else { text.to_owned() }
    }

    pub(crate) fn role(self, role: Role, text: &str) -> String {
        self.paint(text, |text| match role {
            Role::Number => text.cyan(),
            Role::Name => text.yellow(),
            Role::String => text.green(),
            Role::Keyword => text.magenta(),
            Role::Faint => text.dimmed(),
            Role::Emphasis => text.blue().bold(),
            _ => text.normal(),
        })
    }

    pub(crate) fn styled(self, styled: &Styled) -> String {
        styled.pieces().map(|(role, text)| self.role(role, text)).collect()
    }
}
