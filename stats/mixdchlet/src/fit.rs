//! The maximum-likelihood fit, over the logarithms of the weights and parameters.

use easel_core::Result;
use easel_dirichlet::{Dirichlet, check_counts};
use easel_minimizer::{Method, Minimizer};
use easel_vectorops::ln_normalize;

use crate::Mixture;

/// BFGS keeps a square matrix of this side at most.
const MOST_FOR_BFGS: usize = 2000;

impl Mixture {
    /// Climbs from this mixture to a local maximum of the likelihood of `data`, which are vectors of counts.
    pub fn refine(&self, data: &[impl AsRef<[f64]>]) -> Result<Self> {
        let (size, count) = (self.size(), self.weights.len());
        check_counts(data, size)?;
        let values = self.weights.iter().chain(self.components.iter().flat_map(|component| &component.alpha));
        let start: Vec<f64> = values.map(|value| value.max(1e-12).ln()).collect();
        let at = |point: &[f64]| {
            let mut weights = point[..count].to_vec();
            ln_normalize(&mut weights);
            let component = |logs: &[f64]| Dirichlet { alpha: logs.iter().map(|x| x.exp()).collect() };
            Self { weights, components: point[count..].chunks(size).map(component).collect() }
        };
        let method = if start.len() <= MOST_FOR_BFGS { Method::Bfgs } else { Method::ConjugateGradient };
        let mut minimizer = Minimizer::new(method);
        (minimizer.tolerance, minimizer.most_iterations) = (1e-8, 20_000);
        let best =
            minimizer.minimize_with_gradient(|point, gradient| at(point).cost(data, gradient), &start)?;
        if best.converged { Ok(at(&best.point)) } else { Err("the fit did not converge".into()) }
    }

    /// The mean negative log evidence, and its gradient.
    fn cost(&self, data: &[impl AsRef<[f64]>], gradient: &mut [f64]) -> f64 {
        if !self.components.iter().flat_map(|component| &component.alpha).all(|alpha| alpha.is_normal()) {
            return f64::INFINITY;
        }
        let (by_weight, by_alpha) = gradient.split_at_mut(self.weights.len());
        let (share, mut cost) = (1.0 / data.len() as f64, 0.0);
        for counts in data.iter().map(AsRef::as_ref) {
            let mut posterior = self.ln_joint(counts);
            cost -= share * ln_normalize(&mut posterior);
            for (k, slopes) in by_alpha.chunks_mut(self.size()).enumerate() {
                by_weight[k] += share * (self.weights[k] - posterior[k]);
                if posterior[k] > 1e-12 {
                    self.components[k].add_evidence_gradient(counts, -share * posterior[k], slopes);
                }
            }
        }
        cost
    }
}
