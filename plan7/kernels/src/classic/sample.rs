//! Alignments drawn in proportion to their probability, by stochastic traceback.
//!
//! Each Forward cell is a sum of a few terms. Walking back, a term is chosen in proportion to its
//! size, with one random number for each choice.

use std::panic::AssertUnwindSafe;

use easel_profile::{LengthModel, State};

use super::choice::{ROLLS, Usual, choose};
use super::table::LANES;
use super::walk::{Cells, Diagonals, walk};
use crate::matrix::Keep;
use crate::rows::Specials;
use crate::stripes::Stripes;
use crate::{Odds, Workspace};

/// One domain of a sampled alignment. Residues and nodes count from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SampledDomain {
    /// Its first and last matched residue.
    pub residues: (usize, usize),
    /// Its first and last matched node.
    pub nodes: (usize, usize),
    /// The node of each inserted residue.
    pub inserts: Vec<usize>,
    /// The deleted nodes between its first and last.
    pub deletes: Vec<usize>,
}

/// A Forward matrix to draw alignments from.
#[derive(Debug)]
pub struct Sampler<'a> {
    cells: Cells<'a>,
    nodes: usize,
    stripes: Stripes,
    flanks: LengthModel,
    /// For each row that a domain has ended in, the probability of ending before each vector.
    exits: Vec<Vec<f64>>,
    /// For the flank between domains and for that after the last: each row's rolls that stay in it.
    stays: [Vec<Usual>; 2],
    /// Only notes that save work, each true by itself, so a panic cannot spoil them.
    diagonals: AssertUnwindSafe<&'a mut Diagonals>,
    domain: SampledDomain,
}

impl Odds {
    /// Prepares to sample alignments of `target`, in 12 to 20 bytes for each node and residue.
    /// Returns `None` if no alignment is possible.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_StochasticTrace")]
    #[track_caller]
    pub fn sampler<'a>(
        &'a self,
        target: &[u8],
        flanks: LengthModel,
        workspace: &'a mut Workspace,
    ) -> Option<Sampler<'a>> {
        self.require_target(target);
        let table = self.four_lanes();
        table.forward(Keep::All, target, flanks, workspace);
        let specials = &workspace.specials;
        if !specials[target.len()].after.is_normal() {
            return None;
        }
        let stripes = table.stripes;
        workspace.diagonals.clear(target.len(), self.nodes.len());
        let stays = |is_last: bool| {
            let ways = (1..specials.len()).map(|row| flank_ways(specials, row, flanks, is_last));
            ways.map(|ways| Usual::of(ways, 0)).collect()
        };
        Some(Sampler {
            cells: Cells::new(&workspace.spare_matrix, specials, &self.nodes, stripes),
            nodes: self.nodes.len(),
            stripes,
            flanks,
            exits: vec![Vec::new(); specials.len()],
            stays: [stays(false), stays(true)],
            diagonals: AssertUnwindSafe(&mut workspace.diagonals),
            domain: SampledDomain::default(),
        })
    }
}

/// The weights of staying in a flank at `row`, and of coming from the end of a domain.
fn flank_ways(specials: &[Specials], row: usize, flanks: LengthModel, is_last: bool) -> [f32; 2] {
    let above = specials[row - 1];
    let here = specials[row];
    // The scale puts the end in the units of the row above.
    if is_last {
        [
            above.after * flanks.stay,
            here.end * flanks.finish * here.scale,
        ]
    } else {
        [
            above.between * flanks.stay,
            here.end * flanks.again * here.scale,
        ]
    }
}

impl Sampler<'_> {
    /// Draws one alignment, and shows its domains to `visit` from last to first.
    /// `uniform` gives random numbers in `0..1`.
    pub fn draw(&mut self, mut uniform: impl FnMut() -> f64, visit: impl FnMut(&SampledDomain)) {
        self.draw_from_bits(&mut || (uniform() * ROLLS) as u32, visit);
    }

    /// Like [`Self::draw`] and quicker, from a source of 32 random bits at a time.
    pub fn draw_from_bits(
        &mut self,
        next_roll: &mut impl FnMut() -> u32,
        mut visit: impl FnMut(&SampledDomain),
    ) {
        let specials = self.cells.specials;
        let mut row = specials.len() - 1;
        let mut is_last = true;
        while row > 0 {
            row = self.through_flank(row, is_last, next_roll);
            let (state, node) = self.exit(row, f64::from(next_roll()) / ROLLS);
            let last = (state, row, node);
            walk(
                &self.cells,
                self.diagonals.0,
                last,
                next_roll,
                &mut self.domain,
            );
            row = self.domain.residues.0 - 1;
            visit(&self.domain);
            let from_before = specials[row].before * self.flanks.leave;
            let from_between = specials[row].between * self.flanks.leave;
            let was_first = choose(next_roll(), [from_before, from_between]) == 0;
            if was_first {
                return;
            }
            is_last = false;
        }
    }

    /// Walks back through a flank from `row`. Returns the row that the domain before it ends in.
    #[inline(always)]
    fn through_flank(
        &self,
        mut row: usize,
        is_last: bool,
        next_roll: &mut impl FnMut() -> u32,
    ) -> usize {
        let stays = &self.stays[usize::from(is_last)];
        loop {
            let (index, roll) = Usual::follow(&stays[..row], next_roll);
            row = index + 1;
            let ways = flank_ways(self.cells.specials, row, self.flanks, is_last);
            if row == 1 || choose(roll, ways) != 0 {
                return row;
            }
            row -= 1;
        }
    }

    /// The state and the node, from 0, that a domain ends from in `row`.
    fn exit(&mut self, row: usize, mut roll: f64) -> (State, usize) {
        let matrix = self.cells.matrix;
        let (emitting, _) = matrix.emitting.row(row).as_chunks::<{ 2 * LANES }>();
        let (deletes, _) = matrix.deletes.row(row).as_chunks::<LANES>();
        let normal = 1.0 / self.cells.specials[row].end;
        // The chances of a vector's four match states, and then of its four delete states.
        let shares = |q: usize| -> [f64; 2 * LANES] {
            let mut shares = [0.0; 2 * LANES];
            for lane in 0..LANES {
                shares[lane] = f64::from(emitting[q][lane] * normal);
                shares[LANES + lane] = f64::from(deletes[q][lane] * normal);
            }
            shares
        };
        let vectors = deletes.len();
        let before = &mut self.exits[row];
        if before.is_empty() {
            before.resize(vectors + 1, 0.0);
            let mut sum = 0.0;
            for q in 0..vectors {
                let [m0, m1, m2, m3, d0, d1, d2, d3] = shares(q);
                // Summed as a tree, so that the additions need not wait for each other.
                sum += ((m0 + d0) + (m2 + d2)) + ((m1 + d1) + (m3 + d3));
                before[q + 1] = sum;
            }
        }
        // Rounding can leave the total short of the roll, which then goes round again.
        if roll >= before[vectors] {
            roll %= before[vectors];
        }
        let q = before[1..vectors].partition_point(|&sum| sum <= roll);
        let mut sum = before[q];
        let mut passed = 0;
        for share in &shares(q)[..2 * LANES - 1] {
            sum += share;
            passed += usize::from(sum <= roll);
        }
        let state = if passed < LANES {
            State::Match
        } else {
            State::Delete
        };
        let node = self.stripes.node(q * LANES + passed % LANES);
        (state, node.min(self.nodes - 1))
    }
}
