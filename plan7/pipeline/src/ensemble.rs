//! A region with several domains is resolved by sampling its alignments.

use std::ops::Range;

use easel_kernels::{SampledDomain, Workspace};
use easel_profile::LengthModel;
use easel_random::Congruential;

use crate::Model;
use crate::clusters::{self, Segment};
use crate::composition::Tally;

const SAMPLES: usize = 200;

/// The envelopes in `region`. Sets each of `corrections` to the score of its residue under the
/// composition of the domains that cover it.
pub(crate) fn resolve(
    model: &Model,
    region: &[u8],
    flanks: LengthModel,
    mut random: Congruential,
    corrections: Option<&mut [f32]>,
    workspace: &mut Workspace,
) -> Vec<Range<usize>> {
    let Some(mut sampler) = model.odds().sampler(region, flanks, workspace) else {
        return Vec::new();
    };
    let mut tally = corrections
        .is_some()
        .then(|| Tally::new(model.odds_sums(), region.len(), model.backend()));
    let mut segments = Vec::with_capacity(2 * SAMPLES);
    let mut next_roll = move || random.next_u32();
    for sample in 0..SAMPLES {
        let record = |domain: &SampledDomain| {
            segments.push(Segment::new(domain, sample));
            if let Some(tally) = &mut tally {
                tally.add(domain);
            }
        };
        sampler.draw_from_bits(&mut next_roll, record);
    }
    if let (Some(tally), Some(corrections)) = (tally, corrections) {
        tally.finish(&model.hmm().alphabet, region, SAMPLES, corrections);
    }
    clusters::envelopes(segments, SAMPLES)
}
