//! Rooted binary trees: clustering of distances, Newick in and out, and comparison.
//! Feature `random` adds simulation.
//! ```
//! use easel_tree::{Linkage, Tree};
//! let distances = vec![0.0, 2.0, 6.0, 2.0, 0.0, 6.0, 6.0, 6.0, 0.0];
//! let tree = Tree::cluster(3, distances, Linkage::Upgma);
//! assert!(tree.same_topology(&Tree::from_newick(b"(2,(0,1));")?));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod linkage;
mod newick;
#[cfg(feature = "random")]
mod simulate;
mod tree;

pub use linkage::Linkage;
pub use tree::{Branch, Clade, Node, Tree};
