//! What the programs that make, copy and inspect profiles have in common.

use std::path::Path;
use std::process::{self, Command};

use easel_core::{Error, Result, warn};
use easel_getopts::{Opt, Options};
use easel_hmm::Hmm;
use easel_hmmfile::{Keys, Reader};

use crate::setting_lines::SettingLine;

/// `--stall`; see [`stall`].
pub const STALL: Opt = Opt::flag(
    "--stall",
    "stop at the start, until a debugger or kill -CONT resumes the process",
);

/// The report's lines for `--amino`, `--dna` and `--rna`.
pub const ALPHABET_LINES: &[SettingLine] = &[
    ("--amino", "input alignment is asserted as", "protein"),
    ("--dna", "input alignment is asserted as", "DNA"),
    ("--rna", "input alignment is asserted as", "RNA"),
];

/// With `--stall`, suspends this process.
pub fn stall(options: &Options) -> Result<()> {
    if options.is_on("--stall") {
        if cfg!(windows) {
            return Err("--stall stops the process by a signal, and Windows has none".into());
        }
        warn(format_args!(
            "process {} is stopping, as --stall asks",
            process::id()
        ));
        Command::new("sh")
            .args(["-c", "kill -STOP $PPID"])
            .status()?;
    }
    Ok(())
}

/// The first profile of a file, and the reader of the rest.
pub fn first(path: &Path) -> Result<(Hmm, Reader)> {
    let mut reader = Reader::open(path)?;
    let hmm = reader
        .next()
        .ok_or_else(|| reader.input().error("the file has no profile"))??;
    Ok((hmm, reader))
}

/// Refuses an `output` that is the file `input`.
pub fn keep_apart(output: &Path, input: &Path) -> Result<()> {
    match (output.canonicalize(), input.canonicalize()) {
        (Ok(written), Ok(read)) if written == read && read.is_file() => {
            Err(Error::new("this is an input too, and writing to it would lose it").in_file(output))
        }
        _ => Ok(()),
    }
}

/// The counts of an index, as in `3 HMMs (3 names and 2 accessions)`.
pub fn describe(keys: Keys) -> String {
    let accessions = if keys.accessions > 0 {
        format!(" and {} accessions", keys.accessions)
    } else {
        String::new()
    };
    format!("{0} HMMs ({0} names{accessions})", keys.names)
}
