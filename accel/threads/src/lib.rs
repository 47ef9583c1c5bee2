#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod board;
mod budget;
mod pool;

pub use budget::{Budget, Reservation};
pub use easel_core::{Error, Result};
pub use pool::{available, map_ordered, map_ordered_within};
