//! Elapsed and processor time. [`std::time::Instant`] gives the first; this adds the second, and the
//! layout that ends classic reports.
//!
//! ```
//! let watch = easel_stopwatch::Stopwatch::start();
//! let line = format!("# CPU time: {}", watch.times());
//! assert!(line.contains("Elapsed: 00:00:"));
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod date;
mod processor;
mod watch;

pub use date::{Date, date};
pub use watch::{Stopwatch, Times};
