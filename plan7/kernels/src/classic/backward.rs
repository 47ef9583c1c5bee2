//! Backward, in four lanes.

use easel_profile::LengthModel;
use easel_sse::{Floats, Kernel, Simd, Vector};

use super::table::{FourLanes, LANES, NEGLIGIBLE, total};
use crate::matrix::{groups, groups_mut, multiply};
use crate::nodes::Node;
use crate::rows::{RESCALE_ABOVE, Specials};
use crate::{Workspace, flushing};

/// Once B passes this, Forward's scales no longer suit, and Backward chooses its own.
const OWN_SCALES_ABOVE: f32 = 1e16;

impl FourLanes {
    /// The special states of rows 0 and up, after a Forward pass in the same workspace. If it
    /// `multiplies_cells`, the kept Forward cells are multiplied by Backward's.
    pub(super) fn backward(
        &self,
        target: &[u8],
        flanks: LengthModel,
        multiplies_cells: bool,
        workspace: &mut Workspace,
    ) -> Vec<Specials> {
        let fill = Fill {
            table: self,
            target,
            flanks,
            multiplies_cells,
            workspace,
        };
        flushing::run(self.backend, fill)
    }
}

struct Fill<'a> {
    table: &'a FourLanes,
    target: &'a [u8],
    flanks: LengthModel,
    multiplies_cells: bool,
    workspace: &'a mut Workspace,
}

impl Kernel for Fill<'_> {
    type Output = Vec<Specials>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<Specials> {
        assert_eq!(S::F32::LANES, LANES);
        let table = self.table;
        let flanks = self.flanks;
        let vectors = table.stripes.vectors;
        let zero = S::F32::splat(simd, 0.0);
        let emissions = S::F32::view(simd, &table.emissions);
        let transitions = groups::<_, 8>(S::F32::view(simd, &table.transitions), vectors);
        // Match, insert and delete cells, overwritten in place.
        let mut row = vec![[zero; 3]; vectors];
        let mut rows = vec![Specials::default(); self.target.len() + 1];
        let mut outside = Specials {
            after: flanks.leave,
            ..Specials::default()
        };
        let mut has_own_scales = false;

        for position in (0..=self.target.len()).rev() {
            if let Some(&residue) = self.target.get(position) {
                let emission = &emissions[usize::from(residue) * vectors..][..vectors];
                outside.begin = if position > 0 {
                    emit_next(&mut row, emission, transitions, zero)
                } else {
                    first_begin(&row, emission, transitions, zero)
                };
                outside.before = outside.begin * flanks.leave + outside.before * flanks.stay;
                outside.between = outside.begin * flanks.leave + outside.between * flanks.stay;
                outside.after *= flanks.stay;
            }
            outside.scale = 1.0;
            if position == 0 {
                rows[0] = outside;
                break;
            }
            outside.end = outside.after * flanks.finish + outside.between * flanks.again;
            end_and_delete(
                &mut row,
                S::F32::splat(simd, outside.end),
                transitions,
                simd,
            );

            has_own_scales |= outside.begin > OWN_SCALES_ABOVE;
            let scale = match has_own_scales {
                false => self.workspace.specials[position].scale,
                true if outside.begin > RESCALE_ABOVE => outside.begin,
                true => 1.0,
            };
            if scale > 1.0 {
                outside = outside.divided(scale);
                multiply(row.as_flattened_mut(), S::F32::splat(simd, 1.0 / scale));
            }
            rows[position] = outside;

            if self.multiplies_cells {
                let cells = self.workspace.spare_matrix.emitting.row_mut(position);
                let cells = groups_mut::<_, 2>(S::F32::view_mut(simd, cells), vectors);
                for ([matched, inserted], &[m, i, _]) in cells.iter_mut().zip(&row) {
                    *matched = *matched * m;
                    *inserted = *inserted * i;
                }
            }
        }
        rows
    }
}

/// Turns the row below into the paths of this row that emit the next residue. Returns B.
#[inline(always)]
fn emit_next<V: Floats<Lane = f32>>(
    row: &mut [[V; 3]],
    emission: &[V],
    transitions: &[[V; 8]],
    zero: V,
) -> f32 {
    let [first_match, ..] = row[0];
    let next = first_match * emission[0];
    let t = Node::of(transitions[0]);
    let mut m = (next * t.mm).slide_down(1, zero);
    let mut i = (next * t.im).slide_down(1, zero);
    let mut d = (next * t.dm).slide_down(1, zero);
    let mut begins = zero;
    for q in (0..row.len()).rev() {
        let t = Node::of(transitions[q]);
        let [match_below, insert_below, _] = row[q];
        row[q] = [insert_below * t.mi + m, insert_below * t.ii + i, d];
        let next = match_below * emission[q];
        begins = begins + next * t.entry;
        m = next * t.mm;
        i = next * t.im;
        d = next * t.dm;
    }
    total(begins)
}

/// B of row 0, which is summed in the other direction.
#[inline(always)]
fn first_begin<V: Floats<Lane = f32>>(
    row: &[[V; 3]],
    emission: &[V],
    transitions: &[[V; 8]],
    zero: V,
) -> f32 {
    let mut begins = zero;
    for (q, &[match_below, ..]) in row.iter().enumerate() {
        begins = begins + match_below * emission[q] * Node::of(transitions[q]).entry;
    }
    total(begins)
}

/// Adds the paths that end the domain in this row, and those that go on by deleting.
#[inline(always)]
fn end_and_delete<V: Floats<Lane = f32>>(
    row: &mut [[V; 3]],
    end: V,
    transitions: &[[V; 8]],
    simd: V::Simd,
) {
    let zero = V::splat(simd, 0.0);
    let [.., first_delete] = row[0];
    let mut next_delete = (first_delete + end).slide_down(1, zero);
    let mut carry = zero;
    for ([.., deleted], &[.., dd]) in row.iter_mut().zip(transitions).rev() {
        carry = next_delete * dd;
        *deleted = *deleted + (carry + end);
        next_delete = *deleted;
    }
    'crossings: for _ in 1..LANES {
        carry = carry.slide_down(1, zero);
        for (cells, transitions) in row.rchunks_mut(8).zip(transitions.rchunks(8)) {
            for ([.., deleted], &[.., dd]) in cells.iter_mut().zip(transitions).rev() {
                carry = carry * dd;
                *deleted = *deleted + carry;
            }
            // Each cell has at least `dd` of the one after it. So once the carry is too small to
            // change a bit, it stays so.
            let [.., deleted] = cells[0];
            if !carry.any_greater(deleted * V::splat(simd, NEGLIGIBLE)) {
                break 'crossings;
            }
        }
    }
    let [.., first_delete] = row[0];
    next_delete = first_delete.slide_down(1, zero);
    for ([matched, _, deleted], &[.., md, _]) in row.iter_mut().zip(transitions).rev() {
        *matched = *matched + end + next_delete * md;
        next_delete = *deleted;
    }
}
