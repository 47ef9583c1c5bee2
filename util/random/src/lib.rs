//! Seeded random numbers. One seed gives the same integers, rolls, choices, deals and variates
//! as in Easel 0.49, so that searches and calibrations can be repeated there.
//! None of the generators is fit for secrets.
//!
//! ```
//! let mut rng = easel_random::Random::new(42);
//! let base = b"ACGT"[rng.choose(&[0.3, 0.2, 0.2, 0.3])];
//! rng.restart();
//! assert_eq!(b"ACGT"[rng.choose(&[0.3, 0.2, 0.2, 0.3])], base);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod discrete;
mod gamma;
mod gaussian;
mod generator;
mod random64;
mod seed;
mod sequential;
mod twister;

pub use discrete::Reservoir;
pub use generator::Random;
pub use random64::Random64;
