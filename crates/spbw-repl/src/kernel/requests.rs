//! Answering the requests of the shell channel.

use std::collections::VecDeque;
use std::io;

use serde_json::{Value, json};
use spbw_lang::{Source, help, is_complete};

use super::cell::CellOutput;
use super::sockets::{Link, Outgoing};
use super::wire::{PROTOCOL_VERSION, Request};
use crate::assist;
use crate::evaluator::{Evaluator, Outcome};

pub(super) struct Kernel<'a> {
    evaluator: &'a mut Evaluator,
    link: Link,
    execution_count: u64,
    /// The requests that were waiting when a cell failed. The cells among them are not run.
    overtaken: VecDeque<Request>,
}

pub(super) fn kernel_info() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "spbw",
        "implementation_version": version,
        "language_info": {"name": "spbw", "version": version, "mimetype": "text/x-spbw", "file_extension": ".spbws"},
        "banner": format!("spbw {version}: computing in skew PBW extensions. Type ? for a tour."),
        "help_links": [],
    })
}

impl<'a> Kernel<'a> {
    pub(super) fn new(evaluator: &'a mut Evaluator, link: Link) -> Self {
        Self { evaluator, link, execution_count: 0, overtaken: VecDeque::new() }
    }

    /// Returns when the kernel is to shut down.
    pub(super) fn answer_all(mut self) {
        loop {
            let is_overtaken = !self.overtaken.is_empty();
            let Some(request) = self.overtaken.pop_front().or_else(|| self.link.requests.recv().ok()) else { return };
            if self.answer(&request, is_overtaken).is_err() || request.kind() == "shutdown_request" {
                return;
            }
        }
    }

    fn answer(&mut self, request: &Request, is_overtaken: bool) -> io::Result<()> {
        self.evaluator.start_clock();
        self.link.send(Outgoing::Broadcast(request.status("busy")))?;
        let code = request.content["code"].as_str().unwrap_or_default();
        let cursor = byte_offset(code, &request.content["cursor_pos"]);
        let content = match request.kind() {
            "execute_request" if is_overtaken => Some(json!({"status": "aborted"})),
            "execute_request" => Some(self.execute(request, code)?),
            "complete_request" => Some(self.complete(&code[..cursor])),
            "inspect_request" => Some(inspect(code, cursor)),
            "is_complete_request" if is_complete(code) => Some(json!({"status": "complete"})),
            "is_complete_request" => Some(json!({"status": "incomplete", "indent": "  "})),
            "kernel_info_request" => Some(kernel_info()),
            "history_request" => Some(json!({"status": "ok", "history": []})),
            "comm_info_request" => Some(json!({"status": "ok", "comms": {}})),
            "shutdown_request" => Some(json!({"status": "ok", "restart": request.content["restart"] == true})),
            _ => None,
        };
        if let Some(content) = content {
            self.link.send(Outgoing::Reply(request.reply(content)))?;
        }
        self.link.send(Outgoing::Broadcast(request.status("idle")))
    }

    fn execute(&mut self, request: &Request, code: &str) -> io::Result<Value> {
        let silent = request.content["silent"] == true;
        self.execution_count += u64::from(!silent && request.content["store_history"] != false);
        let count = self.execution_count;
        let mut output = CellOutput::new(&self.link, request, count, silent);
        output.publish("execute_input", json!({"code": code, "execution_count": count}))?;

        let source = Source::new(format!("cell {count}"), code.replace("\r\n", "\n"));
        let payload = match self.evaluator.run(source, &mut output) {
            Outcome::Done | Outcome::OutputEnded => json!([]),
            Outcome::Quit(_) => json!([{"source": "ask_exit", "keepkernel": false}]),
            Outcome::Failed(failure) => {
                let rendered = failure.render(true);
                let traceback: Vec<_> = rendered.lines().collect();
                let mut error = json!({"ename": "error", "evalue": failure.message(), "traceback": traceback});
                output.publish("error", error.clone())?;
                if !silent && request.content["stop_on_error"] != false {
                    self.overtaken.extend(self.link.requests.try_iter());
                }
                (error["status"], error["execution_count"]) = ("error".into(), count.into());
                return Ok(error);
            }
        };
        Ok(json!({"status": "ok", "execution_count": count, "payload": payload, "user_expressions": {}}))
    }

    fn complete(&self, before_cursor: &str) -> Value {
        let (start, matches) = assist::complete(before_cursor, &self.evaluator.names());
        let (start, end) = (before_cursor[..start].chars().count(), before_cursor.chars().count());
        json!({"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {}})
    }
}

/// The protocol counts a cursor's place in characters.
fn byte_offset(code: &str, characters: &Value) -> usize {
    let place = characters.as_u64().and_then(|count| code.char_indices().nth(usize::try_from(count).ok()?));
    place.map_or(code.len(), |(offset, _)| offset)
}

/// The help for the name at the cursor, or else for the call around it.
fn inspect(code: &str, cursor: usize) -> Value {
    let name = Some(&code[assist::name_at(code, cursor)]).filter(|name| !name.is_empty());
    let text = name.and_then(help).or_else(|| help(assist::enclosing_call(&code[..cursor])?.name));
    let data = text.as_ref().map_or_else(|| json!({}), |text| json!({"text/plain": text}));
    json!({"status": "ok", "found": text.is_some(), "data": data, "metadata": {}})
}
