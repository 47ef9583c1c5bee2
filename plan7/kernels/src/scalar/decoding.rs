//! Backward, the posteriors, and the best sum of them.

use easel_profile::{LengthModel, Profile};

use super::recurrence::{Kind, NEVER, Recurrence, Row, exit_score, log_sum, logarithms};

/// The twin of [`Odds::decode`](crate::Odds::decode). For each position from last to first, gives
/// `visit` the posteriors of each node's `[match, insert]` and of the `[before, between, after]` flanks.
#[doc(alias = "p7_GBackward", alias = "p7_GDecoding")]
#[track_caller]
pub fn decode(
    profile: &Profile,
    target: &[u8],
    flanks: LengthModel,
    mut visit: impl FnMut(usize, &[[f64; 2]], [f64; 3]),
) {
    let forward: Vec<Row> = Recurrence::forward(profile, flanks).rows(target).collect();
    let [stay, leave, again, finish] = logarithms(flanks);
    let total = forward[target.len()].after + leave;
    let posterior = |forward: f64, backward: f64| (forward + backward - total).exp();

    // Backward's `[match, insert]` of the row below, with its residue emitted.
    let mut below = vec![[NEVER; 2]; profile.nodes() + 1];
    let mut before = NEVER;
    let mut between = NEVER;
    let mut after = leave;
    for position in (1..=target.len()).rev() {
        let end = log_sum(after + finish, between + again);
        let mut row = below.clone();
        let mut next_delete = NEVER;
        for (k, t) in profile.transitions.iter().enumerate().rev() {
            let [mm, mi, md, im, ii, dm, dd] = t.to_array().map(f64::from);
            let [next_match, _] = below[k + 1];
            let [_, insert] = below[k];
            let exit = end + exit_score(profile, k);
            let emitting = log_sum(next_match + mm, insert + mi);
            let matched = log_sum(emitting, log_sum(next_delete + md, exit));
            let inserted = log_sum(next_match + im, insert + ii);
            row[k] = [matched, inserted];
            next_delete = log_sum(log_sum(next_match + dm, next_delete + dd), exit);
        }

        let mut cells = Vec::with_capacity(profile.nodes());
        for (&[m, i, _], &[back_m, back_i]) in forward[position].cells.iter().zip(&row) {
            cells.push([posterior(m, back_m), posterior(i, back_i)]);
        }
        // A flank emits as it loops, so its Forward value is that of the row above.
        let above = &forward[position - 1];
        let in_flanks = [
            posterior(above.before + stay, before),
            posterior(above.between + stay, between),
            posterior(above.after + stay, after),
        ];
        visit(position, &cells, in_flanks);

        let mut begin = NEVER;
        for (k, &emission) in profile.emissions(target[position - 1]).iter().enumerate() {
            let [matched, _] = &mut row[k];
            *matched += f64::from(emission);
            begin = log_sum(begin, *matched + f64::from(profile.entries[k]));
        }
        before = log_sum(before + stay, begin + leave);
        between = log_sum(between + stay, begin + leave);
        after += stay;
        below = row;
    }
}

/// The greatest sum of posteriors along one alignment: the twin of
/// [`Posterior::align`](crate::Posterior::align).
#[doc(alias = "p7_GOptimalAccuracy")]
#[track_caller]
pub fn accuracy(profile: &Profile, target: &[u8], flanks: LengthModel) -> f64 {
    let mut posteriors = Vec::new();
    decode(profile, target, flanks, |_, cells, in_flanks| {
        posteriors.push((cells.to_vec(), in_flanks));
    });
    let kind = Kind::Accuracy;
    let recurrence = Recurrence {
        profile,
        flanks,
        kind,
    };
    let mut row = recurrence.first_row();
    for (cells, in_flanks) in posteriors.iter().rev() {
        row = recurrence.next_row(&row, |k| cells[k], *in_flanks);
    }
    row.after
}
