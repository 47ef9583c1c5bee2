//! Summaries of many sequences.

use std::collections::BTreeMap;

/// Lengths below this are tallied in an array, and the rest in a map.
const SHORT: usize = 1 << 12;

/// The distribution of sequence lengths, in memory that grows only with the number of distinct ones.
///
/// ```
/// let mut lengths = easel_sq::Lengths::default();
/// for length in 2..=10 {
///     lengths.add(length);
/// }
/// assert_eq!(lengths.total(), 54);
/// assert_eq!(lengths.n50(), Some(8)); // 10 + 9 + 8 is half of 54.
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    /// It ends with the greatest length so far, so that a small summary is quick to make and to read.
    short: Vec<u64>,
    long: BTreeMap<u64, u64>,
}

impl Lengths {
    /// Counts one sequence.
    #[inline]
    pub fn add(&mut self, length: u64) {
        if length < SHORT as u64 {
            let index = length as usize;
            if index >= self.short.len() {
                self.short.resize(index + 1, 0);
            }
            self.short[index] += 1;
        } else {
            *self.long.entry(length).or_default() += 1;
        }
    }

    /// Each length that occurs, and how often, from the shortest up.
    fn tallies(&self) -> impl DoubleEndedIterator<Item = (u64, u64)> {
        let short = self
            .short
            .iter()
            .enumerate()
            .map(|(length, &count)| (length as u64, count));
        short
            .filter(|&(_, count)| count > 0)
            .chain(self.long.iter().map(|(&length, &count)| (length, count)))
    }

    /// The number of sequences.
    pub fn count(&self) -> u64 {
        self.tallies().map(|(_, count)| count).sum()
    }

    /// The sum of their lengths.
    pub fn total(&self) -> u64 {
        self.tallies().map(|(length, count)| length * count).sum()
    }

    /// The least length.
    pub fn smallest(&self) -> Option<u64> {
        self.tallies().next().map(|(length, _)| length)
    }

    /// The greatest length.
    pub fn largest(&self) -> Option<u64> {
        self.tallies().next_back().map(|(length, _)| length)
    }

    /// The greatest length such that sequences at least that long hold half of the residues.
    pub fn n50(&self) -> Option<u64> {
        let total = self.total();
        let mut covered = 0;
        for (length, count) in self.tallies().rev() {
            covered += length * count;
            if 2 * covered >= total {
                return Some(length);
            }
        }
        None
    }
}

/// How often each letter or code occurs.
#[doc(alias = "esl_sq_CountResidues")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition(pub [u64; 256]);

impl Default for Composition {
    fn default() -> Self {
        Self([0; 256])
    }
}

impl Composition {
    /// Counts these residues.
    #[inline]
    pub fn add(&mut self, residues: &[u8]) {
        for &residue in residues {
            self.0[usize::from(residue)] += 1;
        }
    }

    /// The count of one letter or code.
    #[inline]
    pub fn of(&self, residue: u8) -> u64 {
        self.0[usize::from(residue)]
    }

    /// For digital DNA or RNA, the share of G and C among the unambiguous bases, if there are any.
    pub fn gc_fraction(&self) -> Option<f64> {
        let [a, c, g, t, ..] = self.0;
        (a + c + g + t > 0).then(|| (c + g) as f64 / (a + c + g + t) as f64)
    }
}
