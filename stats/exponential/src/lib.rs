//! The exponential distribution, which the high tail of Forward scores follows.
//! Feature `random` adds sampling.
//!
//! ```
//! use easel_exponential::{Distribution, Exponential};
//!
//! let tail = Exponential { mu: -4.0, lambda: 0.7 };
//! assert_eq!(tail.ln_survival(9996.0), -7000.0);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::Exponential;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
