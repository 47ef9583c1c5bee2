//! The walk back through the matrix. Each choice uses one random number.

use std::collections::HashMap;

use easel_hmm::State;
use easel_profile::LengthModel;

use super::choice::choose;
use crate::forward::Specials;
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
    by_node: &'a [[f32; 8]],
    stripes: Stripes,
    flanks: LengthModel,
    workspace: &'a Workspace,
    /// For each node, its place in a row of deletes and in a row of matches and inserts.
    places: Vec<(usize, usize)>,
    /// For the rows that domains have ended in, the cumulative probability of each match and delete
    /// state, vector by vector.
    exits: HashMap<usize, Vec<f64>>,
    domain: SampledDomain,
}

impl Odds {
    /// Prepares to sample alignments of `target`, in 12 bytes for each node and residue.
    /// Returns `None` if no alignment is possible.
    pub fn sampler<'a>(
        &'a self,
        target: &[u8],
        flanks: LengthModel,
        workspace: &'a mut Workspace,
    ) -> Option<Sampler<'a>> {
        let table = self.four_lanes.get_or_init(|| super::FourLanes::new(self));
        table.fill(target, flanks, workspace);
        let (stripes, by_node) = (table.stripes, &self.by_node[..]);
        let places =
            (0..by_node.len()).map(|node| (stripes.place(node, 1), stripes.place(node, 2))).collect();
        let (exits, domain) = (HashMap::new(), SampledDomain::default());
        let is_possible = workspace.specials[target.len()].after.is_normal();
        is_possible.then_some(Sampler { by_node, stripes, flanks, workspace, places, exits, domain })
    }
}

impl Sampler<'_> {
    /// Draws one alignment, and shows its domains to `visit` from last to first.
    /// `uniform` gives random numbers in `0..1`.
    pub fn draw(&mut self, mut uniform: impl FnMut() -> f64, mut visit: impl FnMut(&SampledDomain)) {
        let (flanks, specials) = (self.flanks, &self.workspace.specials[..]);
        let (mut i, mut is_last) = (specials.len() - 1, true);
        while i > 0 {
            let flank = |row: &Specials| if is_last { row.after } else { row.between };
            let exit = if is_last { flanks.finish } else { flanks.again };
            let ways = |i: usize| {
                [flank(&specials[i - 1]) * flanks.stay, specials[i].end * exit * specials[i].scale]
            };
            while choose::<2, 0>(uniform(), ways(i)) == 0 && i > 1 {
                i -= 1;
            }
            let (state, node) = self.exit(i, uniform());
            i = self.walk(i, state, node, &mut uniform);
            visit(&self.domain);
            if choose::<2, 0>(
                uniform(),
                [specials[i].before, specials[i].between].map(|state| state * flanks.leave),
            ) == 0
            {
                return;
            }
            is_last = false;
        }
    }

    /// The state that a domain ends from, in row `i`.
    fn exit(&mut self, i: usize, mut roll: f64) -> (State, usize) {
        let Workspace { accuracy: matrix, specials, .. } = self.workspace;
        let cumulative = self.exits.entry(i).or_insert_with(|| {
            let (normal, mut sum) = (1.0 / specials[i].end, 0.0);
            let mut cumulative = vec![0.0; 2 * self.stripes.width()];
            let vectors = matrix
                .emitting
                .row(i)
                .as_chunks::<8>()
                .0
                .iter()
                .zip(matrix.deletes.row(i).as_chunks::<4>().0);
            for (bounds, (matches, deletes)) in cumulative.as_chunks_mut::<8>().0.iter_mut().zip(vectors) {
                for (bound, cell) in bounds.iter_mut().zip(matches[..4].iter().chain(deletes)) {
                    sum += f64::from(cell * normal);
                    *bound = sum;
                }
            }
            cumulative
        });
        // Rounding can leave the total short of the roll, which then goes round again.
        if roll >= cumulative[cumulative.len() - 1] {
            roll %= cumulative[cumulative.len() - 1];
        }
        let place = cumulative.partition_point(|&sum| sum <= roll);
        let node = place % 4 * self.stripes.vectors + place / 8;
        (if place % 8 < 4 { State::Match } else { State::Delete }, node.min(self.places.len() - 1))
    }

    /// Walks back through one domain from node `k`, from 0. Returns the row before its first residue.
    fn walk(
        &mut self,
        mut i: usize,
        mut state: State,
        mut k: usize,
        uniform: &mut impl FnMut() -> f64,
    ) -> usize {
        let Self { by_node, domain, places, .. } = self;
        let Workspace { accuracy: matrix, specials, .. } = self.workspace;
        let (emitting, deletes, width) =
            (matrix.emitting.cells(), matrix.deletes.cells(), self.stripes.width());
        let cells = |i: usize, k: usize| {
            let (single, paired) = (i * width + places[k].0, 2 * i * width + places[k].1);
            [emitting[paired], emitting[paired + 4], deletes[single]]
        };
        let before_delete = |roll: f64, i: usize, k: usize| {
            let ([m, _, d], [.., md, dd]) = (cells(i, k), by_node[k]);
            [State::Match, State::Delete][choose::<2, 1>(roll, [m * md, d * dd])]
        };
        while state == State::Delete && k > 0 {
            k -= 1;
            state = before_delete(uniform(), i, k);
        }
        (domain.residues.1, domain.nodes.1) = (i, k + 1);
        domain.inserts.clear();
        domain.deletes.clear();
        loop {
            let roll = uniform();
            if k == 0 && state != State::Insert || i == 1 && state != State::Delete {
                break;
            }
            let [entry, mm, im, dm, mi, ii, ..] = by_node[k];
            if state == State::Match {
                let [m, n, d] = cells(i - 1, k - 1);
                state = match choose::<4, 1>(roll, [specials[i - 1].begin * entry, m * mm, n * im, d * dm]) {
                    0 => break,
                    1 => State::Match,
                    2 => State::Insert,
                    _ => State::Delete,
                };
                (i, k) = (i - 1, k - 1);
            } else if state == State::Insert {
                domain.inserts.push(k + 1);
                i -= 1;
                let [m, n, _] = cells(i, k);
                state = [State::Match, State::Insert][choose::<2, 1>(roll, [m * mi, n * ii])];
            } else {
                domain.deletes.push(k + 1);
                k -= 1;
                state = before_delete(roll, i, k);
            }
        }
        (domain.residues.0, domain.nodes.0) = (i, k + 1);
        i - 1
    }
}
