//! Many sequences in three buffers.

use std::ops::Range;

use crate::memory::AlphabetMemory;
use crate::{Sq, SqRef};

/// Where a sequence's fields end in the block's buffers. Each begins where the one before it ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Ends {
    name: usize,
    accession: usize,
    description: usize,
    residues: usize,
}

/// Sequences with all their residues in one buffer and all their names in another.
///
/// ```
/// use easel_sq::{Block, Sq};
///
/// let block: Block = [Sq::new("a", "MKV"), Sq::new("b", "WW")].iter().map(Sq::view).collect();
/// assert_eq!(block.get(1).name, b"b");
/// assert_eq!(block.all_residues(), b"MKVWW");
/// ```
#[doc(alias("ESL_SQ_BLOCK", "DigitalSequenceBlock", "TextSequenceBlock"))]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Block {
    residues: Vec<u8>,
    text: Vec<u8>,
    ends: Vec<Ends>,
    pub(crate) memory: AlphabetMemory,
}

impl Block {
    /// The number of sequences.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no sequences.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Removes every sequence and forgets their alphabet, keeping the buffers.
    pub fn clear(&mut self) {
        self.residues.clear();
        self.text.clear();
        self.ends.clear();
        self.memory = AlphabetMemory::default();
    }

    /// Adds a copy of a sequence.
    #[inline]
    pub fn push(&mut self, sq: SqRef) {
        let name = self.push_text(sq.name);
        let accession = self.push_text(sq.accession);
        let description = self.push_text(sq.description);
        self.residues.extend_from_slice(sq.residues);
        self.ends.push(Ends {
            name,
            accession,
            description,
            residues: self.residues.len(),
        });
    }

    /// Adds a sequence with no accession, without the copy that [`Self::push`] makes. `fill` appends its name
    /// and description to the first buffer and its residues to the second, and gives the name's length.
    /// If it gives `None`, nothing is added. Returns whether it was.
    ///
    /// # Panics
    /// If `fill` shortens a buffer, or gives more than it appended.
    #[inline(always)]
    pub fn push_with(
        &mut self,
        fill: impl FnOnce(&mut Vec<u8>, &mut Vec<u8>) -> Option<usize>,
    ) -> bool {
        let before = self.ends_before(self.len());
        let name_length = fill(&mut self.text, &mut self.residues);
        let name = before.description + name_length.unwrap_or(0);
        assert!(
            name <= self.text.len() && before.residues <= self.residues.len(),
            "a sequence can only be appended to a block"
        );
        if name_length.is_none() {
            self.text.truncate(before.description);
            self.residues.truncate(before.residues);
            return false;
        }
        self.ends.push(Ends {
            name,
            accession: name,
            description: self.text.len(),
            residues: self.residues.len(),
        });
        true
    }

    /// Makes room for so many more sequences, bytes of names and descriptions, and residues.
    pub fn reserve(&mut self, sequences: usize, text: usize, residues: usize) {
        self.ends.reserve(sequences);
        self.text.reserve(text);
        self.residues.reserve(residues);
    }

    /// Appends a field to the text, and returns where it ends.
    #[inline]
    fn push_text(&mut self, field: &[u8]) -> usize {
        self.text.extend_from_slice(field);
        self.text.len()
    }

    #[inline]
    fn ends_before(&self, index: usize) -> Ends {
        match index {
            0 => Ends::default(),
            _ => self.ends[index - 1],
        }
    }

    /// The sequence at `index`.
    ///
    /// # Panics
    /// If `index` is not below [`Self::len`].
    #[inline]
    pub fn get(&self, index: usize) -> SqRef<'_> {
        let before = self.ends_before(index);
        let ends = self.ends[index];
        SqRef {
            name: &self.text[before.description..ends.name],
            accession: &self.text[ends.name..ends.accession],
            description: &self.text[ends.accession..ends.description],
            residues: self.residues(index),
        }
    }

    /// An owned copy of the sequence at `index`, which knows its alphabet if the block does.
    ///
    /// # Panics
    /// If `index` is not below [`Self::len`].
    pub fn to_sq(&self, index: usize) -> Sq {
        let mut sq = self.get(index).to_sq();
        sq.memory = self.memory.clone();
        sq
    }

    /// The residues of the sequence at `index`.
    ///
    /// # Panics
    /// If `index` is not below [`Self::len`].
    #[inline]
    pub fn residues(&self, index: usize) -> &[u8] {
        &self.residues[self.ends_before(index).residues..self.ends[index].residues]
    }

    /// The names, accessions and descriptions of all the sequences, end to end.
    #[inline]
    pub fn all_text(&self) -> &[u8] {
        &self.text
    }

    /// The residues of the sequences at `indices`, end to end.
    ///
    /// # Panics
    /// If those are not all below [`Self::len`].
    #[inline]
    pub fn residues_of(&self, indices: Range<usize>) -> &[u8] {
        let start = self.ends_before(indices.start).residues;
        &self.residues[start..self.ends_before(indices.end).residues]
    }

    /// The residues of all the sequences, end to end.
    #[inline]
    pub fn all_residues(&self) -> &[u8] {
        &self.residues
    }

    /// Like [`Self::all_residues`], to convert them all at once.
    #[inline]
    pub fn all_residues_mut(&mut self) -> &mut [u8] {
        &mut self.residues
    }

    /// The sequences in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = SqRef<'_>> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The bytes that the sequences take up.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.residues.len() + self.text.len() + size_of_val(&self.ends[..])
    }

    /// Gives back spare memory, for a block that will be kept.
    pub fn shrink_to_fit(&mut self) {
        self.residues.shrink_to_fit();
        self.text.shrink_to_fit();
        self.ends.shrink_to_fit();
    }
}

/// A block of one sequence, whose residues are not copied.
impl From<Sq> for Block {
    fn from(mut sq: Sq) -> Self {
        let residues = std::mem::take(&mut sq.residues);
        let mut block = Self::default();
        block.push(sq.view());
        block.ends[0].residues = residues.len();
        block.residues = residues;
        block.memory = sq.memory;
        block
    }
}

impl<'a> FromIterator<SqRef<'a>> for Block {
    fn from_iter<I: IntoIterator<Item = SqRef<'a>>>(sequences: I) -> Self {
        let mut block = Self::default();
        for sq in sequences {
            block.push(sq);
        }
        block
    }
}
