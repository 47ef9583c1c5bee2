//! The way back through one domain of a sampled alignment.

use easel_profile::State;

use super::choice::{Usual, choose};
use super::sample::SampledDomain;
use super::table::LANES;
use crate::matrix::Matrix;
use crate::nodes::Node;
use crate::rows::Specials;
use crate::stripes::Stripes;

/// A sample that comes to a new match cell works out the usual rolls of this many along its diagonal.
const AHEAD: usize = 4;

/// A Forward matrix in four lanes, read one cell at a time. Rows count from 1, and nodes from 0.
#[derive(Debug)]
pub(super) struct Cells<'a> {
    pub(super) matrix: &'a Matrix,
    pub(super) specials: &'a [Specials],
    /// Each node's transitions, and where its match and its delete cell are in their rows.
    nodes: Vec<(Node<f32>, [u32; 2])>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(
        matrix: &'a Matrix,
        specials: &'a [Specials],
        nodes: &[Node<f32>],
        stripes: Stripes,
    ) -> Self {
        let matches = stripes.places(nodes.len(), 2);
        let deletes = stripes.places(nodes.len(), 1);
        let places = matches.into_iter().zip(deletes);
        let places = places.map(|(matched, deleted)| [matched as u32, deleted as u32]);
        Self {
            matrix,
            specials,
            nodes: nodes.iter().copied().zip(places).collect(),
        }
    }

    /// The weights of coming to a match cell from B, and from the match, insert and delete cell before.
    #[inline(always)]
    fn ways_to_match(&self, row: usize, node: usize) -> [f32; 4] {
        let (t, _) = self.nodes[node];
        let (_, [matched, deleted]) = self.nodes[node - 1];
        let emitting = &self.matrix.emitting.row(row - 1)[matched as usize..][..=LANES];
        [
            self.specials[row - 1].begin * t.entry,
            emitting[0] * t.mm,
            emitting[LANES] * t.im,
            self.matrix.deletes.row(row - 1)[deleted as usize] * t.dm,
        ]
    }

    /// From an insert cell back to the row of the match that opened the insertion.
    #[inline(always)]
    fn through_inserts(
        &self,
        row: usize,
        node: usize,
        next_roll: &mut impl FnMut() -> u32,
    ) -> usize {
        let (t, [matched, _]) = self.nodes[node];
        for above in (1..row).rev() {
            let cells = &self.matrix.emitting.row(above)[matched as usize..][..=LANES];
            if choose(next_roll(), [cells[0] * t.mi, cells[LANES] * t.ii]) == 0 {
                return above;
            }
        }
        1
    }

    /// From a delete cell back to the node of the match that opened the deletion.
    #[inline(always)]
    fn through_deletes(
        &self,
        row: usize,
        node: usize,
        next_roll: &mut impl FnMut() -> u32,
    ) -> usize {
        let emitting = self.matrix.emitting.row(row);
        let deletes = self.matrix.deletes.row(row);
        for (before, &(t, [matched, deleted])) in self.nodes[..node].iter().enumerate().rev() {
            let ways = [
                emitting[matched as usize] * t.md,
                deletes[deleted as usize] * t.dd,
            ];
            if choose(next_roll(), ways) == 0 {
                return before;
            }
        }
        0
    }
}

/// For each match cell, the rolls that lead to the match before. Most samples pass through the same
/// few cells, so a diagonal gets its room, and a cell its rolls, when a sample first comes there.
#[derive(Debug, Default)]
pub(crate) struct Diagonals {
    /// Where each diagonal's cells begin among `cells`, if it has any yet.
    starts: Vec<Option<usize>>,
    cells: Vec<Usual>,
}

impl Diagonals {
    pub(super) fn clear(&mut self, rows: usize, nodes: usize) {
        self.starts.clear();
        self.starts.resize(rows + nodes, None);
        self.cells.clear();
    }

    pub(crate) fn bytes(&self) -> usize {
        self.cells.capacity() * size_of::<Usual>()
    }

    /// The diagonal that comes to this cell, from the first residue or the first node.
    #[inline(always)]
    fn up_to(&mut self, row: usize, node: usize, matrix: &Cells) -> &mut [Usual] {
        let rows_below = matrix.specials.len() - 1 - row;
        let before = node.min(row - 1);
        let start = *self.starts[rows_below + node].get_or_insert_with(|| {
            let start = self.cells.len();
            let after = rows_below.min(matrix.nodes.len() - 1 - node);
            self.cells
                .resize(start + before + 1 + after, Usual::default());
            start
        });
        &mut self.cells[start..=start + before]
    }
}

/// Walks back from the `last` state of a domain, and describes it in `domain`.
pub(super) fn walk(
    cells: &Cells,
    diagonals: &mut Diagonals,
    (last, mut row, mut node): (State, usize, usize),
    next_roll: &mut impl FnMut() -> u32,
    domain: &mut SampledDomain,
) {
    // Deletions after the last match are no part of the domain.
    if last == State::Delete {
        node = cells.through_deletes(row, node, next_roll);
    }
    let last_residue = row;
    let last_node = node + 1;
    domain.inserts.clear();
    domain.deletes.clear();

    // Each turn begins in a match cell, and goes back through a run of matches and the gap before it.
    loop {
        let diagonal = diagonals.up_to(row, node, cells);
        let (stop, roll) = Usual::follow(diagonal, next_roll);
        row -= diagonal.len() - 1 - stop;
        node -= diagonal.len() - 1 - stop;
        if stop == 0 {
            break;
        }
        let ways = cells.ways_to_match(row, node);
        if diagonal[stop].is_empty() {
            diagonal[stop] = Usual::of(ways, 1);
            for back in 1..AHEAD.min(stop) {
                diagonal[stop - back] = Usual::of(cells.ways_to_match(row - back, node - back), 1);
            }
        }
        let way = choose(roll, ways);
        let from = [State::Before, State::Match, State::Insert, State::Delete][way];
        if from == State::Before {
            break;
        }
        row -= 1;
        node -= 1;
        if from == State::Insert {
            let opened = cells.through_inserts(row, node, next_roll);
            domain.inserts.extend((opened..row).map(|_| node + 1));
            row = opened;
        } else if from == State::Delete {
            let opened = cells.through_deletes(row, node, next_roll);
            domain
                .deletes
                .extend((opened + 1..=node).rev().map(|deleted| deleted + 1));
            node = opened;
        }
    }
    domain.residues = (row, last_residue);
    domain.nodes = (node + 1, last_node);
}
