#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod accuracy;
mod backward;
mod classic;
mod door;
mod extended;
mod flushing;
mod folded;
mod forward;
mod gapped;
mod matrix;
mod nodes;
mod odds;
mod posterior;
mod ready_made;
mod relay;
mod rows;
pub mod scalar;
mod stripes;
mod ungapped;
mod unscaled;
mod workspace;

pub use classic::{SampledDomain, Sampler};
pub use forward::Forward;
pub use gapped::{BestDomain, Gapped};
pub use odds::Odds;
pub use posterior::Posterior;
pub use ready_made::best_diagonal;
pub use rows::Occupancy;
pub use ungapped::{Screen, Seed, Ungapped};
pub use unscaled::Unscaled;
pub use workspace::Workspace;

pub use easel_core::{Error, Result};
pub use easel_profile::{
    Alphabet, ByteScale, Hmm, LengthModel, Profile, State, Step, Trace, WordScale, background,
    null_score,
};
pub use easel_sse::Backend;
