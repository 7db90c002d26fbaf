//! Results to standard output and messages to standard error, in the format asked for.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use colored::Colorize;
use spbw_lang::Output;
use spbw_lang::render::{Markup, Role};

use crate::assist;
use crate::cli::{Format, Options, Status};
use crate::evaluator::Failure;
use crate::terminal::{self, Palette};
use crate::watchdog::StatusLine;

/// A result may fill the screen, or this many lines of a smaller one, before it is shortened.
const TALLEST_RESULT: usize = 40;
pub(crate) const SHORTENED: &str = "(shortened; lprint(%) shows all of the last result)";

pub(crate) struct Console {
    format: Format,
    echo: bool,
    shortens: bool,
    is_terminal: bool,
    pub(crate) palette: Palette,
    error_palette: Palette,
    status_line: StatusLine,
}

impl Console {
    pub(crate) fn new(options: &Options, status_line: StatusLine) -> Self {
        Self {
            format: options.format,
            echo: options.echo,
            shortens: false,
            is_terminal: io::stdout().is_terminal(),
            palette: Palette::for_stream(&io::stdout(), options.color),
            error_palette: Palette::for_stream(&io::stderr(), options.color),
            status_line,
        }
    }

    /// From now on a person types the statements: they need no echo, and a huge result is shortened.
    pub(crate) fn attend_to_person(&mut self) {
        self.echo = false;
        self.shortens = true;
    }

    /// Writes to standard output, whatever the format.
    pub(crate) fn print(&mut self, text: &str) -> io::Result<()> {
        let mut screen = self.status_line.clear();
        if self.is_terminal && !text.is_empty() {
            screen.mid_line = !text.ends_with('\n');
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())
    }

    /// Ends a line that `printf` left open on the terminal.
    pub(crate) fn finish_line(&mut self) {
        if std::mem::take(&mut self.status_line.clear().mid_line) {
            let _ = self.print("\n");
        }
    }

    /// Waits for the user, with no progress shown meanwhile.
    pub(crate) fn wait<T>(&mut self, for_user: impl FnOnce() -> T) -> T {
        let _screen = self.status_line.clear();
        for_user()
    }

    /// A message that cannot be written is dropped, since there is nowhere left to say so.
    fn tell(&mut self, message: &str) {
        self.finish_line();
        let _screen = self.status_line.clear();
        let _ = io::stderr().write_all(format!("{}\n", message.trim_end()).as_bytes());
    }

    pub(crate) fn error(&mut self, message: impl Display) {
        let label = self.error_palette.paint("error", |label| label.red().bold());
        self.tell(&format!("{label}: {message}"));
    }

    pub(crate) fn report(&mut self, failure: &Failure) {
        self.tell(&failure.render(self.error_palette.enabled));
    }

    /// Prints a text that is all that was asked for. A reader that left is no error.
    pub(crate) fn conclude(&mut self, text: &str) -> Status {
        match self.print(text) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                self.error(format_args!("cannot write the output: {error}"));
                Status::FAILURE
            }
            _ => Status::SUCCESS,
        }
    }

    /// Statements as they would look at the prompt.
    pub(crate) fn as_typed(&self, source: &str) -> String {
        format!(
            "{}{}\n",
            self.palette.role(Role::Emphasis, assist::PROMPT),
            assist::highlight(source, None, self.palette)
        )
    }

    fn for_terminal(&self, value: &Markup) -> String {
        let mut layout = terminal::layout();
        if self.shortens {
            layout = layout.shortening_past(terminal::size().1.max(TALLEST_RESULT));
        }
        let (text, shortened) = value.pretty(layout);
        let text = self.palette.styled(&text);
        if shortened { format!("{text}\n{}", self.palette.role(Role::Faint, SHORTENED)) } else { text }
    }

    fn print_json(&mut self, kind: &str, text: &str) -> io::Result<()> {
        self.print(&format!("{}\n", serde_json::json!({"type": kind, "text": text})))
    }
}

impl Output for Console {
    fn statement(&mut self, source: &str) -> io::Result<()> {
        match self.format {
            _ if !self.echo => Ok(()),
            Format::Text => self.print(&self.as_typed(source)),
            Format::Latex => self.print(&format!("% {}\n", source.replace('\n', "\n% "))),
            Format::Json => self.print_json("input", source),
        }
    }

    fn show(&mut self, value: &Markup) -> io::Result<()> {
        let text = match self.format {
            Format::Text if self.is_terminal => self.for_terminal(value),
            Format::Text if self.palette.enabled => self.palette.styled(&value.plain_styled()),
            Format::Text => value.plain(),
            Format::Latex => value.latex(),
            Format::Json => value.json(),
        };
        self.finish_line();
        self.print(&(text + "\n"))
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.format == Format::Json { self.print_json("output", text) } else { self.print(text) }
    }

    fn warn(&mut self, message: &str) {
        let label = self.error_palette.paint("warning", |label| label.yellow().bold());
        self.tell(&format!("{label}: {message}"));
    }
}
