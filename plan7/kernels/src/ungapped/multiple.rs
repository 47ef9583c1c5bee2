//! The best sum of diagonals: `cell[i][k] = max(start, cell[i-1][k-1]) + score`, where `start`
//! rises with the best diagonal so far.

use easel_profile::ByteScale;
use easel_sse::{Aligned, Kernel, Simd, Vector};

use super::Ungapped;
use super::lanes::{FLOOR, signed, unsigned};
use super::tiles::Tiles;
use crate::Workspace;

/// A row in which a cell exceeded a limit.
pub(super) struct Exceeded {
    /// How many residues had been used.
    pub(super) residues: usize,
    /// Its best cell.
    pub(super) value: u8,
}

impl Ungapped {
    /// The value after the last diagonal's exit; `None` on overflow.
    ///
    /// `start` changes only when a cell sets a record, so between records it is a constant, and no
    /// row has to wait for the maximum of the one before.
    pub(super) fn best_sum(
        &self,
        target: &[u8],
        flank: u8,
        workspace: &mut Workspace,
    ) -> Option<u8> {
        let row = workspace.bytes.reuse(self.tiles.width());
        row.fill(FLOOR);
        let mut rest = target;
        let mut record = ByteScale::ZERO + ByteScale::EXIT;
        loop {
            let exited = record - ByteScale::EXIT;
            let start = exited
                .saturating_sub(flank)
                .saturating_sub(self.scale.entry);
            let Some(exceeded) = self.rows_until(rest, start, record, row) else {
                return Some(exited);
            };
            rest = &rest[exceeded.residues..];
            record = exceeded.value;
            if record >= self.scale.ceiling() {
                return None;
            }
        }
    }

    /// Advances `row` through `target` until a cell exceeds `limit`.
    pub(super) fn rows_until(
        &self,
        target: &[u8],
        start: u8,
        limit: u8,
        row: &mut [i8],
    ) -> Option<Exceeded> {
        self.tiles.backend.run(Rows {
            tiles: &self.tiles,
            target,
            start,
            limit,
            row,
        })
    }
}

struct Rows<'a> {
    tiles: &'a Tiles,
    target: &'a [u8],
    start: u8,
    limit: u8,
    row: &'a mut [i8],
}

impl Kernel for Rows<'_> {
    type Output = Option<Exceeded>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let row = S::I8::view_mut(simd, std::mem::take(&mut self.row));
        let tiles = self.tiles;
        match row.len() {
            1 if S::IS_HARDWARE => self.fill_registers::<S, 1>(simd, row),
            2 if S::IS_HARDWARE => self.fill_registers::<S, 2>(simd, row),
            3 if S::IS_HARDWARE => self.fill_registers::<S, 3>(simd, row),
            4 if S::IS_HARDWARE => self.fill_registers::<S, 4>(simd, row),
            5 if S::IS_HARDWARE => self.fill_registers::<S, 5>(simd, row),
            6 if S::IS_HARDWARE => self.fill_registers::<S, 6>(simd, row),
            7 if S::IS_HARDWARE => self.fill_registers::<S, 7>(simd, row),
            8 if S::IS_HARDWARE => self.fill_registers::<S, 8>(simd, row),
            _ => self.fill(simd, &tiles.scores, tiles.stripes.vectors, row),
        }
    }
}

impl Rows<'_> {
    /// With its length known, the compiler keeps a short row in registers.
    #[inline(always)]
    fn fill_registers<S: Simd, const VECTORS: usize>(
        &self,
        simd: S,
        row: &mut [S::I8],
    ) -> Option<Exceeded> {
        let mut registers = [row[0]; VECTORS];
        registers.copy_from_slice(row);
        let exceeded = self.fill(simd, &self.tiles.scores[..1], VECTORS, &mut registers);
        row.copy_from_slice(&registers);
        exceeded
    }

    #[inline(always)]
    fn fill<S: Simd>(
        &self,
        simd: S,
        tiles: &[Aligned<i8>],
        vectors: usize,
        row: &mut [S::I8],
    ) -> Option<Exceeded> {
        let start = S::I8::splat(simd, signed(self.start));
        let limit = S::I8::splat(simd, signed(self.limit));
        let floor = S::I8::splat(simd, FLOOR);
        for (position, &residue) in (1..).zip(self.target) {
            let mut best = floor;
            // The last vector of the tile before, as it was in the row above.
            let mut entering = floor;
            let mut later_cells = &mut row[..];
            for tile in tiles {
                let (cells, rest) = later_cells.split_at_mut(vectors);
                later_cells = rest;
                let scores = &S::I8::view(simd, tile)[usize::from(residue) * vectors..][..vectors];
                let mut diagonal = cells[vectors - 1].slide_down(1, entering);
                for (cell, &score) in cells.iter_mut().zip(scores) {
                    let extended = diagonal.max(start) + score;
                    diagonal = *cell;
                    *cell = extended;
                    best = best.max(extended);
                }
                entering = diagonal;
            }
            if best.any_greater(limit) {
                return Some(Exceeded {
                    residues: position,
                    value: unsigned(best.reduce_max()),
                });
            }
        }
        None
    }
}
