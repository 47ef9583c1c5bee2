//! `hmmstat`: the size and information of each profile of a file.

use std::io::Write;
use std::process::ExitCode;

use easel_core::{Output, Result, WriteText};
use easel_getopts::{Options, Program};
use easel_hmmfile::Reader;
use easel_miniapps::hmmer;

const PROGRAM: Program = hmmer::program("hmmstat", "summarise each profile of a file")
    .usage(&["<hmmfile>"])
    .arguments(1..=1);

const HEADING: &str = "#
# idx  name                 accession        nseq eff_nseq      M relent   info p relE compKL
# ---- -------------------- ------------ -------- -------- ------ ------ ------ ------ ------";

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let reader = Reader::open(options.argument(0))?;
    let mut out = Output::stdout()?;
    writeln!(out, "{}{HEADING}", PROGRAM.banner_text())?;
    for (number, hmm) in (1..).zip(reader) {
        let hmm = hmm?;
        let background = easel_hmm::background(&hmm.alphabet);
        write!(out, "{number:<6} ")?;
        out.left(&hmm.name, 20)?;
        write!(out, " ")?;
        out.left(
            if hmm.accession.is_empty() {
                b"-"
            } else {
                &hmm.accession[..]
            },
            12,
        )?;
        let sequences = hmm.sequences.map_or(-1, |count| count as i64);
        write!(
            out,
            " {sequences:8} {:8.2} {:6}",
            hmm.effective_sequences.unwrap_or(-1.0),
            hmm.nodes()
        )?;
        let bits = [
            hmm.relative_entropy(&background),
            hmm.information(&background),
            hmm.position_relative_entropy(&background),
            easel_vectorops::relative_entropy(&hmm.match_composition(), &background).into(),
        ];
        bits.iter()
            .try_for_each(|bits| write!(out, " {bits:6.2}"))?;
        writeln!(out)?;
    }
    out.finish()
}
