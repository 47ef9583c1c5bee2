//! `hmmconvert`: profiles in another format.

use std::process::ExitCode;

use easel_core::{Output, Result};
use easel_getopts::{Group, Opt, Options, Program};
use easel_hmmfile::{Format, Reader, Version};
use easel_miniapps::{cutoff_options, hmmer};

const OPTIONS: &[Opt] = &[
    Opt::flag("-a", "write HMMER3 text")
        .toggle("format")
        .default_on(),
    Opt::flag("-b", "write HMMER3 binary").toggle("format"),
    Opt::flag("-2", "write HMMER2 text, set for glocal alignment").toggle("format"),
    Opt::string(
        "--outfmt",
        "the revision of the HMMER3 format, from 3/a to 3/f",
    )
    .incompatible(&["-2"]),
];
const PROGRAM: Program = hmmer::program("hmmconvert", "write profiles in another format")
    .usage(&["<hmmfile>"])
    .arguments(1..=1)
    .groups(&[Group::new("Options", OPTIONS), cutoff_options::OPTIONS]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let version: Version = options
        .optional("--outfmt")?
        .map(str::parse)
        .transpose()?
        .unwrap_or_default();
    let format = match (options.is_on("-2"), options.is_on("-b")) {
        (true, _) => Format::Hmmer2,
        (_, true) => Format::Binary(version),
        _ => Format::Text(version),
    };
    let mut out = Output::stdout()?;
    for hmm in Reader::open(options.argument(0))? {
        let mut hmm = hmm?;
        cutoff_options::apply(options, &mut hmm)?;
        easel_hmmfile::write(&mut out, &hmm, format)?;
    }
    out.finish()
}
