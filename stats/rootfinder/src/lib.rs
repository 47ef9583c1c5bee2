//! Roots of functions of one variable. Both methods always halt, with a root or an error.
//!
//! ```
//! let root = easel_rootfinder::bisect(|x| x * x - 2.0, 0.0, f64::INFINITY)?;
//! assert!((root - 2f64.sqrt()).abs() < 1e-15);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bisection;
mod newton;

pub use bisection::{bisect, first_where};
pub use newton::newton;
