//! The Viterbi filter: the best gapped alignment, in saturating 16-bit words.

use easel_profile::{Profile, WordScale};
use easel_sse::{Aligned, Backend, Kernel, Simd, Vector};

use crate::stripes::{Stripes, recurrence_scores};
use crate::{Seed, Workspace};

/// A profile's scores as words.
#[derive(Debug)]
pub struct Gapped {
    backend: Backend,
    nodes: usize,
    stripes: Stripes,
    emissions: Aligned<i16>,
    transitions: Aligned<i16>,
    /// For each lane, the score of deleting all of its nodes.
    spans: Aligned<i16>,
    /// A delete cell can beat starting afresh only if it exceeds the start value by more than this.
    handicap: i16,
}

impl Gapped {
    /// Lays `profile` out for `backend`.
    pub fn new(profile: &Profile, backend: Backend) -> Self {
        let nodes = profile.nodes();
        let stripes = Stripes::new(nodes, backend.lanes::<i16>());
        let quantize = |scores: [f32; 8]| {
            let mut words = scores.map(|score| WordScale::score(score).min(0));
            words[5] = WordScale::insert_extension(scores[5]);
            words
        };
        let words: Vec<_> = recurrence_scores(profile).map(quantize).collect();
        let mut spans = Aligned::filled(i16::MIN, stripes.lanes);
        for (span, run) in spans.iter_mut().zip(words.chunks(stripes.vectors)) {
            *span = run.iter().fold(0, |sum: i16, &[.., dd]| sum.saturating_add(dd));
        }
        let handicap = words[1..].iter().map(|&[entry, _, _, dm, ..]| entry.saturating_sub(dm)).min();
        Self {
            backend,
            nodes,
            stripes,
            emissions: stripes.rows(&profile.match_scores, nodes, i16::MIN, WordScale::score),
            transitions: stripes.groups(&words, i16::MIN),
            spans,
            handicap: handicap.unwrap_or(0),
        }
    }

    /// The Viterbi score of `target`, with any number of domains; infinite if too high for a word.
    pub fn viterbi(&self, target: &[u8], workspace: &mut Workspace) -> f32 {
        let flank = WordScale::flank_score(target.len());
        let row = workspace.words.reuse(3 * self.stripes.width());
        let mut best = i16::MIN;
        match self.backend.run(Rows { table: self, target, flank, limit: i16::MAX, best: &mut best, row }) {
            Some(_) => f32::INFINITY,
            None => WordScale::to_nats(best.saturating_add(WordScale::EXIT), flank),
        }
    }

    /// The cells where an alignment first gives a target of `window` residues a score of `least`
    /// nats, as seeds of one residue. The search starts afresh after each.
    pub fn seeds(&self, target: &[u8], window: usize, least: f64, workspace: &mut Workspace) -> Vec<Seed> {
        let (flank, limit) = (WordScale::flank_score(window), WordScale::least_for(least, window));
        let row = workspace.words.reuse(3 * self.stripes.width());
        let classic = Stripes::classic::<i16>(self.nodes);
        let (mut seeds, mut position, mut best) = (Vec::new(), 0, i16::MIN);
        while let Some((used, value)) = self.backend.run(Rows {
            table: self,
            target: &target[position..],
            flank,
            limit,
            best: &mut best,
            row,
        }) {
            position += used;
            let mut nodes: Vec<_> =
                (0..self.nodes).filter(|&k| row[self.stripes.place(k, 3)] == value).collect();
            nodes.sort_by_key(|&node| classic.place(node, 1));
            seeds.extend(nodes.into_iter().map(|node| Seed { position, node: node + 1, length: 1 }));
        }
        seeds
    }
}

/// Fills rows until a match cell reaches `limit`; gives the residues used and the best cell then.
struct Rows<'a> {
    table: &'a Gapped,
    target: &'a [u8],
    flank: i16,
    limit: i16,
    /// The best match cell so far that was below `limit`.
    best: &'a mut i16,
    row: &'a mut [i16],
}

impl Rows<'_> {
    /// The value from which a domain starts.
    #[inline(always)]
    fn start(&self) -> i16 {
        self.best.saturating_add(WordScale::EXIT).max(WordScale::ZERO) + self.flank
    }
}

impl Kernel for Rows<'_> {
    type Output = Option<(usize, i16)>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let vectors = self.table.stripes.vectors;
        let emissions = S::I16::view(simd, &self.table.emissions);
        let transitions = &S::I16::view(simd, &self.table.transitions).as_chunks::<8>().0[..vectors];
        let spans = S::I16::view(simd, &self.table.spans)[0];
        let (never, handicap) = (S::I16::splat(simd, i16::MIN), S::I16::splat(simd, self.table.handicap));
        let row = S::I16::view_mut(simd, std::mem::take(&mut self.row));
        let row = &mut row.as_chunks_mut::<3>().0[..vectors];
        row.fill([never; 3]);
        let (mut start, mut record) = (S::I16::splat(simd, self.start()), S::I16::splat(simd, *self.best));

        for (position, &residue) in self.target.iter().enumerate() {
            let scores = &emissions[usize::from(residue) * vectors..][..vectors];
            // The cells one row up and one node back.
            let [m, i, d] = row[vectors - 1];
            let [mut m, mut i, mut d] = [m.slide_up(1, never), i.slide_up(1, never), d.slide_up(1, never)];
            let (mut delete, mut end) = (never, never);
            for q in 0..vectors {
                let [entry, mm, im, dm, mi, ii, md, dd] = transitions[q];
                let matched = (start + entry).max(m + mm).max((i + im).max(d + dm)) + scores[q];
                [m, i, d] = row[q];
                row[q] = [matched, (m + mi).max(i + ii), delete];
                delete = (matched + md).max(delete + dd);
                end = end.max(matched);
            }

            if end.any_greater(record) {
                let value = end.reduce_max();
                if value >= self.limit {
                    return Some((position + 1, value));
                }
                *self.best = value;
                (start, record) = (S::I16::splat(simd, self.start()), S::I16::splat(simd, value));
            }

            // Deletions run on into the next lane. Few cross a whole lane and are still of use.
            let mut carry = delete.slide_up(1, never);
            let mut further = (carry + spans).slide_up(1, never);
            while further.any_greater(carry.max(start + handicap)) {
                carry = carry.max(further);
                further = (further + spans).slide_up(1, never);
            }
            for ([.., delete], &[.., dd]) in row.iter_mut().zip(transitions) {
                *delete = delete.max(carry);
                carry = carry + dd;
            }
        }
        None
    }
}
