//! Each everyday task as one call, on sequences that may be letters or codes.
//!
//! These copy and prepare their arguments afresh on every call, and use all the cores. For many
//! queries, or a database that is larger than memory, use an [`Engine`].

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use easel_alphabet::Alphabet;
use easel_builder::Builder;
use easel_core::{Error, Result};
use easel_hmm::Hmm;
use easel_msa::Msa;
use easel_pipeline::Chunk;
use easel_sq::Sq;
use easel_tophits::{Settings, TopHits};

use crate::database::{Loaded, Preparation, door, gather};
use crate::engine::Engine;
use crate::iterate::profile_of;
use crate::list::windows;

/// Reads all the profiles of a file, in any of HMMER's formats. There is at least one.
pub fn read_profiles(path: impl AsRef<Path>) -> Result<Vec<Hmm>> {
    easel_hmmfile::Reader::open(path)?.collect()
}

/// Reads all the sequences of a file, in any format, as letters.
pub fn read_sequences(path: impl AsRef<Path>) -> Result<Vec<Sq>> {
    easel_sqio::Reader::open(path)?.read_all()
}

/// Reads the alignment in a file, as codes of the alphabet that it seems to be in.
pub fn read_alignment(path: impl AsRef<Path>) -> Result<Msa> {
    easel_msafile::read_digital(path, None)
}

/// Searches `targets` with a profile, as `hmmsearch` does.
///
/// Fails if the profile is not calibrated, if a target has gaps or is not of the profile's alphabet,
/// or if a setting is out of range.
#[doc(alias = "search_hmm")]
pub fn search(hmm: &Hmm, targets: &[Sq], settings: &Settings) -> Result<TopHits> {
    settings.validate()?;
    let model = Preparation::default().model(hmm.clone())?;
    let sequences = targets.iter().map(|sq| digital(sq, &hmm.alphabet));
    let chunks = match &settings.long_targets {
        Some(long) => {
            let overlap = model.hmm().max_length.unwrap_or(0);
            let mut chunks = Vec::new();
            for (sq, index) in sequences.zip(0..) {
                chunks.extend(windows(sq?, index, long.block_length, overlap));
            }
            chunks
        }
        None => gather::chunks(sequences, gather::ANY_NUMBER).collect::<Result<_>>()?,
    };
    let mut targets: Loaded<Chunk> = chunks.into_iter().map(Arc::new).collect();
    Engine::new(settings.clone()).search_one(model, &mut targets)
}

/// Searches both strands of nucleotide `targets` of any length with a profile, as `nhmmer` does.
///
/// Settings that are not [for long targets](Settings::for_long_targets) are made so: their thresholds
/// stay, and so do their filters unless those are the defaults for proteins. It fails as [`search`] does.
#[doc(alias = "LongTargetsPipeline")]
pub fn search_dna(hmm: &Hmm, targets: &[Sq], settings: &Settings) -> Result<TopHits> {
    let mut settings = settings.clone();
    if settings.long_targets.is_none() {
        let usual = Settings::for_long_targets();
        settings.long_targets = usual.long_targets;
        if settings.filters == Settings::default().filters {
            settings.filters = usual.filters;
        }
    }
    search(hmm, targets, &settings)
}

/// Searches `profiles` with a sequence, as `hmmscan` does. It fails as [`search`] does.
#[doc(alias = "scan_seq")]
pub fn scan(query: &Sq, profiles: &[Hmm], settings: &Settings) -> Result<TopHits> {
    let first = profiles.first().ok_or("there are no profiles to scan")?;
    let query = digital(query, &first.alphabet)?;
    let mut models = Vec::new();
    for hmm in profiles {
        models.push(Preparation::default().model(hmm.clone())?);
    }
    Engine::new(settings.clone()).scan_one(&query, &mut Loaded::from_models(models)?)
}

/// Searches `targets` with the profile that a score matrix gives one sequence, as `phmmer` does, or
/// `nhmmer` if the settings are for long targets.
///
/// If no sequence knows its alphabet, that is guessed from the letters. It fails as [`search`] does.
#[doc(alias = "search_seq")]
pub fn search_with_sequence(query: &Sq, targets: &[Sq], settings: &Settings) -> Result<TopHits> {
    let alphabet = match query.alphabet() {
        Some(alphabet) => alphabet.clone(),
        None => alphabet_of(query.residues.clone(), targets)?,
    };
    let builder = Builder::new(&alphabet, Default::default())?;
    let hmm = profile_of(&builder, &*digital(query, &alphabet)?)?;
    let mut hits = search(&hmm, targets, settings)?;
    hits.query.is_sequence = true;
    Ok(hits)
}

/// Searches `targets` with the profile that `hmmbuild` would make of an alignment.
///
/// It fails as [`search`] does, or if the alignment is ragged or has no column to make a node of.
#[doc(alias = "search_msa")]
pub fn search_with_alignment(query: &Msa, targets: &[Sq], settings: &Settings) -> Result<TopHits> {
    let mut msa = query.clone();
    let alphabet = match msa.alphabet.clone() {
        Some(alphabet) => alphabet,
        None => {
            let letters = msa.rows.iter().flat_map(|row| &row.residues).copied();
            let alphabet = alphabet_of(letters.collect(), targets)?;
            msa.digitize(&alphabet)?;
            alphabet
        }
    };
    msa.name.get_or_insert_with(|| "Query".into());
    let hmm = Builder::new(&alphabet, Default::default())?.from_alignment(&mut msa)?;
    search(&hmm, targets, settings)
}

/// `sq` as checked codes of `alphabet`; a copy if it holds letters.
fn digital<'a>(sq: &'a Sq, alphabet: &Alphabet) -> Result<Cow<'a, Sq>> {
    let mut sq = Cow::Borrowed(sq);
    // Codes are below 32, where ASCII has its control characters.
    if sq.alphabet().is_none() && !sq.residues.iter().any(u8::is_ascii_control) {
        sq.to_mut().digitize(alphabet)?;
    }
    door::check_query(&sq, alphabet)?;
    Ok(sq)
}

/// The alphabet for a query of these `letters`. A peptide can look like DNA, so the targets have a say.
fn alphabet_of(mut letters: Vec<u8>, targets: &[Sq]) -> Result<Alphabet> {
    if let Some(alphabet) = targets.iter().find_map(Sq::alphabet) {
        return Ok(alphabet.clone());
    }
    letters.extend(targets.iter().flat_map(|sq| &sq.residues).take(20_000));
    Alphabet::guess(&letters).ok_or_else(|| {
        Error::from("cannot tell the alphabet of the query: digitize it first")
            .mended_by("alphabet")
    })
}
