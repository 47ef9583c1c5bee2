//! Mixtures of generalized extreme value distributions, for scores that come from several populations.
//! Feature `random` adds sampling.
//!
//! ```
//! use easel_mixgev::{Distribution, Gev, GevMixture};
//!
//! let at = |mu| Gev { mu, lambda: 0.7, alpha: 0.0 };
//! let scores = GevMixture::new([(0.9, at(0.0)), (0.1, at(40.0))])?;
//! assert!((scores.survival(25.0) - 0.1).abs() < 1e-6);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::GevMixture;
pub use easel_gev::Gev;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
