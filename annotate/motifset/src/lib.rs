//! Patterns, generalised profiles and profile HMMs behind one search, with one kind of match.
//!
//! A protein's matches never depend on which other proteins are searched, so they can be stored and reused.
//!
//! ```
//! use easel_motifset::{MotifSet, read_motifs};
//!
//! let file = easel_core::Input::from_bytes("ID   RGD; PATTERN.\nPA   R-G-D.\n//\n", "motifs.dat")?;
//! let matches = MotifSet::new(read_motifs(file)?)?.scan(b"AVTGRGDSP")?;
//! assert_eq!((matches[0].start, matches[0].significance.as_str()), (5, "!"));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod found;
mod hmms;
mod motif;
mod set;

pub use found::Match;
pub use motif::{Motif, read_motifs};
pub use set::MotifSet;
