//! What the rows hold: letters or codes.

use crate::check::or_panic;
use crate::{Msa, check_fraction};
use easel_alphabet::{Alphabet, Kind, LetterCounts};
use easel_core::Result;
use std::ops::Range;

/// Whether a letter or an annotation symbol is a gap: `-`, `.` or `_`.
#[inline]
pub fn is_gap_symbol(symbol: u8) -> bool {
    // Unlike `||` or `matches!`, this has no branch, and so loops over rows are vectorised.
    (symbol == b'-') | (symbol == b'.') | (symbol == b'_')
}

/// Whether a letter or an annotation symbol is a gap or missing data (`~`).
#[inline]
pub fn is_blank_symbol(symbol: u8) -> bool {
    is_gap_symbol(symbol) | (symbol == b'~')
}

impl Msa {
    /// Whether a byte of a row is a residue, degenerate ones included.
    #[inline]
    pub fn is_residue(&self, byte: u8) -> bool {
        match &self.alphabet {
            Some(alphabet) => alphabet.is_residue(byte),
            None => byte.is_ascii_alphabetic(),
        }
    }

    /// Whether a byte of a row is a gap.
    #[inline]
    pub fn is_gap(&self, byte: u8) -> bool {
        match &self.alphabet {
            Some(alphabet) => byte == alphabet.gap(),
            None => is_gap_symbol(byte),
        }
    }

    /// Whether a byte of a row is a gap or missing data.
    #[inline]
    pub fn is_blank(&self, byte: u8) -> bool {
        self.is_gap(byte) | (byte == self.missing())
    }

    /// The byte that stands for a new gap in a row.
    #[inline]
    pub fn gap(&self) -> u8 {
        self.alphabet.as_ref().map_or(b'.', Alphabet::gap)
    }

    /// The byte that stands for missing data in a row.
    #[inline]
    pub fn missing(&self) -> u8 {
        self.alphabet.as_ref().map_or(b'~', Alphabet::missing)
    }

    /// The letter that a byte of a row stands for.
    #[inline]
    pub fn letter(&self, byte: u8) -> u8 {
        self.alphabet
            .as_ref()
            .map_or(byte, |alphabet| alphabet.symbol(byte))
    }

    /// The number of residues in a row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn residue_count(&self, row: usize) -> usize {
        // Counting in bytes, 255 columns at a time, makes the widest vectors.
        let mut count = 0;
        for batch in self.rows[row].residues.chunks(255) {
            let ones = batch.iter().map(|&byte| u8::from(self.is_residue(byte)));
            count += usize::from(ones.sum::<u8>());
        }
        count
    }

    /// The columns from a row's first residue to its last; empty if it has none.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn span(&self, row: usize) -> Range<usize> {
        let residues = &self.rows[row].residues;
        let is_residue = |&byte: &u8| self.is_residue(byte);
        let end = residues
            .iter()
            .rposition(is_residue)
            .map_or(0, |last| last + 1);
        residues[..end].iter().position(is_residue).unwrap_or(0)..end
    }

    /// The number of degenerate residues in a row; 0 if the alignment holds letters.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn degenerate_count(&self, row: usize) -> usize {
        let Some(alphabet) = &self.alphabet else {
            return 0;
        };
        let codes = self.rows[row].residues.iter();
        codes.filter(|&&code| alphabet.is_degenerate(code)).count()
    }

    /// For each of the `consensus` columns, whether a row has anything but a gap there.
    ///
    /// # Panics
    /// If there is no such row, or `consensus` does not have a place for each column.
    pub fn coverage(&self, row: usize, consensus: &[bool]) -> Vec<bool> {
        let core = crate::masked(&self.rows[row].residues, consensus);
        core.into_iter().map(|byte| !self.is_gap(byte)).collect()
    }

    /// A row without its gaps and missing data.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn unaligned(&self, row: usize) -> Vec<u8> {
        // Gaps are hard to predict, so every byte is written and only the others are kept.
        let residues = &self.rows[row].residues;
        let mut length = 0;
        let mut kept = vec![0; residues.len()];
        for &byte in residues {
            kept[length] = byte;
            length += usize::from(!self.is_blank(byte));
        }
        kept.truncate(length);
        kept
    }

    /// The rows' alphabet, or the most likely one. Reads only as many rows as it takes to be sure.
    #[doc(alias = "esl_msa_GuessAlphabet")]
    pub fn guess_alphabet(&self) -> Option<Kind> {
        if let Some(alphabet) = &self.alphabet {
            return Some(alphabet.kind());
        }
        let mut counts = LetterCounts::default();
        let mut enough = 500;
        for row in &self.rows {
            counts.add(&row.residues);
            if counts.total() > enough {
                match counts.guess() {
                    Some(kind) => return Some(kind),
                    None => enough *= 10,
                }
            }
        }
        counts.best_guess()
    }

    /// Replaces letters by codes. Codes of another alphabet are converted by way of their letters.
    ///
    /// # Errors
    /// If a letter is not in the alphabet. The error names the row, and all rows then hold letters.
    #[doc(alias = "esl_msa_Digitize")]
    pub fn digitize(&mut self, alphabet: &Alphabet) -> Result<()> {
        if self.alphabet.is_some() {
            self.validate()?;
            self.textize();
        }
        for index in 0..self.rows.len() {
            if let Err(cause) = alphabet.digitize(&mut self.rows[index].residues) {
                for converted in &mut self.rows[..index] {
                    alphabet.textize(&mut converted.residues);
                }
                return Err(format!("in {}: {cause}", self.rows[index].name).into());
            }
        }
        self.alphabet = Some(alphabet.clone());
        Ok(())
    }

    /// Replaces codes by letters, if the rows hold codes.
    ///
    /// # Panics
    /// If the alignment has an alphabet, but a row holds something other than its codes.
    #[doc(alias = "esl_msa_Textize")]
    pub fn textize(&mut self) {
        if let Some(alphabet) = self.alphabet.take() {
            for row in &mut self.rows {
                alphabet.textize(&mut row.residues);
            }
        }
    }

    /// Passes every byte of every row through `convert`, as for a change of case or of gap symbol.
    #[doc(alias = "esl_msa_SymConvert")]
    pub fn map_residues(&mut self, convert: impl Fn(u8) -> u8) {
        for row in &mut self.rows {
            for byte in &mut row.residues {
                *byte = convert(*byte);
            }
        }
    }

    /// Jenkins's one-at-a-time hash of the rows. For codes, it is the checksum that a profile records.
    #[doc(alias = "esl_msa_Checksum")]
    pub fn checksum(&self) -> u32 {
        let mut hash = 0u32;
        for row in &self.rows {
            for &byte in &row.residues {
                hash = hash.wrapping_add(u32::from(byte));
                hash = hash.wrapping_add(hash << 10);
                hash ^= hash >> 6;
            }
        }
        hash = hash.wrapping_add(hash << 3);
        hash ^= hash >> 11;
        hash.wrapping_add(hash << 15)
    }

    /// Turns the leading and trailing gaps of each fragment into missing data, as `hmmbuild` does.
    /// A row is a fragment if its residues number at most `threshold` times the width.
    ///
    /// # Panics
    /// If the alignment is not [valid](Self::validate), or `threshold` is not from 0 to 1.
    #[doc(alias = "esl_msa_MarkFragments_old")]
    pub fn mark_fragments(&mut self, threshold: f64) {
        self.assert_valid();
        or_panic(check_fraction("the threshold for fragments", threshold));
        let longest = threshold * self.width() as f64;
        let missing = self.missing();
        for row in 0..self.rows.len() {
            if self.residue_count(row) as f64 <= longest {
                let span = self.span(row);
                self.rows[row].residues[..span.start].fill(missing);
                self.rows[row].residues[span.end..].fill(missing);
            }
        }
    }
}
