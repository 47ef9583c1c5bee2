//! The hits of one gene's profile in a genome, filtered and placed as MacSyFinder's `HMMReport` does it.
//!
//! A [`Report`] is extracted from the text that `hmmsearch` prints. Feature `tophits` extracts one straight
//! from the result of a search.
//!
//! ```
//! use easel_core::Input;
//! use easel_hmmreport::{Database, DatabaseKind, Gene, Report, Selection};
//!
//! let genome = Input::from_bytes(">ECOLI_01\nMKV\n>ECOLI_02\nMKVLAAGIVA\n", "genome.fa")?;
//! let text = "Query: pilA [M=8]\n>> ECOLI_02\n 1 ! 31.5 0.1 1e-9 2e-9 1 8 [] 2 9 .. 1 10 [] 0.98\n\n//\n";
//! let database = Database::read(genome, DatabaseKind::Gembase)?;
//! let report = Report::extract(Input::from_bytes(text, "out")?, Gene::new("pilA", 8), &database, Selection::default())?;
//! let best = report.best_hit().unwrap();
//! assert_eq!((best.replicon.to_str().as_ref(), best.position, best.score), ("ECOLI", 2, 31.5));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod database;
mod hit;
mod report;
mod text;
#[cfg(feature = "tophits")]
mod tophits;

pub use database::{Database, DatabaseKind};
pub use hit::{Gene, Hit, System};
pub use report::{Report, Selection};
