//! A database in slices of whole records, which different threads can read.
//!
//! The index says where each record is, so cutting reads nothing else.

use std::io::BufRead;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::vec;

use easel_core::{Input, Result};

use crate::bytes::{damaged, look};
use crate::fasta::Fasta;
use crate::volume::{Files, Records, Volume};

/// Some records that follow each other in a volume. They have not been read yet.
pub struct Slice {
    name: PathBuf,
    files: Arc<Files>,
    /// Their numbers in the volume, from 0.
    records: Range<u32>,
    headers: Range<u64>,
    sequences: Range<u64>,
}

impl Slice {
    /// Gives `visit` each record's header and residues. A header is as [`Self::fasta`] has it after `>`, except that any
    /// line breaks are still there. A residue is its place in [`Molecule::letters`](crate::Molecule::letters), and is not checked.
    ///
    /// # Errors
    /// If the volume is damaged in any other way, or has changed.
    #[inline]
    pub fn for_each(&self, visit: impl FnMut(&[u8], &[u8])) -> Result<()> {
        self.open()?.for_each(visit)
    }

    /// The records as FASTA text.
    ///
    /// # Errors
    /// If the volume is cut short, or has changed.
    pub fn fasta(&self) -> Result<Input> {
        Ok(Input::raw(Fasta::of_records(self.open()?), &self.name))
    }

    fn open(&self) -> Result<Records> {
        let records = self.records.clone();
        Records::of_slice(&self.files, records, &self.headers, &self.sequences)
    }
}

/// The iterator of [`Database::slices`](crate::Database::slices). It ends after an error.
pub struct Slices {
    name: PathBuf,
    size: u64,
    waiting: vec::IntoIter<Volume>,
    cutter: Option<Cutter>,
}

/// Goes through the index of one volume.
struct Cutter {
    files: Arc<Files>,
    /// The arrays, each at the entry of record `next`.
    header_offsets: Input,
    sequence_offsets: Input,
    next: u32,
    count: u32,
}

impl Slices {
    pub(crate) fn new(name: PathBuf, volumes: Vec<Volume>, size: usize) -> Self {
        Self {
            name,
            size: size as u64,
            waiting: volumes.into_iter(),
            cutter: None,
        }
    }

    fn cut(&mut self) -> Result<Option<Slice>> {
        /// How many entries of an array are looked at together, and so the most records of a slice.
        const MOST: u32 = 4096;

        let cutter = loop {
            match &mut self.cutter {
                Some(cutter) if cutter.next < cutter.count => break cutter,
                _ => {}
            }
            let Some(volume) = self.waiting.next() else {
                return Ok(None);
            };
            self.cutter = Some(Cutter {
                files: Files::open(&volume)?,
                header_offsets: volume.open_array(0)?,
                sequence_offsets: volume.open_array(1)?,
                next: 0,
                count: volume.sequences,
            });
        };
        let most = (cutter.count - cutter.next).min(MOST) as usize;
        let (headers, _) = look(&mut cutter.header_offsets, 4 * (most + 1))?.as_chunks();
        let (sequences, _) = look(&mut cutter.sequence_offsets, 4 * (most + 1))?.as_chunks();
        let span = |offsets: &[[u8; 4]], count: usize| {
            u64::from(u32::from_be_bytes(offsets[0]))..u64::from(u32::from_be_bytes(offsets[count]))
        };
        let length = |span: Range<u64>| span.end.saturating_sub(span.start);
        let per_byte = cutter.files.volume.molecule.residues_per_byte();
        let size = |count| length(span(headers, count)) + per_byte * length(span(sequences, count));

        // The fewest records that reach the size, by bisection.
        let mut count = 1;
        let mut enough = most;
        while count < enough {
            let middle = count.midpoint(enough);
            if size(middle) < self.size {
                count = middle + 1;
            } else {
                enough = middle;
            }
        }
        let slice = Slice {
            name: self.name.clone(),
            files: cutter.files.clone(),
            records: cutter.next..cutter.next + count as u32,
            headers: span(headers, count),
            sequences: span(sequences, count),
        };
        if slice.headers.is_empty() || slice.sequences.is_empty() {
            return Err(damaged(&cutter.header_offsets, "its offsets do not rise"));
        }
        cutter.header_offsets.consume(4 * count);
        cutter.sequence_offsets.consume(4 * count);
        cutter.next = slice.records.end;
        Ok(Some(slice))
    }
}

impl Iterator for Slices {
    type Item = Result<Slice>;

    fn next(&mut self) -> Option<Result<Slice>> {
        let slice = self.cut();
        if slice.is_err() {
            self.waiting = vec::IntoIter::default();
            self.cutter = None;
        }
        slice.transpose()
    }
}
