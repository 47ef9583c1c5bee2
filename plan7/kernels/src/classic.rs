//! Forward and Backward with HMMER's order of floating-point operations, in four lanes.
//!
//! Some decisions hang on the last bits. Sampling is chaotic: one choice that rounding tips the other
//! way shifts the random numbers of every later sample. And now and then the edge of a region, a
//! choice between two alignments or the digit of a posterior is a tie. This module gives them the
//! same bits as in HMMER, and so the same on every back end.
//!
//! Here the order of every sum and product matters, and no multiplication is fused with an
//! addition. To learn the recurrences, read `forward.rs` and `backward.rs` instead.

mod backward;
mod choice;
pub(crate) mod decode;
mod forward;
mod occupancy;
mod sample;
pub(crate) mod table;
pub(crate) mod walk;

pub use sample::{SampledDomain, Sampler};
