//! The normal (Gaussian) distribution. Feature `random` adds sampling.
//!
//! ```
//! use easel_normal::{Distribution, Normal};
//!
//! assert!((Normal::STANDARD.inverse_survival(0.025) - 1.959964).abs() < 1e-6);
//! assert!((Normal::STANDARD.ln_survival(100.0) + 5005.524).abs() < 1e-3);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::Normal;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
