//! Which transitions are possible, which is all that the most accurate alignment asks of them.

use easel_sse::Aligned;

use crate::nodes::Node;
use crate::stripes::Stripes;

/// A transition is open where its number here is above zero.
#[derive(Debug)]
pub(crate) struct Gates {
    /// For each node, the eight of a [`Node`].
    pub(super) transitions: Aligned<f32>,
    /// Whether some transition within the model is closed.
    pub(super) forbids_any: bool,
    /// For each step of a scan: whether the `2^step` whole lanes before each lane can be deleted.
    pub(super) spans: Aligned<f32>,
}

impl Gates {
    pub(crate) fn new(stripes: Stripes, nodes: &[Node<f32>]) -> Self {
        let all = |t: &Node<f32>| [t.entry, t.mm, t.im, t.dm, t.mi, t.ii, t.md, t.dd];
        let by_node: Vec<[f32; 8]> = nodes.iter().map(all).collect();
        Self {
            transitions: stripes.groups(&by_node, 0.0),
            forbids_any: forbids_any(nodes),
            spans: spans(stripes, nodes),
        }
    }
}

fn forbids_any(nodes: &[Node<f32>]) -> bool {
    let is_open = |[from, to]: &[Node<f32>; 2]| {
        let ways = [
            from.mi, from.ii, from.md, from.dd, to.entry, to.mm, to.im, to.dm,
        ];
        ways.iter().all(|&odds| odds > 0.0)
    };
    nodes[0].entry == 0.0 || !nodes.array_windows().all(is_open)
}

fn spans(stripes: Stripes, nodes: &[Node<f32>]) -> Aligned<f32> {
    let lanes = stripes.lanes;
    // No deletion gets through a lane that has padding.
    let mut is_open = vec![false; lanes];
    for (lane, nodes) in nodes.chunks_exact(stripes.vectors).enumerate() {
        is_open[lane] = nodes.iter().all(|node| node.dd > 0.0);
    }
    let mut spans = Aligned::filled(0.0, lanes * lanes.ilog2() as usize);
    for (step, open_before) in spans.chunks_mut(lanes).enumerate() {
        let distance = 1 << step;
        for lane in distance..lanes {
            open_before[lane] = is_open[lane - distance..lane]
                .iter()
                .all(|&open| open)
                .into();
        }
    }
    spans
}
