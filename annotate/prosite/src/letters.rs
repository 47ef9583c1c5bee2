//! The residue codes that patterns and profiles share: one for each letter, and one for anything else.

/// The number of codes.
pub const CODES: usize = 27;

/// The code of a letter in either case.
#[inline]
pub fn code(letter: u8) -> usize {
    usize::from((letter | 0x20).wrapping_sub(b'a')).min(CODES - 1)
}
