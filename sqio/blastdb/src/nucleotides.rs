//! Bases, which are packed four to a byte, and the ambiguous runs that are listed after them.

use std::io::BufRead;

use easel_core::{Input, Result};

use crate::bytes::{damaged, look, skip_to, take_u32};
use crate::molecule::Molecule;

/// How bases are given out.
pub(crate) struct Spelling {
    /// What stands for each set of bases.
    sets: &'static [u8],
    /// The four bases of each packed byte. The first is in the highest two bits.
    unpacked: [[u8; 4]; 256],
}

pub(crate) static LETTERS: Spelling = Spelling::new(Molecule::Nucleotide.letters());
pub(crate) static CODES: Spelling =
    Spelling::new(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

impl Spelling {
    const fn new(sets: &'static [u8]) -> Self {
        let bases = [sets[1], sets[2], sets[4], sets[8]];
        let mut unpacked = [[0; 4]; 256];
        let mut byte = 0;
        while byte < 256 {
            unpacked[byte] = [
                bases[byte >> 6],
                bases[byte >> 4 & 3],
                bases[byte >> 2 & 3],
                bases[byte & 3],
            ];
            byte += 1;
        }
        Self { sets, unpacked }
    }
}

/// A run of one ambiguous base, whose places in the packed bytes hold arbitrary ones. Positions count from 0.
#[derive(Clone, Copy)]
struct Run {
    start: u64,
    end: u64,
    set: usize,
}

/// What it takes to unpack the sequences of one volume.
pub(crate) struct Nucleotides {
    /// The index, at its array of where each sequence's packed bytes end.
    run_offsets: Input,
    /// A second handle to the sequences. It runs ahead to the end of each, so that none need be held.
    scout: Input,
    /// The runs of the present sequence that are not yet passed, the next one last.
    runs: Vec<Run>,
    position: u64,
}

impl Nucleotides {
    pub(crate) fn new(run_offsets: Input, scout: Input) -> Self {
        Self {
            run_offsets,
            scout,
            runs: Vec::new(),
            position: 0,
        }
    }

    /// Gets ready for the sequence that has the bytes `start..end`, and returns its length.
    pub(crate) fn begin(&mut self, start: u64, end: u64) -> Result<u64> {
        let packed_end = u64::from(take_u32(&mut self.run_offsets)?);
        if packed_end <= start || packed_end > end {
            return Err(damaged(
                &self.run_offsets,
                "a sequence's ambiguities lie outside it",
            ));
        }
        // The last packed byte has up to three bases, and their number in its lowest two bits.
        skip_to(&mut self.scout, packed_end - 1)?;
        let in_last_byte = u64::from(look(&mut self.scout, 1)?[0] & 3);
        self.scout.consume(1);
        let length = 4 * (packed_end - 1 - start) + in_last_byte;

        self.position = 0;
        self.runs.clear();
        if packed_end < end {
            self.read_runs(end)?;
        }
        self.runs.sort_by_key(|run| std::cmp::Reverse(run.start));
        let mut limit = length;
        for run in &self.runs {
            if run.end > limit {
                return Err(damaged(
                    &self.scout,
                    "ambiguous runs overlap, or pass the end of their sequence",
                ));
            }
            limit = run.start;
        }
        Ok(length)
    }

    /// Reads the table of runs, which ends at the offset `end`.
    fn read_runs(&mut self, end: u64) -> Result<()> {
        const WIDE: u32 = 1 << 31;
        let heading = take_u32(&mut self.scout)?;
        let table_end = self.scout.offset() + 4 * u64::from(heading & !WIDE);
        if table_end > end {
            return Err(damaged(
                &self.scout,
                "a table of ambiguities is longer than its sequence's bytes",
            ));
        }
        while self.scout.offset() < table_end {
            // After the set's 4 bits, a narrow entry has 4 for the length less one, and 24 for the start.
            // A wide one has 12 for the length less one, and the start in a second word.
            let word = take_u32(&mut self.scout)?;
            let (further, start) = if heading & WIDE == 0 {
                (word >> 24 & 0xf, word & 0xff_ffff)
            } else {
                (word >> 16 & 0xfff, take_u32(&mut self.scout)?)
            };
            self.runs.push(Run {
                start: u64::from(start),
                end: u64::from(start) + u64::from(further) + 1,
                set: (word >> 28) as usize,
            });
        }
        Ok(())
    }

    /// Appends the next `count` bases to `text`. Unless they are the last, that is a multiple of 4.
    pub(crate) fn append(
        &mut self,
        sequences: &mut Input,
        count: usize,
        spelling: &Spelling,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let packed = look(sequences, count.div_ceil(4))?;
        let before = text.len();
        text.resize(before + 4 * packed.len(), 0);
        for (bases, &byte) in text[before..].as_chunks_mut().0.iter_mut().zip(packed) {
            *bases = spelling.unpacked[usize::from(byte)];
        }
        text.truncate(before + count);
        sequences.consume(count.div_ceil(4));

        let start = self.position;
        let end = start + count as u64;
        while let Some(run) = self.runs.last().filter(|run| run.start < end) {
            let from = (run.start.max(start) - start) as usize;
            let to = (run.end.min(end) - start) as usize;
            text[before + from..before + to].fill(spelling.sets[run.set]);
            if run.end > end {
                break;
            }
            self.runs.pop();
        }
        self.position = end;
        Ok(())
    }
}
