//! Special functions, statistical tests, and [`Distribution`], the shape that the crate of each
//! distribution shares. Feature `random` adds sampling.
//!
//! Functions keep their relative accuracy in the tails, and have logarithmic forms for what would
//! underflow. Outside their domain they return NaN, as those of `f64` do.
//!
//! ```
//! // Mendel's peas, against 9:3:3:1.
//! let test = easel_stats::chi_squared_test(&[315.0, 108.0, 101.0, 32.0], &[312.75, 104.25, 104.25, 34.75], 0)?;
//! assert!((test.p_value - 0.9254).abs() < 1e-4);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distribution;
mod gamma;
mod hypothesis;
mod incomplete;
mod logarithms;
mod mixture;
mod regression;
#[cfg(feature = "random")]
mod sample;
mod summary;

pub use distribution::{Bin, Distribution};
pub use gamma::{digamma, ln_gamma, trigamma};
pub use hypothesis::{Test, chi_squared_survival, chi_squared_test, g_test, g_test_of_proportions};
pub use incomplete::{Tails, erf, erfc, incomplete_gamma, ln_erfc, ln_gamma_density};
pub use logarithms::{ln_add, ln_complement, ln_complement_of_double_exp};
pub use mixture::{likeliest, mix};
pub use regression::Regression;
#[cfg(feature = "random")]
pub use sample::Sample;
pub use summary::Summary;
