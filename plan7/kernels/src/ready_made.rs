//! The best single diagonal, straight from the scores that a pressed database holds.
//!
//! Laying a profile out for the widest vectors takes longer than running one protein through it. So
//! this kernel takes the scores as HMMER stripes them, in vectors of 16 bytes: of Q vectors, number
//! q holds the nodes q, Q + q, 2Q + q and so on. The node before each is then in the same lane of
//! the vector before, except that the first vector follows the last, moved up by one lane.
//!
//! ```text
//! cell[i][k] = max(0, cell[i-1][k-1] + gain[residue i][k])
//! ```
//!
//! A value of zero is kept as −128, so a saturating add is the whole recurrence.

use easel_sse::{Backend, Kernel, Simd, Vector};

/// The bytes of one of HMMER's vectors.
const LANES: usize = 16;
const FLOOR: i8 = i8::MIN;

/// The gain of the best diagonal of `target`, for [`ByteScale::score_of_diagonal`](crate::ByteScale::score_of_diagonal).
///
/// `gains` has a row of `row_length` for each code of the alphabet: the [`ByteScale::gain`](crate::ByteScale::gain)
/// of each node, striped over vectors of 16. Give a [narrow](Backend::narrow) `backend`, or one is sought at each call.
///
/// # Panics
/// If `row_length` is not a positive multiple of 16, or `gains` has no row for a code of `target`.
pub fn best_diagonal(gains: &[i8], row_length: usize, target: &[u8], backend: Backend) -> u8 {
    assert!(
        row_length > 0 && row_length.is_multiple_of(LANES),
        "a row of gains is a whole number of vectors"
    );
    let best = backend.narrow().run(Diagonals {
        gains,
        row_length,
        target,
    });
    best.abs_diff(FLOOR)
}

struct Diagonals<'a> {
    gains: &'a [i8],
    row_length: usize,
    target: &'a [u8],
}

impl Kernel for Diagonals<'_> {
    type Output = i8;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> i8 {
        assert_eq!(S::I8::LANES, LANES);
        let vectors = self.row_length / LANES;
        let (gains, _) = self.gains.as_chunks::<LANES>();
        let floor = S::I8::splat(simd, FLOOR);
        let mut row = vec![floor; vectors];
        let mut best = floor;
        for &residue in self.target {
            let gains = &gains[usize::from(residue) * vectors..][..vectors];
            let mut diagonal = row[vectors - 1].slide_up(1, floor);
            // Each row has a maximum of its own, so that the next row need not wait for it.
            let mut best_of_row = floor;
            for (cell, gain) in row.iter_mut().zip(gains) {
                let extended = diagonal + S::I8::load(simd, gain);
                diagonal = *cell;
                *cell = extended;
                best_of_row = best_of_row.max(extended);
            }
            best = best.max(best_of_row);
        }
        best.reduce_max()
    }
}

#[test]
fn the_best_diagonal_is_that_of_the_plain_recurrence() {
    let mut state = 1_u32;
    let mut below = |limit: u32| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % limit
    };
    for vectors in 1..12 {
        let nodes = vectors * LANES;
        let gains = Vec::from_iter((0..4 * nodes).map(|_| below(40) as i8 - 26));
        let target = Vec::from_iter((0..200).map(|_| below(4) as u8));
        let mut row = vec![0_u8; nodes + 1];
        let mut expected = 0;
        for &residue in &target {
            for node in (0..nodes).rev() {
                let place = node % vectors * LANES + node / vectors;
                let gain = gains[usize::from(residue) * nodes + place];
                row[node + 1] = row[node].saturating_add_signed(gain);
                expected = expected.max(row[node + 1]);
            }
        }
        for backend in Backend::available() {
            assert_eq!(best_diagonal(&gains, nodes, &target, backend), expected);
        }
    }
}
