//! Waiting for one key.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::{
    Cmd, ConditionalEventHandler, DefaultEditor, Event, EventContext, EventHandler, KeyCode, KeyEvent, Modifiers,
    Prompt, RepeatCount,
};

use crate::terminal;

pub(super) const PROMPT: &str = "[any key runs it, a runs all, q quits] ";

pub(super) enum Choice {
    Step,
    RunAll,
    Leave,
}

/// A line editor on which every key ends the line.
pub(super) struct Keys {
    editor: DefaultEditor,
    run_all: Arc<AtomicBool>,
}

struct AnyKey {
    run_all: Arc<AtomicBool>,
}

impl ConditionalEventHandler for AnyKey {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, _: &EventContext<'_>) -> Option<Cmd> {
        Some(match event.get(0)? {
            KeyEvent(KeyCode::Char('q'), _) | KeyEvent(KeyCode::Char('C' | 'D'), Modifiers::CTRL) => Cmd::Interrupt,
            KeyEvent(key, _) => {
                self.run_all.store(*key == KeyCode::Char('a'), Ordering::Relaxed);
                Cmd::AcceptLine
            }
        })
    }
}

impl Keys {
    /// `None` unless a person is at a terminal.
    pub(super) fn open() -> Option<Self> {
        if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
            return None;
        }
        let (mut editor, run_all) = (DefaultEditor::new().ok()?, Arc::default());
        editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(AnyKey { run_all: Arc::clone(&run_all) })));
        Some(Self { editor, run_all })
    }

    pub(super) fn choose(&mut self, prompt: &impl Prompt) -> Choice {
        let line = self.editor.readline(prompt);
        if terminal::has_escapes() {
            // The prompt's line is taken back, so that the lesson reads as a session.
            let _ = io::stdout().write_all(b"\x1b[A\x1b[2K\r").and_then(|()| io::stdout().flush());
        }
        // A terminal without a raw mode gives a whole line.
        match line.as_deref() {
            Err(_) | Ok("q") => Choice::Leave,
            Ok(line) if line == "a" || self.run_all.load(Ordering::Relaxed) => Choice::RunAll,
            Ok(_) => Choice::Step,
        }
    }
}
