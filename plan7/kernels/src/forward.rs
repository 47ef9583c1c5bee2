//! Forward: the sum over all alignments, in odds that are rescaled when they grow large.
//!
//! With the [folded](crate::folded) factors, and H for all that a node passes to the next match state:
//!
//! ```text
//! M[i][k]   = (B[i-1]·entry + H[i-1][k-1]) · emission
//! H[i][k]   = M[i][k] + I[i][k]·im + D[i][k]·dm
//! I[i+1][k] = M[i][k] + I[i][k]·ii
//! D[i][k+1] = M[i][k] + D[i][k]·dd
//! E[i]      = the sum over k of M[i][k]·exits
//! ```

use easel_profile::LengthModel;
use easel_sse::{Floats, Kernel, Simd, Vector};

use crate::folded::{Factors, with_remainders};
use crate::matrix::{Keep, groups, groups_mut, multiply};
use crate::rows::{Flanks, RESCALE_ABOVE, Specials, forward_score};
use crate::{Odds, Workspace, flushing};

/// A finished Forward pass.
#[derive(Debug)]
pub struct Forward<'a> {
    /// The score in nats; minus infinity if no alignment is possible.
    pub score: f32,
    pub(crate) odds: &'a Odds,
    pub(crate) target: &'a [u8],
    pub(crate) flanks: LengthModel,
    pub(crate) workspace: &'a mut Workspace,
}

impl Odds {
    /// Scores `target`, in memory proportional to nodes plus residues.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_Forward", alias = "p7_ForwardParser")]
    #[track_caller]
    pub fn forward<'a>(
        &'a self,
        target: &'a [u8],
        flanks: LengthModel,
        workspace: &'a mut Workspace,
    ) -> Forward<'a> {
        self.require_target(target);
        self.forward_keeping(Keep::Nothing, target, flanks, workspace)
    }

    pub(crate) fn forward_keeping<'a>(
        &'a self,
        keep: Keep,
        target: &'a [u8],
        flanks: LengthModel,
        workspace: &'a mut Workspace,
    ) -> Forward<'a> {
        let width = self.stripes.width();
        let keeps_cells = keep != Keep::Nothing;
        if keeps_cells {
            workspace.matrix.prepare(width, target.len(), keep, 0.0);
        }
        workspace.specials.clear();
        let first_row = Specials::first(flanks.leave);
        workspace.specials.resize(target.len() + 1, first_row);
        let fill = Fill {
            odds: self,
            target,
            flanks,
            keeps_cells,
            workspace,
        };
        flushing::run(self.backend, fill);
        Forward {
            score: forward_score(&workspace.specials, flanks.leave),
            odds: self,
            target,
            flanks,
            workspace,
        }
    }
}

struct Fill<'a> {
    odds: &'a Odds,
    target: &'a [u8],
    flanks: LengthModel,
    /// Whether the match and insert cells of every row go into the matrix.
    keeps_cells: bool,
    workspace: &'a mut Workspace,
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match (self.keeps_cells, self.odds.folded.remainders.is_some()) {
            (false, false) => self.fill::<S, false, false>(simd),
            (false, true) => self.fill::<S, false, true>(simd),
            (true, false) => self.fill::<S, true, false>(simd),
            (true, true) => self.fill::<S, true, true>(simd),
        }
    }
}

impl Fill<'_> {
    #[inline(always)]
    fn fill<S: Simd, const KEEPS_CELLS: bool, const REMAINDERS: bool>(self, simd: S) {
        let table = &self.odds.folded;
        let flanks = self.flanks;
        let matrix = &mut self.workspace.matrix.emitting;
        let specials = &mut self.workspace.specials[1..];
        let vectors = self.odds.stripes.vectors;
        let scan_steps = S::F32::LANES.ilog2() as usize;
        let emissions = S::F32::view(simd, &table.emissions);
        let factors = groups::<_, 6>(S::F32::view(simd, &table.factors), vectors);
        let remainders = match &table.remainders {
            Some(remainders) if REMAINDERS => groups(S::F32::view(simd, remainders), vectors),
            _ => &[],
        };
        let to_lane_end = S::F32::view(simd, &table.across)[0];
        let spans = groups::<_, 2>(S::F32::view(simd, &table.spans), scan_steps);
        let zero = S::F32::splat(simd, 0.0);

        // H of the row above, and I of the row to come. They are overwritten in place.
        let row = self
            .workspace
            .spare_row
            .reuse(2 * self.odds.stripes.width());
        let row = groups_mut::<_, 2>(S::F32::view_mut(simd, row), vectors);
        row.fill([zero; 2]);
        let mut outside = Flanks {
            before: 1.0,
            ..Flanks::default()
        };
        let mut begin = flanks.leave;
        // The deletions that enter each lane from those before, which H does not have yet.
        let mut carry = zero;

        for (position, (&residue, special)) in (1..).zip(self.target.iter().zip(specials)) {
            let emission = &emissions[usize::from(residue) * vectors..][..vectors];
            let mut kept: &mut [[S::F32; 2]] = &mut [];
            if KEEPS_CELLS {
                kept = groups_mut(S::F32::view_mut(simd, matrix.row_mut(position)), vectors);
            }

            // H one row up and one node back. For the first vector that is in the last, one lane down.
            let [last, _] = row[vectors - 1];
            let mut diagonal = carry.mul_add(to_lane_end, last).slide_up(1, zero);
            let begins = S::F32::splat(simd, begin);
            let mut deleted = zero;
            let mut ends = zero;
            for q in 0..vectors {
                let t = Factors::of(factors[q]);
                let [above, inserted] = row[q];
                let matched = begins.mul_add(t.entry, diagonal) * emission[q];
                let [to_match, to_delete] =
                    with_remainders::<_, REMAINDERS>([matched; 2], remainders, q);
                let onward = deleted.mul_add(t.dm, inserted.mul_add(t.im, to_match));
                row[q] = [onward, inserted.mul_add(t.ii, matched)];
                deleted = deleted.mul_add(t.dd, to_delete);
                ends = matched.mul_add(t.exits, ends);
                diagonal = carry.mul_add(t.dm, above);
                carry = carry * t.dd;
                if KEEPS_CELLS {
                    kept[q] = [matched, inserted];
                }
            }

            // `deleted` is now what leaves each lane. The prefix scan passes it on to all later ones.
            carry = deleted.slide_up(1, zero);
            for (step, &[lanes_before, _]) in spans.iter().enumerate() {
                carry = carry.slide_up(1 << step, zero).mul_add(lanes_before, carry);
            }
            let mut end = ends.sum();

            // B = (N + J)·leave. The next row waits for it, so the part that needs E is added last.
            outside.multiply(flanks.stay.into());
            begin = (outside.before + outside.between) as f32 * flanks.leave;
            begin += end * (flanks.again * flanks.leave);
            outside.between += f64::from(end * flanks.again);
            outside.after += f64::from(end * flanks.finish);

            let mut scale = 1.0;
            if end > RESCALE_ABOVE {
                scale = end;
                let factor = 1.0 / scale;
                let in_all_lanes = S::F32::splat(simd, factor);
                multiply(row.as_flattened_mut(), in_all_lanes);
                multiply(kept.as_flattened_mut(), in_all_lanes);
                carry = carry * in_all_lanes;
                outside.multiply(factor.into());
                begin *= factor;
                end *= factor;
            }
            *special = Specials {
                before: outside.before as f32,
                begin,
                end,
                between: outside.between as f32,
                after: outside.after as f32,
                scale,
            };
        }
    }
}
