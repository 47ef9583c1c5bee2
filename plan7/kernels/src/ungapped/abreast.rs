//! A short profile against several targets, or several parts of a long one, at once.
//!
//! With only a few vectors in a row, the CPU mostly waits for the row before. The rows of the other
//! [tracks](crate::relay) fill that time.

use easel_sse::{Kernel, Simd, Vector};

use super::lanes::{FLOOR, advance};
use crate::relay::Relay;

/// How many targets, or parts of one, advance side by side.
pub(super) const TRACKS: usize = 4;
/// A row with more vectors than this keeps the CPU busy by itself.
pub(super) const MOST_VECTORS: usize = 4;
/// With fewer targets than this, too many tracks would be idle while the last one finishes.
pub(super) const FEWEST_TARGETS: usize = 2 * TRACKS;

/// Advances each of `rows` through the first `length` residues of its part, and raises its `best`.
#[inline(always)]
fn advance_all<V: Vector, const VECTORS: usize>(
    rows: &mut [[V; VECTORS]; TRACKS],
    best: &mut [[V; 1]; TRACKS],
    parts: [&[u8]; TRACKS],
    length: usize,
    table: &[[V; VECTORS]],
    floor: V,
) {
    let parts = parts.map(|residues| &residues[..length]);
    // The compiler keeps a copy in registers, but not what the caller indexes by a variable.
    let mut registers = *rows;
    for i in 0..length {
        for part in 0..TRACKS {
            let scores = &table[usize::from(parts[part][i])];
            advance(&mut registers[part], floor, scores, &mut best[part]);
        }
    }
    *rows = registers;
}

/// Sets a vector of `peaks` for each of `targets`.
pub(super) struct Targets<'a> {
    pub(super) vectors: usize,
    pub(super) scores: &'a [i8],
    pub(super) targets: &'a [&'a [u8]],
    pub(super) peaks: &'a mut [i8],
}

impl Kernel for Targets<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match self.vectors {
            1 => self.fill::<S, 1>(simd),
            2 => self.fill::<S, 2>(simd),
            3 => self.fill::<S, 3>(simd),
            _ => self.fill::<S, MOST_VECTORS>(simd),
        }
    }
}

impl Targets<'_> {
    #[inline(always)]
    fn fill<S: Simd, const VECTORS: usize>(self, simd: S) {
        let (table, _) = S::I8::view(simd, self.scores).as_chunks::<VECTORS>();
        let floor = S::I8::splat(simd, FLOOR);
        let peaks = S::I8::view_mut(simd, self.peaks);
        let mut rows = [[floor; VECTORS]; TRACKS];
        let mut best = [[floor]; TRACKS];
        let targets = self.targets.iter().copied();
        for leg in Relay::<_, TRACKS>::new(targets.enumerate()) {
            let length = leg.residues[0].len();
            advance_all(&mut rows, &mut best, leg.residues, length, table, floor);
            for (track, finished) in leg.finished.into_iter().enumerate() {
                if let Some(number) = finished {
                    [peaks[number]] = best[track];
                    best[track] = [floor];
                    rows[track] = [floor; VECTORS];
                }
            }
        }
    }
}

/// The parts start `step` stretches apart, and each runs `warm_up` stretches into the next, to find
/// the diagonals that cross. Raises a vector of `peaks` for each `stretch` of residues.
pub(super) struct Stretches<'a> {
    pub(super) vectors: usize,
    pub(super) scores: &'a [i8],
    pub(super) target: &'a [u8],
    pub(super) stretch: usize,
    pub(super) step: usize,
    pub(super) warm_up: usize,
    pub(super) peaks: &'a mut [i8],
}

impl Kernel for Stretches<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match self.vectors {
            1 => self.fill::<S, 1>(simd),
            2 => self.fill::<S, 2>(simd),
            3 => self.fill::<S, 3>(simd),
            _ => self.fill::<S, MOST_VECTORS>(simd),
        }
    }
}

impl Stretches<'_> {
    #[inline(always)]
    fn fill<S: Simd, const VECTORS: usize>(self, simd: S) {
        let (table, _) = S::I8::view(simd, self.scores).as_chunks::<VECTORS>();
        let floor = S::I8::splat(simd, FLOOR);
        let peaks = S::I8::view_mut(simd, self.peaks);
        let mut rows = [[floor; VECTORS]; TRACKS];
        for turn in 0..self.step + self.warm_up {
            let stretch_of = |part: usize| part * self.step + turn;
            let parts = std::array::from_fn(|part| &self.target[stretch_of(part) * self.stretch..]);
            let mut best = [[floor]; TRACKS];
            advance_all(&mut rows, &mut best, parts, self.stretch, table, floor);
            for (part, [best]) in best.into_iter().enumerate() {
                let peak = &mut peaks[stretch_of(part)];
                *peak = peak.max(best);
            }
        }
    }
}
