//! Which columns count.

use easel_msa::{Msa, is_gap_symbol};
use easel_random::Random64;

/// How to find the consensus columns of an alignment of codes. The defaults are Easel's.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ConsensusRules {
    /// Work them out even if a reference line gives them. `hmmbuild` does, unless given `--hand`.
    pub ignore_reference: bool,
    /// A row that spans less than this share of the columns is a fragment: its end gaps do not count.
    pub fragment_span: f32,
    /// A consensus column has less than this share of gaps.
    pub gap_limit: f32,
    /// With more rows than this, a sample decides.
    pub sample_above: usize,
    /// The number of rows in the sample.
    pub sample_size: usize,
    /// A sample with more fragments than this is rejected.
    pub most_fragments: usize,
    /// The seed for the sample.
    pub seed: u64,
}

impl Default for ConsensusRules {
    fn default() -> Self {
        ConsensusRules {
            ignore_reference: false,
            fragment_span: 0.5,
            gap_limit: 0.5,
            sample_above: 50_000,
            sample_size: 10_000,
            most_fragments: 5_000,
            seed: 42,
        }
    }
}

/// How often each byte occurs in each column.
pub(crate) struct Census {
    counts: Vec<u32>,
    stride: usize,
    fragments: usize,
}

impl Census {
    pub(crate) fn take(msa: &Msa, rows: impl Iterator<Item = usize>, rules: &ConsensusRules) -> Self {
        let stride = msa.alphabet.as_ref().map_or(256, |alphabet| alphabet.kp());
        let mut census = Census { counts: vec![0; stride * msa.width()], stride, fragments: 0 };
        let least_span = (rules.fragment_span * msa.width() as f32).ceil() as usize;
        for row in rows {
            let mut span = msa.span(row);
            if span.len() < least_span {
                census.fragments += 1;
            } else {
                span = 0..msa.width();
            }
            let columns = census.counts[span.start * stride..].chunks_exact_mut(stride);
            columns
                .zip(&msa.rows[row].residues[span])
                .for_each(|(counts, &byte)| counts[usize::from(byte)] += 1);
        }
        census
    }

    pub(crate) fn column(&self, column: usize) -> &[u32] {
        &self.counts[column * self.stride..][..self.stride]
    }

    /// The columns with few enough gaps.
    pub(crate) fn consensus(&self, msa: &Msa, rules: &ConsensusRules) -> Vec<usize> {
        let is_consensus = |&column: &usize| {
            let counts = self.column(column);
            let seen: u32 = counts[..self.stride - 2].iter().sum(); // All but stops and missing data.
            counts[usize::from(msa.gap())] as f32 / (seen as f32) < rules.gap_limit
        };
        (0..msa.width()).filter(is_consensus).collect()
    }
}

impl ConsensusRules {
    /// The consensus columns from the reference line or a sample, or `None` if neither applies.
    /// A rejected sample gives no columns.
    pub(crate) fn shortcut(&self, msa: &Msa) -> Option<Vec<usize>> {
        if let Some(reference) = msa.rf.as_ref().filter(|_| !self.ignore_reference) {
            return Some((0..reference.len()).filter(|&column| !is_gap_symbol(reference[column])).collect());
        }
        let rows = msa.rows.len();
        (rows > self.sample_above).then(|| {
            let sample = Random64::new(self.seed).deal(self.sample_size.min(rows), rows as u64);
            let census = Census::take(msa, sample.into_iter().map(|row| row as usize), self);
            if census.fragments > self.most_fragments { Vec::new() } else { census.consensus(msa, self) }
        })
    }
}
