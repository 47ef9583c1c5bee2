//! The files of a pressed database, and when they may stand in for their source.

use std::fs::{self, File, Metadata};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use easel_core::{Input, Result};

use crate::{Format, Reader, Version, binary};

/// How much of the end of a text file is searched for its last profile.
const LONGEST_TAIL: u64 = 64 << 20;

/// One of the four files of a pressed database.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// `.h3m`: the profiles in binary, from which alone a search here can be made.
    Models,
    /// `.h3i`: their index.
    Index,
    /// `.h3f`: the tables of the first filter, which spare a small scan most of the profiles.
    Filters,
    /// `.h3p`: the tables of HMMER's later stages.
    Scores,
}

impl Part {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Models, Self::Index, Self::Filters, Self::Scores];

    /// Where this part of the database pressed from `source` belongs.
    pub fn path(self, source: impl AsRef<Path>) -> PathBuf {
        let mut path = source.as_ref().as_os_str().to_owned();
        path.push([".h3m", ".h3i", ".h3f", ".h3p"][self as usize]);
        path.into()
    }
}

/// The pressed profiles of `source`, if they may be read in its place.
///
/// They may if `source` is gone. Otherwise it must not have been written or moved since they
/// were, and its first and last profiles must be theirs, to the bit.
pub fn trusted_models(source: impl AsRef<Path>) -> Option<PathBuf> {
    let source = source.as_ref();
    if source.as_os_str() == "-" {
        return None;
    }
    let models = Part::Models.path(source);
    let is_trusted = is_current(source, &models)
        && (!source.exists() || ends_agree(source, &models).unwrap_or(false));
    is_trusted.then_some(models)
}

/// Whether `part` exists, and `source` is gone or has not been written or moved since.
pub(crate) fn is_current(source: &Path, part: &Path) -> bool {
    let Ok(pressed) = fs::metadata(part) else {
        return false;
    };
    let Ok(original) = fs::metadata(source) else {
        return true;
    };
    let (Ok(written), Ok(pressed_at)) = (original.modified(), pressed.modified()) else {
        return false;
    };
    original.is_file() && written <= pressed_at && !placed_later(&original, &pressed)
}

/// `mv` and `cp -p` put a file in place with its old modification time, but not its old change time.
#[cfg(unix)]
fn placed_later(first: &Metadata, second: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (first.ctime(), first.ctime_nsec()) > (second.ctime(), second.ctime_nsec())
}

#[cfg(not(unix))]
fn placed_later(_: &Metadata, _: &Metadata) -> bool {
    false
}

fn ends_agree(source: &Path, models: &Path) -> Result<bool> {
    let mut models = File::open(models)?;
    let mut holds = |bytes: &[u8], place: SeekFrom| {
        let mut found = vec![0; bytes.len()];
        models
            .seek(place)
            .and_then(|_| models.read_exact(&mut found))
            .is_ok()
            && found == bytes
    };
    let mut reader = Reader::new(Input::open(source)?)?;
    if !holds(&next_in_binary(&mut reader)?, SeekFrom::Start(0)) {
        return Ok(false);
    }
    match (reader.input().plain_size(), reader.format()) {
        (Some(size), Format::Binary(_)) => Ok(size == models.metadata()?.len()),
        (Some(size), _) => {
            let last = last_in_binary(source, size)?;
            Ok(holds(&last, SeekFrom::End(-(last.len() as i64))))
        }
        (None, _) => Ok(true),
    }
}

fn next_in_binary(reader: &mut Reader) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    binary::write(&mut bytes, &reader.next().ok_or("no profile")??, Version::F);
    Ok(bytes)
}

fn last_in_binary(source: &Path, size: u64) -> Result<Vec<u8>> {
    let mut file = File::open(source)?;
    let mut length = 256 << 10;
    while length <= LONGEST_TAIL {
        let mut tail = vec![b'\n'];
        file.seek(SeekFrom::Start(size.saturating_sub(length)))?;
        file.read_to_end(&mut tail)?;
        if let Some(at) = tail.windows(6).rposition(|bytes| bytes == b"\nHMMER") {
            return next_in_binary(&mut Reader::new(Input::from_bytes(&tail[at..], source)?)?);
        }
        length *= 4;
    }
    Err("no profile begins near the end".into())
}
