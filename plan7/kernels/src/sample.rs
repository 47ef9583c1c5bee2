//! Alignments drawn in proportion to their probability, by stochastic traceback.
//!
//! Sampling is chaotic: one choice that rounding tips the other way shifts the random numbers of
//! every later sample. To give HMMER's samples for a seed, and the same on every back end, this
//! module alone keeps to HMMER's order of floating-point operations, in four lanes.

mod choice;
mod matrix;
mod walk;

pub(crate) use matrix::FourLanes;
pub use walk::{SampledDomain, Sampler};
