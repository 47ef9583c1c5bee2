//! The generalized extreme value distribution: Gumbel's, Fréchet's and the reversed Weibull in one family.
//! Feature `random` adds sampling.
//!
//! ```
//! use easel_gev::{Distribution, Gev};
//!
//! let bounded = Gev { mu: 0.0, lambda: 1.0, alpha: -0.25 };
//! assert_eq!(bounded.inverse_cdf(1.0), 4.0);
//! assert_eq!(bounded.survival(4.5), 0.0);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::Gev;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
