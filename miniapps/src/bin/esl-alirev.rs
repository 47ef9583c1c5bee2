//! `esl-alirev`: the other strand of nucleotide alignments.

use easel_core::{Output, Result};
use easel_getopts::{Group, Options, Program};
use easel_miniapps::alignment_files::{self as files, DNA, INFORMAT, OUTFORMAT, RNA};
use easel_miniapps::easel;
use std::process::ExitCode;

const PROGRAM: Program = easel::program(
    "esl-alirev",
    "turn DNA or RNA alignments into their reverse complements",
)
.usage(&["<msafile>"])
.arguments(1..=1)
.groups(&[Group::new("Options", &[INFORMAT, OUTFORMAT, DNA, RNA])]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let (mut reader, _) = files::open_codes(options, options.argument(0))?;
    let format = files::format(options, "--outformat")?.unwrap_or(reader.format());
    let mut out = Output::stdout()?;
    files::for_each(&mut reader, |msa, _| {
        msa.reverse_complement()?;
        Ok(easel_msafile::write(&mut out, msa, format)?)
    })?;
    out.finish()
}
