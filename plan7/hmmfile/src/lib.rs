//! Reading and writing HMMER's profile files: text and binary, 3/a to 3/f, and HMMER2 text.
//!
//! | feature | adds |
//! |---|---|
//! | `ssi` | fetching profiles by name |
//! | `profile` | the score tables of a pressed database |
//! | `builder` | calibration of HMMER2 profiles as they are read |
//! ```
//! use easel_hmmfile::{Format, Reader};
//!
//! let dna = easel_alphabet::Alphabet::dna();
//! let mut file = Vec::new();
//! let hmm = easel_hmm::Hmm::from_motif(&dna, "box", &[3, 0, 3, 0], 0.9);
//! easel_hmmfile::write(&mut file, &hmm, Format::default())?;
//! for hmm in Reader::new(easel_core::Input::from_bytes(file, "box.hmm")?)? {
//!     assert_eq!(hmm?.consensus, b"TATA");
//! }
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod binary;
mod format;
mod pressed;
mod reader;
mod text;

pub use format::{Format, Version, write};
pub use pressed::{Part, trusted_models};
pub use reader::{Reader, Summary};
