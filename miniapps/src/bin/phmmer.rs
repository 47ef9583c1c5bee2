//! Searches proteins with a protein.

use std::process::ExitCode;

use easel_alphabet::Alphabet;
use easel_builder::Builder;
use easel_core::Result;
use easel_getopts::{Options, Program};
use easel_miniapps::build_options::{self, CALIBRATION, SINGLE_SEQUENCE};
use easel_miniapps::hmmer;
use easel_miniapps::search::comments::Origin;
use easel_miniapps::search::options::*;
use easel_miniapps::search::results::Results;
use easel_miniapps::search::{inputs, long_runs, ranks, shards};
use easel_plan7::Engine;
use easel_tophits::{Mode, Settings};

const PROGRAM: Program = hmmer::program("phmmer", "search proteins with a protein")
    .description(
        "Makes a profile of each protein of <seqfile> from a score matrix, and searches <seqdb> with it.",
    )
    .usage(&["<seqfile> <seqdb>"])
    .arguments(2..=2)
    .groups(&[
        OUTPUT,
        DOMAIN_TABLE,
        PFAM_TABLE,
        LAYOUT,
        ALIGNMENT,
        SINGLE_SEQUENCE,
        THRESHOLDS,
        DOMAIN_THRESHOLDS,
        SELECTION,
        FILTERS,
        CALIBRATION,
        long_runs::OPTIONS, ranks::OPTIONS,
        shards::OPTIONS,
        OTHERS,
        QUERY_FORMAT,
        TARGET_FORMAT,
    ]);

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(|options| ranks::run(options, Mode::Search, Settings::default(), run))
}

fn run(options: &Options, mut engine: Engine) -> Result<()> {
    let amino = Alphabet::amino();
    let builder = Builder::new(&amino, build_options::settings(options, &amino)?)?;
    let targets = inputs::target_sequences(options)?;
    let queries =
        inputs::query_sequences(options, options.argument(0), &amino)?.filter(inputs::has_residues);
    let mut results = Results::create(options, Origin::of(options, Mode::Search), &amino)?;
    results.attend(&mut engine);
    let queries = results.sharding.sequences(queries);
    let mut targets = results.sharding.share(targets);
    engine.search_sequences(&builder, queries, &mut *targets, |hits| results.add(hits))?;
    results.finish()
}
