//! A model's log-odds scores for searching, in floats, words and bytes.
//!
//! Scores are in nats. A [`Profile`] does not depend on the target; a [`LengthModel`] does.
//! ```
//! use easel_alphabet::Alphabet;
//! use easel_hmm::{Hmm, background};
//!
//! let dna = Alphabet::dna();
//! let hmm = Hmm::from_motif(&dna, "GA", &[2, 0], 0.5);
//! let profile = easel_profile::Profile::local(&hmm, &background(&dna));
//! assert_eq!(profile.emissions(2)[0], 2.0_f32.ln()); // G is twice as likely as by chance.
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod length;
mod odds;
mod profile;
mod quantize;
#[cfg(feature = "random")]
mod sample;

pub use length::LengthModel;
pub use odds::odds;
pub use profile::Profile;
pub use quantize::{ByteScale, WordScale};
