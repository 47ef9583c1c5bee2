//! Diagonals that stand out in a long target.

use std::cmp::Reverse;
use std::ops::Range;

use easel_profile::ByteScale;

use super::Ungapped;
use super::lanes::{FLOOR, peak, signed};
use super::shuffled::Shuffled;
use crate::stripes::Stripes;
use crate::{Workspace, door};

/// The fast pass tells which stretches of this many residues deserve the exact one.
const STRETCH: usize = 128;
/// A seed stops growing after this many residues that do not improve it.
const PATIENCE: usize = 5;

/// A stretch of one diagonal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Seed {
    /// Its first residue, from 1.
    pub position: usize,
    /// Its first node, from 1.
    pub node: usize,
    /// How many residues it has.
    pub length: usize,
}

impl Ungapped {
    /// The diagonals that would alone give a target of `window` residues a score of `least` nats.
    /// They do not overlap in their ends: the search starts afresh after each.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_SSVFilter_longtarget")]
    #[track_caller]
    pub fn seeds(
        &self,
        target: &[u8],
        window: usize,
        least: f64,
        workspace: &mut Workspace,
    ) -> Vec<Seed> {
        door::require_target(&self.alphabet, target, self.tiles.backend);
        let start = self.scale.start(ByteScale::flank_cost(window));
        let limit = ByteScale::least_for(least, window)
            .saturating_sub(1)
            .max(start);
        let suspects = self.suspects(target, limit - start, workspace);

        let row = workspace.bytes.reuse(self.tiles.width());
        row.fill(FLOOR);
        let mut seeds = Vec::new();
        // How many residues `row` has been advanced through.
        let mut done = 0;
        for Range { start: first, end } in suspects {
            if done < first {
                row.fill(FLOOR);
                done = first;
            }
            while done < end {
                let Some(exceeded) = self.rows_until(&target[done..end], start, limit, row) else {
                    done = end;
                    break;
                };
                let position = done + exceeded.residues;
                let node = self.node_with(row, exceeded.value);
                let seed = self.grow(target, position, node, exceeded.value - start);
                seeds.push(seed);
                row.fill(FLOOR);
                done = seed.position + seed.length - 1;
            }
        }
        seeds
    }

    /// The fast pass: ranges of `target`, in order, that hold every diagonal which gains more than `gain`.
    fn suspects(&self, target: &[u8], gain: u8, workspace: &mut Workspace) -> Vec<Range<usize>> {
        let lay_out = || Shuffled::new(&self.tiles, self.nodes, &self.alphabet);
        if let Some(shuffled) = self.shuffled.get_or_init(lay_out) {
            return shuffled.suspects(target, gain, workspace);
        }
        let peaks = self
            .tiles
            .stretch_peaks(target, STRETCH, self.nodes, workspace);
        let mut suspects = Vec::new();
        for (stretch, peaks) in peaks.chunks(self.tiles.lanes()).enumerate() {
            if peak(peaks) > gain {
                // No diagonal is longer than the profile, so earlier residues cannot matter.
                let first = (stretch * STRETCH).saturating_sub(self.nodes);
                suspects.push(first..target.len().min((stretch + 1) * STRETCH));
            }
        }
        suspects
    }

    /// The seeds if `least` is so low that a diagonal reaches it with no gain at all, and else `None`.
    ///
    /// Then every residue whose best node does not lose too much is a seed, where [`Self::seeds`] gives
    /// only those that gain. A seed that has gained nothing begins after its residue, and may be empty.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn seeds_without_gain(
        &self,
        target: &[u8],
        window: usize,
        least: f64,
    ) -> Option<Vec<Seed>> {
        let start = self.scale.start(ByteScale::flank_cost(window));
        let least = ByteScale::least_for(least, window);
        if least > start {
            return None;
        }
        door::require_target(&self.alphabet, target, self.tiles.backend);
        // No cell outlives its row, so a code's best node is the same wherever the code occurs.
        let mut best_nodes = vec![None; self.alphabet.kp()];
        let mut seeds = Vec::new();
        let mut position = 1;
        while let Some(&code) = target.get(position - 1) {
            let node = *best_nodes[usize::from(code)].get_or_insert_with(|| self.best_node(code));
            let value = start.saturating_add_signed(self.tiles.score(node - 1, code));
            if value < least {
                position += 1;
                continue;
            }
            let seed = self.grow(target, position, node, value.saturating_sub(start));
            position = seed.position + seed.length;
            seeds.push(seed);
        }
        Some(seeds)
    }

    /// The node, from 1, at which `code` scores best; of equals, as in [`Self::node_with`].
    fn best_node(&self, code: u8) -> usize {
        let classic = Stripes::classic::<i8>(self.nodes);
        let rank = |&node: &usize| {
            (
                Reverse(self.tiles.score(node, code)),
                classic.place(node, 1),
            )
        };
        1 + (0..self.nodes).min_by_key(rank).unwrap_or(0)
    }

    /// The node, from 1, of the cell that has `value`. Of equals, HMMER takes the first in its layout.
    fn node_with(&self, row: &[i8], value: u8) -> usize {
        let classic = Stripes::classic::<i8>(self.nodes);
        // Few cells have it, and the search for a byte in a slice is a vector loop.
        let wanted = signed(value);
        let (blocks, _) = row.as_chunks::<16>();
        let likely = (0..blocks.len()).filter(|&block| blocks[block].contains(&wanted));
        let places = likely.flat_map(|block| 16 * block..16 * (block + 1));
        let places = places.filter(|&place| row[place] == wanted);
        let nodes = places.map(|place| self.tiles.node(place));
        let first = nodes
            .filter(|&node| node < self.nodes)
            .min_by_key(|&node| classic.place(node, 1));
        1 + first.unwrap_or(0)
    }

    /// The seed through `position` and `node`, whose diagonal has gained `gain` there.
    fn grow(&self, target: &[u8], position: usize, node: usize, gain: u8) -> Seed {
        let score = |position: usize, node: usize| {
            i32::from(self.tiles.score(node - 1, target[position - 1]))
        };
        // Backwards, to where the gain began.
        let mut behind = 0;
        let mut unexplained = i32::from(gain);
        while unexplained > 0 && behind < node.min(position) {
            unexplained -= score(position - behind, node - behind);
            behind += 1;
        }
        // Forwards, while it goes on gaining. As in HMMER, it stops short of the last node.
        let room = (self.nodes - node).min(target.len() - position + 1);
        let mut ahead = 0;
        let mut since_best = 0;
        for step in 1..room {
            since_best += score(position + step, node + step);
            if since_best >= 0 {
                ahead = step;
                since_best = 0;
            } else if step - ahead == PATIENCE {
                break;
            }
        }
        Seed {
            position: position + 1 - behind,
            node: node + 1 - behind,
            length: behind + ahead,
        }
    }
}
