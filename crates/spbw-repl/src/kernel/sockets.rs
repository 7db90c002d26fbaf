//! The thread that owns the five ZeroMQ sockets.

use std::error::Error;
use std::path::Path;
use std::sync::mpsc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use serde_json::{Value, json};
use tokio::sync::mpsc as bounded;
use zeromq::{PubSocket, RepSocket, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage};

use super::requests::kernel_info;
use super::wire::{Codec, Request, Response};
use crate::watchdog::Interrupter;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// A cell that prints faster than the sockets send waits once this many messages are queued.
const QUEUE_LENGTH: usize = 64;
/// The time that the last messages get to leave.
const LINGER: Duration = Duration::from_millis(100);

/// The contents of a connection file.
pub(super) struct Connection(Value);

impl Connection {
    pub(super) fn load(path: &Path) -> Result<Self> {
        let settings: Value = serde_json::from_slice(&std::fs::read(path)?)?;
        for (field, only) in [("transport", "tcp"), ("signature_scheme", "hmac-sha256")] {
            if settings.get(field).is_some_and(|value| value != only) {
                return Err(format!("its {field} must be {only}").into());
            }
        }
        match ["ip", "key"].into_iter().find(|field| !settings[field].is_string()) {
            Some(field) => Err(format!("it has no {field}").into()),
            None => Ok(Self(settings)),
        }
    }

    fn text(&self, field: &str) -> &str {
        self.0[field].as_str().unwrap_or_default()
    }

    async fn bind<S: Socket>(&self, port: &str) -> Result<S> {
        let port = self.0[port].as_u64().ok_or_else(|| format!("the connection file has no {port}"))?;
        let mut socket = S::new();
        socket.bind(&format!("tcp://{}:{port}", self.text("ip"))).await?;
        Ok(socket)
    }
}

pub(super) enum Outgoing {
    Reply(Response),
    Broadcast(Response),
}

/// The evaluator's end of the connection. It closes when the kernel shuts down.
pub(super) struct Link {
    pub(super) requests: mpsc::Receiver<Request>,
    outgoing: bounded::Sender<Outgoing>,
}

impl Link {
    pub(super) fn send(&self, message: Outgoing) -> std::io::Result<()> {
        self.outgoing.blocking_send(message).map_err(|_| std::io::ErrorKind::BrokenPipe.into())
    }
}

pub(super) fn start(connection: Connection, interrupter: Interrupter) -> (Link, JoinHandle<Result<()>>) {
    let (request_sender, requests) = mpsc::channel();
    let (outgoing, outgoing_receiver) = bounded::channel(QUEUE_LENGTH);
    let server = thread::spawn(move || {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let result = runtime.block_on(async {
            Sockets::bind(&connection).await?.serve(request_sender, outgoing_receiver, &interrupter).await
        });
        interrupter.interrupt();
        result
    });
    (Link { requests, outgoing }, server)
}

struct Sockets {
    codec: Codec,
    shell: RouterSocket,
    control: RouterSocket,
    iopub: PubSocket,
    heartbeat: RepSocket,
    /// Clients connect to it, though no statement asks for input.
    _stdin: RouterSocket,
}

impl Sockets {
    async fn bind(connection: &Connection) -> Result<Self> {
        Ok(Self {
            codec: Codec::new(connection.text("key")),
            iopub: connection.bind("iopub_port").await?,
            shell: connection.bind("shell_port").await?,
            control: connection.bind("control_port").await?,
            heartbeat: connection.bind("hb_port").await?,
            _stdin: connection.bind("stdin_port").await?,
        })
    }

    async fn serve(
        mut self,
        requests: mpsc::Sender<Request>,
        mut outgoing: bounded::Receiver<Outgoing>,
        interrupter: &Interrupter,
    ) -> Result<()> {
        loop {
            tokio::select! {
                message = self.shell.recv() => {
                    if let Some(request) = self.codec.decode(&message?.into_vec()) {
                        requests.send(request)?;
                    }
                }
                message = self.control.recv() => {
                    if let Some(request) = self.codec.decode(&message?.into_vec()) {
                        self.answer_control(&request, interrupter).await;
                        if request.kind() == "shutdown_request" {
                            break;
                        }
                    }
                }
                ping = self.heartbeat.recv() => {
                    if let Ok(ping) = ping {
                        let _ = self.heartbeat.send(ping).await;
                    }
                }
                message = outgoing.recv() => match message {
                    Some(Outgoing::Reply(response)) => send(&mut self.shell, &self.codec, response).await,
                    Some(Outgoing::Broadcast(response)) => send(&mut self.iopub, &self.codec, response).await,
                    None => break,
                },
            }
        }
        tokio::time::sleep(LINGER).await;
        Ok(())
    }

    async fn answer_control(&mut self, request: &Request, interrupter: &Interrupter) {
        let content = match request.kind() {
            "kernel_info_request" => kernel_info(),
            "shutdown_request" => json!({"status": "ok", "restart": request.content["restart"] == true}),
            "interrupt_request" => {
                interrupter.interrupt();
                json!({"status": "ok"})
            }
            _ => return,
        };
        send(&mut self.control, &self.codec, request.reply(content)).await;
    }
}

/// A client that has gone away misses its message, and the kernel serves the others.
async fn send(socket: &mut impl SocketSend, codec: &Codec, response: Response) {
    let mut frames = codec.encode(response).into_iter();
    let mut message = ZmqMessage::from(frames.next().unwrap_or_default());
    frames.for_each(|frame| message.push_back(frame.into()));
    let _ = socket.send(message).await;
}
