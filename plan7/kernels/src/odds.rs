//! A profile as odds ratios, for the recurrences that sum over paths.

use std::sync::OnceLock;

use easel_profile::{Profile, odds};
use easel_sse::Backend;

use crate::accuracy::Gates;
use crate::classic::table::FourLanes;
use crate::folded::Folded;
use crate::nodes::{Node, scores_by_node};
use crate::stripes::Stripes;
use crate::{Unscaled, door};

/// Two floats of posteriors and three of sums, or three of Forward's to sample from.
const BYTES_PER_CELL: usize = 20;

/// A local profile's scores as floats, out of logarithms.
///
/// A run of deletions crosses lanes, so each row is first computed within lanes. A prefix scan then
/// finds what the deletions carry into each lane, and the next row adds that. The
/// [chapter](crate#deletions-by-a-prefix-scan) derives the tables.
#[derive(Debug)]
#[doc(alias = "P7_OPROFILE", alias = "OptimizedProfile")]
pub struct Odds {
    pub(crate) backend: Backend,
    pub(crate) profile: Profile,
    pub(crate) stripes: Stripes,
    pub(crate) nodes: Vec<Node<f32>>,
    pub(crate) folded: Folded,
    /// What an alignment needs. Most profiles that reach Forward never do.
    gates: OnceLock<Gates>,
    /// For what floats have too little range for.
    unscaled: OnceLock<Unscaled>,
    /// The layout for what must be rounded as in HMMER. Few profiles ever need it.
    four_lanes: OnceLock<FourLanes>,
}

impl Odds {
    /// Lays `profile` out for `backend`.
    ///
    /// # Panics
    /// If the profile is not local.
    #[track_caller]
    pub fn new(profile: &Profile, backend: Backend) -> Self {
        door::require_local(profile);
        let stripes = Stripes::new(profile.nodes(), backend.lanes::<f32>());
        let transition_odds = backend.map(scores_by_node(profile).as_flattened(), odds);
        let (by_node, _) = transition_odds.as_chunks::<8>();
        let nodes: Vec<Node<f32>> = by_node.iter().copied().map(Node::of).collect();
        let emission_odds = backend.map(&profile.match_scores, odds);
        Self {
            backend,
            profile: profile.clone(),
            stripes,
            folded: Folded::new(stripes, &nodes, emission_odds),
            nodes,
            gates: OnceLock::new(),
            unscaled: OnceLock::new(),
            four_lanes: OnceLock::new(),
        }
    }

    /// The odds of `code` at `node`, from 1, against the background.
    ///
    /// # Panics
    /// If there is no such node or code.
    #[inline]
    pub fn emission(&self, node: usize, code: u8) -> f32 {
        assert!(
            (1..=self.nodes.len()).contains(&node),
            "nodes count from 1 to the profile's length"
        );
        odds(self.profile.emissions(code)[node - 1])
    }

    /// The bytes of the matrices to sample or to align this many residues: 20 for each node and residue.
    pub fn matrix_bytes(&self, residues: usize) -> usize {
        let cells = self.stripes.width().saturating_mul(residues);
        cells.saturating_mul(BYTES_PER_CELL)
    }

    #[track_caller]
    pub(crate) fn require_target(&self, target: &[u8]) {
        door::require_target(&self.profile.alphabet, target, self.backend);
    }

    pub(crate) fn gates(&self) -> &Gates {
        self.gates
            .get_or_init(|| Gates::new(self.stripes, &self.nodes))
    }

    pub(crate) fn unscaled(&self) -> &Unscaled {
        self.unscaled.get_or_init(|| Unscaled::new(&self.profile))
    }

    pub(crate) fn four_lanes(&self) -> &FourLanes {
        self.four_lanes
            .get_or_init(|| FourLanes::new(&self.profile, self.backend))
    }
}
