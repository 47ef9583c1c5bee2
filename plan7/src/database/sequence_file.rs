//! A file of sequences as the targets of a search.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use easel_core::{Error, FileKind, Input, Rereadable, Result, Text};
use easel_pipeline::Chunk;
use easel_sqio::{Origin, Reader};

use super::chunks::{Chunks, Translation};
use super::targets::{Parts, Pass, Targets};
use super::whole::WholeChunks;

/// Sequences of any format, read afresh for each batch of queries. A pipe is spooled if need be.
///
/// The file is opened once. Every batch and round sees the same bytes, or the search fails.
#[non_exhaustive]
pub struct SequenceFile {
    /// How to read it.
    pub reading: easel_sqio::Options,
    /// If set, it holds nucleotides, and the targets are its open reading frames.
    pub translation: Option<Translation>,
    /// If set, the sequences before the first of this name are passed over.
    pub first: Option<Text>,
    /// If set, the most sequences to search.
    pub limit: Option<u64>,
    path: PathBuf,
    kind: FileKind,
    /// The input for the first pass, until that begins.
    unread: Option<Input>,
    /// That for the later ones. A pipe has none until it is known that they will come.
    kept: Option<Origin>,
}

impl SequenceFile {
    /// Opens a file, a pipe, `-` for standard input, or a BLAST database by its base name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if easel_sqio::is_free_to_reread(path) {
            let kept = Origin::open(path)?;
            let mut file = Self::new(kept.input()?)?;
            file.kept = Some(kept);
            Ok(file)
        } else {
            Self::new(easel_sqio::open_input(path)?)
        }
    }

    /// Reads any input, as it would a pipe.
    pub fn new(mut input: Input) -> Result<Self> {
        Ok(Self {
            reading: easel_sqio::Options::default(),
            translation: None,
            first: None,
            limit: None,
            path: input.name().to_owned(),
            kind: FileKind::of(input.peek(FileKind::SAMPLE)?),
            unread: Some(input),
            kept: None,
        })
    }

    /// What its first bytes look like.
    pub fn kind(&self) -> FileKind {
        self.kind
    }

    fn input(&mut self, is_last: bool) -> Result<Input> {
        match (self.unread.take(), &self.kept) {
            (Some(input), None) if !is_last => {
                self.kept.insert(Rereadable::spool(input)?.into()).input()
            }
            (Some(input), _) => Ok(input),
            (None, Some(kept)) => kept.input(),
            (None, None) => {
                Err(Error::from("this pipe has been read to its end").in_file(&self.path))
            }
        }
    }

    fn reader(&mut self, pass: &Pass) -> Result<Reader> {
        let mut reading = self.reading.clone();
        // The first pass has given the warnings.
        reading.quiet |= self.unread.is_none();
        let input = self.input(pass.is_last)?;
        match &self.kept {
            Some(origin) => origin.reader(input, &reading),
            None => reading.reader(input),
        }
    }

    /// Whether the targets are simply all the sequences, each in one piece.
    fn is_taken_whole(&self, pass: &Pass) -> bool {
        let is_restricted = self.first.is_some() || self.limit.is_some();
        pass.window.is_none() && self.translation.is_none() && !is_restricted
    }
}

fn parts_from(mut next: impl FnMut() -> Result<Option<Chunk>> + Send + 'static) -> Parts<Chunk> {
    Box::new(std::iter::from_fn(move || {
        next().map(|chunk| chunk.map(Arc::new)).transpose()
    }))
}

impl Targets<Chunk> for SequenceFile {
    fn parts(&mut self, pass: &Pass) -> Result<Parts<Chunk>> {
        let reader = self.reader(pass)?;
        if self.is_taken_whole(pass) {
            let mut chunks = WholeChunks::new(reader, pass)?;
            return Ok(parts_from(move || chunks.next_by_size()));
        }
        let mut chunks = Chunks::new(
            reader,
            pass,
            self.translation.as_ref(),
            self.first.clone(),
            self.limit,
        )?;
        Ok(parts_from(move || chunks.next()))
    }

    fn quick_parts(&mut self, pass: &Pass) -> Result<Parts<Chunk>> {
        if !self.is_taken_whole(pass) {
            return self.parts(pass);
        }
        let mut chunks = WholeChunks::new(self.reader(pass)?, pass)?;
        Ok(parts_from(move || chunks.next_as_parsed()))
    }

    fn repeats_freely(&self) -> bool {
        self.kept.is_some()
    }
}
