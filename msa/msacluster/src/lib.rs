//! Clusters of the rows of an alignment, by single linkage.
//! ```
//! use easel_msa::{Msa, Row};
//! let msa = Msa::from_rows([Row::new("a", "AAAA"), Row::new("b", "CCCC"), Row::new("c", "AAAC")]);
//! assert_eq!(easel_msacluster::single_linkage(&msa, 0.7).sizes(), [2, 1]);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod divide;
mod rows;

pub use divide::{Cut, Division, divide};
pub use easel_cluster::Clusters;
pub use rows::{consensus_differences, insertion_differences, single_linkage};
