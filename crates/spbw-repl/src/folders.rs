//! Where each system keeps a user's files.

use std::env;
use std::path::PathBuf;

fn from_variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn data() -> Option<PathBuf> {
    if cfg!(windows) {
        return from_variable("APPDATA");
    }
    from_variable("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))
}

pub(crate) fn history_file() -> Option<PathBuf> {
    from_variable("SPBW_HISTORY").or_else(|| Some(data()?.join("spbw").join("history")))
}

/// The folder in which Jupyter looks for the user's kernels.
pub(crate) fn jupyter_kernels() -> Option<PathBuf> {
    let usual = || match cfg!(target_os = "macos") {
        true => Some(env::home_dir()?.join("Library/Jupyter")),
        false => Some(data()?.join("jupyter")),
    };
    Some(from_variable("JUPYTER_DATA_DIR").or_else(usual)?.join("kernels"))
}
