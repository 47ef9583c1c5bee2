//! The queries and targets of the search programs: the first argument and the second, or in a scan
//! the other way round.

use std::env;
use std::path::{Path, PathBuf};

use easel_alphabet::Alphabet;
use easel_core::{Error, FileKind, Input, Rereadable, Result, Text};
use easel_getopts::Options;
use easel_plan7::{Preparation, ProfileFile, SequenceFile, Settings, read_background};
use easel_sq::Sq;
use easel_sqio::Reader;

use super::options::is_on;
use crate::build_options::{self, value};

/// `path`, or if there is no such file, the same name in one of the folders that `variable` lists.
pub(super) fn locate(path: &Path, variable: &str) -> PathBuf {
    if path.exists() || path == Path::new("-") || easel_sqio::is_free_to_reread(path) {
        return path.into();
    }
    let folders = env::var_os(variable).unwrap_or_default();
    let mut candidates = env::split_paths(&folders).map(|folder| folder.join(path));
    candidates
        .find(|candidate| easel_sqio::is_free_to_reread(candidate))
        .unwrap_or_else(|| path.into())
}

fn check_one_pipe(options: &Options) -> Result<()> {
    if options.arguments().iter().all(|argument| argument == "-") {
        return Err("only one of the two files can be standard input".into());
    }
    Ok(())
}

/// How to read sequences whose format the option `name` may give.
pub fn reading(options: &Options, name: &str) -> Result<easel_sqio::Options> {
    let mut reading = easel_sqio::Options::default();
    reading.format = value::<&str>(options, name)?.map(str::parse).transpose()?;
    reading.allow_empty = is_on(options, "--allow-empty");
    reading.skip_bad_records = is_on(options, "--skip-bad-records");
    Ok(reading)
}

/// The sequences to search.
pub fn target_sequences(options: &Options) -> Result<SequenceFile> {
    check_one_pipe(options)?;
    let mut path = locate(options.argument(1), "BLASTDB");
    let reading = reading(options, "--tformat")?;
    if reading.format == Some(easel_sqio::Format::Ncbi) && path.is_file() {
        // The database is wanted, and not the FASTA file of its name. One of its own files says so.
        let own_files =
            ["pal", "nal", "pin", "nin"].map(|extension| path.with_added_extension(extension));
        path = own_files
            .into_iter()
            .find(|file| file.is_file())
            .unwrap_or(path);
    }
    let mut targets = SequenceFile::open(path)?;
    targets.reading = reading;
    targets.first = value::<&str>(options, "--restrictdb_stkey")?.map(Text::from);
    targets.limit =
        value::<i64>(options, "--restrictdb_n")?.and_then(|count| count.try_into().ok());
    Ok(targets)
}

/// The profiles of the first argument, whose cut-offs are checked before any search begins.
pub fn profiles(options: &Options, settings: &Settings) -> Result<ProfileFile> {
    prepared(options, settings, unprepared_profiles(options)?)
}

pub(super) fn unprepared_profiles(options: &Options) -> Result<ProfileFile> {
    check_one_pipe(options)?;
    ProfileFile::open(locate(options.argument(0), "PFAMDB"))
        .map_err(|error| with_other_file(error, options.argument(1)))
}

/// Checks `profiles` against `settings`, and has them prepared as the options say.
pub fn prepared(
    options: &Options,
    settings: &Settings,
    mut profiles: ProfileFile,
) -> Result<ProfileFile> {
    if settings.cutoffs.is_some() && !settings.cutoff_fallback {
        profiles.check(settings)?;
    }
    if settings.long_targets.is_some() {
        profiles.preparation = preparation(options, profiles.alphabet())?;
    }
    Ok(profiles)
}

/// What the options ask to be done to each profile for long targets.
pub fn preparation(options: &Options, alphabet: &Alphabet) -> Result<Preparation> {
    if !alphabet.kind().is_nucleic() {
        let error = Error::from(format!(
            "{} needs DNA or RNA, but this is {}",
            options.program().name,
            alphabet.kind()
        ));
        return Err(error.in_file(options.argument(0)));
    }
    let mut preparation = Preparation::default();
    preparation.background = options
        .path("--bgfile")
        .map(|path| read_background(path, alphabet))
        .transpose()?;
    if options.is_on("--w_length") || options.is_on("--w_beta") {
        preparation.max_length = Some(build_options::settings(options, alphabet)?.max_length);
    }
    Ok(preparation)
}

/// Adds to `error` that the file which should hold sequences is a profile, if it is.
fn with_other_file(error: Error, other: &Path) -> Error {
    let kind = || Ok::<_, Error>(FileKind::of(Input::open(other)?.peek(FileKind::SAMPLE)?));
    if Rereadable::is_free(other) && kind().ok() == Some(FileKind::Profile) {
        return format!("{error} {} is a profile.", other.display()).into();
    }
    error
}

/// The digital sequences of `path`.
pub fn query_sequences(options: &Options, path: &Path, alphabet: &Alphabet) -> Result<Reader> {
    reading(options, "--qformat")?.open(path)?.digital(alphabet)
}

/// Whether a query has residues to build a profile of. An error is let through.
pub fn has_residues(query: &Result<Sq>) -> bool {
    !query.as_ref().is_ok_and(Sq::is_empty)
}
