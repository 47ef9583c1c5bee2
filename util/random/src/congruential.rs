//! The fast generator.

use crate::seed;

/// The stream of [`Random::fast`](crate::Random::fast) and nothing else, for an inner loop: it fits
/// in two registers. It is linear congruential, with a period of only 2³².
#[derive(Clone, Debug)]
pub struct Congruential {
    // Each number is worked out from the one two before it, so that a loop need not wait for
    // every multiplication.
    next: u32,
    after_next: u32,
}

#[inline]
fn successor(last: u32) -> u32 {
    last.wrapping_mul(69069).wrapping_add(1)
}

impl Congruential {
    /// A seed of 0 asks for an arbitrary one.
    #[inline]
    pub fn new(seed: u32) -> Self {
        let seed = seed::or_arbitrary(seed);
        // The seed is scrambled, so that neighbouring seeds start far apart. The constants are Easel's.
        let state = match seed::mix(seed, 87_654_321, 12_345_678) {
            0 => 42,
            state => state,
        };
        let next = successor(state);
        Self {
            next,
            after_next: successor(next),
        }
    }

    /// The next 32 bits.
    #[inline]
    pub fn next_u32(&mut self) -> u32 {
        let drawn = self.next;
        self.next = self.after_next;
        self.after_next = successor(successor(drawn));
        drawn
    }
}
