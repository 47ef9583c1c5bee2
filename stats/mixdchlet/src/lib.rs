//! Mixtures of Dirichlet distributions: the priors that turn a few observed residues into probabilities
//! (Sjölander and others, 1996). Feature `fileparser` adds Easel's file format, `random` sampling, and
//! `minimizer` fitting.
//!
//! ```
//! // Columns are rich either in purines or in pyrimidines.
//! let prior = easel_mixdchlet::Mixture::new([(0.5, [2.0, 0.1, 2.0, 0.1]), (0.5, [0.1, 2.0, 0.1, 2.0])])?;
//! let mut column = [0.0; 4];
//! prior.mean_posterior(&[3.0, 0.0, 0.0, 0.0], &mut column);
//! assert!(column[2] > 10.0 * column[1]);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod estimator;
#[cfg(feature = "fileparser")]
mod file;
#[cfg(feature = "minimizer")]
mod fit;
mod mixture;
#[cfg(feature = "random")]
mod sample;
#[cfg(feature = "minimizer")]
mod tally;

pub use easel_dirichlet::Dirichlet;
pub use estimator::Estimator;
#[cfg(feature = "fileparser")]
pub use file::{MOST_COMPONENTS, MOST_SYMBOLS, read_counts};
pub use mixture::Mixture;
