//! A scan with few residues, which reads only the profiles that can pass its first filter.
//!
//! The crate's chapter gives the reasons.

use std::iter;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use easel_alphabet::Alphabet;
use easel_core::chores::map_ahead;
use easel_core::{Error, Input, Result};
use easel_hmmfile::{Filter, Filters, Reader};
use easel_pipeline::{Chunk, Group, Model, Sieve};
use easel_tophits::{Counts, Settings};

use super::targets::{Parts, Pass};

/// With more residues than this, it pays to lay every profile out for the widest vectors.
const MOST_RESIDUES: usize = 2000;
/// Nor is there much to gain if this share of the profiles is expected to pass.
const MOST_PASSING: f64 = 0.5;
/// How many profiles are sifted as one chore.
const RUN: usize = 32;

/// The sieve for a batch that is no more than `queries`, if that is worth having.
pub(crate) fn sieve_for(queries: &Chunk, settings: &Settings) -> Option<(Arc<Sieve>, Alphabet)> {
    let block = &queries.block;
    let [share_passing, ..] = settings.filters;
    let is_small = block.all_residues().len() <= MOST_RESIDUES
        && block.len() as f64 * share_passing <= MOST_PASSING;
    let alphabet = queries.alphabet.as_ref().filter(|_| is_small)?;
    // Whatever is wrong with the queries is for the pipeline to say.
    let sieve = Sieve::new(block.clone(), alphabet, settings).ok()?;
    Some((Arc::new(sieve), alphabet.clone()))
}

/// What became of some filters.
#[derive(Default)]
struct Sifted {
    /// Those that were let through, each after the index of its profile.
    kept: Vec<(u64, Filter)>,
    left_out: Counts,
    last: Option<Filter>,
}

/// The profiles that `sieve` lets through, each in a group of its own, which knows its place in the whole.
/// `models` is the `.h3m` of `source`. Gives `None` if the `.h3f` is missing or cannot be trusted.
pub(super) fn sift(
    source: &Path,
    models: Input,
    sieve: Arc<Sieve>,
    alphabet: &Alphabet,
    pass: &Pass,
) -> Result<Option<Parts<Group>>> {
    let Some(mut filters) = Filters::open(source, alphabet) else {
        return Ok(None);
    };
    // The first profile is always kept, so that the queries meet the pipeline's checks.
    let Some(first) = filters.read()? else {
        return Ok(None);
    };
    let mut all = Sifted::default();
    all.kept.push((0, first.clone()));
    let mut numbered = (1..).zip(&mut filters);
    let runs = iter::from_fn(|| {
        let run = Vec::from_iter(numbered.by_ref().take(RUN));
        (!run.is_empty()).then_some(run)
    });
    for sifted in map_ahead(runs, move |run| sift_run(run, &sieve)) {
        let sifted = sifted?;
        all.kept.extend(sifted.kept);
        all.left_out += &sifted.left_out;
        all.last = sifted.last;
    }
    if !filters.agree_with(&models, &first, all.last.as_ref().unwrap_or(&first)) {
        return Ok(None);
    }
    pass.leave_out(all.left_out);

    let source = source.to_owned();
    let count = all.kept.len();
    let pass = pass.clone();
    let places = (1..).zip(all.kept).map(move |(done, (index, filter))| {
        pass.set_share_done(f64::from(done) / count as f64);
        (index, models.rest_from(filter.offset), filter)
    });
    Ok(Some(Box::new(map_ahead(
        places,
        move |(index, input, filter)| {
            let model = read_model(input, &filter, &source)?;
            Ok(Arc::new(Group::new(vec![model], index)?))
        },
    ))))
}

fn sift_run(run: Vec<(u64, Result<Filter>)>, sieve: &Sieve) -> Result<Sifted> {
    let started = Instant::now();
    let mut sifted = Sifted::default();
    for (index, filter) in run {
        let filter = filter?;
        // A profile with no calibration goes on, to be refused when it is read.
        let passes = filter.calibration.is_none_or(|calibration| {
            sieve.lets_through(&filter.gains, filter.row_length, filter.scale, &calibration)
        });
        if passes {
            let mut label = filter.clone();
            label.gains = Vec::new();
            sifted.kept.push((index, label));
        } else {
            sifted.left_out.profiles += 1;
            sifted.left_out.nodes += filter.nodes as u64;
        }
        sifted.last = Some(filter);
    }
    sifted.left_out.time = started.elapsed();
    Ok(sifted)
}

/// Reads the profile with which `input` begins, which has to be that of `filter`.
fn read_model(input: Option<Input>, filter: &Filter, source: &Path) -> Result<Model> {
    let at_odds = || {
        let cause = format!(
            "its .h3f and .h3m disagree on profile {}, so copy or press them again",
            filter.name
        );
        Error::from(cause).in_file(source)
    };
    let mut reader = Reader::of_part(input.ok_or_else(at_odds)?).map_err(|_| at_odds())?;
    let hmm = reader.next().ok_or_else(at_odds)??;
    if !filter.is_of(&hmm) {
        return Err(at_odds());
    }
    Model::new(hmm).map_err(|error| reader.locate(error))
}
