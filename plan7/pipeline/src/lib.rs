#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bias;
mod chunk;
mod clusters;
mod composition;
mod display;
mod domains;
mod ensemble;
mod filters;
mod group;
mod long;
mod matrices;
mod middle;
mod model;
mod pipeline;
mod regions;
mod scores;
mod sieve;
mod whole;
mod windows;

pub use chunk::Chunk;
pub use group::Group;
pub use model::Model;
pub use pipeline::{Found, Pipeline};
pub use sieve::Sieve;

pub use easel_alphabet::Alphabet;
pub use easel_core::{Error, Result};
pub use easel_hmm::{Calibration, Hmm, Tail};
pub use easel_profile::ByteScale;
pub use easel_sq::{Block, Sq};
pub use easel_tophits::{Counts, Domain, Hit, LongTargets, Mode, Query, Settings, TopHits};
