//! One sequence with its annotation, and blocks that hold many with no allocation for each.
//!
//! Residues are letters in text mode and an alphabet's codes in digital mode; the caller knows which.
//! Feature `alphabet` adds the reverse complement.
//!
//! ```
//! let gene = easel_sq::Sq::new("gene", "ATGGCCAAATAA");
//! let piece = gene.subsequence(4, 9)?;
//! assert_eq!(piece.name, "gene/4-9");
//! assert_eq!(piece.residues, b"GCCAAA");
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod block;
mod mask;
mod sq;
mod statistics;
#[cfg(feature = "alphabet")]
mod strand;
mod substitution;

pub use block::{Block, SqRef};
pub use mask::Mask;
pub use sq::{Source, Sq, Taxonomy, Track, check_range};
pub use statistics::{Composition, Lengths};
pub use substitution::Substitution;
