//! The ungapped filter: the best sum of diagonals, in thirds of a bit (Eddy, PLoS Comput Biol
//! 7:e1002195, 2011).
//!
//! Nearly every target has no diagonal good enough to be worth joining to a second. So the best
//! single diagonal is found first, by [`single`], and only rarely the best sum, by [`multiple`].

mod multiple;
mod seeds;
mod single;

use easel_profile::{ByteScale, Profile};
use easel_sse::{Aligned, Backend};

use crate::Workspace;
use crate::stripes::Stripes;
pub use seeds::Seed;

/// The most vectors in a tile: with the running maxima, they fill sixteen registers.
const TILE: usize = 12;

/// A profile's emission scores as bytes.
///
/// The nodes are cut into tiles, each striped by itself, so that a tile's row stays in registers
/// and its scores in the first-level cache, however long the profile is.
#[derive(Debug)]
pub struct Ungapped {
    backend: Backend,
    nodes: usize,
    scale: ByteScale,
    tiles: Vec<Tile>,
}

#[derive(Debug)]
struct Tile {
    first_node: usize,
    stripes: Stripes,
    /// A row for each code of the alphabet.
    scores: Aligned<i8>,
}

/// Lanes are signed, so that saturation gives a floor for free.
#[inline(always)]
fn signed(value: u8) -> i8 {
    (value ^ 0x80) as i8
}

#[inline(always)]
fn unsigned(lane: i8) -> u8 {
    lane as u8 ^ 0x80
}

impl Ungapped {
    /// Lays `profile` out for `backend`.
    pub fn new(profile: &Profile, backend: Backend) -> Self {
        let (nodes, lanes, scale) = (profile.nodes(), backend.lanes::<i8>(), ByteScale::of(profile));
        let gain =
            |&score| (i16::from(scale.bias) - i16::from(scale.emission_cost(score))).clamp(-128, 127) as i8;
        let gains: Vec<i8> = profile.match_scores.iter().map(gain).collect();
        let vectors = nodes.div_ceil(lanes);
        let count = vectors.div_ceil(TILE);
        let tile = |t: usize| {
            let (first_node, end) = (vectors * t / count * lanes, vectors * (t + 1) / count * lanes);
            let stripes = Stripes::new(end - first_node, lanes);
            let mut scores = Aligned::filled(i8::MIN, profile.alphabet.kp() * stripes.width());
            for (row, gains) in scores.chunks_mut(stripes.width()).zip(gains.chunks(nodes)) {
                stripes.fill(row, &gains[first_node..end.min(nodes)], |gain| gain);
            }
            Tile { first_node, stripes, scores }
        };
        Self { backend, nodes, scale, tiles: (0..count).map(tile).collect() }
    }

    /// The MSV score of `target`; infinite if it is too high for a byte.
    #[inline]
    pub fn msv(&self, target: &[u8], workspace: &mut Workspace) -> f32 {
        let flank = ByteScale::flank_cost(target.len());
        let start = self.start(flank);
        let mut peak = [0];
        self.peaks(target, target.len().max(1), &mut peak, workspace);
        // A second diagonal can only help once the first has won back what starting it cost.
        let value = match start.checked_add(peak[0]) {
            Some(best) if best >= self.ceiling() => None,
            Some(best) if best <= ByteScale::ZERO + ByteScale::EXIT => {
                Some(best.saturating_sub(ByteScale::EXIT))
            }
            Some(_) => self.best_sum(target, flank, workspace),
            None => None,
        };
        value.map_or(f32::INFINITY, |value| ByteScale::to_nats(value, flank))
    }

    /// The value at which the first diagonal starts.
    #[inline]
    fn start(&self, flank: u8) -> u8 {
        ByteScale::ZERO.saturating_sub(flank).saturating_sub(self.scale.entry)
    }

    /// From this value up, one more residue could overflow.
    #[inline]
    fn ceiling(&self) -> u8 {
        u8::MAX - self.scale.bias
    }

    /// How many lanes a whole row has.
    fn width(&self) -> usize {
        self.nodes.next_multiple_of(self.backend.lanes::<i8>())
    }

    /// The tile of `node`, and its place in that tile's row.
    fn locate(&self, node: usize) -> (&Tile, usize) {
        let tile = &self.tiles[self.tiles.partition_point(|tile| tile.first_node <= node) - 1];
        (tile, tile.stripes.place(node - tile.first_node, 1))
    }
}
