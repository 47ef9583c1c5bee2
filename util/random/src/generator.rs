//! The 32-bit generators.

use crate::seed;
use crate::twister::Twister;

#[derive(Clone, Debug)]
enum Engine {
    Twister(Box<Twister>),
    /// The next two numbers. Each is worked out from the one two before it, so that a loop need not
    /// wait for every multiplication.
    Congruential([u32; 2]),
}

/// The linear congruential generator's number after `last`.
#[inline]
fn successor(last: u32) -> u32 {
    last.wrapping_mul(69069).wrapping_add(1)
}

/// A stream of random numbers, 32 bits at a time. A seed of 0 asks for an arbitrary one.
#[doc(alias = "ESL_RANDOMNESS")]
#[derive(Clone, Debug)]
pub struct Random {
    engine: Engine,
    seed: u32,
}

impl Random {
    /// The Mersenne Twister: the usual choice.
    pub fn new(seed: u32) -> Self {
        let seed = or_arbitrary(seed);
        Self {
            engine: Engine::Twister(Box::new(Twister::new(seed))),
            seed,
        }
    }

    /// A linear congruential generator with a period of only 2³², which costs next to nothing to seed.
    /// HMMER's search pipeline and profile builder use it.
    #[doc(alias = "esl_randomness_CreateFast")]
    #[inline]
    pub fn fast(seed: u32) -> Self {
        let seed = or_arbitrary(seed);
        // The seed is scrambled, so that neighbouring seeds start far apart. The constants are Easel's.
        let state = match seed::mix(seed, 87_654_321, 12_345_678) {
            0 => 42,
            state => state,
        };
        let first = successor(state);
        Self {
            engine: Engine::Congruential([first, successor(first)]),
            seed,
        }
    }

    /// The seed in use; never 0.
    pub fn seed(&self) -> u32 {
        self.seed
    }

    /// Starts the stream of another seed, without allocating.
    #[doc(alias = "esl_randomness_Init")]
    #[inline]
    pub fn reseed(&mut self, seed: u32) {
        match &mut self.engine {
            Engine::Twister(twister) => {
                self.seed = or_arbitrary(seed);
                **twister = Twister::new(self.seed);
            }
            Engine::Congruential(_) => *self = Self::fast(seed),
        }
    }

    /// Goes back to the start of the stream.
    #[inline]
    pub fn restart(&mut self) {
        self.reseed(self.seed);
    }

    /// The next 32 bits.
    #[inline]
    pub fn next_u32(&mut self) -> u32 {
        match &mut self.engine {
            Engine::Twister(twister) => twister.draw(),
            Engine::Congruential(coming) => {
                let [next, after_next] = *coming;
                *coming = [after_next, successor(successor(next))];
                next
            }
        }
    }

    /// A real number in [0, 1).
    #[doc(alias = "esl_random")]
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        f64::from(self.next_u32()) / 4_294_967_296.0
    }

    /// A real number in (0, 1).
    #[doc(alias = "esl_rnd_UniformPositive")]
    #[inline]
    pub fn uniform_positive(&mut self) -> f64 {
        loop {
            let x = self.uniform();
            if x > 0.0 {
                return x;
            }
        }
    }
}

#[inline]
fn or_arbitrary(seed: u32) -> u32 {
    if seed == 0 { seed::arbitrary() } else { seed }
}
