//! Many profiles at once: short ones share their vectors, so no lane is idle.

use easel_core::Result;
use easel_profile::{Alphabet, ByteScale, Profile};
use easel_sse::Backend;

use super::lanes::peak;
use super::tiles::Tiles;
use crate::{Workspace, door};

/// A tile goes through about this many residues before the next tile does. Its scores are then
/// read from the first-level cache, which the diagonals between tiles fit in too.
const BATCH_RESIDUES: usize = 4096;
/// The most targets in a batch.
const BATCH_TARGETS: usize = 256;

/// The first stage of the ungapped filter, for several profiles in one pass.
#[derive(Debug)]
#[doc(alias = "p7_SSVFilter")]
pub struct Screen {
    alphabet: Alphabet,
    tiles: Tiles,
}

impl Screen {
    /// Lays `profiles` out for `backend`.
    ///
    /// # Panics
    /// If they are not all of one alphabet.
    #[track_caller]
    pub fn new(profiles: &[&Profile], backend: Backend) -> Self {
        let alphabet = profiles
            .first()
            .map_or_else(Alphabet::amino, |first| first.alphabet.clone());
        for profile in profiles {
            if let Err(error) = alphabet.check_same(&profile.alphabet) {
                panic!("in the profiles of a screen: {error}");
            }
        }
        Self {
            alphabet,
            tiles: Tiles::new(profiles, backend),
        }
    }

    /// For each profile in turn, the MSV score of `target`; or `None` in the rare case that a
    /// second diagonal may add to it, which [`Ungapped::msv`](crate::Ungapped::msv) settles.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn msv<'a>(
        &'a self,
        target: &[u8],
        workspace: &'a mut Workspace,
    ) -> impl Iterator<Item = Option<f32>> + use<'a> {
        door::require_target(&self.alphabet, target, self.tiles.backend);
        let peaks = self.tiles.lane_peaks(&[target], workspace);
        self.scores(target.len(), peaks)
    }

    /// Like [`Self::msv`] and quicker, for targets that lie end to end in `residues`. Gives `visit`
    /// the index of each target in turn, and the scores of the profiles.
    ///
    /// It is an error if a target has letters, gaps or codes of another alphabet, or if `lengths`
    /// add up to more than there is.
    pub fn msv_of_each(
        &self,
        mut residues: &[u8],
        lengths: impl IntoIterator<Item = usize>,
        workspace: &mut Workspace,
        mut visit: impl FnMut(usize, &[Option<f32>]),
    ) -> Result<()> {
        door::check_target(&self.alphabet, residues, self.tiles.backend)?;
        let mut lengths = lengths.into_iter().peekable();
        let mut batch = Vec::with_capacity(BATCH_TARGETS);
        let mut scores = Vec::with_capacity(self.tiles.members.len());
        // A lone tile stays in the cache anyway, and has more targets to run abreast.
        let most_residues = match self.tiles.scores.len() {
            1 => usize::MAX,
            _ => BATCH_RESIDUES,
        };
        let mut index = 0;
        while lengths.peek().is_some() {
            batch.clear();
            let mut size = 0;
            while size < most_residues
                && batch.len() < BATCH_TARGETS
                && let Some(length) = lengths.next()
            {
                let (target, later) = residues
                    .split_at_checked(length)
                    .ok_or("the targets' lengths add up to more than their residues")?;
                residues = later;
                batch.push(target);
                size += length;
            }
            let peaks = self.tiles.lane_peaks(&batch, workspace);
            for (number, target) in batch.iter().enumerate() {
                scores.clear();
                scores.extend(self.scores(target.len(), &peaks[number * self.tiles.lanes()..]));
                visit(index, &scores);
                index += 1;
            }
        }
        Ok(())
    }

    /// The scores of one target, from the peak of each lane.
    #[inline]
    fn scores(&self, length: usize, peaks: &[i8]) -> impl Iterator<Item = Option<f32>> {
        let flank = ByteScale::flank_cost(length);
        self.tiles.members.iter().map(move |member| {
            let gain = peak(&peaks[member.lanes.clone()]);
            member.scale.score_of_diagonal(gain, flank)
        })
    }
}
