//! The recurrence that Viterbi, Forward and the accuracy share, in logarithms and double precision.

use easel_profile::{LengthModel, Profile};

pub(super) const NEVER: f64 = f64::NEG_INFINITY;

/// Quicker than `f64::max`, which looks out for NaN.
#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `ln(exp(a) + exp(b))`, without leaving the range of doubles.
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    let high = a.max(b);
    let low = a.min(b);
    if low == NEVER {
        high
    } else {
        high + (low - high).exp().ln_1p()
    }
}

#[track_caller]
pub(super) fn require_target(profile: &Profile, target: &[u8]) {
    if let Err(error) = profile.alphabet.check_unaligned(target) {
        panic!("in the target: {error}");
    }
}

/// The scores of `[stay, leave, again, finish]`.
pub(super) fn logarithms(flanks: LengthModel) -> [f64; 4] {
    [flanks.stay, flanks.leave, flanks.again, flanks.finish].map(|p| f64::from(p).ln())
}

/// The score of ending a domain at node `k`, from 0.
pub(super) fn exit_score(profile: &Profile, k: usize) -> f64 {
    if profile.is_local || k + 1 == profile.nodes() {
        0.0
    } else {
        NEVER
    }
}

#[derive(Clone)]
pub(super) struct Row {
    /// The `[match, insert, delete]` of each node.
    pub(super) cells: Vec<[f64; 3]>,
    pub(super) before: f64,
    pub(super) between: f64,
    pub(super) after: f64,
}

/// The three algorithms differ only in this, and in what a residue adds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Viterbi,
    Forward,
    Accuracy,
}

pub(super) struct Recurrence<'a> {
    pub(super) profile: &'a Profile,
    pub(super) flanks: LengthModel,
    pub(super) kind: Kind,
}

impl<'a> Recurrence<'a> {
    pub(super) fn viterbi(profile: &'a Profile, flanks: LengthModel) -> Self {
        let kind = Kind::Viterbi;
        Self {
            profile,
            flanks,
            kind,
        }
    }

    pub(super) fn forward(profile: &'a Profile, flanks: LengthModel) -> Self {
        let kind = Kind::Forward;
        Self {
            profile,
            flanks,
            kind,
        }
    }

    pub(super) fn first_row(&self) -> Row {
        Row {
            cells: vec![[NEVER; 3]; self.profile.nodes()],
            before: 0.0,
            between: NEVER,
            after: NEVER,
        }
    }

    /// The next row, given what its residue adds in each node's `[match, insert]` state, and in the
    /// flanks `[before, between, after]`.
    pub(super) fn next_row(
        &self,
        above: &Row,
        in_node: impl Fn(usize) -> [f64; 2],
        in_flanks: [f64; 3],
    ) -> Row {
        let as_it_is = |score: f64| score;
        let allows_or_forbids = |score: f64| if score == NEVER { NEVER } else { 0.0 };
        match self.kind {
            Kind::Viterbi => self.sweep(larger, as_it_is, above, in_node, in_flanks),
            Kind::Forward => self.sweep(log_sum, as_it_is, above, in_node, in_flanks),
            Kind::Accuracy => self.sweep(larger, allows_or_forbids, above, in_node, in_flanks),
        }
    }

    /// `join` joins alternative paths, and `weight` is what a transition of some score adds to one.
    fn sweep(
        &self,
        join: impl Fn(f64, f64) -> f64,
        weight: impl Fn(f64) -> f64,
        above: &Row,
        in_node: impl Fn(usize) -> [f64; 2],
        [in_before, in_between, in_after]: [f64; 3],
    ) -> Row {
        let profile = self.profile;
        let [stay, leave, again, finish] = logarithms(self.flanks).map(&weight);
        let via = |value: f64, score: f32| value + weight(score.into());
        let begin = join(above.before, above.between) + leave;
        let mut cells = above.cells.clone();
        let mut end = NEVER;
        for (k, out) in profile.transitions.iter().enumerate() {
            let mut matched = via(begin, profile.entries[k]);
            let mut deleted = NEVER;
            if k > 0 {
                let into = profile.transitions[k - 1];
                let [m, i, d] = above.cells[k - 1];
                matched = join(matched, via(m, into.mm));
                matched = join(matched, join(via(i, into.im), via(d, into.dm)));
                let [m, _, d] = cells[k - 1];
                deleted = join(via(m, into.md), via(d, into.dd));
            }
            let [m, i, _] = above.cells[k];
            let mut inserted = join(via(m, out.mi), via(i, out.ii));
            let [in_match, in_insert] = in_node(k);
            matched += in_match;
            inserted += in_insert;
            cells[k] = [matched, inserted, deleted];
            end = join(end, join(matched, deleted) + exit_score(profile, k));
        }
        Row {
            cells,
            before: above.before + stay + in_before,
            between: join(above.between + stay + in_between, end + again),
            after: join(above.after + stay + in_after, end + finish),
        }
    }

    /// Only match states score a residue. The others emit the background, for a score of 0.
    fn emit(&self, above: &Row, residue: u8) -> Row {
        let emissions = self.profile.emissions(residue);
        self.next_row(above, |k| [emissions[k].into(), 0.0], [0.0; 3])
    }

    /// Rows 0 and up, each made when it is asked for.
    #[track_caller]
    pub(super) fn rows(&self, target: &[u8]) -> impl Iterator<Item = Row> {
        require_target(self.profile, target);
        let mut residues = target.iter();
        std::iter::successors(Some(self.first_row()), move |row| {
            let &residue = residues.next()?;
            Some(self.emit(row, residue))
        })
    }

    #[track_caller]
    pub(super) fn score(&self, target: &[u8]) -> f64 {
        require_target(self.profile, target);
        let mut row = self.first_row();
        for &residue in target {
            row = self.emit(&row, residue);
        }
        row.after + f64::from(self.flanks.leave).ln()
    }
}
