//! Searching with profile hidden Markov models, with HMMER 3.4's answers.
//!
//! An [`Engine`] searches sequences with profiles, scans profiles with sequences, and iterates.
//! Its [`Targets`] are a [`SequenceFile`] or a [`ProfileFile`], which are streamed once for many
//! queries, or are [`Loaded`] in memory. Results never depend on the number of threads.
//!
//! Past one process, [`Ranks`] share each search (feature `mpi` links them by MPI), or independent
//! jobs each search a [`Share`], for [`MergedShards`] to join.
//! ```
//! use easel_plan7::{Engine, Loaded, Model};
//! use easel_sq::Sq;
//!
//! let amino = easel_alphabet::Alphabet::amino();
//! let builder = easel_builder::Builder::new(&amino, Default::default())?;
//! let hmm = builder.from_sequence("p-loop", &amino.encode("GEIVAIIGPSGSGKSTLLRCINLL")?)?;
//! let target = Sq::new("abc", amino.encode("MSLEKGEFVALVGPSGCGKSTLLRMIAGLE")?);
//! let hits = Engine::default().search_one(Model::new(hmm)?, &mut Loaded::from_sequences(&[target]))?;
//! assert!(hits[0].is_included());
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod background;
mod chunks;
mod deck;
mod engine;
mod iterate;
mod packet;
mod part;
mod profile_file;
mod queries;
mod ranks;
mod schedule;
mod sequence_file;
mod shard_file;
mod share;
mod targets;

pub use background::read_background;
pub use chunks::Translation;
pub use easel_pipeline::{Chunk, Group, Model};
pub use easel_tophits::{Settings, TopHits};
pub use engine::Engine;
pub use iterate::{Iteration, Round};
pub use packet::{Fields, Packet};
pub use part::{Digest, Part};
pub use profile_file::{Preparation, ProfileFile};
pub use ranks::{Link, Ranks};
pub use sequence_file::SequenceFile;
pub use shard_file::{MergedShards, ShardLabel, ShardWriter};
pub use share::{Shard, Share};
pub use targets::{Loaded, Parts, Pass, Targets};
