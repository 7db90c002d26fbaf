//! Running the scripts of the command line.

use std::io;

use spbw_lang::{Source, source};

use crate::cli::{Options, Script, Status};
use crate::console::Console;
use crate::demo::{self, Presenter};
use crate::evaluator::{Evaluator, Outcome};

pub(crate) enum End {
    /// The scripts ran to their end, or to their first error.
    Finished(Status),
    /// The process must end, even under `-i`.
    Quit(Status),
}

pub(crate) fn run(scripts: &[Script], options: &Options, evaluator: &mut Evaluator, console: &mut Console) -> End {
    evaluator.start_clock();
    for script in scripts {
        let text = match text_of(script, options.demo) {
            Ok(text) => text,
            Err(message) => {
                console.error(message);
                return End::Quit(Status::WRONG_CALL);
            }
        };
        if options.demo && options.scripts.is_empty() && text.trim().is_empty() {
            return End::Quit(demo::list_course(console));
        }
        let outcome = match options.demo {
            true => Presenter::new(&text, console).present(evaluator, named(script, text.clone())),
            false => evaluator.run(named(script, text), console),
        };
        match outcome {
            Outcome::Done => {}
            Outcome::Quit(status) => return End::Quit(status),
            Outcome::OutputEnded => return End::Quit(Status::SUCCESS),
            Outcome::Failed(failure) => {
                console.report(&failure);
                return End::Finished(Status::FAILURE);
            }
        }
    }
    End::Finished(Status::SUCCESS)
}

fn text_of(script: &Script, is_demo: bool) -> Result<String, String> {
    match script {
        Script::Code(code) => source::decode(code.as_bytes()).map_err(|cause| format!("cannot read -e: {cause}")),
        Script::Stdin => source::read(io::stdin()).map_err(|cause| format!("cannot read standard input: {cause}")),
        Script::File(path) if is_demo && !path.is_file() => match demo::lesson(path) {
            Some(text) => Ok(text.to_owned()),
            None => source::load(path).map_err(|error| format!("{error}; spbw --demo lists the lessons")),
        },
        Script::File(path) => source::load(path).map_err(|error| error.to_string()),
    }
}

fn named(script: &Script, text: String) -> Source {
    match script {
        Script::Code(_) => Source::new("-e", text),
        Script::Stdin => Source::new("stdin", text),
        Script::File(path) => Source::file(path, text),
    }
}
