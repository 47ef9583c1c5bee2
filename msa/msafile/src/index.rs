//! Finding alignments by name or accession in a Stockholm file, with an SSI index.

use crate::stockholm::line::{Line, find_heading};
use crate::{Format, Reader};
use easel_core::{Input, Lines, Result, Text, WriteText};
use easel_msa::Msa;
use easel_ssi::{Builder, Index, IndexedFile, Location};
use std::io::Write;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

impl Reader {
    /// Reads to the end, and gathers the keys for an index.
    ///
    /// # Errors
    /// If an alignment is malformed or has no name, or the input is compressed or not a regular
    /// file.
    pub fn index(&mut self) -> Result<Builder> {
        if self.input().plain_size().is_none() {
            return Err(self.error("only a regular file of plain text can be indexed"));
        }
        let mut builder = Builder::new(IndexedFile::new(
            self.input().name(),
            self.format().index_code(),
        ));
        let mut msa = Msa::default();
        while self.read(&mut msa)? {
            let unnamed = || {
                self.error("the alignment has no name to be indexed by")
                    .at_line(self.line())
            };
            let name = msa.name.as_ref().ok_or_else(unnamed)?;
            builder.add(name, Location::at(self.offset()), self.line())?;
            if let Some(accession) = &msa.accession {
                builder.add_alias(accession, name, self.line())?;
            }
        }
        Ok(builder)
    }
}

/// An alignment that an index has led to.
#[derive(Clone, Debug)]
pub struct Found {
    /// All that were looked up together share the open file.
    file: Arc<Mutex<Input>>,
    offset: u64,
}

impl Found {
    /// Looks `key` up in the index of the file at `path`, and checks that the file agrees.
    ///
    /// # Errors
    /// If the index is damaged, or the file has changed since it was made.
    #[doc(alias = "esl_msafile_PositionByKey")]
    pub fn look_up(index: &mut Index, path: impl AsRef<Path>, key: &[u8]) -> Result<Option<Self>> {
        let file = Arc::new(Mutex::new(Input::open_raw(path)?));
        Self::locate(index, &file, key)
    }

    /// Like [`Self::look_up`] for each of `keys`, and quicker if they are many.
    ///
    /// # Errors
    /// If the index is damaged, or the file has changed since it was made.
    pub fn look_up_each(
        index: &mut Index,
        path: impl AsRef<Path>,
        keys: &[Text],
    ) -> Result<Vec<Option<Self>>> {
        let file = Arc::new(Mutex::new(Input::open_raw(path)?));
        keys.iter()
            .map(|key| Self::locate(index, &file, key))
            .collect()
    }

    fn locate(index: &mut Index, file: &Arc<Mutex<Input>>, key: &[u8]) -> Result<Option<Self>> {
        let Some(entry) = index.find(key)? else {
            return Ok(None);
        };
        let found = Found {
            file: file.clone(),
            offset: entry.location.record_offset,
        };
        match found.name() {
            Ok(Some(name)) if name == entry.name => Ok(Some(found)),
            _ => Err(index.mismatch(&entry.name)),
        }
    }

    fn input(&self) -> Result<Input> {
        let file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let rest = file.rest_from(self.offset);
        rest.ok_or_else(|| file.error("only a regular file can be read through an index"))
    }

    /// Reads no further than the name.
    fn name(&self) -> Result<Option<Text>> {
        let mut lines = Lines::new(self.input()?);
        find_heading(&mut lines)?;
        while let Some((line, _)) = Line::next(&mut lines)? {
            if let Line::Note { tag: b"ID", text } = line {
                return Ok(Some(text.trim_ascii().into()));
            }
        }
        Ok(None)
    }

    /// Reads the alignment, as letters. The lines of an error count from its start.
    ///
    /// # Errors
    /// If it is malformed.
    pub fn read(&self) -> Result<Msa> {
        let mut msa = Msa::default();
        Reader::with_format(self.input()?, Some(Format::Stockholm))?.read(&mut msa)?;
        Ok(msa)
    }

    /// Copies its lines as they are.
    ///
    /// # Errors
    /// If it has no closing `//`, or writing fails.
    pub fn copy(&self, out: &mut impl Write) -> Result<()> {
        let mut lines = Lines::new(self.input()?);
        while lines.advance()? {
            out.line(&[lines.raw_line()])?;
            if lines.line().trim_ascii_start().starts_with(b"//") {
                return Ok(());
            }
        }
        Err(lines
            .input()
            .error("the last alignment has no closing //: is the file cut short?"))
    }
}
