//! Searches a library of profiles with sequences.

use std::process::ExitCode;

use easel_getopts::Program;
use easel_miniapps::hmmer;
use easel_miniapps::search::options::*;
use easel_miniapps::search::{long_runs, ranks, scan, shards};
use easel_tophits::{Mode, Settings};

const PROGRAM: Program = hmmer::program("hmmscan", "search a library of profiles with sequences")
    .description(
        "Searches the profiles of <hmmdb>, pressed or not, with each sequence of <seqfile>.",
    )
    .usage(&["<hmmdb> <seqfile>"])
    .arguments(2..=2)
    .groups(&[
        OUTPUT,
        DOMAIN_TABLE,
        PFAM_TABLE,
        LAYOUT,
        THRESHOLDS,
        DOMAIN_THRESHOLDS,
        CUTOFFS,
        SELECTION,
        CLANS,
        FILTERS,
        long_runs::OPTIONS,
        ranks::OPTIONS,
        shards::OPTIONS,
        OTHERS,
        QUERY_FORMAT,
    ]);

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(|options| ranks::run(options, Mode::Scan, Settings::default(), scan::run))
}
