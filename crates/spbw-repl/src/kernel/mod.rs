//! The Jupyter kernel, which speaks version 5.3 of the messaging protocol.
//!
//! One thread serves the sockets, so that heartbeats and interrupts are answered while a cell runs.
//! It passes the other requests to the evaluator's thread, which answers them in turn.

mod cell;
mod install;
mod requests;
mod sockets;
mod wire;

use std::path::Path;

use crate::cli::Status;
use crate::console::Console;
use crate::evaluator::Evaluator;
pub(crate) use install::install;
use requests::Kernel;
use sockets::Connection;

/// Serves the client that wrote `connection_file`, until it asks the kernel to shut down.
pub(crate) fn serve(connection_file: &Path, evaluator: &mut Evaluator, console: &mut Console) -> Status {
    let connection = match Connection::load(connection_file) {
        Ok(connection) => connection,
        Err(cause) => {
            console.error(format_args!("cannot use the connection file {}: {cause}", connection_file.display()));
            return Status::WRONG_CALL;
        }
    };
    evaluator.catch_interrupts();
    let (link, server) = sockets::start(connection, evaluator.interrupter());
    Kernel::new(evaluator, link).answer_all();
    match server.join() {
        Ok(Ok(())) => return Status::SUCCESS,
        Ok(Err(cause)) => console.error(format_args!("the kernel's sockets failed: {cause}")),
        Err(_) => {}
    }
    Status::FAILURE
}
