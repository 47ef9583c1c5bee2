//! A nucleotide profile against a long target, with a lane for each diagonal.
//!
//! Stripes put nodes in lanes. Here the lanes are consecutive residues instead. They go through the
//! nodes together, each along its own diagonal, so that no lane is idle and none is ever shifted,
//! and any block of diagonals can be tried by itself. The price is that each lane has another
//! residue. But a node has only sixteen scores, and one *shuffle* instruction looks them up for a
//! whole vector.

use std::ops::Range;

use easel_profile::Alphabet;
use easel_sse::{Backend, Bytes, Kernel, Simd, Vector};

use super::lanes::{FLOOR, signed};
use super::pairs::Pairs;
use super::tiles::Tiles;
use crate::Workspace;

/// How many vectors of diagonals go through the nodes together, as one block.
const VECTORS: usize = 4;

#[derive(Debug)]
pub(super) struct Shuffled {
    backend: Backend,
    /// For each node, the score of each code. The codes past 15 score minus infinity, so it does
    /// no harm that they get another's score.
    scores: Vec<[i8; 16]>,
    /// What rules most blocks out. A short profile is quicker to try them all.
    pairs: Option<Pairs>,
}

impl Shuffled {
    /// `None` for proteins, and for the narrow back ends, which have no shuffle.
    pub(super) fn new(tiles: &Tiles, nodes: usize, alphabet: &Alphabet) -> Option<Self> {
        let lanes = tiles.stripes.lanes;
        if !alphabet.kind().is_nucleic() || lanes < 32 {
            return None;
        }
        let of_node = |node| std::array::from_fn(|code| tiles.score(node, code as u8));
        Some(Self {
            backend: tiles.backend,
            scores: (0..nodes).map(of_node).collect(),
            pairs: (nodes > 2 * lanes).then(|| Pairs::new(tiles, nodes, alphabet)),
        })
    }

    /// Ranges of `target`, in order, that hold every diagonal which gains more than `gain`.
    pub(super) fn suspects(
        &self,
        target: &[u8],
        gain: u8,
        workspace: &mut Workspace,
    ) -> Vec<Range<usize>> {
        let size = VECTORS * self.backend.lanes::<i8>();
        // The first block begins with diagonals that reach the target only at the last nodes.
        let early = self.scores.len();
        let block_of = |diagonal: isize| early.saturating_add_signed(diagonal) / size;
        let mut is_wanted = vec![true; (early + target.len()).div_ceil(size)];
        if let Some(pairs) = &self.pairs
            && gain > pairs.slack
        {
            is_wanted.fill(false);
            pairs.suspects(target, gain, workspace, |diagonals| {
                let last = block_of(*diagonals.end()).min(is_wanted.len() - 1);
                is_wanted[block_of(*diagonals.start())..=last].fill(true);
            });
        }
        self.backend.run(Blocks {
            scores: &self.scores,
            target,
            gain,
            is_wanted: &is_wanted,
        })
    }
}

struct Blocks<'a> {
    scores: &'a [[i8; 16]],
    target: &'a [u8],
    gain: u8,
    is_wanted: &'a [bool],
}

impl Kernel for Blocks<'_> {
    type Output = Vec<Range<usize>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let nodes = self.scores.len();
        let lanes = S::I8::LANES;
        let size = VECTORS * lanes;
        let floor = S::I8::splat(simd, FLOOR);
        let limit = signed(self.gain);
        let limits = S::I8::splat(simd, limit);

        let mut suspects = Vec::new();
        for (number, &is_wanted) in self.is_wanted.iter().enumerate() {
            if !is_wanted {
                continue;
            }
            let start = (number * size).saturating_sub(nodes);
            let end = self.target.len().min((number + 1) * size);
            let block = &self.target[start..end];
            // A block that reaches past either end of the target is not worth a case of its own.
            if block.len() < nodes + size {
                include(&mut suspects, start..end);
                continue;
            }

            let mut cells = [floor; VECTORS];
            let mut best = [floor; VECTORS];
            for (scores, codes) in self.scores.iter().zip(block.windows(size)) {
                for v in 0..VECTORS {
                    let codes = S::I8::load_bytes(simd, &codes[v * lanes..]);
                    cells[v] = cells[v] + codes.shuffle(simd, scores);
                    best[v] = best[v].max(cells[v]);
                }
            }
            for (v, peaks) in best.into_iter().enumerate() {
                if peaks.any_greater(limits) {
                    for (first, &peak) in (start + v * lanes..).zip(peaks.lanes()) {
                        if peak > limit {
                            include(&mut suspects, first..first + nodes);
                        }
                    }
                }
            }
        }
        suspects
    }
}

/// Adds a `range` that begins no earlier than any of `ranges`.
fn include(ranges: &mut Vec<Range<usize>>, range: Range<usize>) {
    match ranges.last_mut() {
        Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
        _ => ranges.push(range),
    }
}
