//! Values from 0 to 255 are kept in signed lanes, from −128 to 127. Saturation at the least value
//! then gives every diagonal a floor of zero for free.

use easel_sse::Vector;

/// The lane for a value of zero.
pub(super) const FLOOR: i8 = i8::MIN;

#[inline(always)]
pub(super) fn signed(value: u8) -> i8 {
    (value ^ 0x80) as i8
}

#[inline(always)]
pub(super) fn unsigned(lane: i8) -> u8 {
    lane as u8 ^ 0x80
}

/// The greatest value in `lanes`.
#[inline(always)]
pub(super) fn peak(lanes: &[i8]) -> u8 {
    lanes.iter().fold(0, |best, &lane| best.max(unsigned(lane)))
}

/// Extends every diagonal of `row` by one residue, whose `scores` these are, and raises `best`.
/// The bottom lane of `entering` is the diagonal that comes from before the first node.
#[inline(always)]
pub(super) fn advance<V: Vector, const VECTORS: usize, const MAXIMA: usize>(
    row: &mut [V; VECTORS],
    entering: V,
    scores: &[V; VECTORS],
    best: &mut [V; MAXIMA],
) {
    let before_first = row[VECTORS - 1].slide_down(1, entering);
    // From last to first, so that each cell is read before it is overwritten.
    for q in (0..VECTORS).rev() {
        let diagonal = if q > 0 { row[q - 1] } else { before_first };
        row[q] = diagonal + scores[q];
        best[q % MAXIMA] = best[q % MAXIMA].max(row[q]);
    }
}
