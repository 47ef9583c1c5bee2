//! Fetching profiles by name or accession.

use std::fs::File;
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use easel_core::{Error, Input, Result};
use easel_hmm::Hmm;
use easel_ssi::{Builder, Index, IndexedFile, Location, index_path};

use crate::{Part, Reader, trusted_models};

/// How many keys an index has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keys {
    /// One for each profile.
    pub names: u64,
    /// One for each profile that has an accession.
    pub accessions: u64,
}

impl Keys {
    pub(crate) fn of(index: &Builder) -> Self {
        Self {
            names: index.name_count(),
            accessions: index.alias_count(),
        }
    }
}

pub(crate) fn new_index(source: &Path) -> Builder {
    Builder::new(IndexedFile::new(source, 0))
}

pub(crate) fn add_keys(index: &mut Builder, hmm: &Hmm, offset: u64, line: u64) -> Result<()> {
    index.add(&hmm.name, Location::at(offset), line)?;
    if hmm.accession.is_empty() {
        Ok(())
    } else {
        index.add_alias(&hmm.accession, &hmm.name, line)
    }
}

/// Random access to the profiles of an indexed or pressed file.
#[derive(Debug)]
#[doc(alias = "p7_hmmfile_PositionByKey")]
pub struct Fetcher {
    index: Index,
    profiles: PathBuf,
}

impl Fetcher {
    /// Reads a plain profile file, and writes its index beside it.
    pub fn write_index(source: impl AsRef<Path>) -> Result<Keys> {
        let source = source.as_ref();
        let mut reader = Reader::new(Input::open(source)?)?;
        let mut index = new_index(source);
        if reader.input().plain_size().is_none() || source == Path::new("-") {
            return Err(reader
                .input()
                .error("only a plain, uncompressed file can be indexed"));
        }
        let mut hmm = Hmm::default();
        while reader.read(&mut hmm)? {
            let (offset, line) = reader.place();
            add_keys(&mut index, &hmm, offset, line).map_err(|error| reader.locate(error))?;
        }
        let keys = Keys::of(&index);
        index.write(index_path(source))?;
        Ok(keys)
    }

    /// Opens the pressed copy of `source` if that can be trusted, or else `source` by its index.
    /// `None` if it has neither.
    pub fn open(source: impl AsRef<Path>) -> Result<Option<Self>> {
        let source = source.as_ref();
        let pressed_index = Part::Index.path(source);
        if let Some(profiles) = trusted_models(source)
            && pressed_index.exists()
        {
            let index = Index::open(pressed_index)?;
            return Ok(Some(Self { index, profiles }));
        }
        if source == Path::new("-") {
            return Ok(None);
        }
        let Some(index) = Index::for_source(source)? else {
            return Ok(None);
        };
        Ok(Some(Self {
            index,
            profiles: source.into(),
        }))
    }

    /// The profile that has `key` as its name or accession, as it was written.
    /// An accession may be given without its version.
    pub fn fetch(&mut self, key: &[u8]) -> Result<Option<Hmm>> {
        let mut found = self.index.find(key)?;
        if found.is_none() {
            found = self.index.find_any_version(key)?;
        }
        let Some(entry) = found else {
            return Ok(None);
        };
        let positioned = |path: &Path| -> io::Result<File> {
            let mut file = File::open(path)?;
            file.seek(SeekFrom::Start(entry.location.record_offset))?;
            Ok(file)
        };
        let file = positioned(&self.profiles)
            .map_err(|error| Error::new(error).in_file(&self.profiles))?;
        let reader = Reader::new(Input::raw(file, &self.profiles));
        if let Ok(mut reader) = reader
            && let Some(Ok(hmm)) = reader.next()
            && hmm.name == entry.name
        {
            return Ok(Some(hmm));
        }
        Err(self.index.mismatch(&entry.name))
    }
}
