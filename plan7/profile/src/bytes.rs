//! The scores of the ungapped filter.

use std::f64::consts::LN_2;

use crate::Profile;
use crate::rounding::{FLANK_NATS, ceiling_as_in_c, round};

/// The ungapped filter's units: costs in thirds of a bit, taken from an unsigned byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ByteScale {
    /// The best emission score, which [`Self::emission_cost`] adds so that no cost is negative.
    pub bias: u8,
    /// The cost of starting a domain, the same at every node.
    pub entry: u8,
}

impl ByteScale {
    /// Units to the nat.
    pub const PER_NAT: f32 = (3.0 / LN_2) as f32;
    /// The value that stands for a score of zero.
    pub const ZERO: u8 = 190;
    /// The cost of ending a domain: one bit.
    pub const EXIT: u8 = 3;

    /// The scale for `profile`.
    pub fn of(profile: &Profile) -> Self {
        let nodes = profile.nodes();
        let canonical = &profile.match_scores[..profile.alphabet.k() * nodes];
        // Positive floats are ordered as their bits are, and the maximum of integers vectorises.
        let mut best_bits = 0;
        for score in canonical {
            best_bits = best_bits.max(score.to_bits().cast_signed());
        }
        let best = f32::from_bits(best_bits.cast_unsigned());
        Self::new(nodes, Self::cost(-best))
    }

    /// The scale for a profile of so many `nodes`, whose `bias` is known.
    pub fn new(nodes: usize, bias: u8) -> Self {
        // A diagonal may be any of the M (M + 1) / 2 stretches of the M nodes.
        let each_stretch = 2.0 / (nodes as f32 * (nodes + 1) as f32);
        Self {
            bias,
            entry: Self::cost(each_stretch.ln()),
        }
    }

    #[inline(always)]
    fn cost(score: f32) -> u8 {
        round(-Self::PER_NAT * score).clamp(0, 255) as u8
    }

    /// The cost of an emission score, with the bias.
    #[inline(always)]
    pub fn emission_cost(self, score: f32) -> u8 {
        round(-Self::PER_NAT * score)
            .saturating_add(self.bias.into())
            .clamp(0, 255) as u8
    }

    /// What an emission score adds to a diagonal.
    #[inline(always)]
    pub fn gain(self, score: f32) -> i8 {
        (i16::from(self.bias) - i16::from(self.emission_cost(score))).clamp(-128, 127) as i8
    }

    /// The value at which the first diagonal starts, given the cost of leaving a flank.
    #[inline(always)]
    pub fn start(self, flank_cost: u8) -> u8 {
        Self::ZERO
            .saturating_sub(flank_cost)
            .saturating_sub(self.entry)
    }

    /// From this value up, one more residue could overflow.
    #[inline(always)]
    pub fn ceiling(self) -> u8 {
        u8::MAX - self.bias
    }

    /// The cost of leaving a flank, in a target of `length`.
    #[inline(always)]
    pub fn flank_cost(length: usize) -> u8 {
        Self::cost((3.0 / (length + 3) as f32).ln())
    }

    /// The score of a target whose last domain ends, its exit paid, with `value`.
    #[inline(always)]
    pub fn to_nats(value: u8, flank_cost: u8) -> f32 {
        (f32::from(value) - f32::from(flank_cost) - f32::from(Self::ZERO)) / Self::PER_NAT
            - FLANK_NATS
    }

    /// The MSV score of a target whose best single diagonal has this `gain`. It is `None` if a second
    /// diagonal might add to that, which it can only once the first has won back what it cost.
    #[inline]
    pub fn score_of_diagonal(self, gain: u8, flank_cost: u8) -> Option<f32> {
        let best = self.start(flank_cost).saturating_add(gain);
        if best >= self.ceiling() {
            Some(f32::INFINITY)
        } else if best > Self::ZERO + Self::EXIT {
            None
        } else {
            Some(Self::to_nats(best.saturating_sub(Self::EXIT), flank_cost))
        }
    }

    /// The least value of a match cell that gives a target of `length` a score of `nats`.
    pub fn least_for(nats: f64, length: usize) -> u8 {
        Self::units(nats, length).ceil() as u8
    }

    /// The threshold that HMMER really applies when it seeks seeds of `nats`. It keeps only the low
    /// byte of [`Self::least_for`], so a threshold that is out of range wraps round.
    pub fn wrapped(nats: f64, length: usize) -> f64 {
        let least = ceiling_as_in_c(Self::units(nats, length)) as u8;
        // Half a unit below is safe from the rounding of the way back.
        (f64::from(least) - 0.5 - Self::units(0.0, length)) / f64::from(Self::PER_NAT)
    }

    fn units(nats: f64, length: usize) -> f64 {
        let costs = f64::from(Self::EXIT) + f64::from(Self::flank_cost(length));
        (nats + f64::from(FLANK_NATS)) * f64::from(Self::PER_NAT) + (f64::from(Self::ZERO) + costs)
    }
}
