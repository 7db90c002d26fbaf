//! Registering the kernel with Jupyter.

use std::path::PathBuf;
use std::{env, fs, io};

use serde_json::json;

use crate::cli::Status;
use crate::console::Console;
use crate::folders;

pub(crate) fn install(console: &mut Console) -> Status {
    match write_specification() {
        Ok(folder) => console.conclude(&format!("Installed the Jupyter kernel spbw in {}\n", folder.display())),
        Err(error) => {
            console.error(format_args!("cannot install the kernel: {error}"));
            Status::FAILURE
        }
    }
}

fn write_specification() -> io::Result<PathBuf> {
    let kernels = folders::jupyter_kernels().ok_or_else(|| io::Error::other("set HOME or JUPYTER_DATA_DIR"))?;
    let specification = json!({
        "argv": [env::current_exe()?.to_string_lossy(), "--kernel", "{connection_file}"],
        "display_name": "spbw",
        "language": "spbw",
        "interrupt_mode": "message",
    });
    let folder = kernels.join("spbw");
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .map_err(|error| io::Error::other(format!("{}: {error}", folder.display())))?;
    Ok(folder)
}
