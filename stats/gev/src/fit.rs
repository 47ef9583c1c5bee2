//! Maximum-likelihood fits. The likelihood has no bound where α < −1, or where the density becomes a spike
//! at the least value, so the maximum sought is a local one between those (Smith, Biometrika 72, 1985).

use easel_core::Result;
use easel_gumbel::Gumbel;
use easel_minimizer::maximize;
use easel_stats::{Distribution, Summary};

use crate::Gev;

impl Gev {
    /// Fits μ, λ and α.
    pub fn fit(values: &[f64]) -> Result<Self> {
        Self::fit_censored(values, 0, Summary::of(values)?.min)
    }

    /// Fits `values`, and `censored` more that are known only to be below `threshold`.
    pub fn fit_censored(values: &[f64], censored: u64, threshold: f64) -> Result<Self> {
        let (summary, hidden) = (Summary::of(values)?, censored as f64);
        let likelihood = |candidate: Self| {
            let below = if censored > 0 { hidden * candidate.ln_cdf(threshold) } else { 0.0 };
            (candidate.ln_likelihood(values) + below) / summary.count
        };
        let climb = |start: Self| -> Result<Self> {
            let best = maximize(3, |p| start.moved(p).map_or(f64::NEG_INFINITY, likelihood))?;
            start.moved(&best).unwrap_or(start).regular(&summary)
        };
        // A heavy tail makes the first scale far too wide; the second climb has the right one.
        climb(Gumbel::fit_censored(values, censored, threshold)?.into()).and_then(climb)
    }

    /// For optimizers: the distribution with μ, ln λ and α moved by three `steps` of a natural size.
    /// `None` if α falls to −1.
    pub fn moved(&self, steps: &[f64]) -> Option<Self> {
        let (mu, lambda) = (self.mu + steps[0] / self.lambda, self.lambda * steps[1].exp());
        let alpha = self.alpha + 0.25 * steps[2];
        (alpha > -1.0).then_some(Self { mu, lambda, alpha })
    }

    /// Passes on the result of a climb, unless it ran to where the likelihood of `data` has no bound.
    pub fn regular(self, data: &Summary) -> Result<Self> {
        let clearance = (1.0 + self.alpha * self.lambda * (data.min - self.mu)).abs();
        if self.alpha > -0.99 && self.lambda * (data.max - data.min) < 1e12 && clearance > 1e-5 {
            return Ok(self);
        }
        Err("the likelihood has no maximum: the data are too few, or pile up at one value".into())
    }
}
