//! A first look at a long nucleotide target, two residues at a time.
//!
//! Cut the target into pairs, and score each pair against two consecutive nodes. That is SSV again,
//! over a larger alphabet and with half as many rows. A diagonal meets the nodes in pairs that begin
//! either at even or at odd ones, so a row has both kinds, one after the other.
//!
//! Such a diagonal begins and ends only between pairs. It may miss the first and the last residue of
//! the best one, and so the threshold is lowered by what two residues can gain.

use std::ops::RangeInclusive;

use easel_profile::Alphabet;

use super::lanes::{peak, signed};
use super::tiles::Tiles;
use crate::Workspace;

/// The four bases, N, and all the other codes together.
const CLASSES: u8 = 6;
const N: u8 = 15;
/// How many pairs share a peak.
const STRETCH: usize = 64;

#[inline(always)]
fn class_of(code: u8) -> u8 {
    code.min(4) + u8::from(code == N)
}

#[derive(Debug)]
pub(super) struct Pairs {
    tiles: Tiles,
    /// For each cell of a row, the first of its two nodes.
    first_nodes: Vec<usize>,
    /// The most that two residues can gain.
    pub(super) slack: u8,
}

impl Pairs {
    /// `singles` are the scores of a nucleotide profile that has at least two `nodes`.
    pub(super) fn new(singles: &Tiles, nodes: usize, alphabet: &Alphabet) -> Self {
        // For each node, the best score in each class.
        let mut best = vec![[i8::MIN; CLASSES as usize]; nodes];
        let mut most = 0;
        for (node, scores) in best.iter_mut().enumerate() {
            for code in 0..alphabet.kp() as u8 {
                let score = singles.score(node, code);
                let class = usize::from(class_of(code));
                scores[class] = scores[class].max(score);
                most = most.max(score);
            }
        }

        let even = (0..nodes - 1).step_by(2);
        let odd = (1..nodes - 1).step_by(2);
        let first_nodes: Vec<usize> = even.chain(odd).collect();
        let mut gains = Vec::new();
        for first in 0..usize::from(CLASSES) {
            for second in 0..usize::from(CLASSES) {
                for &node in &first_nodes {
                    gains.push(best[node][first].saturating_add(best[node + 1][second]));
                }
            }
        }
        Self {
            tiles: Tiles::of_gains(&gains, first_nodes.len(), singles.backend),
            first_nodes,
            // A sum that has stopped at the top of a byte is no bound.
            slack: if most < 64 {
                2 * most.unsigned_abs()
            } else {
                u8::MAX
            },
        }
    }

    /// Shows `visit` ranges that hold every diagonal which gains more than `gain`, and others. A
    /// diagonal is known by its residue, from 0, at the first node. `gain` exceeds the slack.
    pub(super) fn suspects(
        &self,
        target: &[u8],
        gain: u8,
        workspace: &mut Workspace,
        mut visit: impl FnMut(RangeInclusive<isize>),
    ) {
        let gain = gain - self.slack;
        let (pairs, _) = target.as_chunks();
        let codes = self.tiles.backend.map(
            pairs,
            #[inline(always)]
            |[first, second]| CLASSES * class_of(first) + class_of(second),
        );
        let cells = self.first_nodes.len();
        let peaks = self.tiles.stretch_peaks(&codes, STRETCH, cells, workspace);

        for (stretch, peaks) in peaks.chunks(self.tiles.lanes()).enumerate() {
            if peak(peaks) <= gain {
                continue;
            }
            let first_residue = (2 * stretch * STRETCH) as isize;
            let last_residue = first_residue + 2 * (STRETCH - 1) as isize;
            // The last lane has the first run of cells.
            let runs = self.first_nodes.chunks(self.tiles.stripes.vectors);
            for (run, &peak) in runs.zip(peaks.iter().rev()) {
                if peak > signed(gain) {
                    for &node in run {
                        let node = node as isize;
                        visit(first_residue - node..=last_residue - node);
                    }
                }
            }
        }
    }
}
