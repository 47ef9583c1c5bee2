//! Searches long DNA or RNA with profiles, alignments or sequences.

use std::process::ExitCode;

use easel_alphabet::Alphabet;
use easel_builder::Builder;
use easel_core::{Error, FileKind, Result};
use easel_getopts::{Options, Program};
use easel_miniapps::alignment_files;
use easel_miniapps::build_options::{self, SINGLE_SEQUENCE, WINDOW};
use easel_miniapps::hmmer;
use easel_miniapps::search::comments::Origin;
use easel_miniapps::search::options::*;
use easel_miniapps::search::results::Results;
use easel_miniapps::search::{inputs, long_runs, shards};
use easel_plan7::{Model, QueryFile, QueryKind};
use easel_tophits::{Mode, Settings};

const PROGRAM: Program = hmmer::program("nhmmer", "search long DNA or RNA with profiles, alignments or sequences")
    .description("Searches both strands of the sequences of <seqdb> with each profile, alignment or sequence of <queryfile>.")
    .usage(&["<queryfile> <seqdb>"])
    .arguments(2..=2)
    .groups(&[
        OUTPUT, DFAM_TABLE, COLUMN_SCORES, PROFILE_OUTPUT, LAYOUT, ALIGNMENT, NUCLEOTIDE_QUERIES, QUERY_FORMAT, SINGLE_SEQUENCE, THRESHOLDS, CUTOFFS,
        SELECTION, FILTERS, STRANDS, BLOCKS, WINDOW, long_runs::OPTIONS, shards::OPTIONS, OTHERS, TARGET_FORMAT,
    ]);

const NO_INDEX: &str = "an FM index, as makehmmerdb writes, cannot be searched: give the FASTA file that it was made from";

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let mut engine = engine(options, Mode::Search, Settings::for_long_targets())?;
    let format = options
        .optional::<&str>("--tformat")?
        .unwrap_or_default()
        .to_lowercase();
    if ["fmindex", "hmmerdb"].contains(&&*format) {
        return Err(Error::from(NO_INDEX).in_file(options.argument(1)));
    }
    let targets = inputs::target_sequences(options)?;
    if targets.kind() == FileKind::Binary {
        return Err(
            Error::from(format!("this is binary data; {NO_INDEX}")).in_file(options.argument(1))
        );
    }
    let (alphabet, queries) = open_queries(options, &engine.settings)?;
    let mut profiles = alignment_files::side_file(options, "--hmmout")?;
    let queries = queries.map(|model| {
        let model = model?;
        if let Some(out) = &mut profiles {
            easel_hmmfile::write(out, model.hmm(), Default::default())?;
        }
        Ok(model)
    });
    let mut results = Results::create(options, Origin::of(options, Mode::Search), &alphabet)?;
    results.attend(&mut engine);
    let queries = results.sharding.profiles(queries);
    let mut targets = results.sharding.share(targets);
    engine.search(queries, &mut *targets, |hits| results.add(hits))?;
    if let Some(out) = profiles {
        out.finish()?;
    }
    results.finish()
}

type Models = Box<dyn Iterator<Item = Result<Model>> + Send>;

/// The alphabet of the queries, and the queries as profiles, whatever kind their file is of.
fn open_queries(options: &Options, settings: &Settings) -> Result<(Alphabet, Models)> {
    let path = options.argument(0);
    let mut file = QueryFile::open_with(path, inputs::reading(options, "--qformat")?)?;
    let given = alignment_files::alphabet(options);
    if file.kind == QueryKind::Profiles {
        let profiles = inputs::prepared(options, settings, file.into_profiles()?)?;
        let alphabet = profiles.alphabet().clone();
        if options.is_on("--qsingle_seqs") {
            return Err(
                Error::from("--qsingle_seqs needs sequences, but these are profiles").in_file(path),
            );
        }
        if given.is_some_and(|given| given != alphabet) {
            let cause = format!(
                "these profiles are {}, which is not what the options say",
                alphabet.kind()
            );
            return Err(Error::from(cause).in_file(path));
        }
        return Ok((alphabet, Box::new(profiles.models()?)));
    }

    if options.is_on("--qsingle_seqs") {
        file.kind = QueryKind::Sequences;
    }
    file.single_rows_are_sequences = options.is_on("--singlemx");
    let alphabet = match given {
        Some(alphabet) => alphabet,
        None => file.guess_alphabet()?,
    };
    let preparation = inputs::preparation(options, &alphabet)?;
    let mut building = build_options::settings(options, &alphabet)?;
    // `--seed` is the search's: as in HMMER, a query is always calibrated the same way.
    building.seed = easel_builder::Settings::default().seed;
    building.background = preparation.background.clone();
    let models = file.models(Builder::new(&alphabet, building)?, preparation)?;
    Ok((alphabet, Box::new(models)))
}
