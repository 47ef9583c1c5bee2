//! The plain twins: each kernel as the textbook recurrence, one cell at a time.
//!
//! They are slow, and have no limit of range. The real-valued ones take global profiles too.

mod filters;
mod real;

pub use filters::{msv_filter, viterbi_filter};
pub use real::{accuracy, decode, forward, viterbi};
