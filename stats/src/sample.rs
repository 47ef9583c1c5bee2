//! Sampling.

use easel_random::Random;

use crate::Distribution;

/// A distribution that can be drawn from.
pub trait Sample: Distribution {
    /// Draws one value; by default, through the inverse of the distribution function.
    fn sample(&self, rng: &mut Random) -> f64 {
        self.inverse_cdf(rng.uniform_positive())
    }

    /// Draws `count` values.
    fn samples(&self, rng: &mut Random, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.sample(rng)).collect()
    }
}

impl<D: Sample> Sample for [(f64, D)] {
    fn sample(&self, rng: &mut Random) -> f64 {
        let weights: Vec<f64> = self.iter().map(|&(weight, _)| weight).collect();
        self[rng.choose(&weights)].1.sample(rng)
    }
}
