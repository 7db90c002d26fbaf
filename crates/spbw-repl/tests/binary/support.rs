//! Running the binary and reading what it wrote.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_spbw");
pub(crate) const WEYL: &str = "W := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]):";
pub(crate) const ENDLESS: &str = "while true do end do";

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A call that does not depend on the settings of whoever runs the tests.
pub(crate) fn spbw(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).stdin(Stdio::null()).env("TERM", "xterm").env("LC_ALL", "C.UTF-8");
    for name in ["NO_COLOR", "SPBW_HISTORY", "XDG_DATA_HOME", "JUPYTER_DATA_DIR"] {
        command.env_remove(name);
    }
    command
}

#[derive(Debug)]
pub(crate) struct Finished {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Finished {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("spbw writes UTF-8");
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Finished {
    /// The output of a run that must have succeeded without a message.
    #[track_caller]
    pub(crate) fn success(self) -> String {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "status {:?}\n{}", self.status, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub(crate) fn assert_fails(&self, status: i32, cause: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(cause), "{self:?}");
    }
}

pub(crate) fn finish(command: &mut Command) -> Finished {
    command.output().unwrap().into()
}

pub(crate) fn run(arguments: &[&str]) -> Finished {
    finish(&mut spbw(arguments))
}

pub(crate) fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Finished {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    child.wait_with_output().unwrap().into()
}
