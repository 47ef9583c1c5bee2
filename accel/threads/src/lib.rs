//! A work pool that gives its results in order, so that output never depends on the thread count.
//! ```
//! let mut squares = Vec::new();
//! easel_threads::map_ordered(4, (1..=5).map(Ok), || (), |_, n| Ok(n * n), |square| {
//!     squares.push(square);
//!     Ok(())
//! })?;
//! assert_eq!(squares, [1, 4, 9, 16, 25]);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod pool;

pub use pool::{available, map_ordered};
