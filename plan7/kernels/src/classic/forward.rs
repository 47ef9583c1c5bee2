//! Forward, in four lanes.

use easel_profile::LengthModel;
use easel_sse::{Floats, Kernel, Simd, Vector};

use super::table::{FourLanes, LANES, NEGLIGIBLE, total};
use crate::matrix::{Keep, groups, groups_mut, multiply};
use crate::nodes::Node;
use crate::rows::{RESCALE_ABOVE, Specials};
use crate::{Workspace, flushing};

/// From this many nodes, deletions stop crossing lanes once a crossing changes nothing.
const LAZY_NODES: usize = 100;

impl FourLanes {
    /// Fills the workspace's spare matrix, and its special states.
    pub(super) fn forward(
        &self,
        keep: Keep,
        target: &[u8],
        flanks: LengthModel,
        workspace: &mut Workspace,
    ) {
        let width = self.stripes.width();
        workspace
            .spare_matrix
            .prepare(width, target.len(), keep, 0.0);
        workspace.specials.clear();
        let fill = Fill {
            table: self,
            target,
            flanks,
            workspace,
        };
        flushing::run(self.backend, fill);
    }
}

struct Fill<'a> {
    table: &'a FourLanes,
    target: &'a [u8],
    flanks: LengthModel,
    workspace: &'a mut Workspace,
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        assert_eq!(S::F32::LANES, LANES);
        let table = self.table;
        let flanks = self.flanks;
        let matrix = &mut self.workspace.spare_matrix;
        let vectors = table.stripes.vectors;
        let last = vectors - 1;
        let zero = S::F32::splat(simd, 0.0);
        let emissions = S::F32::view(simd, &table.emissions);
        let transitions = groups::<_, 8>(S::F32::view(simd, &table.transitions), vectors);
        let mut outside = Specials::first(flanks.leave);
        self.workspace.specials.push(outside);

        for (position, &residue) in (1..).zip(self.target) {
            let emission = &emissions[usize::from(residue) * vectors..][..vectors];
            let (above, here) = matrix.emitting.step::<S::F32>(simd, position);
            let above = groups::<_, 2>(above, vectors);
            let here = groups_mut::<_, 2>(here, vectors);
            let (deletes_above, deletes) = matrix.deletes.step::<S::F32>(simd, position);
            let deletes_above = &deletes_above[..vectors];
            let deletes = &mut deletes[..vectors];
            let begins = S::F32::splat(simd, outside.begin);

            // Each lane's deletions begin with the last match of the lane before, so that comes first.
            let t = Node::of(transitions[last]);
            let [m, i] = above[last - 1];
            let last_match = into_match(t, begins, m, i, deletes_above[last - 1]) * emission[last];
            let mut deleted = (last_match * t.md).slide_up(1, zero);

            let [mut m, mut i] = above[last];
            m = m.slide_up(1, zero);
            i = i.slide_up(1, zero);
            let mut d = deletes_above[last].slide_up(1, zero);
            let mut match_ends = zero;
            let mut carry = zero;
            for q in 0..vectors {
                let t = Node::of(transitions[q]);
                let matched = into_match(t, begins, m, i, d) * emission[q];
                [m, i] = above[q];
                d = deletes_above[q];
                here[q] = [matched, m * t.mi + i * t.ii];
                deletes[q] = deleted;
                match_ends = match_ends + matched;
                carry = deleted * t.dd;
                deleted = carry + matched * t.md;
            }

            // Deletions run on through up to three more lanes.
            let mut ends = match_ends;
            for crossing in 1..LANES {
                carry = carry.slide_up(1, zero);
                let unnoticed = deletes[0] * S::F32::splat(simd, NEGLIGIBLE);
                if crossing > 1 && !carry.any_greater(unnoticed) {
                    break;
                }
                let mut changed = table.nodes < LAZY_NODES;
                ends = match_ends;
                for (cell, &[.., dd]) in deletes.iter_mut().zip(transitions) {
                    let raised = carry + *cell;
                    changed = changed || raised.any_greater(*cell);
                    *cell = raised;
                    ends = ends + raised;
                    carry = carry * dd;
                }
                if !changed {
                    break;
                }
            }

            outside.end = total(ends);
            outside.before *= flanks.stay;
            outside.between = outside.between * flanks.stay + outside.end * flanks.again;
            outside.after = outside.after * flanks.stay + outside.end * flanks.finish;
            outside.begin = outside.between * flanks.leave + outside.before * flanks.leave;
            outside.scale = 1.0;
            if outside.end > RESCALE_ABOVE {
                outside = outside.divided(outside.end);
                let factors = S::F32::splat(simd, 1.0 / outside.scale);
                multiply(here.as_flattened_mut(), factors);
                multiply(deletes, factors);
            }
            self.workspace.specials.push(outside);
        }
    }
}

#[inline(always)]
fn into_match<V: Floats>(t: Node<V>, begin: V, m: V, i: V, d: V) -> V {
    begin * t.entry + m * t.mm + i * t.im + d * t.dm
}
