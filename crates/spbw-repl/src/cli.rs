//! The command line and the exit statuses.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  spbw                        open the shell; type ? there for a tour
  spbw script.spbws           run a script
  spbw -e '1/2 + 1/3'         run a line
  spbw --demo                 list the lessons that are built in
  spbw --demo 1               start the first

Exit status: 0, or 1 for an error in the script, or 2 for a wrong call.";

/// A computer-algebra shell for skew PBW extensions.
#[derive(Debug, Parser)]
#[command(name = "spbw", bin_name = "spbw", version, after_help = EXAMPLES, args_override_self = true)]
pub(crate) struct Options {
    /// Scripts to run in one session; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Run CODE, in turn with the files
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    code: Vec<String>,

    /// The files and the code, in the order given.
    #[arg(skip)]
    pub(crate) scripts: Vec<Script>,

    /// Stay in the shell afterwards
    #[arg(short, long)]
    pub(crate) interactive: bool,

    /// Compute on N threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// Stop the scripts, or an entry at the prompt, after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,

    /// Stop a statement when spbw holds this much memory
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(32..))]
    pub(crate) memory_limit: Option<u32>,

    /// Print each statement of a script before it runs
    #[arg(long)]
    pub(crate) echo: bool,

    /// Step through FILE or a lesson, a statement to a key press
    #[arg(long)]
    pub(crate) demo: bool,

    /// How values are shown
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,

    /// When to use colour; auto honours NO_COLOR
    #[arg(long, value_enum, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub(crate) color: ColorChoice,

    /// Register the Jupyter kernel spbw for this user
    #[arg(long, exclusive = true)]
    pub(crate) install_kernel: bool,

    /// Serve as a Jupyter kernel, as Jupyter asks
    #[arg(long, value_name = "CONNECTION_FILE", conflicts_with_all = ["files", "code", "interactive", "demo"])]
    pub(crate) kernel: Option<PathBuf>,
}

/// Where statements come from.
#[derive(Debug)]
pub(crate) enum Script {
    File(PathBuf),
    Code(String),
    Stdin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Latex,
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ColorChoice {
    Auto,
    Always,
    Never,
}

impl Options {
    /// Exits with status 2 if the call is wrong.
    pub(crate) fn from_command_line() -> Self {
        let matches = Self::command().get_matches();
        let mut options = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        options.scripts = options.scripts_in_order(&matches);
        options
    }

    fn scripts_in_order(&self, matches: &ArgMatches) -> Vec<Script> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let file = |path: &PathBuf| if path.as_os_str() == "-" { Script::Stdin } else { Script::File(path.clone()) };
        let files = places("files").zip(self.files.iter().map(file));
        let mut scripts: Vec<_> =
            files.chain(places("code").zip(self.code.iter().cloned().map(Script::Code))).collect();
        scripts.sort_by_key(|&(place, _)| place);
        scripts.into_iter().map(|(_, script)| script).collect()
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

/// How the process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Status(pub(crate) u8);

impl Status {
    pub(crate) const SUCCESS: Self = Self(0);
    pub(crate) const FAILURE: Self = Self(1);
    pub(crate) const WRONG_CALL: Self = Self(2);

    pub(crate) fn code(self) -> i32 {
        self.0.into()
    }
}
