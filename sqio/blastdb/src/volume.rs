//! One volume: its index, and the way through its headers and sequences.

use std::io::BufRead;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use easel_core::{Error, Input, Result};

use crate::bytes::{damaged, look, skip_to, take_text, take_u32, within};
use crate::molecule::{Molecule, Part};
use crate::nucleotides::{CODES, LETTERS, Nucleotides};
use crate::{header, protein};

/// The most bytes of one sequence's header. Those of nr, which list every identical protein, reach megabytes.
const LONGEST_HEADER: u64 = 1 << 28;

/// What the beginning of a volume's index says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Volume {
    base: PathBuf,
    pub molecule: Molecule,
    /// When it was made. With the counts, this tells it from a later edition.
    date: Vec<u8>,
    pub sequences: u32,
    pub residues: u64,
    /// Where the arrays of offsets begin in the index.
    arrays_offset: u64,
}

impl Volume {
    pub(crate) fn open(base: &Path, molecule: Molecule) -> Result<Self> {
        let mut index = Input::open_raw(molecule.file(base, Part::Index))?;
        Self::read(&mut index, base, molecule)
    }

    fn read(index: &mut Input, base: &Path, molecule: Molecule) -> Result<Self> {
        let version = take_u32(index)?;
        if version != 4 && version != 5 {
            return Err(index.error("this is not the index of a BLAST database of version 4 or 5"));
        }
        let is_protein = take_u32(index)? == 1;
        if is_protein != (molecule == Molecule::Protein) {
            return Err(damaged(
                index,
                "the index is of the other kind of molecule than its name says",
            ));
        }
        if version == 5 {
            let _volume_number = take_u32(index)?;
        }
        let _title = take_text(index)?;
        if version == 5 {
            let _name_of_the_lookup_file = take_text(index)?;
        }
        let date = take_text(index)?;
        let sequences = take_u32(index)?;
        // This number alone is little-endian.
        let low = take_u32(index)?.swap_bytes();
        let high = take_u32(index)?.swap_bytes();
        let _longest = take_u32(index)?;
        Ok(Self {
            base: base.to_owned(),
            molecule,
            date,
            sequences,
            residues: u64::from(high) << 32 | u64::from(low),
            arrays_offset: index.offset(),
        })
    }

    fn open_part(&self, part: Part) -> Result<Input> {
        Input::open_raw(self.molecule.file(&self.base, part))
    }

    /// Opens the index at one of its arrays, which are numbered from 0.
    pub(crate) fn open_array(&self, number: u64) -> Result<Input> {
        let mut index = self.open_part(Part::Index)?;
        if Self::read(&mut index, &self.base, self.molecule)? != *self {
            return Err(index.error("the database changed while it was being read"));
        }
        skip_to(&mut index, self.place_in_index(number, 0))?;
        Ok(index)
    }

    /// The offset of a record's entry in one of the arrays.
    fn place_in_index(&self, array: u64, record: u32) -> u64 {
        let entries_before = array * (u64::from(self.sequences) + 1) + u64::from(record);
        self.arrays_offset + 4 * entries_before
    }
}

/// The open files of a volume, which its slices share.
pub(crate) struct Files {
    pub volume: Volume,
    /// In the order index, headers, sequences. Pieces are cut from these, and read with no lock held.
    inputs: Mutex<[Input; 3]>,
}

impl Files {
    pub(crate) fn open(volume: &Volume) -> Result<Arc<Self>> {
        let index = volume.open_array(0)?;
        let headers = volume.open_part(Part::Headers)?;
        let sequences = volume.open_part(Part::Sequences)?;
        Ok(Arc::new(Self {
            volume: volume.clone(),
            inputs: Mutex::new([index, headers, sequences]),
        }))
    }

    fn read(&self, part: Part, range: Range<u64>) -> Result<Input> {
        let inputs = self.inputs.lock().unwrap_or_else(PoisonError::into_inner);
        let input = match part {
            Part::Alias | Part::Index => &inputs[0],
            Part::Headers => &inputs[1],
            Part::Sequences => &inputs[2],
        };
        let piece = input.piece(range);
        let piece = piece.ok_or_else(|| input.error("this is not an ordinary file"))?;
        drop(inputs);
        piece.read()
    }
}

/// The records of a volume, in order. Each array of the index is read through a handle of its own,
/// so that memory does not grow with their number.
pub(crate) struct Records {
    sequences_left: u32,
    /// Not known for a slice.
    residues_left: Option<u64>,
    header_offsets: Input,
    sequence_offsets: Input,
    headers: Input,
    sequences: Input,
    nucleotides: Option<Nucleotides>,
    /// The residues of the present sequence that have not been given out.
    unread: u64,
}

impl Records {
    pub(crate) fn open(volume: &Volume) -> Result<Self> {
        let mut header_offsets = volume.open_array(0)?;
        let mut headers = volume.open_part(Part::Headers)?;
        skip_to(&mut headers, take_u32(&mut header_offsets)?.into())?;
        let nucleotides = match volume.molecule {
            Molecule::Protein => None,
            Molecule::Nucleotide => Some(Nucleotides::new(
                volume.open_array(2)?,
                volume.open_part(Part::Sequences)?,
            )),
        };
        Ok(Self {
            sequences_left: volume.sequences,
            residues_left: Some(volume.residues),
            header_offsets,
            sequence_offsets: volume.open_array(1)?,
            headers,
            sequences: volume.open_part(Part::Sequences)?,
            nucleotides,
            unread: 0,
        })
    }

    /// Some `records` of a volume, which have these bytes of its other two files.
    pub(crate) fn of_slice(
        files: &Files,
        records: Range<u32>,
        headers: &Range<u64>,
        sequences: &Range<u64>,
    ) -> Result<Self> {
        let volume = &files.volume;
        let array = |number| {
            let start = volume.place_in_index(number, records.start);
            let end = volume.place_in_index(number, records.end) + 4;
            files.read(Part::Index, start..end)
        };
        let mut header_offsets = array(0)?;
        // Where the first header begins is known already.
        take_u32(&mut header_offsets)?;
        let nucleotides = match volume.molecule {
            Molecule::Protein => None,
            Molecule::Nucleotide => {
                let scout = files.read(Part::Sequences, sequences.clone())?;
                Some(Nucleotides::new(array(2)?, scout))
            }
        };
        Ok(Self {
            sequences_left: records.end - records.start,
            residues_left: None,
            header_offsets,
            sequence_offsets: array(1)?,
            headers: files.read(Part::Headers, headers.clone())?,
            sequences: files.read(Part::Sequences, sequences.clone())?,
            nucleotides,
            unread: 0,
        })
    }

    /// Appends the next record's name and description to `text`. Returns `false` if there is none.
    pub(crate) fn begin_record(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        if self.sequences_left == 0 {
            if self.residues_left.is_some_and(|left| left > 0) {
                return Err(damaged(
                    &self.sequences,
                    "it has fewer residues than the index says",
                ));
            }
            return Ok(false);
        }
        self.sequences_left -= 1;
        self.read_header(text)?;
        self.unread = self.find_sequence()?;
        if let Some(left) = &mut self.residues_left {
            let too_many = || damaged(&self.sequences, "it has more residues than the index says");
            *left = left.checked_sub(self.unread).ok_or_else(too_many)?;
        }
        Ok(true)
    }

    fn read_header(&mut self, text: &mut Vec<u8>) -> Result<()> {
        let size = self.find_header()?;
        if header::append(look(&mut self.headers, size)?, text).is_none() {
            return Err(malformed_header(&self.headers, self.headers.offset()));
        }
        self.headers.consume(size);
        Ok(())
    }

    /// Returns the size of the next header.
    fn find_header(&mut self) -> Result<usize> {
        let end = u64::from(take_u32(&mut self.header_offsets)?);
        match end.checked_sub(self.headers.offset()) {
            Some(size) if size <= LONGEST_HEADER => Ok(size as usize),
            _ => Err(damaged(
                &self.header_offsets,
                "the size of a header is impossible",
            )),
        }
    }

    /// Moves to the next sequence, and returns its length.
    fn find_sequence(&mut self) -> Result<u64> {
        let start = u64::from(take_u32(&mut self.sequence_offsets)?);
        // It ends where the one after it starts, so that offset is only looked at.
        let next = look(&mut self.sequence_offsets, 4)?;
        let end = u64::from(u32::from_be_bytes([next[0], next[1], next[2], next[3]]));
        if end <= start {
            return Err(damaged(
                &self.sequence_offsets,
                "a sequence ends before it starts",
            ));
        }
        skip_to(&mut self.sequences, start)?;
        match &mut self.nucleotides {
            Some(nucleotides) => nucleotides.begin(start, end),
            // A zero byte separates proteins.
            None => Ok(end - start - 1),
        }
    }

    /// Shows `visit` the header and the codes of each record of a slice, where they lie if it can.
    #[inline]
    pub(crate) fn for_each(mut self, mut visit: impl FnMut(&[u8], &[u8])) -> Result<()> {
        // A slice is all in memory, so its offsets can be used as indices.
        let count = self.sequences_left as usize;
        let (header_ends, _) = look(&mut self.header_offsets, 4 * count)?.as_chunks();
        let (bounds, _) = look(&mut self.sequence_offsets, 4 * (count + 1))?.as_chunks();
        let offset = |bytes| u64::from(u32::from_be_bytes(bytes));
        let mut header_start = self.headers.offset();
        let mut text = Vec::new();
        let mut bases = Vec::new();
        for (&header_end, &[start, end]) in header_ends.iter().zip(bounds.array_windows()) {
            let header = within(&self.headers, header_start..offset(header_end))?;
            let Some(header) = header::lend(header, &mut text) else {
                return Err(malformed_header(&self.headers, header_start));
            };
            header_start = offset(header_end);
            let (start, end) = (offset(start), offset(end));
            if let Some(nucleotides) = &mut self.nucleotides {
                skip_to(&mut self.sequences, start)?;
                let length = usize::try_from(nucleotides.begin(start, end)?)?;
                bases.clear();
                nucleotides.append(&mut self.sequences, length, &CODES, &mut bases)?;
                visit(header, &bases);
            } else {
                // A zero byte separates proteins.
                visit(header, within(&self.sequences, start..end.wrapping_sub(1))?);
            }
        }
        Ok(())
    }

    /// Appends some more letters of the present record to `text`. Returns whether they were its last.
    pub(crate) fn read_letters(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        /// A multiple of 4, so that a piece of nucleotides ends with a byte.
        const PIECE: u64 = 32 << 10;
        let count = self.unread.min(PIECE) as usize;
        match &mut self.nucleotides {
            Some(nucleotides) => nucleotides.append(&mut self.sequences, count, &LETTERS, text)?,
            None => protein::append(&mut self.sequences, count, text)?,
        }
        self.unread -= count as u64;
        Ok(self.unread == 0)
    }
}

#[cold]
fn malformed_header(headers: &Input, offset: u64) -> Error {
    damaged(
        headers,
        &format!("the header at byte {offset} is malformed"),
    )
}
