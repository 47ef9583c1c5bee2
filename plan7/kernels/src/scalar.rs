//! The plain twins: each kernel as the textbook recurrence, one cell at a time.
//!
//! They are slow, and have no limit of range. The real-valued ones take global profiles too.

mod filters;
mod path;
mod real;

pub use filters::{msv_filter, viterbi_filter};
pub use path::viterbi_path;
pub use real::{accuracy, decode, forward, hybrid, ungapped, viterbi};
