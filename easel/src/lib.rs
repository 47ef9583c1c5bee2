#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]
#![warn(missing_docs)]

pub mod binary;
pub mod cfmt;
pub mod chores;
pub mod comments;
mod compress;
mod crc;
mod error;
pub mod escape;
mod external;
pub mod gff;
mod guard;
mod gzip;
mod input;
mod interrupt;
mod kind;
mod lines;
mod memory;
mod open_file;
mod output;
mod pieces;
mod progress;
mod rereadable;
mod run;
mod search;
mod spare;
mod spool;
mod text;
mod utf16;
pub mod warnings;

pub use crc::crc32;
pub use error::{Cause, Error, Result};
pub use input::{Input, guard_input};
pub use kind::FileKind;
pub use lines::Lines;
pub use memory::{available_memory, check_memory};
pub use output::{Output, sync_file};
pub use pieces::{Piece, Pieces};
pub use progress::Progress;
pub use rereadable::Rereadable;
pub use run::{run, warn};
pub use search::find_byte;
pub use spool::{Spool, Spooled, scratch_file};
pub use text::{Text, WriteText};
