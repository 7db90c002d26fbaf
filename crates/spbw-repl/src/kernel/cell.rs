//! What a cell shows: typeset values, staircases and text.

use std::io;

use serde_json::{Value, json};
use spbw_lang::Output;
use spbw_lang::render::{Layout, Markup};

use super::sockets::{Link, Outgoing};
use super::wire::Request;
use crate::console::SHORTENED;

/// The width of the text that stands in for a formula.
const COLUMNS: usize = 100;

pub(super) struct CellOutput<'a> {
    link: &'a Link,
    request: &'a Request,
    execution_count: u64,
    silent: bool,
}

impl<'a> CellOutput<'a> {
    pub(super) fn new(link: &'a Link, request: &'a Request, execution_count: u64, silent: bool) -> Self {
        Self { link, request, execution_count, silent }
    }

    pub(super) fn publish(&self, kind: &str, content: Value) -> io::Result<()> {
        if self.silent { Ok(()) } else { self.link.send(Outgoing::Broadcast(self.request.broadcast(kind, content))) }
    }

    fn stream(&self, name: &str, text: &str) -> io::Result<()> {
        self.publish("stream", json!({"name": name, "text": text}))
    }

    fn result(&self, value: &Markup) -> io::Result<()> {
        let data = json!({"text/plain": value.plain(), "text/latex": format!(r"$\displaystyle {}$", value.latex())});
        self.publish("execute_result", json!({"execution_count": self.execution_count, "data": data, "metadata": {}}))
    }
}

impl Output for CellOutput<'_> {
    fn show(&mut self, value: &Markup) -> io::Result<()> {
        let as_text = || value.pretty(Layout::new(COLUMNS, true)).0.to_string();
        match value {
            Markup::Staircase(staircase) => {
                let data = json!({"text/plain": as_text(), "image/svg+xml": staircase.svg()});
                self.publish("display_data", json!({"data": data, "metadata": {}}))
            }
            Markup::Line(_) | Markup::Text(_) | Markup::Code(_) => self.write(&(as_text() + "\n")),
            _ => match value.shortened() {
                None => self.result(value),
                Some(short) => self.result(&short).and_then(|()| self.write(&format!("{}\n", SHORTENED))),
            },
        }
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.stream("stdout", text)
    }

    fn warn(&mut self, message: &str) {
        let _ = self.stream("stderr", &format!("warning: {message}\n"));
    }
}
