//! Emission scores as bytes, for one profile or for several end to end.

use std::ops::Range;

use easel_profile::{ByteScale, Profile};
use easel_sse::{Aligned, Backend};

use crate::stripes::Stripes;

/// The most vectors in a tile.
pub(super) const TILE: usize = 16;
/// The same where there are only sixteen registers, which the running maxima need some of.
pub(super) const SMALL_TILE: usize = 11;
/// The fewest vectors in a tile that is one of several.
pub(super) const LEAST_OF_SEVERAL: usize = 6;
/// Two cells of the lowest score end any diagonal, so none runs on into the next profile.
const BARRIER: usize = 2;

/// The nodes are cut into tiles, each striped by itself, so that a tile's row stays in registers
/// and its scores in the first-level cache, however many nodes there are.
///
/// The nodes run from a tile's top lane down to its bottom one. The diagonal that leaves for the
/// next tile is then in the one lane that a CPU can store by itself without moving it first.
#[derive(Debug)]
pub(super) struct Tiles {
    pub(super) backend: Backend,
    /// The layout of each tile.
    pub(super) stripes: Stripes,
    /// For each tile, a row for each code of the alphabet.
    pub(super) scores: Vec<Aligned<i8>>,
    pub(super) members: Vec<Member>,
}

/// One profile among the tiles. It begins on a lane of its own, so a lane's peak is one profile's.
#[derive(Debug)]
pub(super) struct Member {
    pub(super) scale: ByteScale,
    /// Its lanes, which are numbered through all the tiles from the last to the first.
    pub(super) lanes: Range<usize>,
}

impl Tiles {
    pub(super) fn new(profiles: &[&Profile], backend: Backend) -> Self {
        let mut sizes: Vec<usize> = profiles
            .iter()
            .map(|profile| profile.nodes() + BARRIER)
            .collect();
        if let Some(last) = sizes.last_mut() {
            *last -= BARRIER;
        }
        let codes = profiles.first().map_or(0, |first| first.alphabet.kp());
        let mut tiles = Self::empty(&sizes, codes, backend);
        let vectors = tiles.stripes.vectors;
        let mut first_run = 0;
        for (profile, size) in profiles.iter().zip(sizes) {
            let scale = ByteScale::of(profile);
            let gains = backend.map(
                &profile.match_scores,
                #[inline(always)]
                |score| scale.gain(score),
            );
            tiles.add(&gains, profile.nodes(), first_run);
            let end = tiles.lanes() - first_run;
            tiles.members.push(Member {
                scale,
                lanes: end - profile.nodes().div_ceil(vectors)..end,
            });
            first_run += size.div_ceil(vectors);
        }
        tiles
    }

    /// From a row of `nodes` gains for each code. It has no members.
    pub(super) fn of_gains(gains: &[i8], nodes: usize, backend: Backend) -> Self {
        let mut tiles = Self::empty(&[nodes], gains.len() / nodes, backend);
        tiles.add(gains, nodes, 0);
        tiles
    }

    fn empty(sizes: &[usize], codes: usize, backend: Backend) -> Self {
        let (stripes, tile_count) = choose_layout(sizes, backend.lanes::<i8>());
        Self {
            backend,
            stripes,
            scores: vec![Aligned::filled(i8::MIN, codes * stripes.width()); tile_count],
            members: Vec::with_capacity(sizes.len()),
        }
    }

    /// A lane holds one run of consecutive nodes. These `nodes` come after `first_run` other runs.
    fn add(&mut self, gains: &[i8], nodes: usize, first_run: usize) {
        let Stripes { vectors, lanes } = self.stripes;
        // Where each of its nodes is in a row, for as many tiles as it reaches into.
        let runs = first_run..first_run + nodes.div_ceil(vectors);
        let mut places = Vec::with_capacity(self.stripes.width());
        let mut first_node = 0;
        for tile in runs.start / lanes..runs.end.div_ceil(lanes) {
            places.clear();
            for run in runs.start.max(tile * lanes)..runs.end.min((tile + 1) * lanes) {
                let lane = lanes - 1 - run % lanes;
                places.extend((0..vectors).map(|vector| vector * lanes + lane));
            }
            let rows = self.scores[tile].chunks_mut(vectors * lanes);
            for (row, gains) in rows.zip(gains.chunks(nodes)) {
                for (&place, &gain) in places.iter().zip(&gains[first_node..]) {
                    row[place] = gain;
                }
            }
            first_node += places.len();
        }
    }

    /// How many lanes all the tiles have.
    pub(super) fn lanes(&self) -> usize {
        self.scores.len() * self.stripes.lanes
    }

    /// How many cells a row of all the tiles has.
    pub(super) fn width(&self) -> usize {
        self.scores.len() * self.stripes.width()
    }

    /// The first profile's node at `place`, in a row of all the tiles.
    pub(super) fn node(&self, place: usize) -> usize {
        let within_tile = place % self.stripes.width();
        place - within_tile + self.stripes.node(self.mirrored(within_tile))
    }

    /// The score of `code` at the first profile's `node`.
    pub(super) fn score(&self, node: usize, code: u8) -> i8 {
        let width = self.stripes.width();
        let row = &self.scores[node / width][usize::from(code) * width..];
        row[self.mirrored(self.stripes.place(node % width, 1))]
    }

    /// The place in the same vector whose lane is as far from the top as this is from the bottom.
    fn mirrored(&self, place: usize) -> usize {
        place ^ (self.stripes.lanes - 1)
    }
}

/// The fewest tiles that hold runs of these `sizes`, and then the smallest such tiles.
fn choose_layout(sizes: &[usize], lanes: usize) -> (Stripes, usize) {
    let lanes_used =
        |vectors: usize| -> usize { sizes.iter().map(|size| size.div_ceil(vectors)).sum() };
    let most = if lanes < 64 { SMALL_TILE } else { TILE };
    let tile_count = lanes_used(most).div_ceil(lanes);
    let fewest = if tile_count > 1 { LEAST_OF_SEVERAL } else { 1 };
    let fits = |&vectors: &usize| lanes_used(vectors) <= tile_count * lanes;
    let vectors = (fewest..most).find(fits).unwrap_or(most);
    (Stripes { vectors, lanes }, tile_count)
}
