//! Searches a library of nucleotide profiles with long sequences.

use std::process::ExitCode;

use easel_getopts::Program;
use easel_miniapps::build_options::WINDOW;
use easel_miniapps::hmmer;
use easel_miniapps::search::options::*;
use easel_miniapps::search::{long_runs, scan, shards};
use easel_tophits::{Mode, Settings};

const PROGRAM: Program = hmmer::program(
    "nhmmscan",
    "search a library of DNA or RNA profiles with long sequences",
)
.description(
    "Searches the profiles of <hmmdb>, pressed or not, with both strands of each sequence of <seqfile>.",
)
.usage(&["<hmmdb> <seqfile>"])
.arguments(2..=2)
.groups(&[
    OUTPUT,
    DFAM_TABLE,
    LAYOUT,
    THRESHOLDS,
    CUTOFFS,
    SELECTION,
    FILTERS,
    STRANDS,
    WINDOW,
    long_runs::OPTIONS, shards::OPTIONS, OTHERS,
    QUERY_FORMAT,
]);

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(|options| {
        let engine = engine(options, Mode::Scan, Settings::for_long_targets())?;
        scan::run(options, engine)
    })
}
