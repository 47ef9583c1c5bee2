//! Domain definition: from the regions of a target to its envelopes.

use std::ops::Range;

use easel_core::Result;
use easel_kernels::Workspace;
use easel_profile::LengthModel;
use easel_random::Congruential;
use easel_tophits::Hit;

use crate::regions::{Region, Regions};
use crate::{Model, ensemble};

/// Residues, from 0, that hold one domain.
#[derive(Clone, Debug)]
pub(crate) struct Envelope {
    pub(crate) span: Range<usize>,
    /// Whether it came from sampling, which has given its residues their corrections.
    pub(crate) is_sampled: bool,
}

/// Where a target's domains are.
#[derive(Debug)]
pub(crate) struct Survey {
    regions: Regions,
    /// In the order of their starts.
    pub(crate) envelopes: Vec<Envelope>,
}

impl Survey {
    /// Finds the envelopes, and the `corrections` of the regions that had to be sampled.
    /// It is an error if the system will not grant the memory to sample one.
    pub(crate) fn new(
        mut regions: Regions,
        model: &Model,
        target: &[u8],
        seed: u32,
        mut corrections: Option<&mut [f32]>,
        workspace: &mut Workspace,
    ) -> Result<Self> {
        let flanks = LengthModel::multihit(target.len());
        if regions.has_tie
            && let Some(occupancy) = model.odds().classic_occupancy(target, flanks, workspace)
        {
            regions = Regions::of(occupancy, target.len());
        }
        let mut envelopes = Vec::new();
        for Region { span, has_several } in &regions.found {
            if !has_several {
                envelopes.push(Envelope {
                    span: span.clone(),
                    is_sampled: false,
                });
                continue;
            }
            let bytes = model.odds().matrix_bytes(span.len());
            workspace.check_room(bytes, span.len(), model.hmm().nodes())?;
            let region = &target[span.clone()];
            let corrections = corrections.as_mut().map(|all| &mut all[span.clone()]);
            // Each region starts the random numbers afresh, so no result depends on another target.
            let random = Congruential::new(seed);
            for inner in ensemble::resolve(model, region, flanks, random, corrections, workspace) {
                envelopes.push(Envelope {
                    span: span.start + inner.start..span.start + inner.end,
                    is_sampled: true,
                });
            }
        }
        Ok(Self { regions, envelopes })
    }

    pub(crate) fn has_overlaps(&self) -> bool {
        let mut neighbours = self.envelopes.array_windows();
        neighbours.any(|[first, second]| second.span.start < first.span.end)
    }

    /// Records how the domains of `hit` were arrived at.
    pub(crate) fn describe(&self, hit: &mut Hit) {
        let regions = &self.regions.found;
        hit.expected_domains = self.regions.expected_domains;
        hit.regions = regions.len();
        hit.clustered = regions.iter().filter(|region| region.has_several).count();
        hit.envelopes = self.envelopes.len();
    }
}
