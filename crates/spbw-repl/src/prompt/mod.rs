//! The interactive shell.

mod helper;
mod reader;

use spbw_lang::Source;
use spbw_lang::render::Role;

use crate::cli::Status;
use crate::console::Console;
use crate::evaluator::{Evaluator, Outcome};
use reader::Reader;

const FIRST_STEPS: &str = "\
A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]);
D^2*x^2;
GroebnerBasis([x^2*D^2 - 2, D^3]);";

/// Reads and runs entries until the user leaves. An error ends only its entry.
pub(crate) fn run(evaluator: &mut Evaluator, console: &mut Console, greets: bool) -> Status {
    let mut reader = Reader::new(console);
    if let Reader::Terminal(_) = reader {
        console.attend_to_person();
        if greets {
            // The first result reports an output that does not work.
            let _ = console.print(&welcome(console));
        }
    }
    loop {
        console.finish_line();
        let entry = match reader.read(evaluator.names(), console) {
            Ok(Some(entry)) => entry,
            Ok(None) => return Status::SUCCESS,
            Err(error) => {
                console.error(format_args!("cannot read the input: {error}"));
                return Status::FAILURE;
            }
        };
        evaluator.start_clock();
        match evaluator.run(Source::new("input", entry), console) {
            Outcome::Done => {}
            Outcome::Quit(status) => return status,
            Outcome::OutputEnded => return Status::SUCCESS,
            Outcome::Failed(failure) => console.report(&failure),
        }
    }
}

fn welcome(console: &Console) -> String {
    let palette = console.palette;
    let key = |text| palette.role(Role::Emphasis, text);
    let steps: String =
        FIRST_STEPS.lines().map(|line| format!("    {}\n", crate::assist::highlight(line, None, palette))).collect();
    format!(
        "{} {}: computing in skew PBW extensions. To start, try\n\n{steps}\n\
         {} gives a tour, {} explains a name, {} completes, and {} leaves.\n",
        key("spbw"),
        env!("CARGO_PKG_VERSION"),
        key("?"),
        key("?name"),
        key("Tab"),
        key("quit"),
    )
}
