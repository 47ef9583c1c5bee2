//! The fit to a tail whose share of the whole is unknown.

use easel_core::Result;
use easel_minimizer::maximize;
use easel_stats::{Distribution, Summary};

use crate::Gumbel;

impl Gumbel {
    /// Fits μ and λ to values from which all below `threshold` were dropped, uncounted.
    /// The further the threshold lies above the mode, the less the data say about μ.
    pub fn fit_truncated(values: &[f64], threshold: f64) -> Result<Self> {
        let summary = Summary::of(values)?.varying()?.at_least(threshold)?;
        let guess = Self::from_moments(&summary);
        let at = |p: &[f64]| Self { mu: guess.mu + p[0] / guess.lambda, lambda: guess.lambda * p[1].exp() };
        let best =
            maximize(2, |p| at(p).ln_likelihood(values) / summary.count - at(p).ln_survival(threshold))?;
        Ok(at(&best))
    }
}
