//! Alignments drawn in proportion to their probability, by stochastic traceback.
//!
//! One random number is used for each choice, in HMMER's order, so one seed gives its samples.

use std::collections::HashMap;

use easel_hmm::State;
use easel_profile::LengthModel;

use crate::forward::Specials;
use crate::stripes::Stripes;
use crate::workspace::Keep;
use crate::{Forward, Odds, Workspace};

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
    forward: Forward<'a>,
    /// For each node, its place in a row of deletes and in a row of matches and inserts.
    places: Vec<(usize, usize)>,
    /// The states that a domain can end from, in the order that they are tried.
    exits: Vec<(State, usize)>,
    /// For the rows that domains have ended in, the cumulative probability of `exits`.
    cumulative: HashMap<usize, Vec<f64>>,
    domain: SampledDomain,
}

impl Odds {
    /// Prepares to sample alignments of `target`, in 12 bytes for each node and residue.
    /// Returns `None` if no alignment is possible.
    pub fn sampler<'a>(
        &'a self,
        target: &'a [u8],
        flanks: LengthModel,
        workspace: &'a mut Workspace,
    ) -> Option<Sampler<'a>> {
        let (nodes, forward) =
            (self.by_node.len(), self.forward_keeping(Keep::All, target, flanks, workspace));
        let places =
            (0..nodes).map(|node| (self.stripes.place(node, 1), self.stripes.place(node, 2))).collect();
        let classic = Stripes::classic::<f32>(nodes);
        let vector = |q: usize, state| (q..nodes).step_by(classic.vectors).map(move |node| (state, node));
        let exits =
            (0..classic.vectors).flat_map(|q| vector(q, State::Match).chain(vector(q, State::Delete)));
        let (exits, cumulative, domain) = (exits.collect(), HashMap::new(), SampledDomain::default());
        forward.score.is_finite().then_some(Sampler { forward, places, exits, cumulative, domain })
    }
}

/// Whether `roll` falls in the share of `first`.
#[inline(always)]
fn picks_first(roll: f64, first: f32, second: f32) -> bool {
    roll * f64::from(first + second) < f64::from(first)
}

impl Sampler<'_> {
    /// Draws one alignment, and shows its domains to `visit` from last to first.
    /// `uniform` gives random numbers in `0..1`.
    pub fn draw(&mut self, mut uniform: impl FnMut() -> f64, mut visit: impl FnMut(&SampledDomain)) {
        let flanks = self.forward.flanks;
        let mut i = self.forward.target.len();
        let mut flank: (fn(&Specials) -> f32, f32) = (|row| row.after, flanks.finish);
        while i > 0 {
            let specials = &self.forward.workspace.specials;
            let stays = |i: usize| flank.0(&specials[i - 1]) * flanks.stay * specials[i].scale;
            while picks_first(uniform(), stays(i), specials[i].end * flank.1) {
                i -= 1;
            }
            let (state, node) = self.exit(i, uniform());
            i = self.walk(i, state, node, &mut uniform);
            visit(&self.domain);
            let row = self.forward.workspace.specials[i];
            if picks_first(uniform(), row.before, row.between) {
                return;
            }
            flank = (|row| row.between, flanks.again);
        }
    }

    /// The state that a domain ends from, in row `i`.
    fn exit(&mut self, i: usize, roll: f64) -> (State, usize) {
        let Workspace { matrix, specials, .. } = &*self.forward.workspace;
        let cumulative = self.cumulative.entry(i).or_insert_with(|| {
            let (matches, deletes, normal) =
                (matrix.emitting.row(i), matrix.deletes.row(i), 1.0 / specials[i].end);
            let cells = self.exits.iter().map(|&(state, node)| match state {
                State::Match => matches[self.places[node].1],
                _ => deletes[self.places[node].0],
            });
            let mut sum = 0.0;
            Vec::from_iter(cells.map(|cell| {
                sum += f64::from(cell * normal);
                sum
            }))
        });
        // Rounding can leave the total short of the roll, which then goes round again.
        let roll = roll % cumulative[cumulative.len() - 1];
        self.exits[cumulative.partition_point(|&sum| sum <= roll).min(self.exits.len() - 1)]
    }

    /// Walks back through one domain from node `k`, from 0. Returns the row before its first residue.
    fn walk(
        &mut self,
        mut i: usize,
        mut state: State,
        mut k: usize,
        uniform: &mut impl FnMut() -> f64,
    ) -> usize {
        let (odds, domain) = (self.forward.odds, &mut self.domain);
        let Workspace { matrix, specials, .. } = &*self.forward.workspace;
        let (emitting, deletes, stripes) = (matrix.emitting.cells(), matrix.deletes.cells(), odds.stripes);
        let cells = |i: usize, k: usize| {
            let (single, paired) =
                (i * stripes.width() + self.places[k].0, 2 * i * stripes.width() + self.places[k].1);
            [emitting[paired], emitting[paired + stripes.lanes], deletes[single]]
        };
        let before_delete = |roll: f64, i: usize, k: usize| {
            let ([m, _, d], [.., md, dd]) = (cells(i, k), odds.by_node[k]);
            if picks_first(roll, m * md, d * dd) { State::Match } else { State::Delete }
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
            let [entry, mm, im, dm, mi, ii, ..] = odds.by_node[k];
            if state == State::Match {
                let [m, n, d] = cells(i - 1, k - 1);
                let fresh = specials[i - 1].begin * entry;
                let (matched, inserted) = (fresh + m * mm, fresh + m * mm + n * im);
                state = match roll * f64::from(inserted + d * dm) {
                    mark if mark < f64::from(fresh) => break,
                    mark if mark < f64::from(matched) => State::Match,
                    mark if mark < f64::from(inserted) => State::Insert,
                    _ => State::Delete,
                };
                (i, k) = (i - 1, k - 1);
            } else if state == State::Insert {
                domain.inserts.push(k + 1);
                i -= 1;
                let [m, n, _] = cells(i, k);
                state = if picks_first(roll, m * mi, n * ii) { State::Match } else { State::Insert };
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
