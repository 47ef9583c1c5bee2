//! Striped matrices of floats, with a row for each residue.

use easel_sse::{Aligned, Floats, Vector};

#[derive(Debug, Default)]
pub(crate) struct Matrix {
    /// Pairs of a match and an insert vector.
    pub(crate) emitting: Rows,
    pub(crate) deletes: Rows,
}

/// Which rows of a matrix outlive the row after them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    Emitting,
    All,
}

impl Matrix {
    /// Makes room for `length` residues, and fills row 0 with `first`.
    pub(crate) fn prepare(&mut self, width: usize, length: usize, keep: Keep, first: f32) {
        self.emitting
            .prepare(2 * width, length, keep != Keep::Nothing, first);
        self.deletes
            .prepare(width, length, keep == Keep::All, first);
    }

    pub(crate) fn bytes(&self) -> usize {
        (self.emitting.cells.capacity() + self.deletes.cells.capacity()) * size_of::<f32>()
    }
}

/// Every row, or only the last two.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    cells: Aligned<f32>,
    width: usize,
    /// Row `i` is stored as number `i & mask`, so a mask of 1 makes two rows take turns.
    mask: usize,
}

impl Rows {
    fn prepare(&mut self, width: usize, length: usize, keeps_all: bool, first: f32) {
        self.width = width;
        self.mask = if keeps_all { usize::MAX } else { 1 };
        let row_count = if keeps_all { length + 1 } else { 2 };
        let cells = self.cells.reuse(row_count * width);
        cells[..width].fill(first);
    }

    #[inline(always)]
    fn start_of(&self, i: usize) -> usize {
        (i & self.mask) * self.width
    }

    #[inline(always)]
    pub(crate) fn row(&self, i: usize) -> &[f32] {
        &self.cells[self.start_of(i)..][..self.width]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [f32] {
        let start = self.start_of(i);
        &mut self.cells[start..][..self.width]
    }

    /// Row `i - 1` to read and row `i` to write.
    #[inline(always)]
    pub(crate) fn step<V: Vector<Lane = f32>>(
        &mut self,
        simd: V::Simd,
        i: usize,
    ) -> (&[V], &mut [V]) {
        let above = self.start_of(i - 1);
        let here = self.start_of(i);
        let both = &mut self.cells[above.min(here)..][..2 * self.width];
        let (first, second) = both.split_at_mut(self.width);
        if above < here {
            (V::view(simd, first), V::view_mut(simd, second))
        } else {
            (V::view(simd, second), V::view_mut(simd, first))
        }
    }
}

/// The first `count` groups of `N` vectors. Cutting a slice to the length of the loop that uses
/// it lets the compiler leave the bounds checks out of that loop.
#[inline(always)]
pub(crate) fn groups<V, const N: usize>(vectors: &[V], count: usize) -> &[[V; N]] {
    let (groups, _) = vectors.as_chunks();
    &groups[..count]
}

/// Like [`groups`], for writing.
#[inline(always)]
pub(crate) fn groups_mut<V, const N: usize>(vectors: &mut [V], count: usize) -> &mut [[V; N]] {
    let (groups, _) = vectors.as_chunks_mut();
    &mut groups[..count]
}

#[inline(always)]
pub(crate) fn multiply<V: Floats>(cells: &mut [V], factor: V) {
    for cell in cells {
        *cell = *cell * factor;
    }
}
