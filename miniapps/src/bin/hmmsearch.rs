//! Searches sequences with profiles.

use std::process::ExitCode;

use easel_core::Result;
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::search_comments::Origin;
use easel_miniapps::search_options::{self, *};
use easel_miniapps::search_output::Results;
use easel_miniapps::{hmmer, search_inputs as inputs, sequence_files};
use easel_plan7::Translation;
use easel_tophits::{Mode, Settings};

const TRANSLATION: Group = Group::new(
    "Translated search",
    &[
        Opt::flag("--translate", "the targets are DNA: search the open reading frames of both strands")
            .addition(),
        Opt::integer("--gencode", "with NCBI's genetic code <n>")
            .default("1")
            .requires(&["--translate"])
            .addition(),
        Opt::integer("--min-orf", "of at least <n> codons")
            .default("20")
            .range("n>0")
            .requires(&["--translate"])
            .addition(),
    ],
);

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
        FILTERS,
        TRANSLATION,
        OTHERS,
        TARGET_FORMAT,
    ]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let mut engine = search_options::engine(options, Settings::default())?;
    let profiles = inputs::profiles(options, &engine.settings)?;
    let mut targets = inputs::target_sequences(options)?;
    if options.is_on("--translate") {
        let translation = targets.translation.insert(Translation::default());
        translation.code = sequence_files::genetic_code(options.get("--gencode")?)?;
        translation.min_length = options.get("--min-orf")?;
    }
    let mut results = Results::create(options, Origin::of(options, Mode::Search), profiles.alphabet())?;
    results.attend(&mut engine);
    engine.search(profiles.models()?, &mut targets, |hits| results.add(hits))?;
    results.finish()
}
