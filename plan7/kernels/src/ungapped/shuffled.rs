//! A short nucleotide profile against a long target, with a lane for each diagonal.
//!
//! Stripes put nodes in lanes, and a short profile fills few of them. Here the lanes are consecutive
//! residues instead. They go through the nodes together, each along its own diagonal, so that no
//! lane is idle and none is ever shifted. The price is that each lane has another residue. But a
//! node has only sixteen scores, and one *shuffle* instruction looks them up for a whole vector.

use std::ops::Range;

use easel_sse::{Bytes, Kernel, Simd, Vector};

use super::lanes::{FLOOR, signed};
use super::tiles::Tiles;

/// How many vectors of diagonals go through the nodes together.
const VECTORS: usize = 4;

/// For each node, the score of each code.
#[derive(Debug)]
pub(super) struct NodeScores(Vec<[i8; 16]>);

impl NodeScores {
    /// `None` where stripes are quicker. They take two operations for each vector of a row and two
    /// to shift it. This takes three for each node, and needs vectors that have a shuffle.
    pub(super) fn if_quicker(tiles: &Tiles, nodes: usize, codes: usize) -> Option<Self> {
        let lanes = tiles.stripes.lanes;
        // Codes 16 and 17 of a nucleotide alphabet score minus infinity, so any score bounds theirs.
        let is_nucleic = codes == 18;
        if !is_nucleic || lanes < 32 || 3 * nodes > 2 * (tiles.width() + lanes) {
            return None;
        }
        let of_node = |node| std::array::from_fn(|code| tiles.score(node, code as u8));
        Some(Self((0..nodes).map(of_node).collect()))
    }
}

/// Finds ranges of `target`, in order, that hold every diagonal which gains more
/// than `gain`.
pub(super) struct Suspects<'a> {
    pub(super) scores: &'a NodeScores,
    pub(super) target: &'a [u8],
    pub(super) gain: u8,
}

impl Kernel for Suspects<'_> {
    type Output = Vec<Range<usize>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let NodeScores(scores) = self.scores;
        let nodes = scores.len();
        let lanes = S::I8::LANES;
        let floor = S::I8::splat(simd, FLOOR);
        let limit = signed(self.gain);
        let limits = S::I8::splat(simd, limit);

        // The diagonals that begin before the target does, or that end after it, are not tried.
        let mut suspects = Vec::new();
        include(&mut suspects, 0..nodes.min(self.target.len()));
        let mut first = 0;
        while let Some(block) = self.target.get(first..first + VECTORS * lanes + nodes - 1) {
            let mut cells = [floor; VECTORS];
            let mut best = [floor; VECTORS];
            for (scores, codes) in scores.iter().zip(block.windows(VECTORS * lanes)) {
                for v in 0..VECTORS {
                    let codes = S::I8::load_bytes(simd, &codes[v * lanes..]);
                    cells[v] = cells[v] + codes.shuffle(simd, scores);
                    best[v] = best[v].max(cells[v]);
                }
            }
            for peaks in best {
                if peaks.any_greater(limits) {
                    for (start, &peak) in (first..).zip(peaks.lanes()) {
                        if peak > limit {
                            include(&mut suspects, start..start + nodes);
                        }
                    }
                }
                first += lanes;
            }
        }
        include(&mut suspects, first..self.target.len());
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
