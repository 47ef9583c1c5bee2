//! Searches sequences with profiles.

use std::process::ExitCode;

use easel_core::Result;
use easel_getopts::{Options, Program};
use easel_miniapps::search::comments::Origin;
use easel_miniapps::search::options::*;
use easel_miniapps::search::results::Results;
use easel_miniapps::search::{inputs, long_runs, ranks, shards};
use easel_miniapps::{hmmer, sequence_files};
use easel_plan7::{Engine, Translation};
use easel_tophits::{Mode, Settings};

const PROGRAM: Program = hmmer::program("hmmsearch", "search sequences with profiles")
    .description(
        "Searches the sequences of <seqdb> with each profile of <hmmfile>, and ranks the hits of each.",
    )
    .usage(&["<hmmfile> <seqdb>"])
    .arguments(2..=2)
    .groups(&[
        OUTPUT,
        DOMAIN_TABLE,
        PFAM_TABLE,
        LAYOUT,
        ALIGNMENT,
        THRESHOLDS,
        DOMAIN_THRESHOLDS,
        CUTOFFS,
        SELECTION,
        CLANS,
        FILTERS,
        TRANSLATION,
        long_runs::OPTIONS, ranks::OPTIONS,
        shards::OPTIONS,
        OTHERS,
        TARGET_FORMAT,
    ]);

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(|options| ranks::run(options, Mode::Search, Settings::default(), run))
}

fn run(options: &Options, mut engine: Engine) -> Result<()> {
    let profiles = inputs::profiles(options, &engine.settings)?;
    let mut targets = inputs::target_sequences(options)?;
    if options.is_on("--translate") {
        let translation = targets.translation.insert(Translation::default());
        translation.code = sequence_files::genetic_code(options.get("--gencode")?)?;
        translation.min_length = options.get("--min-orf")?;
    }
    let mut results = Results::create(
        options,
        Origin::of(options, Mode::Search),
        profiles.alphabet(),
    )?;
    results.attend(&mut engine);
    let queries = results.sharding.profiles(profiles.models()?);
    let mut targets = results.sharding.share(targets);
    engine.search(queries, &mut *targets, |hits| results.add(hits))?;
    results.finish()
}
