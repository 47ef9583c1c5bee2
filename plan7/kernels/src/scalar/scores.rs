//! The real-valued scores.

use easel_profile::{LengthModel, Profile};

use super::recurrence::{NEVER, Recurrence, larger, logarithms, require_target};

/// The score of the best alignment.
#[doc(alias = "p7_GViterbi")]
#[track_caller]
pub fn viterbi(profile: &Profile, target: &[u8], flanks: LengthModel) -> f64 {
    Recurrence::viterbi(profile, flanks).score(target)
}

/// The score of all alignments together: the twin of [`Odds::forward`](crate::Odds::forward).
#[doc(alias = "p7_GForward")]
#[track_caller]
pub fn forward(profile: &Profile, target: &[u8], flanks: LengthModel) -> f64 {
    Recurrence::forward(profile, flanks).score(target)
}

/// The hybrid score (Yu and Hwa, J Comput Biol 8:249, 2001): Forward's best match cell.
#[doc(alias = "p7_GHybrid")]
#[track_caller]
pub fn hybrid(profile: &Profile, target: &[u8], flanks: LengthModel) -> f64 {
    let mut best = NEVER;
    for row in Recurrence::forward(profile, flanks).rows(target) {
        for [matched, ..] in row.cells {
            best = best.max(matched);
        }
    }
    best
}

/// The MSV score without rounding, where a target is expected to have this many `diagonals`.
///
/// It is Viterbi on a profile that has no gaps, and that enters at every node alike.
#[doc(alias = "p7_GMSV")]
#[track_caller]
pub fn ungapped(profile: &Profile, target: &[u8], diagonals: f32) -> f64 {
    require_target(profile, target);
    let nodes = profile.nodes() as f32;
    let entry = f64::from((2.0 / (nodes * (nodes + 1.0))).ln());
    let mut flanks = LengthModel::multihit(target.len());
    flanks.again = (diagonals - 1.0) / diagonals;
    flanks.finish = 1.0 / diagonals;
    let [stay, leave, again, finish] = logarithms(flanks);

    let mut row = vec![NEVER; profile.nodes()];
    let mut before = 0.0;
    let mut between = NEVER;
    let mut after = NEVER;
    for &residue in target {
        let start = larger(before, between) + leave + entry;
        let mut diagonal = NEVER;
        let mut end = NEVER;
        for (cell, &emission) in row.iter_mut().zip(profile.emissions(residue)) {
            let matched = larger(start, diagonal) + f64::from(emission);
            diagonal = *cell;
            *cell = matched;
            end = larger(end, matched);
        }
        before += stay;
        between = larger(between + stay, end + again);
        after = larger(after + stay, end + finish);
    }
    after + leave
}
