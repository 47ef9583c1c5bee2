//! The Weibull distribution. Feature `random` adds sampling, and `minimizer` the fit to binned data.
//!
//! ```
//! use easel_weibull::{Distribution, Weibull};
//!
//! let wearing = Weibull { mu: 0.0, lambda: 0.5, tau: 2.0 };
//! assert_eq!(wearing.ln_survival(200.0), -10_000.0);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod fit;

pub use distribution::Weibull;
#[cfg(feature = "random")]
pub use easel_stats::Sample;
pub use easel_stats::{Bin, Distribution};
