//! Weights that make up for uneven sampling among the rows of an alignment, and a filter that removes it.
//!
//! Each method sets the rows' weights so that they average 1, and marks the alignment as weighted.
//! ```
//! use easel_msa::{Msa, Row};
//! let mut msa = Msa::from_rows([Row::new("a", "AAAA"), Row::new("b", "AAAA"), Row::new("c", "CCCC")]);
//! easel_msaweight::position_based(&mut msa, &Default::default());
//! assert_eq!([msa.rows[0].weight, msa.rows[2].weight], [0.75, 1.5]);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod consensus;
mod filter;
mod position;
mod similarity;
mod weights;

pub use consensus::ConsensusRules;
pub use filter::{Preference, identity_filter};
pub use position::position_based;
pub use similarity::{blosum, gsc};
