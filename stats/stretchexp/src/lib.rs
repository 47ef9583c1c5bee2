//! The stretched exponential distribution, whose tail is longer or shorter than an exponential's.
//! Feature `random` adds sampling.
//!
//! ```
//! use easel_stretchexp::{Distribution, StretchedExponential};
//!
//! let half_normal = StretchedExponential { mu: 0.0, lambda: 0.5f64.sqrt(), tau: 2.0 };
//! assert!((half_normal.cdf(1.0) - 0.682689).abs() < 1e-6);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::StretchedExponential;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
