//! Local minima of smooth functions of several variables, with or without a gradient.
//!
//! Scale the variables so that a change of 1 is large but not absurd. A function may return
//! infinity or NaN where it is undefined, as long as it is finite at the start.
//!
//! ```
//! let valley = |p: &[f64]| (1.0 - p[0]).powi(2) + 100.0 * (p[1] - p[0] * p[0]).powi(2);
//! let minimum = easel_minimizer::Minimizer::default().minimize(valley, &[-1.2, 1.0])?;
//! assert!(minimum.converged && (minimum.point[0] - 1.0).abs() < 1e-4);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod descent;
mod direction;
mod line;
mod objective;

pub use descent::{Minimizer, Minimum, maximize, maximize_with_gradient};
pub use direction::Method;
