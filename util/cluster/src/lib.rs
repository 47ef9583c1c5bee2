//! Single-linkage clustering of anything, given a test of whether two items are linked.
//!
//! ```
//! let positions = [10, 500, 12, 505, 15_i32];
//! let clusters = easel_cluster::single_linkage(5, |a, b| (positions[a] - positions[b]).abs() <= 5);
//! assert_eq!(clusters.assignments, [0, 1, 0, 1, 0]);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod linkage;
mod sets;

pub use linkage::{Clusters, single_linkage};
pub use sets::DisjointSets;
