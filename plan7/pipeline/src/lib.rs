//! HMMER3's comparison pipeline (Eddy, PLoS Comput Biol 7:e1002195, 2011), on one thread.
//!
//! A [`Pipeline`] compares a [`Group`] of profiles with a [`Chunk`] of digital sequences. Each pair
//! meets the ungapped filter, a test for biased composition, and the Viterbi and Forward filters.
//! What is left is cut into domains by posterior decoding, aligned and scored. Long nucleotide
//! targets take the same steps on windows around seeds (Wheeler and Eddy, Bioinformatics 29:2487, 2013).
//! ```
//! use easel_hmm::{Calibration, Hmm, Tail};
//! use easel_pipeline::{Chunk, Group, Model, Pipeline};
//! use easel_tophits::{Mode, Settings};
//!
//! let amino = easel_alphabet::Alphabet::amino();
//! let mut hmm = Hmm::from_motif(&amino, "p-loop", &amino.encode("LIIGPSGSGKSTLLR")?, 0.6);
//! let tail = |location| Tail { location, lambda: 0.72 };
//! hmm.calibration = Some(Calibration { msv: tail(-6.0), viterbi: tail(-6.0), forward: tail(-4.0) });
//! let group = Group::new(vec![Model::new(hmm)?], 0)?;
//! let chunk = Chunk::of([&easel_sq::Sq::new("abc", amino.encode("MEKGEIVAIIGPSGSGKSTLLRCINLLE")?)], 0);
//! let found = Pipeline::new(Settings::default(), Mode::Search).compare(&group, &chunk)?;
//! assert_eq!(found[0].hits[0].domains[0].alignment.target_to, 22);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bias;
mod chunk;
mod clusters;
mod display;
mod domains;
mod ensemble;
mod filters;
mod group;
mod long;
mod model;
mod pipeline;
mod regions;
mod scores;
mod windows;

pub use chunk::Chunk;
pub use group::Group;
pub use model::Model;
pub use pipeline::{Found, Pipeline};
