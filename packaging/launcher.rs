//! What the wheel has in place of each search program. It runs the `easel` beside it under its own
//! name, and `easel` then acts as that program.

use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};
use std::{env, io};

fn main() -> ExitCode {
    let mut words = env::args_os();
    let called = words.next().unwrap_or_default();
    // The process becomes `easel`, with its id, its streams and its signals. Only a failure returns.
    let error = match easel_under_our_name() {
        Ok(mut command) => command.args(words).exec(),
        Err(error) => error,
    };
    let called = called.display();
    eprintln!("{called}: error: cannot run `easel`, which must be in the same folder: {error}");
    ExitCode::FAILURE
}

fn easel_under_our_name() -> io::Result<Command> {
    // The user may have come by a link, with another name or in another folder.
    let ours = env::current_exe()?.canonicalize()?;
    let mut command = Command::new(ours.with_file_name("easel"));
    command.arg0(ours);
    Ok(command)
}
