//! The 32-bit generators.

use crate::Congruential;
use crate::seed::or_arbitrary;
use crate::twister::Twister;

#[derive(Clone, Debug)]
enum Engine {
    Twister(Box<Twister>),
    Congruential(Congruential),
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
        Self {
            engine: Engine::Congruential(Congruential::new(seed)),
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
            Engine::Congruential(fast) => fast.next_u32(),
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
