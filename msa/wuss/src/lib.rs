//! RNA secondary structures in WUSS notation, and the pair tables that they stand for.
//!
//! Brackets of any kind mark nested pairs, a capital letter and its small letter mark a pseudoknotted
//! pair, and `:,_-.~` mark unpaired positions. A pair table gives each position's partner, from 0.
//! ```
//! let table = easel_wuss::pair_table(b"((...)).")?;
//! assert_eq!((table[0], table[2]), (Some(6), None));
//! assert_eq!(easel_wuss::from_pair_table(&table)?, b"<<___>>:");
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod compare;
mod edit;
mod parse;
mod render;

pub use compare::{Recovery, recovery};
pub use edit::{from_konings_hogeweg, remove_broken_pairs, remove_pseudoknots, reverse};
pub use edit::{to_full, to_konings_hogeweg, to_simple};
pub use parse::{PairTable, pair_table, pairs};
pub use render::from_pair_table;
