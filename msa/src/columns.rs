//! Choosing, adding and annotating columns. A mask has one `bool` for each column, true to keep it.

use easel_core::Result;

use crate::check::or_panic;
use crate::{Msa, check_fraction, is_blank_symbol, spread};

impl Msa {
    /// The consensus columns: those that the reference line marks, if there is one.
    pub fn reference_columns(&self) -> Option<Vec<bool>> {
        let reference = self.rf.as_ref()?;
        let is_marked = |&symbol: &u8| !is_blank_symbol(symbol) && symbol != b'*';
        Some(reference.iter().map(is_marked).collect())
    }

    /// The columns in which some row has neither a gap nor missing data.
    ///
    /// # Panics
    /// If the alignment is not [valid](Self::validate).
    #[doc(alias = "esl_msa_MinimGaps")]
    pub fn occupied_columns(&self) -> Vec<bool> {
        self.blanks_by_column()
            .into_iter()
            .map(|blanks| blanks < self.rows.len())
            .collect()
    }

    /// The columns in which no row has a gap or missing data.
    ///
    /// # Panics
    /// If the alignment is not [valid](Self::validate).
    #[doc(alias = "esl_msa_NoGaps")]
    pub fn gapless_columns(&self) -> Vec<bool> {
        self.blanks_by_column()
            .into_iter()
            .map(|blanks| blanks == 0)
            .collect()
    }

    fn blanks_by_column(&self) -> Vec<usize> {
        self.assert_valid();
        let mut blanks = vec![0; self.width()];
        // Counting in bytes, 255 rows at a time, makes the widest vectors.
        for batch in self.rows.chunks(255) {
            let mut counts = vec![0_u8; self.width()];
            for row in batch {
                for (count, &byte) in counts.iter_mut().zip(&row.residues) {
                    *count += u8::from(self.is_blank(byte));
                }
            }
            for (total, count) in blanks.iter_mut().zip(counts) {
                *total += usize::from(count);
            }
        }
        blanks
    }

    /// Keeps the masked columns of all rows and tracks. Structures are cut like any other track: for
    /// nucleotides, call `remove_broken_pairs` (feature `wuss`) first.
    ///
    /// # Panics
    /// Where [`Self::try_keep_columns`] returns an error.
    #[doc(alias = "esl_msa_ColumnSubset")]
    #[track_caller]
    pub fn keep_columns(&mut self, keep: &[bool]) {
        or_panic(self.try_keep_columns(keep));
    }

    /// [`Self::keep_columns`], for a mask that has not been checked.
    ///
    /// # Errors
    /// If the mask is not as long as the alignment is wide, or rows differ in length.
    /// The alignment is then unchanged.
    pub fn try_keep_columns(&mut self, keep: &[bool]) -> Result<()> {
        self.check_shape()?;
        self.check_mask(keep)?;
        let sources: Vec<usize> = (0..keep.len()).filter(|&column| keep[column]).collect();
        self.gather_columns(&sources);
        Ok(())
    }

    /// Rebuilds all rows and tracks from these columns, in this order. A column may be used many times.
    ///
    /// # Panics
    /// If there is no such column, or rows differ in length.
    #[track_caller]
    pub fn arrange_columns(&mut self, sources: &[usize]) {
        or_panic(self.check_shape());
        let width = self.width();
        if let Some(column) = sources.iter().find(|&&column| column >= width) {
            panic!("there is no column {column}: the alignment has {width}, counted from 0");
        }
        self.gather_columns(sources);
    }

    fn gather_columns(&mut self, sources: &[usize]) {
        let mut gathered = Vec::new();
        let mut gather = |line: &mut Vec<u8>| {
            let old = line.as_slice();
            gathered.clear();
            gathered.extend(sources.iter().map(|&column| old[column]));
            // Each line's memory goes to the next, so that there is no allocation for each.
            std::mem::swap(line, &mut gathered);
        };
        for row in &mut self.rows {
            gather(&mut row.residues);
        }
        self.change_tracks(gather);
    }

    /// Undoes [`Self::keep_columns`], with gaps in the columns that were not kept.
    ///
    /// # Panics
    /// Unless the mask keeps just as many columns as there are.
    #[track_caller]
    pub fn spread_columns(&mut self, kept: &[bool]) {
        or_panic(self.check_shape());
        let places = kept.iter().filter(|&&is_kept| is_kept).count();
        let width = self.width();
        assert!(
            places == width,
            "the mask keeps {places} places, but the alignment has {width} columns"
        );
        let gap = self.gap();
        for row in &mut self.rows {
            row.residues = spread(&row.residues, kept, gap);
        }
        self.change_tracks(|track| *track = spread(track, kept, b'.'));
    }

    /// Adds tracks that number the `counted` columns from 1, one track for each decimal digit of the width.
    /// With the prefix `COL`, their tags are `COLX..`, `COL.X.` and `COL..X`.
    ///
    /// # Panics
    /// Unless `counted` has a place for each column.
    pub fn number_columns(&mut self, prefix: &str, counted: &[bool]) {
        or_panic(self.check_mask(counted));
        let digits = self.width().to_string().len();
        for place in (0..digits).rev() {
            let tag = format!(
                "{prefix}{}X{}",
                ".".repeat(digits - place - 1),
                ".".repeat(place)
            );
            let digit = |number: usize| b'0' + (number / 10usize.pow(place as u32) % 10) as u8;
            let numbers: Vec<u8> = (1..=counted.len()).map(digit).collect();
            *self.track_mut(tag.as_bytes()) = spread(&numbers, counted, b'.');
        }
    }

    /// A reference line with `x` where residues make up at least `fraction` of the rows' weight,
    /// missing data aside.
    ///
    /// # Panics
    /// If the alignment is not [valid](Self::validate), or `fraction` is not from 0 to 1.
    #[doc(alias = "esl_msa_ReasonableRF")]
    #[track_caller]
    pub fn reference_by_occupancy(&self, fraction: f64) -> Vec<u8> {
        self.assert_valid();
        or_panic(check_fraction("the occupancy", fraction));
        let mut residue_weights = vec![0.0; self.width()];
        let mut gap_weights = vec![0.0; self.width()];
        for row in &self.rows {
            for (column, &byte) in row.residues.iter().enumerate() {
                if self.is_residue(byte) {
                    residue_weights[column] += row.weight;
                } else if self.is_gap(byte) {
                    gap_weights[column] += row.weight;
                }
            }
        }
        let mut reference = Vec::with_capacity(self.width());
        for (residues, gaps) in residue_weights.into_iter().zip(gap_weights) {
            let is_occupied = residues > 0.0 && residues / (residues + gaps) >= fraction;
            reference.push(if is_occupied { b'x' } else { b'.' });
        }
        reference
    }

    /// A reference line with `x` in those of the `candidates` where less than `limit` of the rows have a gap.
    ///
    /// # Errors
    /// If the alignment is not [valid](Self::validate), the mask does not fit it, or `limit` is not from 0 to 1.
    pub fn reference_by_gaps(&self, candidates: &[bool], limit: f32) -> Result<Vec<u8>> {
        self.validate()?;
        self.check_mask(candidates)?;
        check_fraction("the share of gaps", f64::from(limit))?;
        let mut reference = Vec::with_capacity(candidates.len());
        for (column, &is_candidate) in candidates.iter().enumerate() {
            let gaps = self
                .rows
                .iter()
                .filter(|row| self.is_gap(row.residues[column]))
                .count();
            let has_few_gaps = (gaps as f64 / self.rows.len() as f64) < f64::from(limit);
            reference.push(if is_candidate && has_few_gaps {
                b'x'
            } else {
                b'.'
            });
        }
        Ok(reference)
    }

    /// A reference line with `x` in the columns that a mask keeps. With `keep_symbols`, a column that
    /// the present reference line marks keeps its symbol there.
    ///
    /// # Errors
    /// Unless the mask has a place for each column.
    pub fn reference_from_mask(&self, mask: &[bool], keep_symbols: bool) -> Result<Vec<u8>> {
        self.check_shape()?;
        self.check_mask(mask)?;
        let mut reference: Vec<u8> = mask
            .iter()
            .map(|&is_kept| if is_kept { b'x' } else { b'.' })
            .collect();
        if let (Some(symbols), Some(is_marked), true) =
            (&self.rf, self.reference_columns(), keep_symbols)
        {
            for column in (0..mask.len()).filter(|&column| mask[column] && is_marked[column]) {
                reference[column] = symbols[column];
            }
        }
        Ok(reference)
    }
}
