//! Backward, one row at a time, each multiplied into Forward's as it is finished.
//!
//! With the [folded](crate::folded) factors, and `next` for `M[i+1][k+1]` times its emission:
//!
//! ```text
//! M[i][k] = next    + I[i+1][k]    + D[i][k+1] + E[i]·exits
//! I[i][k] = next·im + I[i+1][k]·ii
//! D[i][k] = next·dm + D[i][k+1]·dd
//! ```
//!
//! E and the deletions from later lanes are known only once a row has been swept. The sweep of the
//! row above adds them as it reads the cells.
//!
//! The rows take Forward's scale factors, so that a product of the two needs no correction.

use easel_sse::{Floats, Kernel, Simd, Vector};

use crate::folded::{Factors, with_remainders};
use crate::matrix::{groups, groups_mut, multiply};
use crate::rows::{self, Flanks, RowPosterior, Specials};
use crate::{Forward, Occupancy, flushing};

/// Signs of whether floats had the range for a Backward pass.
#[derive(Clone, Copy)]
pub(crate) struct Health {
    /// Backward's total over Forward's, which ought to be 1.
    pub(crate) agreement: f32,
    /// The greatest value of B. It is far above 1 where a second strong domain follows the first.
    pub(crate) highest_begin: f32,
}

impl<'a> Forward<'a> {
    /// Runs Backward, and tells for each residue how likely domains are there.
    #[doc(alias = "p7_BackwardParser", alias = "p7_DomainDecoding")]
    pub fn occupancy(mut self) -> impl Iterator<Item = Occupancy> + 'a {
        self.backward(false);
        rows::occupancy(&self.workspace.posteriors)
    }

    /// Fills the posteriors of the rows, and if it `decodes_cells` turns the Forward cells, which
    /// must have been kept, into posteriors too.
    pub(crate) fn backward(&mut self, decodes_cells: bool) -> Health {
        let posteriors = &mut self.workspace.posteriors;
        posteriors.clear();
        posteriors.resize(self.target.len() + 1, RowPosterior::default());
        let backend = self.odds.backend;
        let fill = Fill {
            forward: self,
            decodes_cells,
        };
        flushing::run(backend, fill)
    }
}

struct Fill<'a, 'b> {
    forward: &'a mut Forward<'b>,
    decodes_cells: bool,
}

impl Kernel for Fill<'_, '_> {
    type Output = Health;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Health {
        match (
            self.decodes_cells,
            self.forward.odds.folded.remainders.is_some(),
        ) {
            (false, false) => self.fill::<S, false, false>(simd),
            (false, true) => self.fill::<S, false, true>(simd),
            (true, false) => self.fill::<S, true, false>(simd),
            (true, true) => self.fill::<S, true, true>(simd),
        }
    }
}

impl Fill<'_, '_> {
    #[inline(always)]
    fn fill<S: Simd, const DECODES_CELLS: bool, const REMAINDERS: bool>(self, simd: S) -> Health {
        let odds = self.forward.odds;
        let table = &odds.folded;
        let target = self.forward.target;
        let flanks = self.forward.flanks;
        let workspace = &mut *self.forward.workspace;
        let specials = &workspace.specials[..=target.len()];
        let posteriors = &mut workspace.posteriors[..=target.len()];
        let vectors = odds.stripes.vectors;
        let scan_steps = S::F32::LANES.ilog2() as usize;
        let emissions = S::F32::view(simd, &table.emissions);
        let factors = groups::<_, 6>(S::F32::view(simd, &table.factors), vectors);
        let remainders = match &table.remainders {
            Some(remainders) if REMAINDERS => groups(S::F32::view(simd, remainders), vectors),
            _ => &[],
        };
        let from_lane_end = S::F32::view(simd, &table.across)[1];
        let spans = groups::<_, 2>(S::F32::view(simd, &table.spans), scan_steps);
        let zero = S::F32::splat(simd, 0.0);
        let normal = 1.0 / (specials[target.len()].after * flanks.leave);

        // Match and insert cells, overwritten in place. No delete cell is needed in the next row.
        let row = workspace.spare_row.reuse(2 * odds.stripes.width());
        let row = groups_mut::<_, 2>(S::F32::view_mut(simd, row), vectors);
        row.fill([zero; 2]);
        let mut outside = Flanks {
            after: flanks.leave.into(),
            ..Flanks::default()
        };
        let mut highest_begin = 0.0;
        // What the match cells of the row below still lack: its E, and what the deletions that leave
        // each lane are worth.
        let mut ends = zero;
        let mut carry = zero;
        // What turns a product of the two passes in the row below into a probability.
        let mut normals = zero;

        for position in (0..=target.len()).rev() {
            let mut begin = 0.0;
            // The paths that emit the next residue. The last row has none.
            if let Some(&next_residue) = target.get(position) {
                let emission = &emissions[usize::from(next_residue) * vectors..][..vectors];
                let mut kept: &mut [[S::F32; 2]] = &mut [];
                if DECODES_CELLS {
                    let cells = workspace.matrix.emitting.row_mut(position + 1);
                    kept = groups_mut(S::F32::view_mut(simd, cells), vectors);
                }

                // The last vector's `next` is in the first vector, one lane up.
                let [first, _] = row[0];
                let first = ends.mul_add(Factors::of(factors[0]).exits, first);
                let first = carry.mul_add(from_lane_end, first);
                let mut next = (first * emission[0]).slide_down(1, zero);
                let mut deleted = zero;
                let mut begins = zero;
                for q in (0..vectors).rev() {
                    let t = Factors::of(factors[q]);
                    let [unfinished, insert_below] = row[q];
                    let [_, carried] = with_remainders::<_, REMAINDERS>([carry; 2], remainders, q);
                    let match_below = ends.mul_add(t.exits, unfinished + carried);
                    carry = carry * t.dd;
                    if DECODES_CELLS {
                        let [matched, inserted] = kept[q];
                        kept[q] = [
                            matched * match_below * normals,
                            inserted * insert_below * normals,
                        ];
                    }

                    let [by_match, by_delete] =
                        with_remainders::<_, REMAINDERS>([next, deleted], remainders, q);
                    row[q] = [
                        by_match + insert_below + by_delete,
                        insert_below.mul_add(t.ii, next * t.im),
                    ];
                    deleted = deleted.mul_add(t.dd, next * t.dm);
                    next = match_below * emission[q];
                    begins = next.mul_add(t.entry, begins);
                }
                carry = deleted.slide_down(1, zero);
                for (step, &[_, lanes_after]) in spans.iter().enumerate() {
                    carry = carry
                        .slide_down(1 << step, zero)
                        .mul_add(lanes_after, carry);
                }
                begin = begins.sum();
                outside.multiply(flanks.stay.into());
            }

            // E = C·finish + J·again. The row waits for it, so the part that needs B is added last.
            let mut end = outside.after as f32 * flanks.finish;
            if flanks.again > 0.0 {
                end += outside.between as f32 * flanks.again;
                end += begin * (flanks.leave * flanks.again);
            }
            outside.before += f64::from(begin * flanks.leave);
            outside.between += f64::from(begin * flanks.leave);
            if begin > highest_begin {
                highest_begin = begin;
            }

            ends = S::F32::splat(simd, end);

            let forward = specials[position];
            let mut factor = 1.0;
            if forward.scale != 1.0 {
                factor = 1.0 / forward.scale;
            }
            // A flank emits as it loops, so its Forward value is that of the row above.
            let above = match position {
                0 => Specials::default(),
                _ => specials[position - 1],
            };
            let looped = flanks.stay * factor * normal;
            posteriors[position] = RowPosterior {
                before: above.before * outside.before as f32 * looped,
                between: above.between * outside.between as f32 * looped,
                after: above.after * outside.after as f32 * looped,
                begin: forward.begin * begin * normal,
                end: forward.end * end * normal,
            };
            normals = S::F32::splat(simd, normal * forward.scale);
            if forward.scale != 1.0 {
                outside.multiply(factor.into());
                let in_all_lanes = S::F32::splat(simd, factor);
                multiply(row.as_flattened_mut(), in_all_lanes);
                ends = ends * in_all_lanes;
                carry = carry * in_all_lanes;
            }
        }
        Health {
            agreement: outside.before as f32 * normal,
            highest_begin,
        }
    }
}
