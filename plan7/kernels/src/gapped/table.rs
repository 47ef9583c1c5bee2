//! The Viterbi filter's scores, with three of the seven transitions folded into the others.
//!
//! The three ways into a match state from the node before each add a transition before they are
//! compared. Here `mm` is taken out of all three and added to the emission afterwards. What is left
//! of `im` and `dm`, their *lead* over `mm`, is added in advance: an insert or a delete cell holds
//! its score plus its lead. The sums are of integers, so the scores are exactly the same.

use easel_profile::{Profile, WordScale};
use easel_sse::{Aligned, Backend};

use crate::nodes::{Node, scores_by_node};
use crate::stripes::Stripes;

const NEVER: i16 = i16::MIN;
/// No more than this is moved from one transition to another, so that words cannot overflow.
const MOST_MOVED: i16 = 8000;

#[derive(Debug)]
pub(super) struct Table {
    pub(super) stripes: Stripes,
    /// A row for each code, with `mm` added.
    pub(super) emissions: Aligned<i16>,
    /// For each node, its `entry`, with `mm` taken off.
    pub(super) entries: Aligned<i16>,
    /// For each node, `[mi, ii, md, dd]`, with the leads added.
    pub(super) gaps: Aligned<i16>,
    /// For each node, what could not be moved of the `[mm, dm]` out of it; `None` if all of it could.
    pub(super) remainders: Option<Aligned<i16>>,
    /// For each lane, the score of deleting all of its nodes; and then all but its last.
    pub(super) spans: Aligned<i16>,
    /// For each lane, by how much a deletion that leaves it must exceed the start value to beat
    /// starting afresh at any later node.
    pub(super) handicaps: Aligned<i16>,
}

/// The parts of the transitions into a node that are moved.
#[derive(Clone, Copy, Default)]
struct Moved {
    mm: i16,
    dm: i16,
}

impl Moved {
    /// What a delete cell of the node before holds beyond its score.
    fn delete_lead(self) -> i16 {
        self.dm - self.mm
    }
}

/// Adds to a score, unless it is minus infinity.
fn shift(score: i16, by: i16) -> i16 {
    if score == NEVER {
        NEVER
    } else {
        score.saturating_add(by)
    }
}

impl Table {
    pub(super) fn new(profile: &Profile, backend: Backend) -> Self {
        let node_count = profile.nodes();
        let stripes = Stripes::new(node_count, backend.lanes::<i16>());
        let mut scores = scores_by_node(profile);
        // A node past the last, which nothing leads into, saves a special case.
        scores.push([f32::NEG_INFINITY; 8]);
        let words = backend.map(
            scores.as_flattened(),
            #[inline(always)]
            |score| WordScale::score(score).min(0),
        );
        let (by_node, _) = words.as_chunks::<8>();
        let nodes: Vec<Node<i16>> = by_node.iter().copied().map(Node::of).collect();

        // Nothing is moved for the first node, or for the two past the last.
        let mut moved = vec![Moved::default(); node_count + 2];
        for k in 1..node_count {
            moved[k].mm = nodes[k].mm.max(-MOST_MOVED);
            moved[k].dm = nodes[k].dm.max(-MOST_MOVED);
        }

        let mut entries = Vec::with_capacity(node_count);
        let mut gaps = Vec::with_capacity(node_count);
        let mut remainders = Vec::with_capacity(node_count);
        for (k, [node, next]) in nodes.array_windows().enumerate() {
            let into_next = moved[k + 1];
            entries.push([shift(node.entry, -moved[k].mm)]);
            let mi = match next.im {
                NEVER => NEVER,
                im => shift(node.mi, im.saturating_sub(into_next.mm)),
            };
            let ii = WordScale::insert_extension(profile.transitions[k].ii);
            // A step to the next delete cell gains that cell's lead, and gives up its own.
            let next_lead = moved[k + 2].delete_lead();
            let md = shift(node.md, next_lead);
            let dd = shift(node.dd, next_lead - into_next.delete_lead());
            gaps.push([mi, ii, md, dd]);
            if k + 1 < node_count {
                remainders.push([shift(next.mm, -into_next.mm), shift(next.dm, -into_next.dm)]);
            }
        }
        remainders.push([0, 0]);
        let has_remainders = remainders.iter().any(|&rest| rest != [0, 0]);

        let mut emissions = backend.map(&profile.match_scores, WordScale::score);
        let moved_mm: Vec<i16> = moved.iter().map(|moved| moved.mm).collect();
        for row in emissions.chunks_mut(node_count) {
            for (emission, &mm) in row.iter_mut().zip(&moved_mm) {
                *emission = emission.saturating_add(mm);
            }
        }

        Self {
            stripes,
            emissions: stripes.rows(&emissions, node_count, NEVER),
            entries: stripes.groups(&entries, NEVER),
            gaps: stripes.groups(&gaps, NEVER),
            remainders: has_remainders.then(|| stripes.groups(&remainders, 0)),
            spans: spans(stripes, &gaps),
            handicaps: handicaps(stripes, &entries, &gaps),
        }
    }
}

fn spans(stripes: Stripes, gaps: &[[i16; 4]]) -> Aligned<i16> {
    let deleting = |run: &[[i16; 4]]| {
        let total: i32 = run.iter().map(|&[.., dd]| i32::from(dd)).sum();
        total.max(NEVER.into()) as i16
    };
    let mut spans = Aligned::filled(NEVER, 2 * stripes.lanes);
    for (lane, run) in gaps.chunks(stripes.vectors).enumerate() {
        let all_but_last = run.len().min(stripes.vectors - 1);
        spans[lane] = deleting(run);
        spans[stripes.lanes + lane] = deleting(&run[..all_but_last]);
    }
    spans
}

/// A delete cell is of use if it beats `start + entry` of the next node, or if it still has enough
/// after one more `dd` for the next delete cell to be of use.
fn handicaps(stripes: Stripes, entries: &[[i16; 1]], gaps: &[[i16; 4]]) -> Aligned<i16> {
    let mut handicaps = Aligned::filled(i16::MAX, stripes.lanes);
    // The last node's delete cell leads nowhere.
    let mut handicap = i16::MAX;
    for k in (1..entries.len() - 1).rev() {
        let [next_entry] = entries[k + 1];
        let [.., dd] = gaps[k];
        handicap = next_entry.min(handicap.saturating_sub(dd));
        if k.is_multiple_of(stripes.vectors) {
            handicaps[k / stripes.vectors - 1] = handicap;
        }
    }
    handicaps
}
