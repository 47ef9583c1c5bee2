//! Genetic codes: NCBI's tables, translation, and the open reading frames of both strands.
//!
//! Nucleotides are the digital codes of DNA or RNA, which are the same; proteins are amino codes.
//!
//! ```
//! use easel_alphabet::Alphabet;
//! use easel_gencode::GeneticCode;
//!
//! let gene = Alphabet::dna().encode("ATGGCNTGARAY")?;
//! let protein = |table| Alphabet::amino().decode(&GeneticCode::ncbi(table).unwrap().translate(&gene));
//! assert_eq!(protein(1), b"MA*X");
//! assert_eq!(protein(2), b"MAWX");
//! # Ok::<(), easel_alphabet::AlphabetError>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod code;
mod file;
mod ncbi;
mod orf;

pub use code::GeneticCode;
pub use orf::{Initiation, Orf, OrfFinder};
