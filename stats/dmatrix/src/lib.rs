//! Small dense matrices of `f64`, such as those of substitution models. `matrix[row][column]` is a cell.
//!
//! Shapes that do not fit together are a mistake in the caller, and panic; values that admit no answer are errors.
//!
//! ```
//! let matrix = easel_dmatrix::Matrix::from_rows(&[[2.0, 1.0], [1.0, 3.0]]);
//! assert_eq!(matrix.lu()?.solve(&[4.0, 7.0]), [1.0, 2.0]);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod eigen;
mod exponential;
mod lu;
mod matrix;

pub use eigen::Eigen;
pub use lu::Lu;
pub use matrix::Matrix;
