//! The recurrence of the Viterbi filter. With the folded scores of the table, it is
//!
//! ```text
//! M[i][k] = max(start + entry, M, I, D of [i-1][k-1]) + emission
//! I[i][k] = max(M[i-1][k] + mi, I[i-1][k] + ii)
//! D[i][k] = max(M[i][k-1] + md, D[i][k-1] + dd)
//! ```

use easel_profile::WordScale;
use easel_sse::{Kernel, Simd, Vector};

use super::table::Table;
use crate::matrix::groups;

/// Fills rows until a match cell reaches `limit`.
pub(super) struct Rows<'a> {
    pub(super) table: &'a Table,
    pub(super) target: &'a [u8],
    /// The score of leaving a flank.
    pub(super) flank: i16,
    pub(super) limit: i16,
    /// The best match cell so far that was below `limit`.
    pub(super) best: i16,
    /// Room for four rows. The first is left with the match cells that reached `limit`.
    pub(super) cells: &'a mut [i16],
}

pub(super) struct Outcome {
    pub(super) reached: Option<Reached>,
    /// The best match cell that was below the limit.
    pub(super) best: i16,
}

/// The row in which the limit was reached.
#[derive(Clone, Copy)]
pub(super) struct Reached {
    /// How many residues had been used.
    pub(super) residues: usize,
    /// Its best cell.
    pub(super) value: i16,
}

impl Kernel for Rows<'_> {
    type Output = Outcome;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Outcome {
        let cells = S::I16::view_mut(simd, std::mem::take(&mut self.cells));
        let vectors = self.table.stripes.vectors;
        let (matches, rest) = cells.split_at_mut(vectors);
        let (inserts, rest) = rest.split_at_mut(vectors);
        let (deletes, starts) = rest.split_at_mut(vectors);
        if self.table.remainders.is_some() {
            return self.fill::<S, true>(simd, [matches, inserts, deletes, starts]);
        }
        match vectors {
            1 if S::IS_HARDWARE => self.fill_registers::<S, 1>(simd, matches),
            2 if S::IS_HARDWARE => self.fill_registers::<S, 2>(simd, matches),
            3 if S::IS_HARDWARE => self.fill_registers::<S, 3>(simd, matches),
            4 if S::IS_HARDWARE => self.fill_registers::<S, 4>(simd, matches),
            5 if S::IS_HARDWARE => self.fill_registers::<S, 5>(simd, matches),
            6 if S::IS_HARDWARE => self.fill_registers::<S, 6>(simd, matches),
            _ => self.fill::<S, false>(simd, [matches, inserts, deletes, starts]),
        }
    }
}

impl Rows<'_> {
    /// With its length known, the compiler keeps a short row in registers.
    #[inline(always)]
    fn fill_registers<S: Simd, const VECTORS: usize>(
        self,
        simd: S,
        last_matches: &mut [S::I16],
    ) -> Outcome {
        let mut row = [[S::I16::splat(simd, i16::MIN); VECTORS]; 4];
        let [matches, inserts, deletes, starts] = &mut row;
        let outcome = self.fill::<S, false>(simd, [matches, inserts, deletes, starts]);
        last_matches.copy_from_slice(matches);
        outcome
    }

    /// Sets what a domain that begins at each node starts with. Returns the value before its `entry`.
    #[inline(always)]
    fn set_starts<S: Simd>(&self, simd: S, starts: &mut [S::I16]) -> S::I16 {
        // A domain follows the best one so far, if that has gained anything.
        let after_best = self.best.saturating_add(WordScale::EXIT);
        let start = S::I16::splat(simd, after_best.max(WordScale::ZERO) + self.flank);
        let entries = &S::I16::view(simd, &self.table.entries)[..starts.len()];
        for q in 0..starts.len() {
            starts[q] = start + entries[q];
        }
        start
    }

    #[inline(always)]
    fn fill<S: Simd, const REMAINDERS: bool>(
        mut self,
        simd: S,
        [matches, inserts, deletes, starts]: [&mut [S::I16]; 4],
    ) -> Outcome {
        let table = self.table;
        let vectors = matches.len();
        let last = vectors - 1;
        let never = S::I16::splat(simd, i16::MIN);
        let inserts = &mut inserts[..vectors];
        let deletes = &mut deletes[..vectors];
        let starts = &mut starts[..vectors];
        let emissions = S::I16::view(simd, &table.emissions);
        let gaps = groups::<_, 4>(S::I16::view(simd, &table.gaps), vectors);
        let remainders = match &table.remainders {
            Some(remainders) if REMAINDERS => {
                groups::<_, 2>(S::I16::view(simd, remainders), vectors)
            }
            _ => &[],
        };
        let [whole_lane, to_last] = groups::<_, 2>(S::I16::view(simd, &table.spans), 1)[0];
        let handicap = S::I16::view(simd, &table.handicaps)[0];
        for q in 0..vectors {
            matches[q] = never;
            inserts[q] = never;
            deletes[q] = never;
        }
        let mut useless_delete = self.set_starts(simd, starts) + handicap;
        let mut record = S::I16::splat(simd, self.best);
        // The deletions that enter each lane from those before, which the row above does not have yet.
        let mut carry = never;

        for (position, &residue) in (1..).zip(self.target) {
            let emission = &emissions[usize::from(residue) * vectors..][..vectors];
            let last_cells = [
                matches[last],
                inserts[last],
                deletes[last].max(carry + to_last),
            ];
            let mut diagonal =
                onward::<_, REMAINDERS>(remainders, last, last_cells).slide_up(1, never);
            let mut deleted = never;
            let mut ends = never;
            for q in 0..vectors {
                let [mi, ii, md, dd] = gaps[q];
                let m = matches[q];
                let i = inserts[q];
                let d = deletes[q].max(carry);
                let matched = starts[q].max(diagonal) + emission[q];
                diagonal = onward::<_, REMAINDERS>(remainders, q, [m, i, d]);
                matches[q] = matched;
                inserts[q] = (m + mi).max(i + ii);
                deletes[q] = deleted;
                deleted = (matched + md).max(deleted + dd);
                carry = carry + dd;
                ends = ends.max(matched);
            }

            // Only a new record can change the score, or what the next domain starts with.
            if ends.any_greater(record) {
                let value = ends.reduce_max();
                if value >= self.limit {
                    let residues = position;
                    return Outcome {
                        reached: Some(Reached { residues, value }),
                        best: self.best,
                    };
                }
                self.best = value;
                record = S::I16::splat(simd, value);
                if value > WordScale::ZERO - WordScale::EXIT {
                    useless_delete = self.set_starts(simd, starts) + handicap;
                }
            }

            carry = carry_in(deleted, whole_lane, useless_delete, never);
        }
        Outcome {
            reached: None,
            best: self.best,
        }
    }
}

/// The deletions that enter each lane, from those that opened in each lane and are `leaving` it.
#[inline(always)]
pub(super) fn carry_in<V: Vector>(mut leaving: V, whole_lane: V, useless: V, never: V) -> V {
    loop {
        let entering = leaving.slide_up(1, never);
        let further = entering + whole_lane;
        // Few deletions cross a whole lane and are still of use, so this nearly always returns.
        if !further.any_greater(leaving.max(useless)) {
            return entering;
        }
        leaving = leaving.max(further);
    }
}

/// The best way from the cells of vector `q` into the next match state.
#[inline(always)]
fn onward<V: Vector, const REMAINDERS: bool>(
    remainders: &[[V; 2]],
    q: usize,
    [m, i, d]: [V; 3],
) -> V {
    if REMAINDERS {
        let [mm, dm] = remainders[q];
        (m + mm).max(i).max(d + dm)
    } else {
        m.max(i).max(d)
    }
}
