//! Multiple sequence alignments with their annotation, as plain data, and what can be done to them.
//!
//! Rows hold letters, or the codes of an alphabet. Positions count from 0. Feature `wuss` adds what must
//! know about base pairs.
//! ```
//! use easel_msa::{Msa, Row};
//! let mut msa = Msa::from_rows([Row::new("wren", "AC-GT"), Row::new("finch", "A--GA")]);
//! msa.keep_columns(&msa.occupied_columns());
//! assert_eq!(msa.rows[1].residues, b"A-GA");
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod columns;
pub mod compare;
mod counts;
mod edit;
pub mod mask;
pub mod merge;
mod msa;
#[cfg(feature = "wuss")]
mod pairing;
pub mod posterior;
mod residues;
mod rows;
#[cfg(feature = "wuss")]
pub mod structure;

pub use columns::{masked, spread};
pub use counts::ColumnCounts;
pub use msa::{Cutoff, Msa, Note, Row, Track};
pub use residues::{is_blank_symbol, is_gap_symbol};
