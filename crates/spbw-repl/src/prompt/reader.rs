//! Reading one entry, which may span lines, and keeping the history.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, Cmd, ColorMode, CompletionType, Config, Editor, KeyCode, KeyEvent, Modifiers};
use spbw_lang::render::Role;
use spbw_lang::{Output, is_complete, source};

use super::helper::Helper;
use crate::assist::PROMPT;
use crate::console::Console;
use crate::folders;

const HISTORY_LENGTH: usize = 5000;

pub(super) enum Reader {
    Terminal(Box<LineEditor>),
    /// Under `-i` a program may type the entries.
    Pipe,
}

pub(super) struct LineEditor {
    editor: Editor<Helper, FileHistory>,
    /// `None` once it has proved unwritable.
    history_file: Option<PathBuf>,
}

impl Reader {
    pub(super) fn new(console: &Console) -> Self {
        let editor = io::stdin().is_terminal().then(|| LineEditor::new(console).ok()).flatten();
        editor.map_or(Self::Pipe, |editor| Self::Terminal(Box::new(editor)))
    }

    /// The next entry, or `None` at the end of the input. Completion offers `names`.
    pub(super) fn read(&mut self, names: Vec<String>, console: &mut Console) -> rustyline::Result<Option<String>> {
        match self {
            Self::Terminal(editor) => editor.read(names, console),
            Self::Pipe => Ok(read_piped()?),
        }
    }
}

fn read_piped() -> io::Result<Option<String>> {
    let (mut entry, mut line) = (String::new(), Vec::new());
    while io::stdin().lock().read_until(b'\n', &mut line)? > 0 {
        entry += &source::decode(&std::mem::take(&mut line)).map_err(io::Error::other)?;
        if is_complete(&entry) {
            break;
        }
    }
    Ok((!entry.is_empty()).then_some(entry))
}

impl LineEditor {
    fn new(console: &Console) -> rustyline::Result<Self> {
        let config = Config::builder()
            .max_history_size(HISTORY_LENGTH)?
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .color_mode(if console.palette.enabled { ColorMode::Forced } else { ColorMode::Disabled })
            // With the results sent to a file, the prompt stays on the terminal.
            .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm })
            .build();
        let mut editor = Editor::with_config(config)?;
        editor.set_helper(Some(Helper { names: Vec::new(), palette: console.palette, is_final: false.into() }));
        editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
        let history_file = folders::history_file();
        if let Some(path) = history_file.as_ref().filter(|path| path.is_file()) {
            // A history that cannot be read is reported when it cannot be written either.
            let _ = editor.load_history(path);
        }
        Ok(Self { editor, history_file })
    }

    fn read(&mut self, names: Vec<String>, console: &mut Console) -> rustyline::Result<Option<String>> {
        if let Some(helper) = self.editor.helper_mut() {
            helper.names = names;
        }
        let prompt = (PROMPT, console.palette.role(Role::Emphasis, PROMPT));
        loop {
            match self.editor.readline(&prompt) {
                Ok(entry) => {
                    self.remember(entry.trim_end(), console);
                    return Ok(Some(entry));
                }
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => {}
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    console.error("the terminal sent text that is not UTF-8");
                }
                Err(error) => return Err(error),
            }
        }
    }

    /// Writes each entry at once, so that shells side by side share a history and a crash loses none of it.
    fn remember(&mut self, entry: &str, console: &mut Console) {
        let (Ok(true), Some(path)) = (self.editor.add_history_entry(entry), &self.history_file) else { return };
        let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        if let Err(error) = folder.map_err(Into::into).and_then(|()| self.editor.append_history(path)) {
            console.warn(&format!("the history is not kept, since {} cannot be written: {error}", path.display()));
            self.history_file = None;
        }
    }
}
