#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod alias;
mod bytes;
mod database;
mod fasta;
mod header;
mod molecule;
mod nucleotides;
mod protein;
mod slice;
mod volume;

pub use database::Database;
pub use easel_core::{Error, Input, Result};
pub use molecule::Molecule;
pub use slice::{Slice, Slices};
