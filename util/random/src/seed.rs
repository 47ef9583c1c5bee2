//! Making and scrambling seeds.

use std::hash::{BuildHasher, RandomState};

/// A seed that differs from call to call. It is positive as a C `int`, so any program can take it back.
pub(crate) fn arbitrary() -> u32 {
    (RandomState::new().hash_one(()) as u32 >> 1).max(1)
}

/// Bob Jenkins's 96-bit mix, from his `lookup2` hash.
#[inline]
pub(crate) fn mix(mut a: u32, mut b: u32, mut c: u32) -> u32 {
    for (first, second, third) in [(13, 8, 13), (12, 16, 5), (3, 10, 15)] {
        a = a.wrapping_sub(b).wrapping_sub(c) ^ (c >> first);
        b = b.wrapping_sub(c).wrapping_sub(a) ^ (a << second);
        c = c.wrapping_sub(a).wrapping_sub(b) ^ (b >> third);
    }
    c
}

/// `seed`, or an arbitrary one for 0.
#[inline]
pub(crate) fn or_arbitrary(seed: u32) -> u32 {
    if seed == 0 { arbitrary() } else { seed }
}
