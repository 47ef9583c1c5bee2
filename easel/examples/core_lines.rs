//! Counts the lines of any text: plain or compressed, from a file or `-`, in any line ending.

use std::io::Write;
use std::{env, process::ExitCode};

use easel_core::{Input, Lines, Output, cfmt};

fn main() -> ExitCode {
    easel_core::run(|| {
        let mut lines = Lines::new(match env::args_os().nth(1) {
            Some(path) => Input::open(path)?,
            None => Input::from_bytes("\u{feff}Windows\r\nUnix\nold Mac\rno ending", "sample")?,
        });
        let mut bytes = 0;
        while let Some(line) = lines.next_line()? {
            bytes += line.len();
        }
        let mut out = Output::stdout()?;
        let mean = cfmt::g(bytes as f64 / lines.number() as f64, 3);
        writeln!(out, "{} lines of {mean} bytes on average", lines.number())?;
        out.finish()
    })
}
