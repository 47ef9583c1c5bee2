//! The best single diagonal: `cell[i][k] = max(0, cell[i-1][k-1] + score)`.
//!
//! Zero is the least lane value, so a saturating add is the whole recurrence.

use easel_sse::{Kernel, Simd, Vector};

use super::{TILE, Tile, Ungapped, unsigned};
use crate::Workspace;

impl Ungapped {
    /// Raises each of `peaks` to the best gain of a diagonal that ends in its `stretch` of residues.
    #[inline]
    pub(super) fn peaks(&self, target: &[u8], stretch: usize, peaks: &mut [u8], workspace: &mut Workspace) {
        if let [tile] = &self.tiles[..] {
            return self.backend.run(Diagonals::<false> { tile, target, stretch, peaks, edge: &mut [] });
        }
        let edge = &mut workspace.edge;
        edge.clear();
        edge.resize(target.len(), i8::MIN);
        for tile in &self.tiles {
            self.backend.run(Diagonals::<true> { tile, target, stretch, peaks, edge });
        }
    }
}

/// One tile against the whole target.
struct Diagonals<'a, const CHAINED: bool> {
    tile: &'a Tile,
    target: &'a [u8],
    stretch: usize,
    peaks: &'a mut [u8],
    /// If `CHAINED`, the diagonal that enters this tile at each residue; then the one that leaves it.
    edge: &'a mut [i8],
}

impl<const CHAINED: bool> Kernel for Diagonals<'_, CHAINED> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match self.tile.stripes.vectors {
            1 if !CHAINED => self.in_registers::<S, 1>(simd),
            2 if !CHAINED => self.in_registers::<S, 2>(simd),
            3 if !CHAINED => self.in_registers::<S, 3>(simd),
            4 if !CHAINED => self.in_registers::<S, 4>(simd),
            5 if !CHAINED => self.in_registers::<S, 5>(simd),
            6 => self.in_registers::<S, 6>(simd),
            7 => self.in_registers::<S, 7>(simd),
            8 => self.in_registers::<S, 8>(simd),
            9 => self.in_registers::<S, 9>(simd),
            10 => self.in_registers::<S, 10>(simd),
            11 => self.in_registers::<S, 11>(simd),
            TILE => self.in_registers::<S, TILE>(simd),
            _ => unreachable!("several tiles are each at least half full"),
        }
    }
}

impl<const CHAINED: bool> Diagonals<'_, CHAINED> {
    #[inline(always)]
    fn in_registers<S: Simd, const VECTORS: usize>(self, simd: S) {
        let table = S::I8::view(simd, &self.tile.scores).as_chunks::<VECTORS>().0;
        let zero = S::I8::splat(simd, i8::MIN);
        let mut row = [zero; VECTORS];
        let mut edges = self.edge.chunks_mut(self.stretch);
        for (residues, peak) in self.target.chunks(self.stretch).zip(self.peaks) {
            let mut best = [zero; 2];
            if CHAINED {
                for (&residue, edge) in residues.iter().zip(edges.next().unwrap_or_default()) {
                    let entering = S::I8::splat(simd, *edge);
                    *edge = row[VECTORS - 1].lanes()[S::I8::LANES - 1];
                    advance(&mut row, entering, &table[usize::from(residue)], &mut best);
                }
            } else {
                let (pairs, last) = residues.as_chunks();
                for &[first, second] in pairs {
                    advance(&mut row, zero, &table[usize::from(first)], &mut best);
                    advance(&mut row, zero, &table[usize::from(second)], &mut best);
                }
                if let &[residue] = last {
                    advance(&mut row, zero, &table[usize::from(residue)], &mut best);
                }
            }
            *peak = unsigned(best[0].max(best[1]).reduce_max()).max(*peak);
        }
    }
}

#[inline(always)]
fn advance<V: Vector, const N: usize>(row: &mut [V; N], entering: V, scores: &[V; N], best: &mut [V; 2]) {
    let first = row[N - 1].slide_up(1, entering);
    for q in (0..N).rev() {
        row[q] = if q > 0 { row[q - 1] } else { first } + scores[q];
        best[q % 2] = best[q % 2].max(row[q]);
    }
}
