//! Reading and writing HMMER's profile files: text and binary, 3/a to 3/f, and HMMER2 text.
//!
//! | feature | adds |
//! |---|---|
//! | `ssi` | fetching profiles by name |
//! | `profile` | with `ssi`, pressing a database |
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
mod calibrate;
mod format;
#[cfg(feature = "ssi")]
mod index;
#[cfg(all(feature = "profile", feature = "ssi"))]
mod press;
mod pressed;
mod reader;
#[cfg(all(feature = "profile", feature = "ssi"))]
mod tables;
mod text;

pub use format::{Format, Version, write};
#[cfg(feature = "ssi")]
pub use index::{Fetcher, Keys};
#[cfg(all(feature = "profile", feature = "ssi"))]
pub use press::press;
pub use pressed::{Part, trusted_models};
pub use reader::{Reader, Summary};
