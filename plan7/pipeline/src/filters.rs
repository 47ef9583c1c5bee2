//! The tests that a comparison must pass before its domains are worth defining.

use std::f64::consts::LN_2;
use std::sync::LazyLock;

use easel_core::Result;
use easel_exponential::Exponential;
use easel_gumbel::{Distribution, Gumbel};
use easel_hmm::{Calibration, Cutoff, Tail, null_score};
use easel_tophits::Settings;

use crate::Model;

/// Longer than any protein, and the most that HMMER takes.
const LONGEST_PROTEIN: usize = 100_000;

/// The score that the filters measure a whole target against, in nats.
///
/// A domain's score falls by a nat each time its target grows e times longer, so a very long
/// target would hide it. Beyond the longest protein, the filters give those nats back.
#[inline]
pub(crate) fn filter_null(length: usize) -> f32 {
    // Two logarithms take a tenth as long as the first filter does, with a short profile.
    static USUAL: LazyLock<Vec<f32>> = LazyLock::new(|| (0..2048).map(null_score).collect());
    if let Some(&null) = USUAL.get(length) {
        return null;
    }
    if length <= LONGEST_PROTEIN {
        return null_score(length);
    }
    null_score(length) - (length as f32 / LONGEST_PROTEIN as f32).ln()
}

/// A profile with what the settings ask of it.
pub(crate) struct Judge<'a> {
    pub(crate) model: &'a Model,
    pub(crate) bars: Bars,
    pub(crate) cutoff: Option<Cutoff>,
}

impl<'a> Judge<'a> {
    /// It is an error if the settings ask for cut-offs that the profile lacks.
    pub(crate) fn new(model: &'a Model, settings: &Settings) -> Result<Self> {
        let hmm = model.hmm();
        Ok(Self {
            model,
            bars: Bars::new(model.calibration(), settings.filters),
            cutoff: settings.cutoff_of(&hmm.name, &hmm.cutoffs)?,
        })
    }
}

/// How many targets, or residues of long targets, have passed each filter.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Passed {
    pub(crate) msv: u64,
    pub(crate) bias: u64,
    pub(crate) viterbi: u64,
    pub(crate) forward: u64,
}

impl Passed {
    pub(crate) fn add_to(self, counts: &mut [u64; 4]) {
        let in_order = [self.msv, self.bias, self.viterbi, self.forward];
        for (count, more) in counts.iter_mut().zip(in_order) {
            *count += more;
        }
    }
}

/// The P-values of the filters, turned into the least score over the null model that passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bars {
    pub(crate) msv: Bar,
    /// An ungapped score this good is spared the Viterbi filter.
    pub(crate) msv_for_viterbi: Bar,
    pub(crate) viterbi: Bar,
    pub(crate) forward: Bar,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub(crate) nats: f64,
}

impl Bar {
    #[inline]
    pub(crate) fn is_cleared(self, score: f32, null: f32) -> bool {
        f64::from(score - null) >= self.nats
    }

    fn new(tail: Tail, pvalue: f64, inverse_survival: fn(Tail, f64) -> f64) -> Self {
        let bits = if pvalue >= 1.0 || tail.location == f32::NEG_INFINITY {
            f64::NEG_INFINITY
        } else if pvalue <= 0.0 {
            f64::INFINITY
        } else {
            inverse_survival(tail, pvalue)
        };
        Self { nats: bits * LN_2 }
    }
}

impl Bars {
    pub(crate) fn new(calibration: &Calibration, [first, second, third]: [f64; 3]) -> Self {
        let of_best = |tail, pvalue| gumbel(tail).inverse_survival(pvalue);
        let of_sum = |tail, pvalue| exponential(tail).inverse_survival(pvalue);
        Self {
            msv: Bar::new(calibration.msv, first, of_best),
            msv_for_viterbi: Bar::new(calibration.msv, second, of_best),
            viterbi: Bar::new(calibration.viterbi, second, of_best),
            forward: Bar::new(calibration.forward, third, of_sum),
        }
    }
}

/// The distribution of the scores of best alignments, in bits.
fn gumbel(tail: Tail) -> Gumbel {
    Gumbel {
        mu: tail.location.into(),
        lambda: tail.lambda.into(),
    }
}

/// The distribution of high Forward scores, in bits.
pub(crate) fn exponential(tail: Tail) -> Exponential {
    Exponential {
        mu: tail.location.into(),
        lambda: tail.lambda.into(),
    }
}
