//! The tables of Forward and Backward, with three of the seven transitions folded into the others.
//!
//! A factor that every path through a cell picks up can be applied wherever it is cheapest:
//!
//! - `mm` is taken out of all the ways into a match state, and put into its emission;
//! - `mi` is paid on leaving an insertion and not on opening it, so an insert cell holds I / `mi`;
//! - `md` likewise, so a delete cell holds D / `md`.
//!
//! Backward's cells are too great by the same factors, which cancel in a posterior.

use easel_sse::{Aligned, Floats};

use crate::nodes::Node;
use crate::stripes::Stripes;

/// A transition with lower odds than this stays where it is: dividing by it could overflow.
const LEAST_MOVED: f32 = 1e-6;

/// What one node's cells are multiplied by.
#[derive(Clone, Copy)]
pub(crate) struct Factors<T> {
    pub(crate) entry: T,
    /// From the insert cell, and from the delete cell, into the next node's match state.
    pub(crate) im: T,
    pub(crate) dm: T,
    pub(crate) ii: T,
    pub(crate) dd: T,
    /// The odds that the match state ends the domain, at once or after any deletions.
    pub(crate) exits: T,
}

impl<T> Factors<T> {
    /// From values in the order of the fields, which is how the striped table keeps them.
    #[inline(always)]
    pub(crate) fn of([entry, im, dm, ii, dd, exits]: [T; 6]) -> Self {
        Self {
            entry,
            im,
            dm,
            ii,
            dd,
            exits,
        }
    }
}

/// Applies the `[mm, md]` that were left at vector `q`, if the profile has `REMAINDERS`. Few do.
#[inline(always)]
pub(crate) fn with_remainders<V: Floats, const REMAINDERS: bool>(
    [to_match, to_delete]: [V; 2],
    remainders: &[[V; 2]],
    q: usize,
) -> [V; 2] {
    if REMAINDERS {
        let [mm, md] = remainders[q];
        [to_match * mm, to_delete * md]
    } else {
        [to_match, to_delete]
    }
}

#[derive(Debug)]
pub(crate) struct Folded {
    /// A row for each code of the alphabet, times `mm`.
    pub(crate) emissions: Aligned<f32>,
    /// For each node, what gives its true emissions back.
    pub(crate) unfolding: Aligned<f32>,
    /// For each node, its [`Factors`].
    pub(crate) factors: Aligned<f32>,
    /// For each node, what could not be moved of the `[mm, md]` out of it; `None` if all of it could.
    pub(crate) remainders: Option<Aligned<f32>>,
    /// For each lane, what a deletion that enters its first node adds to the way out of its last;
    /// and what one that leaves it is worth to its first match state.
    pub(crate) across: Aligned<f32>,
    /// Two vectors for each step of a scan: the odds of deleting the `2^step` whole lanes before
    /// each lane, and the same for those after it.
    pub(crate) spans: Aligned<f32>,
}

/// The part of a transition that is moved.
fn moved(odds: f32) -> f32 {
    if odds >= LEAST_MOVED { odds } else { 1.0 }
}

impl Folded {
    /// `emissions` are odds, with a row of nodes for each code.
    pub(crate) fn new(stripes: Stripes, nodes: &[Node<f32>], mut emissions: Vec<f32>) -> Self {
        let count = nodes.len();
        let mut factors = vec![[0.0; 6]; count];
        let mut remainders = vec![[1.0; 2]; count];
        // The odds that the delete state of the node after the one in hand ends the domain.
        let mut delete_exits = 0.0;
        for (k, node) in nodes.iter().enumerate().rev() {
            let md_before = if k > 0 { moved(nodes[k - 1].md) } else { 1.0 };
            let mut im = 0.0;
            let mut dm = 0.0;
            if let Some(next) = nodes.get(k + 1) {
                im = node.mi * next.im / moved(next.mm);
                dm = md_before * next.dm / moved(next.mm);
                remainders[k] = [next.mm / moved(next.mm), node.md / moved(node.md)];
            }
            let entry = node.entry / moved(node.mm);
            let dd = md_before * node.dd / moved(node.md);
            // A local alignment can end in any match or delete state, at odds of 1.
            let exits = 1.0 + node.md * delete_exits;
            delete_exits = 1.0 + node.dd * delete_exits;
            factors[k] = [entry, im, dm, node.ii, dd, exits];
        }

        let moved_mm: Vec<f32> = nodes.iter().map(|node| moved(node.mm)).collect();
        for row in emissions.chunks_mut(count) {
            for (emission, mm) in row.iter_mut().zip(&moved_mm) {
                *emission *= mm;
            }
        }
        let unfolding: Vec<f32> = moved_mm.iter().map(|mm| 1.0 / mm).collect();
        let has_remainders = remainders.iter().any(|&rest| rest != [1.0; 2]);
        Self {
            emissions: stripes.rows(&emissions, count, 0.0),
            unfolding: stripes.rows(&unfolding, count, 0.0),
            factors: stripes.groups(&factors, 0.0),
            remainders: has_remainders.then(|| stripes.groups(&remainders, 0.0)),
            across: across(stripes, &factors, &remainders),
            spans: spans(stripes, &factors),
        }
    }
}

/// The odds of deleting all of `run`.
fn deleting(run: &[[f32; 6]]) -> f64 {
    run.iter()
        .map(|&node| f64::from(Factors::of(node).dd))
        .product()
}

/// No deletion gets through a lane that has padding, so only whole lanes are filled in.
fn across(stripes: Stripes, factors: &[[f32; 6]], remainders: &[[f32; 2]]) -> Aligned<f32> {
    let last = stripes.vectors - 1;
    let mut across = Aligned::filled(0.0, 2 * stripes.lanes);
    for (lane, run) in factors.chunks_exact(stripes.vectors).enumerate() {
        let [_, first_md] = remainders[lane * stripes.vectors];
        across[lane] = deleting(&run[..last]) as f32 * Factors::of(run[last]).dm;
        across[stripes.lanes + lane] = first_md * deleting(&run[1..]) as f32;
    }
    across
}

fn spans(stripes: Stripes, factors: &[[f32; 6]]) -> Aligned<f32> {
    let lanes = stripes.lanes;
    let mut whole_lane: Vec<f64> = factors
        .chunks_exact(stripes.vectors)
        .map(deleting)
        .collect();
    whole_lane.resize(lanes, 0.0);

    let steps = lanes.ilog2() as usize;
    let mut spans = Aligned::filled(0.0, 2 * lanes * steps);
    for (step, group) in spans.chunks_mut(2 * lanes).enumerate() {
        let (before, after) = group.split_at_mut(lanes);
        let distance = 1 << step;
        for high in distance..lanes {
            let low = high - distance;
            before[high] = whole_lane[low..high].iter().product::<f64>() as f32;
            after[low] = whole_lane[low + 1..=high].iter().product::<f64>() as f32;
        }
    }
    spans
}
