//! Reversible continuous-time Markov models of substitution: WAG for amino acids, and Jukes-Cantor, Kimura,
//! F81 and HKY for nucleotides. Residues are in alphabetical order, and time is in substitutions a site.
//!
//! ```
//! let changes = easel_ratematrix::RateMatrix::jukes_cantor().probabilities(0.75)?;
//! assert!((changes[0][0] - (0.25 + 0.75 * (-1f64).exp())).abs() < 1e-14);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod models;
mod rates;
mod wag;

pub use easel_dmatrix::Matrix;
pub use rates::RateMatrix;
