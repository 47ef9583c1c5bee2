//! PROSITE motifs: patterns and generalised profiles, read from `prosite.dat` and matched as `ps_scan` does.
//!
//! ```
//! use easel_prosite::{Motif, Scanner, Settings};
//!
//! let scanner = Scanner::new(vec![Motif::from_pattern("GLYCO", "N-{P}-[ST]-x")?], Settings::default())?;
//! let hits = scanner.scan(b"MKNPSANGTE");
//! assert_eq!((hits[0].start, hits[0].end, hits[0].alignment.as_str()), (7, 10, "NGTe"));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod dat;
mod format;
mod hit;
mod letters;
mod motif;
mod pattern;
mod postprocess;
mod profile;
mod scanner;

pub use dat::read_motifs;
pub use format::{Format, Target};
pub use hit::{Adjustment, Hit, Score};
pub use motif::{Model, Motif, Relation, RelationKind};
pub use pattern::{Matching, Pattern};
pub use profile::{CutOff, Profile};
pub use scanner::{Scanner, Settings};
