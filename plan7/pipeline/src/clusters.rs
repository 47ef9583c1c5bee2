//! From the domains of sampled alignments to the envelopes that they agree on.
//!
//! The thresholds, and the ways in which ties fall, are HMMER's.

use std::ops::Range;

use easel_cluster::DisjointSets;
use easel_kernels::SampledDomain;

/// Two domains are alike if this many fifths of the shorter are shared, in the sequence and in the profile,
const SHARED_FIFTHS: i64 = 4;
/// and at one end they are at most this many diagonals apart.
const DIAGONALS: i64 = 4;
/// A cluster needs a domain in this share of the samples.
const SUPPORT: f32 = 0.25;
/// Its envelope reaches the furthest end that this share of those samples have.
const END_SUPPORT: f32 = 0.02;

/// Residues or nodes, from 1, with both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    first: i64,
    last: i64,
}

impl Span {
    fn new((first, last): (usize, usize)) -> Self {
        Self {
            first: first as i64,
            last: last as i64,
        }
    }

    /// How many places the two have in common; negative if there is a gap between them.
    fn shared(self, other: Self) -> i64 {
        self.last.min(other.last) - self.first.max(other.first) + 1
    }

    fn is_most_of_shorter(self, other: Self, places: i64) -> bool {
        let shorter = (self.last - self.first).min(other.last - other.first) + 1;
        5 * places >= SHARED_FIFTHS * shorter
    }

    fn overlaps(self, other: Self) -> bool {
        self.is_most_of_shorter(other, self.shared(other))
    }
}

/// One domain of one sampled alignment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    residues: Span,
    nodes: Span,
    sample: usize,
}

impl Segment {
    pub(crate) fn new(domain: &SampledDomain, sample: usize) -> Self {
        Self {
            residues: Span::new(domain.residues),
            nodes: Span::new(domain.nodes),
            sample,
        }
    }

    fn first_diagonal(&self) -> i64 {
        self.residues.first - self.nodes.first
    }

    fn last_diagonal(&self) -> i64 {
        self.residues.last - self.nodes.last
    }

    /// Its four coordinates as one number, which sorts faster than they do.
    fn key(&self) -> u128 {
        let mut key = 0;
        for coordinate in [
            self.residues.first,
            self.residues.last,
            self.nodes.first,
            self.nodes.last,
        ] {
            key = key << 32 | u128::from(coordinate as u32);
        }
        key
    }

    fn overlaps(&self, other: &Self) -> bool {
        // HMMER counts one shared node too few, and so must we to agree.
        let shared_nodes = self.nodes.shared(other.nodes) - 1;
        self.residues.overlaps(other.residues)
            & self.nodes.is_most_of_shorter(other.nodes, shared_nodes)
    }
}

/// The envelopes, from 0 and in order, of the `segments` of this many `samples`.
pub(crate) fn envelopes(mut segments: Vec<Segment>, samples: usize) -> Vec<Range<usize>> {
    // A domain of under five nodes is not even like itself, and so stays alone.
    segments.retain(|segment| segment.overlaps(segment));
    segments.sort_unstable_by_key(Segment::key);
    let distinct: Vec<&[Segment]> = segments.chunk_by(|a, b| a.key() == b.key()).collect();
    let mut clusters = Vec::new();
    for members in link(&distinct) {
        clusters.extend(Cluster::of(&members, samples));
    }
    clusters.sort_by_key(|cluster| cluster.residues.first);

    // Of two clusters on much the same residues, the one that fewer samples have is dropped.
    let mut is_outdone = vec![false; clusters.len()];
    for (index, cluster) in clusters.iter().enumerate() {
        for (later_index, later) in clusters.iter().enumerate().skip(index + 1) {
            if cluster.residues.shared(later.residues) <= 0 {
                break;
            }
            if cluster.residues.overlaps(later.residues) {
                let weaker = if cluster.samples > later.samples {
                    later_index
                } else {
                    index
                };
                is_outdone[weaker] = true;
            }
        }
    }
    let mut envelopes = Vec::new();
    for (cluster, is_outdone) in clusters.iter().zip(is_outdone) {
        if !is_outdone {
            envelopes.push(cluster.residues.first as usize - 1..cluster.residues.last as usize);
        }
    }
    envelopes
}

/// The segments of each cluster of single linkage, from runs of equal segments. Two are linked only
/// if their first or their last diagonals are near, so only neighbours in those orders are compared.
fn link<'a>(distinct: &[&'a [Segment]]) -> Vec<Vec<&'a Segment>> {
    let mut sets = DisjointSets::new(distinct.len());
    for diagonal_of in [Segment::first_diagonal, Segment::last_diagonal] {
        let diagonals = distinct.iter().map(|same| diagonal_of(&same[0]));
        let mut order: Vec<(i64, usize)> = diagonals.zip(0..).collect();
        order.sort_unstable_by_key(|&(diagonal, _)| diagonal);
        // The segments so far, in lists that are each of one set. One link to a list is enough, and is nearly
        // always found at the first try.
        let mut lists: Vec<Vec<(i64, usize)>> = Vec::new();
        for (diagonal, a) in order {
            let is_near = |&(other, _): &(i64, usize)| diagonal - other <= DIAGONALS;
            lists.retain(|list| list.last().is_some_and(is_near));
            let mut home = None;
            for (number, list) in lists.iter().enumerate() {
                let (_, member) = list[0];
                let mut near = list.iter().rev().copied().take_while(is_near);
                if sets.label(a) == sets.label(member)
                    || near.any(|(_, b)| distinct[a][0].overlaps(&distinct[b][0]))
                {
                    sets.join(a, member);
                    home.get_or_insert(number);
                }
            }
            match home {
                Some(number) => lists[number].push((diagonal, a)),
                None => lists.push(vec![(diagonal, a)]),
            }
        }
    }
    let mut clusters = vec![Vec::new(); distinct.len()];
    for (item, same) in distinct.iter().enumerate() {
        clusters[sets.label(item)].extend(*same);
    }
    clusters
}

struct Cluster {
    residues: Span,
    /// How many samples have a domain in it.
    samples: usize,
}

impl Cluster {
    /// `None` if too few samples support it, or if its ends come out the wrong way round.
    fn of(segments: &[&Segment], all_samples: usize) -> Option<Self> {
        let needed = SUPPORT * all_samples as f32;
        if (segments.len() as f32) < needed {
            return None;
        }
        let mut is_in_sample = vec![false; all_samples];
        for segment in segments {
            is_in_sample[segment.sample] = true;
        }
        let samples = is_in_sample.iter().filter(|&&is_in| is_in).count();
        if (samples as f32) < needed {
            return None;
        }
        let least = (samples as f32 * END_SUPPORT).ceil() as usize;
        let residues = widest_common(segments, least, |segment| segment.residues);
        let nodes = widest_common(segments, least, |segment| segment.nodes);
        let is_in_order = residues.first <= residues.last && nodes.first <= nodes.last;
        is_in_order.then_some(Self { residues, samples })
    }
}

/// From the lowest start to the highest end that occur `least` times.
fn widest_common(segments: &[&Segment], least: usize, span_of: fn(&Segment) -> Span) -> Span {
    let firsts = segments.iter().map(|segment| span_of(segment).first);
    let lasts = segments.iter().map(|segment| span_of(segment).last);
    Span {
        first: common(firsts.collect(), least).first,
        last: common(lasts.collect(), least).last,
    }
}

/// The lowest and the highest value that occur `least` times. If none does, both are the commonest.
fn common(mut values: Vec<i64>, least: usize) -> Span {
    values.sort_unstable();
    let mut common: Option<Span> = None;
    let mut longest_run: &[i64] = &[];
    for run in values.chunk_by(PartialEq::eq) {
        let value = run[0];
        if run.len() >= least {
            let first = common.map_or(value, |span| span.first);
            common = Some(Span { first, last: value });
        }
        if run.len() > longest_run.len() {
            longest_run = run;
        }
    }
    common.unwrap_or(Span {
        first: longest_run[0],
        last: longest_run[0],
    })
}
