//! The `spbw` binary: scripts, the prompt, demos and the Jupyter kernel, around one evaluator.

mod assist;
mod batch;
mod cli;
mod console;
mod demo;
mod evaluator;
mod folders;
mod kernel;
mod prompt;
mod terminal;
mod watchdog;

use std::io::{self, IsTerminal};
use std::process;

use cli::{Options, Script, Status};
use console::Console;
use evaluator::Evaluator;

/// Rendering and the algebra recurse as deep as their input nests.
const STACK_SIZE: usize = 64 << 20;

fn main() {
    let options = Options::from_command_line();
    stacker::grow(STACK_SIZE, || {
        let mut evaluator = Evaluator::new(&options);
        let status = run(&options, &mut evaluator);
        // The system frees the session's values faster than dropping them would.
        process::exit(status.code());
    });
}

fn run(options: &Options, evaluator: &mut Evaluator) -> Status {
    let mut console = Console::new(options, evaluator.status_line());
    if options.install_kernel {
        return kernel::install(&mut console);
    }
    if let Some(connection_file) = &options.kernel {
        return kernel::serve(connection_file, evaluator, &mut console);
    }
    if options.demo && options.scripts.is_empty() && io::stdin().is_terminal() {
        return demo::list_course(&mut console);
    }
    let interactive = options.interactive || (options.scripts.is_empty() && io::stdin().is_terminal());
    if interactive {
        evaluator.catch_interrupts();
    }
    let scripts = if options.scripts.is_empty() && !interactive { &[Script::Stdin] } else { &options.scripts[..] };
    match batch::run(scripts, options, evaluator, &mut console) {
        batch::End::Finished(_) if interactive => prompt::run(evaluator, &mut console, scripts.is_empty()),
        batch::End::Finished(status) | batch::End::Quit(status) => status,
    }
}
