//! The Dirichlet distribution of probability vectors; with two parameters it is the beta distribution.
//! Feature `random` adds sampling, and `minimizer` the fit to counts.
//!
//! ```
//! let laplace = easel_dirichlet::Dirichlet::uniform(4);
//! assert_eq!(laplace.posterior(&[4.0, 0.0, 0.0, 0.0]).mean(), [0.625, 0.125, 0.125, 0.125]);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
#[cfg(feature = "minimizer")]
mod fit;
#[cfg(feature = "random")]
mod sample;

pub use distribution::{Dirichlet, check_counts, ln_orderings, ln_rising};
