//! The best single domain, for several targets at once.
//!
//! This is to the Viterbi filter what SSV is to MSV. With one domain allowed, every alignment starts
//! from the same value. That is taken as zero, and the cells hold *gains*. With the folded scores
//! of the table, and H for the best of a node's three cells:
//!
//! ```text
//! M[i][k]   = max(entry, H[i-1][k-1]) + emission
//! H[i][k]   = max(M[i][k], I[i][k], D[i][k])
//! I[i+1][k] = max(M[i][k] + mi, I[i][k] + ii)
//! D[i][k+1] = max(M[i][k] + md, D[i][k] + dd)
//! ```

use easel_profile::WordScale;
use easel_sse::{Kernel, Simd, Vector};

use super::rows::carry_in;
use super::table::Table;
use crate::matrix::{groups, groups_mut};
use crate::relay::Relay;

/// The most targets that advance side by side.
pub(super) const MOST_TRACKS: usize = 4;
/// A row of up to this many vectors is short: it needs all the tracks to keep the CPU busy, and
/// deletions often cross its lanes.
const SHORT_ROW: usize = 4;

/// What a target's best single domain shows of its Viterbi score. That is nearly always everything.
#[derive(Clone, Copy, Debug)]
pub struct BestDomain {
    /// `None` if nothing is known.
    pub(super) gain: Option<i16>,
}

impl BestDomain {
    /// The value of the best match cell, as the Viterbi filter has it in a target of `length`.
    fn value(self, length: usize) -> Option<i16> {
        let start = WordScale::ZERO + WordScale::flank_score(length);
        // Far below the start, sums may have stopped at the end of a word's range.
        let gain = self.gain.filter(|&gain| gain > -WordScale::ZERO)?;
        Some(start.saturating_add(gain))
    }

    /// The same, if no second domain can add to it. One can once the first has won back its exit.
    fn final_value(self, length: usize) -> Option<i16> {
        let value = self.value(length)?;
        (value <= WordScale::ZERO - WordScale::EXIT).then_some(value)
    }

    /// A score in nats that [`Gapped::viterbi`](crate::Gapped::viterbi) reaches at least, for the
    /// target of this `length`.
    pub fn least_score(self, length: usize) -> f32 {
        let value = self.value(length).unwrap_or(i16::MIN);
        let exited = value.saturating_add(WordScale::EXIT);
        WordScale::to_nats(exited, WordScale::flank_score(length))
    }

    /// Whether [`Self::least_score`] is the score itself.
    pub fn is_final(self, length: usize) -> bool {
        self.final_value(length).is_some()
    }

    /// Whether [`Gapped::seeds`](crate::Gapped::seeds) is sure to find none with these arguments.
    pub fn rules_out_seeds(self, window: usize, least: f64) -> bool {
        let limit = WordScale::least_for(least, window);
        self.final_value(window).is_some_and(|value| value < limit)
    }
}

/// Sets the best domain of each target that has residues. The table must have no remainders.
pub(super) struct Domains<'a> {
    pub(super) table: &'a Table,
    pub(super) targets: &'a [&'a [u8]],
    pub(super) domains: &'a mut [BestDomain],
    /// Room for two rows for each track.
    pub(super) cells: &'a mut [i16],
}

impl Kernel for Domains<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let are_many = self.targets.len() > 2 * MOST_TRACKS;
        // Where it knows the length of a row, the compiler unrolls the sweep.
        match self.table.stripes.vectors {
            2 if are_many && S::IS_HARDWARE => self.fill::<S, MOST_TRACKS>(simd, 2),
            3 if are_many && S::IS_HARDWARE => self.fill::<S, MOST_TRACKS>(simd, 3),
            vectors @ ..=SHORT_ROW if are_many => self.fill::<S, MOST_TRACKS>(simd, vectors),
            vectors => self.fill::<S, 2>(simd, vectors),
        }
    }
}

impl Domains<'_> {
    #[inline(always)]
    fn fill<S: Simd, const TRACKS: usize>(self, simd: S, vectors: usize) {
        let table = self.table;
        let never = S::I16::splat(simd, i16::MIN);
        let emissions = S::I16::view(simd, &table.emissions);
        let entries = &S::I16::view(simd, &table.entries)[..vectors];
        let gaps = groups::<_, 4>(S::I16::view(simd, &table.gaps), vectors);
        let [whole_lane, to_last] = groups::<_, 2>(S::I16::view(simd, &table.spans), 1)[0];
        let useless_delete = S::I16::view(simd, &table.handicaps)[0];

        // For each vector of nodes and each track: H of the row above, and I of the row to come.
        let (pairs, _) = S::I16::view_mut(simd, self.cells).as_chunks_mut::<2>();
        let row = groups_mut::<_, TRACKS>(pairs, vectors);
        row.fill([[never; 2]; TRACKS]);
        // The deletions that enter each lane from those before, which H does not have yet.
        let mut carry = [never; TRACKS];
        let mut best = [never; TRACKS];

        // With the longest first, the tracks finish at about the same time.
        let mut targets: Vec<(usize, &[u8])> = self.targets.iter().copied().enumerate().collect();
        targets.sort_by_key(|(_, target)| std::cmp::Reverse(target.len()));

        for leg in Relay::<_, TRACKS>::new(targets.into_iter()) {
            for position in 0..leg.residues[0].len() {
                let mut emission = [entries; TRACKS];
                let mut diagonal = [never; TRACKS];
                let mut deleted = [never; TRACKS];
                for t in 0..TRACKS {
                    let residue = usize::from(leg.residues[t][position]);
                    emission[t] = &emissions[residue * vectors..][..vectors];
                    let [last, _] = row[vectors - 1][t];
                    diagonal[t] = last.max(carry[t] + to_last).slide_up(1, never);
                }

                for q in 0..vectors {
                    let [mi, ii, md, dd] = gaps[q];
                    for t in 0..TRACKS {
                        let [above, inserted] = row[q][t];
                        let matched = entries[q].max(diagonal[t]) + emission[t][q];
                        let onward = matched.max(inserted).max(deleted[t]);
                        row[q][t] = [onward, (matched + mi).max(inserted + ii)];
                        deleted[t] = (matched + md).max(deleted[t] + dd);
                        diagonal[t] = above.max(carry[t]);
                        carry[t] = carry[t] + dd;
                        best[t] = best[t].max(matched);
                    }
                }

                for t in 0..TRACKS {
                    if vectors <= SHORT_ROW {
                        // To take one step in any case costs less than to guess wrong about it.
                        deleted[t] = deleted[t].max(deleted[t].slide_up(1, never) + whole_lane);
                    }
                    carry[t] = carry_in(deleted[t], whole_lane, useless_delete, never);
                }
            }

            for t in 0..TRACKS {
                if let Some(number) = leg.finished[t] {
                    self.domains[number].gain = Some(best[t].reduce_max());
                    best[t] = never;
                    carry[t] = never;
                    for cells in row.iter_mut() {
                        cells[t] = [never; 2];
                    }
                }
            }
        }
    }
}
