//! The plain twins: each kernel as the textbook recurrence, one cell at a time.
//!
//! They are the specification that the vector kernels are tested against. They are slow, and the
//! real-valued ones have no limit of range and take global profiles too. Scores are in nats.
//!
//! # Panics
//! Every function here panics if its target has letters, gaps, or codes of another alphabet.

mod decoding;
mod filters;
mod path;
mod recurrence;
mod scores;

pub use decoding::{accuracy, decode};
pub use filters::{msv_filter, viterbi_filter};
pub use path::{viterbi_path, viterbi_with_path};
pub use scores::{forward, hybrid, ungapped, viterbi};
