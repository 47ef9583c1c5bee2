#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod ahead;
mod binary;
mod calibrate;
mod census;
#[cfg(all(feature = "profile", feature = "ssi"))]
mod filters;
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

pub use ahead::ReadAhead;
#[cfg(all(feature = "profile", feature = "ssi"))]
pub use filters::{Filter, Filters};
pub use format::{Format, Version, write};
#[cfg(feature = "ssi")]
pub use index::{Fetcher, Keys};
#[cfg(all(feature = "profile", feature = "ssi"))]
pub use press::press;
pub use pressed::{Part, trusted_models};
pub use reader::{Reader, Summary};

pub use easel_core::{Error, Input, Output, Rereadable, Result, Text};
pub use easel_hmm::{Alphabet, Calibration, Cutoff, CutoffKind, Hmm, Kind};
#[cfg(feature = "profile")]
pub use easel_profile::ByteScale;
