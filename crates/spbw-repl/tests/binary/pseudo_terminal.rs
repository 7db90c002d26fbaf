//! The binary on a pseudo-terminal, whose screen is emulated. Tests wait for what they expect, never for a time.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use pty_process::Size;
use pty_process::blocking::Pty;

const ROWS: u16 = 100;
const COLUMNS: u16 = 80;
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
}

impl Terminal {
    pub(crate) fn spawn(command: &mut Command) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(ROWS, COLUMNS)).unwrap();
        command.stdin(Stdio::inherit());
        let command = std::mem::replace(command, Command::new(""));
        let child = pty_process::blocking::Command::from(command).spawn(pts).unwrap();
        let (pty, (sender, output)) = (Arc::new(pty), mpsc::channel());
        let reader = Arc::clone(&pty);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = (&*reader).read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        Self { pty, child, output, emulator: vt100::Parser::new(ROWS, COLUMNS, 0) }
    }

    pub(crate) fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub(crate) fn press(&mut self, keys: &str) -> &mut Self {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub(crate) fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self.screen()) {
            match self.output.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(error) => panic!("{error}; the screen is\n{}", self.screen().contents()),
            }
        }
        self
    }

    #[track_caller]
    pub(crate) fn expect(&mut self, text: &str) -> &mut Self {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    /// Waits until the cursor follows an empty prompt with `text` somewhere above it.
    #[track_caller]
    pub(crate) fn expect_then_prompt(&mut self, text: &str) -> &mut Self {
        self.wait_until(|screen| screen.contents().contains(text) && screen.contents().ends_with("\n> "))
    }

    /// Types an entry, and waits for `answer` and the next prompt.
    #[track_caller]
    pub(crate) fn enter(&mut self, entry: &str, answer: &str) -> &mut Self {
        let prompts = |screen: &vt100::Screen| screen.contents().matches("\n> ").count();
        let before = prompts(self.screen());
        self.press(entry).press("\r").wait_until(|screen| prompts(screen) > before).expect_then_prompt(answer)
    }

    pub(crate) fn exit_status(&mut self) -> Option<i32> {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.emulator.process(&bytes);
        }
        let _ = self.child.kill();
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
