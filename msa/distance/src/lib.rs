//! Identities and distances between the rows of an alignment.
//! ```
//! use easel_msa::{Msa, Row};
//! let msa = Msa::from_rows([Row::new("wren", "ACGTA"), Row::new("finch", "ACC-a")]);
//! assert_eq!(easel_distance::Pairwise::new(&msa).identity(0, 1).value(), 0.75);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod average;
mod jukes_cantor;
mod pairwise;

pub use average::{Summary, average_identity, average_over_pairs};
pub use jukes_cantor::{Estimate, jukes_cantor};
pub use pairwise::{Fraction, Pairwise, matrix};
