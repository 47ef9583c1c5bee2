//! The path of the best alignment.

use easel_profile::State::{After, Before, Between, Delete, Insert, Match};
use easel_profile::{LengthModel, Profile, State, Step, Trace};

use super::recurrence::{NEVER, Recurrence, Row, exit_score, logarithms};

/// The best way into a state so far. Nodes count from 1, and a flank's is 0.
struct Best {
    score: f64,
    state: State,
    node: usize,
}

impl Best {
    /// Of equally good ways, the first stays.
    fn offer(&mut self, score: f64, state: State, node: usize) {
        if score > self.score {
            *self = Self { score, state, node };
        }
    }
}

/// The alignment that [`viterbi`](super::viterbi) scores, in 24 bytes for each node and residue.
/// It is empty if no alignment is possible.
#[doc(alias = "p7_GTrace")]
#[track_caller]
pub fn viterbi_path(profile: &Profile, target: &[u8], flanks: LengthModel) -> Trace {
    let (_, trace) = viterbi_with_path(profile, target, flanks);
    trace
}

/// [`viterbi`](super::viterbi) and [`viterbi_path`], for the price of one.
#[track_caller]
pub fn viterbi_with_path(profile: &Profile, target: &[u8], flanks: LengthModel) -> (f64, Trace) {
    let rows: Vec<Row> = Recurrence::viterbi(profile, flanks).rows(target).collect();
    let flanks = logarithms(flanks);
    let [_, leave, ..] = flanks;
    let score = rows[target.len()].after + leave;
    let mut steps = Vec::new();
    let mut position = target.len();
    let mut state = After;
    let mut node = 0;
    while position > 0 {
        let from = best_way(
            profile,
            flanks,
            &rows[position - 1],
            &rows[position],
            state,
            node,
        );
        if from.score == NEVER {
            return (score, Trace::default());
        }
        // A flank that a domain has just reached has emitted nothing.
        let is_step = node > 0 || from.state == state;
        if is_step {
            let emits = state != Delete;
            steps.push(Step {
                state,
                node,
                position: if emits { position } else { 0 },
                posterior: None,
            });
            position -= usize::from(emits);
        }
        state = from.state;
        node = from.node;
    }
    steps.reverse();
    (score, Trace { steps })
}

/// Which term of the recurrence gave `state` of `node` its value in the row `here`.
fn best_way(
    profile: &Profile,
    [stay, leave, again, finish]: [f64; 4],
    above: &Row,
    here: &Row,
    state: State,
    node: usize,
) -> Best {
    let via = |value: f64, score: f32| value + f64::from(score);
    let mut best = Best {
        score: NEVER,
        state,
        node,
    };
    match state {
        Before => best.offer(above.before + stay, Before, 0),
        Between | After => {
            let flank_of = |row: &Row| {
                if state == After {
                    row.after
                } else {
                    row.between
                }
            };
            let arrival = if state == After { finish } else { again };
            best.offer(flank_of(above) + stay, state, 0);
            if best.score == flank_of(here) {
                return best;
            }
            for (k, &[m, _, d]) in here.cells.iter().enumerate() {
                best.offer(m + exit_score(profile, k) + arrival, Match, k + 1);
                best.offer(d + exit_score(profile, k) + arrival, Delete, k + 1);
            }
        }
        Match => {
            let entry = via(leave, profile.entries[node - 1]);
            best.offer(above.before + entry, Before, 0);
            best.offer(above.between + entry, Between, 0);
            if node > 1 {
                let [m, i, d] = above.cells[node - 2];
                let t = profile.transitions[node - 2];
                best.offer(via(m, t.mm), Match, node - 1);
                best.offer(via(i, t.im), Insert, node - 1);
                best.offer(via(d, t.dm), Delete, node - 1);
            }
        }
        Insert => {
            let [m, i, _] = above.cells[node - 1];
            let t = profile.transitions[node - 1];
            best.offer(via(m, t.mi), Match, node);
            best.offer(via(i, t.ii), Insert, node);
        }
        Delete => {
            let [m, _, d] = here.cells[node - 2];
            let t = profile.transitions[node - 2];
            best.offer(via(m, t.md), Match, node - 1);
            best.offer(via(d, t.dd), Delete, node - 1);
        }
    }
    best
}
