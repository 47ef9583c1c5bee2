//! The two filters between the ungapped one and Forward, for all of a profile's candidates at once.

use easel_kernels::Workspace;
use easel_tophits::Settings;

use crate::filters::{Judge, filter_null};

/// How far a target got that had passed the ungapped filter.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    FailedBias,
    FailedViterbi,
    /// `null` is the score, in nats, that its length and its composition explain.
    Passed {
        null: f32,
    },
}

/// The verdict on each of `targets`, which come with their ungapped scores.
pub(crate) fn verdicts<'a>(
    judge: &Judge,
    settings: &Settings,
    targets: impl Iterator<Item = (&'a [u8], f32)>,
    workspace: &mut Workspace,
) -> Vec<Verdict> {
    let bars = judge.bars;
    let mut verdicts = Vec::new();
    // Those that need the Viterbi filter, and for each its place among the verdicts and its null.
    let mut doubtful = Vec::new();
    let mut tickets = Vec::new();
    for (target, msv) in targets {
        // From here on the filters ask for a score beyond what biased composition explains.
        let mut null = filter_null(target.len());
        if settings.bias_filter {
            null += judge.model.bias().score(target);
        }
        if !bars.msv.is_cleared(msv, null) {
            verdicts.push(Verdict::FailedBias);
            continue;
        }
        if !bars.msv_for_viterbi.is_cleared(msv, null) {
            doubtful.push(target);
            tickets.push((verdicts.len(), null));
        }
        verdicts.push(Verdict::Passed { null });
    }
    if doubtful.is_empty() {
        return verdicts;
    }

    let gapped = judge.model.gapped();
    let domains = gapped.best_domains(&doubtful, workspace);
    for ((target, domain), (place, null)) in doubtful.into_iter().zip(domains).zip(tickets) {
        let mut score = domain.least_score(target.len());
        if !bars.viterbi.is_cleared(score, null) && !domain.is_final(target.len()) {
            score = gapped.viterbi(target, workspace);
        }
        if !bars.viterbi.is_cleared(score, null) {
            verdicts[place] = Verdict::FailedViterbi;
        }
    }
    verdicts
}
