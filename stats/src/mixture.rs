//! Mixtures of any one kind of distribution.

use std::f64::consts::LN_2;

use crate::{Distribution, ln_add, ln_complement};

/// A mixture: components with their weights, which sum to one.
impl<D: Distribution> Distribution for [(f64, D)] {
    fn ln_pdf(&self, x: f64) -> f64 {
        ln_mean(self, |component| component.ln_pdf(x))
    }

    fn ln_cdf(&self, x: f64) -> f64 {
        match ln_mean(self, |component| component.ln_cdf(x)) {
            small if small < -LN_2 => small,
            _ => ln_complement(ln_mean(self, |component| component.ln_survival(x))),
        }
    }

    fn ln_survival(&self, x: f64) -> f64 {
        match ln_mean(self, |component| component.ln_survival(x)) {
            small if small < -LN_2 => small,
            _ => ln_complement(ln_mean(self, |component| component.ln_cdf(x))),
        }
    }
}

fn ln_mean<D>(components: &[(f64, D)], ln_value: impl Fn(&D) -> f64) -> f64 {
    let terms = components.iter().map(|(weight, component)| weight.ln() + ln_value(component));
    terms.reduce(ln_add).unwrap_or(f64::NAN)
}
