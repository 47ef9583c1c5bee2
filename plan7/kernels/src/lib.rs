//! Vector dynamic programming of a local profile against a digital sequence.
//!
//! | table | lanes | computes |
//! |---|---|---|
//! | [`Ungapped`] | bytes | the MSV score; ungapped seeds in a genome |
//! | [`Screen`] | bytes | the MSV scores of many profiles at once |
//! | [`Gapped`] | words | the Viterbi score; gapped seeds |
//! | [`Odds`] | floats | Forward, Backward, sampled paths, posteriors and the most accurate alignment |
//!
//! Each takes time proportional to nodes times residues, and has a plain twin in [`scalar`] that
//! is its specification. Scores are in nats, before the null model's length term is taken off.
//! ```
//! use easel_hmm::{Hmm, background};
//! use easel_kernels::{Odds, Workspace, scalar};
//! use easel_profile::{LengthModel, Profile};
//!
//! let dna = easel_alphabet::Alphabet::dna();
//! let profile = Profile::local(&Hmm::from_motif(&dna, "box", &[3, 0, 3, 0, 0, 3], 0.9), &background(&dna));
//! let (target, flanks) = (dna.encode("GGCTATAATGC").unwrap(), LengthModel::multihit(11));
//! let odds = Odds::new(&profile, easel_sse::Backend::chosen().unwrap());
//! let score = odds.forward(&target, flanks, &mut Workspace::default()).score;
//! assert!((f64::from(score) - scalar::forward(&profile, &target, flanks)).abs() < 1e-4);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod accuracy;
mod backward;
mod classic;
mod forward;
mod gapped;
mod odds;
mod posterior;
pub mod scalar;
mod stripes;
mod ungapped;
mod workspace;

pub use backward::Occupancy;
pub use classic::{SampledDomain, Sampler};
pub use forward::Forward;
pub use gapped::Gapped;
pub use odds::Odds;
pub use posterior::Posterior;
pub use ungapped::{Screen, Seed, Ungapped};
pub use workspace::Workspace;
