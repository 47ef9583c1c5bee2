//! The gamma distribution. Feature `random` adds sampling, and `minimizer` the fit to binned data.
//!
//! ```
//! use easel_gamma::{Distribution, Gamma};
//!
//! // The wait for the second of some events that come once a unit of time.
//! let second = Gamma { mu: 0.0, lambda: 1.0, tau: 2.0 };
//! assert!((second.survival(1.0) - 2.0 / std::f64::consts::E).abs() < 1e-14);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::Gamma;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
