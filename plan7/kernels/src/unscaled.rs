//! Forward and Backward one cell at a time, in [numbers](crate::extended) that need no rescaling.
//!
//! With two strong domains where one is allowed, the paths through the second begin hundreds or
//! thousands of bits below those through the first. Floats that share a scale lose them.

use easel_core::Result;
use easel_profile::{Alphabet, LengthModel, Profile};

use crate::extended::{Extended, Packed};
use crate::nodes::{Node, scores_by_node};
use crate::{Forward, Workspace};

/// A local or a global profile's odds, for sums over paths of any range.
///
/// It gives the scores of [`scalar::forward`](crate::scalar::forward) and
/// [`scalar::hybrid`](crate::scalar::hybrid) many times faster than they do.
#[derive(Debug)]
pub struct Unscaled {
    alphabet: Alphabet,
    is_local: bool,
    nodes: Vec<Node<f64>>,
    /// A global profile's can be too small for a double.
    entries: Vec<Extended>,
    /// A row for each code.
    emissions: Vec<f64>,
}

/// One row of Forward.
struct Row {
    /// The match, insert and delete cell of each node.
    cells: Vec<[Extended; 3]>,
    before: Extended,
    between: Extended,
    after: Extended,
}

impl Unscaled {
    /// Takes the scores of `profile` out of logarithms.
    pub fn new(profile: &Profile) -> Self {
        let odds = |score: f32| f64::from(score).exp();
        let nodes = scores_by_node(profile).into_iter();
        let entries = profile.entries.iter();
        Self {
            alphabet: profile.alphabet.clone(),
            is_local: profile.is_local,
            nodes: nodes.map(|scores| Node::of(scores.map(odds))).collect(),
            entries: entries
                .map(|&score| Extended::from_ln(score.into()))
                .collect(),
            emissions: profile.match_scores.iter().copied().map(odds).collect(),
        }
    }

    /// The Forward score of `target`, in nats.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn forward(&self, target: &[u8], flanks: LengthModel) -> f64 {
        self.fill(target, flanks, |_| {}).ln()
    }

    /// The hybrid score of `target`, in nats: Forward's best match cell.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn hybrid(&self, target: &[u8], flanks: LengthModel) -> f64 {
        let mut best = Extended::ZERO;
        self.fill(target, flanks, |row| {
            for &[matched, ..] in &row.cells {
                best = best.max(matched);
            }
        });
        best.ln()
    }

    fn emissions_of(&self, residue: u8) -> &[f64] {
        &self.emissions[usize::from(residue) * self.nodes.len()..][..self.nodes.len()]
    }

    /// Shows rows 0 and up to `visit`. Returns the sum over all paths.
    #[track_caller]
    fn fill(&self, target: &[u8], flanks: LengthModel, mut visit: impl FnMut(&Row)) -> Extended {
        if let Err(error) = self.alphabet.check_unaligned(target) {
            panic!("in the target: {error}");
        }
        let [stay, leave, again, finish] =
            [flanks.stay, flanks.leave, flanks.again, flanks.finish].map(f64::from);
        let mut row = Row {
            cells: vec![[Extended::ZERO; 3]; self.nodes.len()],
            before: Extended::ONE,
            between: Extended::ZERO,
            after: Extended::ZERO,
        };
        visit(&row);
        for &residue in target {
            let begin = (row.before + row.between) * leave;
            let end = self.advance(&mut row.cells, begin, residue);
            row.before = (row.before * stay).settled();
            row.between = (row.between * stay + end * again).settled();
            row.after = (row.after * stay + end * finish).settled();
            visit(&row);
        }
        row.after * leave
    }

    /// Turns `cells` into those of the next row, and returns its E.
    fn advance(&self, cells: &mut [[Extended; 3]], begin: Extended, residue: u8) -> Extended {
        let emission = self.emissions_of(residue);
        let [mut m, mut i, mut d] = [Extended::ZERO; 3];
        let mut deleted = Extended::ZERO;
        let mut end = Extended::ZERO;
        for (k, (cell, t)) in cells.iter_mut().zip(&self.nodes).enumerate() {
            let ways = m * t.mm + i * t.im + d * t.dm + begin * self.entries[k];
            let matched = (ways * emission[k]).settled();
            [m, i, d] = *cell;
            let inserted = (m * t.mi + i * t.ii).settled();
            *cell = [matched, inserted, deleted];
            if self.is_local || k + 1 == self.nodes.len() {
                end = end + (matched + deleted);
            }
            deleted = (matched * t.md + deleted * t.dd).settled();
        }
        end
    }

    /// Sets the posteriors of one local domain. `places` are those of the nodes in a striped row.
    fn decode(&self, forward: &mut Forward, places: &[usize]) {
        let target = forward.target;
        let lanes = forward.odds.stripes.lanes;
        let workspace = &mut *forward.workspace;
        let Workspace {
            matrix,
            posteriors,
            unscaled: kept,
            ..
        } = workspace;
        let width = self.nodes.len();
        let stay = f64::from(forward.flanks.stay);
        let leave = f64::from(forward.flanks.leave);

        kept.clear();
        kept.reserve_exact((target.len() + 1) * width);
        let mut kept_flanks = Vec::with_capacity(target.len() + 1);
        let total = self.fill(target, forward.flanks, |row| {
            kept.extend(row.cells.iter().map(|[m, i, _]| [m.packed(), i.packed()]));
            kept_flanks.push([row.before, row.after]);
        });

        // Backward starts from 1 / total, so that a product of the two passes is a probability.
        let mut after = Extended::from_ln(-total.ln()) * leave;
        let mut before = Extended::ZERO;
        // The match and insert values of the row below, with its residue emitted.
        let mut below = vec![[Extended::ZERO; 2]; width];
        for position in (1..=target.len()).rev() {
            // A flank emits as it loops, so its Forward value is that of the row above.
            let [before_above, after_above] = kept_flanks[position - 1];
            posteriors[position].before = (before_above * stay * before).to_probability();
            posteriors[position].between = 0.0;
            posteriors[position].after = (after_above * stay * after).to_probability();

            let emission = self.emissions_of(target[position - 1]);
            let cells = &kept[position * width..][..width];
            let row = matrix.emitting.row_mut(position);
            row.fill(0.0);
            let end = after;
            let [mut m, mut i, mut d] = [Extended::ZERO; 3];
            let mut deleted = Extended::ZERO;
            let mut begin = Extended::ZERO;
            for (k, t) in self.nodes.iter().enumerate().rev() {
                let [next, insert_below] = below[k];
                let matched = m + insert_below * t.mi + deleted * t.md + end;
                let inserted = (i + insert_below * t.ii).settled();
                deleted = (d + deleted * t.dd + end).settled();
                m = next * t.mm;
                i = next * t.im;
                d = next * t.dm;

                let [forward_match, forward_insert] = cells[k].map(Extended::from);
                row[places[k]] = (forward_match * matched).to_probability();
                row[places[k] + lanes] = (forward_insert * inserted).to_probability();
                let emitted = (matched * emission[k]).settled();
                below[k] = [emitted, inserted];
                begin = begin + emitted * self.entries[k];
            }
            before = (before * stay + begin * leave).settled();
            after = (after * stay).settled();
        }
    }
}

impl Forward<'_> {
    /// Replaces the posteriors in the workspace by exact ones.
    pub(crate) fn decode_unscaled(&mut self) -> Result<()> {
        let odds = self.odds;
        let residues = self.target.len();
        let nodes = odds.nodes.len();
        let bytes = odds.matrix_bytes(residues) + size_of::<[Packed; 2]>() * nodes * residues;
        self.workspace.check_room(bytes, residues, nodes)?;
        odds.unscaled().decode(self, &odds.stripes.places(nodes, 2));
        Ok(())
    }
}
