//! Profile hidden Markov models as probabilities, their background and their paths.
//!
//! A model is a row of nodes, each with a match, an insert and a delete state. Nodes and
//! residues are numbered from 1; node 0 holds the way in. Feature `msa` turns paths into a
//! multiple alignment, and `random` draws sequences from a model.
//! ```
//! use easel_alphabet::Alphabet;
//!
//! let dna = Alphabet::dna();
//! let hmm = easel_hmm::Hmm::from_motif(&dna, "box", &dna.encode("TATAAT").unwrap(), 0.95);
//! assert_eq!((hmm.nodes(), &hmm.consensus[..]), (6, &b"TATAAT"[..]));
//! assert_eq!(hmm.matches(2)[0], 0.95);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "msa")]
mod alignment;
mod background;
mod hmm;
mod information;
mod parameters;
#[cfg(feature = "random")]
mod sample;
mod trace;

#[cfg(feature = "msa")]
pub use alignment::{Layout, Member};
pub use background::{background, null_score};
pub use hmm::{Hmm, MOST_NODES};
pub use parameters::{Calibration, Cutoff, CutoffKind, Tail, Transitions};
pub use trace::{State, Step, Trace, posterior_symbol, posterior_value};
