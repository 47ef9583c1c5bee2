//! Random sequences: independent residues, shuffles that keep some of a sequence's statistics, and Markov
//! chains fitted to one. Residues are any bytes, letters or codes; `a` and `A` are different residues.
//!
//! ```
//! let mut residues = *b"GATTACAGATTACA";
//! easel_randomseq::shuffle_doublets(&mut residues, &mut easel_random::Random::new(7));
//! assert_eq!(residues.windows(2).filter(|pair| pair == b"TT").count(), 2);
//! assert_eq!((residues[0], residues[13]), (b'G', b'A'));
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod distinct;
mod doublets;
mod generate;
mod shuffle;

pub use doublets::shuffle_doublets;
pub use generate::{SWISS_PROT_34, iid, markov0, markov1};
pub use shuffle::{shuffle, shuffle_kmers, shuffle_windows};
