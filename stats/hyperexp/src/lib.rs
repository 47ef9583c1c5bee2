//! The hyperexponential distribution: a mixture of exponentials that share an origin.
//! Feature `random` adds sampling, and `fileparser` Easel's file format.
//!
//! ```
//! use easel_hyperexp::{Distribution, HyperExponential};
//!
//! // Far out, only the slow component is left.
//! let gaps = HyperExponential::new(0.0, [(0.9, 1.0), (0.1, 0.01)])?;
//! assert!((gaps.ln_survival(1e6) - (0.1f64.ln() - 1e4)).abs() < 1e-9);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
#[cfg(feature = "fileparser")]
mod file;
mod fit;

pub use distribution::HyperExponential;
pub use easel_exponential::Exponential;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
