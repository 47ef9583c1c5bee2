//! The best sum of posteriors that ends in each cell.
//!
//! ```text
//! M[i][k] = max(N[i-1], M, I, D of [i-1][k-1]) + posterior of M[i][k]
//! I[i][k] = max(M[i-1][k], I[i-1][k]) + posterior of I[i][k]
//! D[i][k] = max(M[i][k-1], D[i][k-1])
//! ```
//!
//! Each sum is one addition of the same two numbers whatever the layout, so equal posteriors give
//! equal sums on every back end.

use easel_sse::{Floats, Kernel, Simd, Vector};

use crate::matrix::{Keep, groups, groups_mut};
use crate::nodes::Node;
use crate::rows::BestSums;
use crate::{Forward, flushing};

pub(super) const NEVER: f32 = f32::NEG_INFINITY;

/// Fills the spare matrix and the best sums of the rows, from the posteriors.
pub(super) fn fill(forward: &mut Forward) {
    let odds = forward.odds;
    let workspace = &mut *forward.workspace;
    let residues = forward.target.len();
    let width = odds.stripes.width();
    workspace
        .spare_matrix
        .prepare(width, residues, Keep::All, NEVER);
    workspace.best_sums.clear();
    // Hardly any profile forbids a transition, and not looking saves most of the loads.
    if odds.gates().forbids_any {
        flushing::run(odds.backend, Fill::<true>(forward));
    } else {
        flushing::run(odds.backend, Fill::<false>(forward));
    }
}

struct Fill<'a, 'b, const FORBIDS_ANY: bool>(&'a mut Forward<'b>);

impl<const FORBIDS_ANY: bool> Fill<'_, '_, FORBIDS_ANY> {
    /// `sum` where a transition has `odds` above 0. Elsewhere 0, which never beats starting afresh.
    #[inline(always)]
    fn via<V: Floats>(sum: V, odds: V) -> V {
        if FORBIDS_ANY {
            sum.where_positive(odds)
        } else {
            sum
        }
    }
}

impl<const FORBIDS_ANY: bool> Kernel for Fill<'_, '_, FORBIDS_ANY> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let odds = self.0.odds;
        let workspace = &mut *self.0.workspace;
        let sums = &mut workspace.spare_matrix;
        let vectors = odds.stripes.vectors;
        let last = vectors - 1;
        let scan_steps = S::F32::LANES.ilog2() as usize;
        let transitions = groups::<_, 8>(S::F32::view(simd, &odds.gates().transitions), vectors);
        let spans = &S::F32::view(simd, &odds.gates().spans)[..scan_steps];
        let never = S::F32::splat(simd, NEVER);
        let mut outside = BestSums {
            before: 0.0,
            end: NEVER,
            after: NEVER,
        };
        workspace.best_sums.push(outside);

        for position in 1..=self.0.target.len() {
            let posteriors = S::F32::view(simd, workspace.matrix.emitting.row(position));
            let posteriors = groups::<_, 2>(posteriors, vectors);
            let (above, here) = sums.emitting.step::<S::F32>(simd, position);
            let above = groups::<_, 2>(above, vectors);
            let here = groups_mut::<_, 2>(here, vectors);
            let (deletes_above, deletes) = sums.deletes.step::<S::F32>(simd, position);
            let deletes_above = &deletes_above[..vectors];
            let deletes = &mut deletes[..vectors];

            // The cells one row up and one node back.
            let [mut m, mut i] = above[last];
            m = m.slide_up(1, never);
            i = i.slide_up(1, never);
            let mut d = deletes_above[last].slide_up(1, never);
            let begins = S::F32::splat(simd, outside.before);
            let mut deleted = never;
            let mut ends = never;
            for q in 0..vectors {
                let t = Node::of(transitions[q]);
                let [match_posterior, insert_posterior] = posteriors[q];
                let from_emitting = Self::via(m, t.mm).max(Self::via(i, t.im));
                let from_silent = Self::via(begins, t.entry).max(Self::via(d, t.dm));
                let matched = from_emitting.max(from_silent) + match_posterior;
                [m, i] = above[q];
                d = deletes_above[q];
                let inserted = Self::via(m, t.mi).max(Self::via(i, t.ii)) + insert_posterior;
                here[q] = [matched, inserted];
                deletes[q] = deleted;
                if FORBIDS_ANY {
                    ends = ends.max(matched);
                } else {
                    // Unchecked, sums run on into the padding, where no domain can end.
                    ends = ends.max(matched.where_positive(t.entry));
                }
                deleted = Self::via(matched, t.md).max(Self::via(deleted, t.dd));
            }

            // The same prefix scan as Forward's, with the maximum for the sum. The traceback reads
            // the delete cells, so what it carries in is added at once.
            let mut carry = deleted.slide_up(1, never);
            for (step, &is_open) in spans.iter().enumerate() {
                carry = carry.max(Self::via(carry.slide_up(1 << step, never), is_open));
            }
            for (cell, &[.., dd]) in deletes.iter_mut().zip(transitions) {
                *cell = cell.max(carry);
                carry = Self::via(carry, dd);
            }

            let flank_posteriors = workspace.posteriors[position];
            outside.end = ends.reduce_max();
            outside.after = outside.end.max(outside.after + flank_posteriors.after);
            outside.before += flank_posteriors.before;
            workspace.best_sums.push(outside);
        }
    }
}
