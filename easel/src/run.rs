//! How a program begins and ends.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fmt};

use crate::{Result, guard};

/// Prints a warning on standard error. It begins with `# `, so that it reads as a comment
/// where a pipeline merges it into a table.
pub fn warn(message: impl fmt::Display) {
    let message = message.to_string().replace(['\n', '\r'], " ");
    // A warning that cannot be shown must not stop the work.
    let _ = writeln!(io::stderr(), "# Warning: {message}");
}

/// Runs a program's body: prints its [warnings](crate::warnings) and its error, and gives the exit status.
///
/// A closed pipe ends the program quietly, with the status that shells give to `SIGPIPE`.
/// From here on, every file that has been read stays guarded against [`Output`](crate::Output)s,
/// and a signal that ends the program removes the drafts of those first.
pub fn run(body: impl FnOnce() -> Result<()>) -> ExitCode {
    guard::begin_program();
    crate::memory::keep_freed_buffers();
    crate::warnings::listen(warn);
    match body().and_then(|()| Ok(io::stdout().flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.io_kind() == Some(io::ErrorKind::BrokenPipe) => ExitCode::from(141),
        Err(error) => {
            let program = PathBuf::from(env::args_os().next().unwrap_or_default());
            let program = program.file_name().unwrap_or_default().display();
            // There is nowhere left to report a failure of this write.
            let _ = writeln!(io::stderr(), "{program}: error: {error}");
            ExitCode::FAILURE
        }
    }
}
