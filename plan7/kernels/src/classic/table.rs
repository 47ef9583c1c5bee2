//! A profile's odds in four lanes.

use easel_profile::{Profile, odds};
use easel_sse::{Aligned, Backend, Vector};

use crate::nodes::scores_by_node;
use crate::stripes::Stripes;

pub(super) const LANES: usize = 4;
/// A float is unchanged by adding this share of itself.
pub(super) const NEGLIGIBLE: f32 = 1.0 / (1 << 26) as f32;

#[derive(Debug)]
pub(crate) struct FourLanes {
    /// One whose vectors have four floats.
    pub(super) backend: Backend,
    pub(super) nodes: usize,
    pub(super) stripes: Stripes,
    pub(super) emissions: Aligned<f32>,
    pub(super) transitions: Aligned<f32>,
}

impl FourLanes {
    pub(crate) fn new(profile: &Profile, wide: Backend) -> Self {
        let nodes = profile.nodes();
        let stripes = Stripes::classic::<f32>(nodes);
        let emission_odds = wide.map(&profile.match_scores, odds);
        let transition_odds = wide.map(scores_by_node(profile).as_flattened(), odds);
        let (by_node, _) = transition_odds.as_chunks::<8>();
        Self {
            backend: wide.narrow(),
            nodes,
            stripes,
            emissions: stripes.rows(&emission_odds, nodes, 0.0),
            transitions: stripes.groups(by_node, 0.0),
        }
    }
}

/// The sum of four lanes, pair by pair.
#[inline(always)]
pub(super) fn total(vector: impl Vector<Lane = f32>) -> f32 {
    let lanes = vector.lanes();
    (lanes[0] + lanes[1]) + (lanes[2] + lanes[3])
}
