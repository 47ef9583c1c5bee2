//! The Gumbel (type I extreme value) distribution, which the best local alignment scores of unrelated
//! sequences follow. Feature `random` adds sampling, and `minimizer` the fit to truncated data.
//!
//! ```
//! use easel_gumbel::{Distribution, Gumbel};
//!
//! let null = Gumbel::fit(&[-8.1, -6.4, -9.0, -7.7, -4.2, -8.8, -7.1])?;
//! assert!(null.survival(25.0) < 1e-9);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;
#[cfg(feature = "minimizer")]
mod truncated;

pub use distribution::Gumbel;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
