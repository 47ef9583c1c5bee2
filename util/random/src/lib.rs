#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod congruential;
mod discrete;
mod gamma;
mod gaussian;
mod generator;
mod random64;
mod seed;
mod sequential;
mod twister;

pub use congruential::Congruential;
pub use discrete::Reservoir;
pub use generator::Random;
pub use random64::Random64;
