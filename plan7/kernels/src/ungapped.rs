//! The ungapped filter: the best sum of diagonals, in thirds of a bit (Eddy, PLoS Comput Biol
//! 7:e1002195, 2011).
//!
//! Nearly every target has no diagonal good enough to be worth joining to a second. So the best
//! single diagonal is found first, by [`single`], and only rarely the best sum, by [`multiple`].

mod abreast;
mod lanes;
mod multiple;
mod pairs;
mod screen;
mod seeds;
mod shuffled;
mod single;
mod tiles;

use std::sync::OnceLock;

use easel_profile::{Alphabet, ByteScale, Profile};
use easel_sse::Backend;

use crate::{Workspace, door};
pub use screen::Screen;
pub use seeds::Seed;
use shuffled::Shuffled;
use tiles::Tiles;

/// A profile's emission scores as bytes, for the [ungapped filter](crate#the-ungapped-filter).
#[derive(Debug)]
pub struct Ungapped {
    alphabet: Alphabet,
    nodes: usize,
    scale: ByteScale,
    tiles: Tiles,
    /// The quickest way to seeds, for a profile and a back end that allow it.
    shuffled: OnceLock<Option<Shuffled>>,
}

impl Ungapped {
    /// Lays `profile` out for `backend`. Only its emissions are used, so its mode does not matter.
    pub fn new(profile: &Profile, backend: Backend) -> Self {
        let tiles = Tiles::new(&[profile], backend);
        Self {
            alphabet: profile.alphabet.clone(),
            nodes: profile.nodes(),
            scale: tiles.members[0].scale,
            shuffled: OnceLock::new(),
            tiles,
        }
    }

    /// The MSV score of `target` in nats; infinite if it is too high for a byte.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_MSVFilter", alias = "msv_filter")]
    #[track_caller]
    pub fn msv(&self, target: &[u8], workspace: &mut Workspace) -> f32 {
        door::require_target(&self.alphabet, target, self.tiles.backend);
        let peaks = self.tiles.lane_peaks(&[target], workspace);
        let gain = lanes::peak(peaks);
        self.score(target, gain, workspace)
    }

    /// Like [`Self::msv`] for each of `targets`, and quicker if the profile is short.
    ///
    /// # Panics
    /// If a target has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn msv_of_each(&self, targets: &[&[u8]], workspace: &mut Workspace) -> Vec<f32> {
        for target in targets {
            door::require_target(&self.alphabet, target, self.tiles.backend);
        }
        let peaks = self.tiles.lane_peaks(targets, workspace);
        let gains: Vec<u8> = peaks.chunks(self.tiles.lanes()).map(lanes::peak).collect();
        let pairs = targets.iter().zip(gains);
        pairs
            .map(|(target, gain)| self.score(target, gain, workspace))
            .collect()
    }

    /// The MSV score of a target whose best single diagonal has this `gain`.
    fn score(&self, target: &[u8], gain: u8, workspace: &mut Workspace) -> f32 {
        let flank = ByteScale::flank_cost(target.len());
        if let Some(nats) = self.scale.score_of_diagonal(gain, flank) {
            return nats;
        }
        match self.best_sum(target, flank, workspace) {
            Some(value) => ByteScale::to_nats(value, flank),
            None => f32::INFINITY,
        }
    }
}
