//! Scores for pairs of residues: the BLOSUM and PAM series, files in NCBI's format, and the probabilities
//! that any such matrix implies. Feature `ratematrix` adds scores from a model of evolution.
//!
//! ```
//! use easel_alphabet::Alphabet;
//! use easel_scorematrix::ScoreMatrix;
//!
//! let amino = Alphabet::amino();
//! let blosum = ScoreMatrix::builtin("BLOSUM62", &amino)?;
//! let pair = amino.encode("WF")?;
//! assert_eq!(blosum.score(pair[0], pair[1]), 1);
//! assert!((blosum.solve()?.lambda - 0.324).abs() < 1e-3);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod builtin;
#[cfg(feature = "ratematrix")]
mod evolved;
mod file;
mod implicit;
mod matrix;

pub use easel_dmatrix::Matrix;
pub use implicit::Probabilities;
pub use matrix::ScoreMatrix;
