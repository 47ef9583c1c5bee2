//! The stretches of a target that seem to hold domains.

use std::ops::Range;

use easel_kernels::Occupancy;

/// A region needs one residue that is this likely to be in a domain.
const PEAK: f32 = 0.25;
/// It reaches out to where a domain is less likely than this to go on.
const EDGE: f32 = 0.10;
/// It holds several domains if this many are expected both to end before a residue and to begin after it.
const SPLIT: f32 = 0.20;

/// Residues, from 0, that hold at least one domain.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Region {
    pub(crate) span: Range<usize>,
    pub(crate) has_several: bool,
}

/// The regions, and the expected number of domains.
pub(crate) fn find(occupancy: impl Iterator<Item = Occupancy>) -> (Vec<Region>, f32) {
    // The expected numbers of domains begun and ended, from just before the start of the region.
    let mut totals = vec![(0.0_f32, 0.0_f32)];
    let (mut regions, mut start, mut peaked) = (Vec::new(), None, false);
    for (position, residue) in occupancy.enumerate() {
        let before = totals[totals.len() - 1];
        let (begun, ended) = (before.0 + residue.begin, before.1 + residue.end);
        if !peaked && (start.is_none() || residue.inside - (begun - before.0) < EDGE) {
            start = Some(position);
            totals.clear();
            totals.push(before);
        }
        totals.push((begun, ended));
        if !peaked {
            peaked = residue.inside >= PEAK;
        } else if residue.inside - (ended - before.1) < EDGE {
            let splits =
                |[before, here]: &[(f32, f32); 2]| (here.1 - totals[0].1).min(begun - before.0) >= SPLIT;
            let has_several = totals.array_windows().any(splits);
            regions.extend(start.take().map(|start| Region { span: start..position + 1, has_several }));
            peaked = false;
        }
    }
    (regions, totals[totals.len() - 1].0)
}
