//! The best single diagonal: `cell[i][k] = max(0, cell[i-1][k-1] + score)`.
//!
//! Zero is the least lane value, so a saturating add is the whole recurrence.

use easel_sse::{Kernel, Simd, Vector};

use super::abreast::{self, Stretches, Targets};
use super::lanes::{FLOOR, advance};
use super::tiles::{LEAST_OF_SEVERAL, SMALL_TILE, TILE, Tiles};
use crate::Workspace;

/// Runs of residues, each to get its own peaks.
#[derive(Clone, Copy)]
struct Pieces<'a> {
    residues: &'a [&'a [u8]],
    /// Whether they are separate targets, so that no diagonal runs from one into the next.
    are_targets: bool,
}

impl Tiles {
    /// For each of `targets`, and for each lane of each tile, the best gain of a diagonal that ends
    /// in one of its nodes.
    pub(super) fn lane_peaks<'a>(
        &self,
        targets: &[&[u8]],
        workspace: &'a mut Workspace,
    ) -> &'a [i8] {
        let peaks = workspace.bytes.reuse(targets.len() * self.lanes());
        peaks.fill(FLOOR);
        if self.is_short() && targets.len() >= abreast::FEWEST_TARGETS {
            self.backend.run(Targets {
                vectors: self.stripes.vectors,
                scores: &self.scores[0],
                targets,
                peaks,
            });
            return peaks;
        }
        let pieces = Pieces {
            residues: targets,
            are_targets: true,
        };
        self.sweep(pieces, peaks, &mut workspace.edges);
        peaks
    }

    /// The same for each `stretch` of one target, with diagonals of up to `nodes`.
    pub(super) fn stretch_peaks<'a>(
        &self,
        target: &[u8],
        stretch: usize,
        nodes: usize,
        workspace: &'a mut Workspace,
    ) -> &'a [i8] {
        let lanes = self.lanes();
        let peaks = workspace
            .bytes
            .reuse(target.len().div_ceil(stretch) * lanes);
        peaks.fill(FLOOR);
        let warm_up = nodes.div_ceil(stretch);
        let step = (target.len() / stretch).saturating_sub(warm_up) / abreast::TRACKS;
        let mut stretches_done = 0;
        if self.is_short() && step > warm_up {
            self.backend.run(Stretches {
                vectors: self.stripes.vectors,
                scores: &self.scores[0],
                target,
                stretch,
                step,
                warm_up,
                peaks,
            });
            stretches_done = abreast::TRACKS * step;
        }
        let rest = &target[stretches_done * stretch..];
        let stretches: Vec<&[u8]> = rest.chunks(stretch).collect();
        let pieces = Pieces {
            residues: &stretches,
            are_targets: false,
        };
        self.sweep(
            pieces,
            &mut peaks[stretches_done * lanes..],
            &mut workspace.edges,
        );
        peaks
    }

    /// Whether a row is too short to keep the CPU busy by itself.
    fn is_short(&self) -> bool {
        self.stripes.vectors <= abreast::MOST_VECTORS
    }

    /// Runs each tile in turn. A piece has a vector of `peaks` for each tile.
    fn sweep(&self, pieces: Pieces, peaks: &mut [i8], edges: &mut Vec<i8>) {
        if pieces.residues.is_empty() {
            return;
        }
        edges.clear();
        if self.scores.len() > 1 {
            let residues = pieces.residues.iter().map(|piece| piece.len()).sum();
            edges.resize(residues, FLOOR);
        }
        for (tile, scores) in self.scores.iter().enumerate() {
            let first_peak = self.lanes() - (tile + 1) * self.stripes.lanes;
            self.backend.run(Diagonals {
                vectors: self.stripes.vectors,
                scores,
                pieces,
                peaks: &mut peaks[first_peak..],
                peak_stride: self.scores.len(),
                edges,
            });
        }
    }
}

/// One tile against all the residues.
struct Diagonals<'a> {
    vectors: usize,
    scores: &'a [i8],
    pieces: Pieces<'a>,
    /// A vector to raise for each piece. They are `peak_stride` vectors apart.
    peaks: &'a mut [i8],
    peak_stride: usize,
    /// For each residue, the diagonal that comes from the tile before. It is replaced by the one
    /// that goes on to the next. Empty if there is one tile.
    edges: &'a mut [i8],
}

impl Kernel for Diagonals<'_> {
    type Output = ();

    /// There is a copy of the loop for each size of tile, so that its row is in registers.
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        match self.vectors {
            1 => self.fill::<S, 1, 1>(simd),
            2 => self.fill::<S, 2, 2>(simd),
            3 => self.fill::<S, 3, 3>(simd),
            4 => self.fill::<S, 4, 4>(simd),
            5 => self.fill::<S, 5, 4>(simd),
            6 => self.fill::<S, 6, 4>(simd),
            7 => self.fill::<S, 7, 4>(simd),
            8 => self.fill::<S, 8, 4>(simd),
            9 => self.fill::<S, 9, 3>(simd),
            10 => self.fill::<S, 10, 3>(simd),
            _ if S::I8::LANES < 64 => self.fill::<S, SMALL_TILE, 2>(simd),
            11 => self.fill::<S, 11, 4>(simd),
            12 => self.fill::<S, 12, 4>(simd),
            13 => self.fill::<S, 13, 4>(simd),
            14 => self.fill::<S, 14, 4>(simd),
            15 => self.fill::<S, 15, 4>(simd),
            _ => self.fill::<S, TILE, 4>(simd),
        }
    }
}

impl Diagonals<'_> {
    /// Several running `MAXIMA` take turns, so that none holds the loop up.
    #[inline(always)]
    fn fill<S: Simd, const VECTORS: usize, const MAXIMA: usize>(self, simd: S) {
        let (table, _) = S::I8::view(simd, self.scores).as_chunks::<VECTORS>();
        let peaks = S::I8::view_mut(simd, self.peaks);
        // If the compiler knows its value, it makes this vector afresh in every row.
        let floor = std::hint::black_box(S::I8::splat(simd, FLOOR));
        let has_edges = VECTORS >= LEAST_OF_SEVERAL && !self.edges.is_empty();
        let mut row = [floor; VECTORS];
        let mut start = 0;
        for (number, &piece) in self.pieces.residues.iter().enumerate() {
            if self.pieces.are_targets {
                row = [floor; VECTORS];
            }
            let mut best = [floor; MAXIMA];
            if has_edges {
                for (&residue, edge) in piece.iter().zip(&mut self.edges[start..]) {
                    let entering = S::I8::splat(simd, *edge);
                    *edge = row[VECTORS - 1].lanes()[0];
                    advance(&mut row, entering, &table[usize::from(residue)], &mut best);
                }
            } else {
                for &residue in piece {
                    advance(&mut row, floor, &table[usize::from(residue)], &mut best);
                }
            }
            let peak = &mut peaks[number * self.peak_stride];
            for maximum in best {
                *peak = peak.max(maximum);
            }
            start += piece.len();
        }
    }
}
