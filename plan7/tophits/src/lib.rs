//! The results of a search: [`TopHits`] ranks each [`Hit`], which has a [`Domain`] with an
//! [`Alignment`] for each place that matches.
//!
//! Results can be merged, filtered, saved, and written as HMMER's [`Report`] and [`Table`]s.
//! Feature `json` adds JSON Lines, and `msa` the multiple alignment of the included domains.
//! ```
//! use easel_tophits::{Counts, Domain, Hit, Mode, Query, Settings, TopHits};
//!
//! let mut hit = Hit::new("kinase", 300);
//! (hit.score, hit.ln_pvalue, hit.domains) = (40.0, 1e-9_f64.ln(), vec![Domain::default()]);
//! let mut counts = Counts::default();
//! counts.sequences = 1000;
//! let mut hits = TopHits::new(Query::profile("Pkinase", 260), Mode::Search, Settings::default());
//! hits.add([hit], &counts);
//! hits.finish();
//! assert!(hits[0].is_included() && (hits[0].evalue - 1e-6).abs() < 1e-12);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod alignment;
mod clans;
mod counts;
mod hit;
mod hits;
mod merge;
#[cfg(feature = "msa")]
mod msa;
mod report;
mod select;
mod serial;
mod settings;
mod tables;
mod threshold;

pub use alignment::Alignment;
pub use clans::{Clans, Family, Standing};
pub use counts::Counts;
pub use easel_hmm::CutoffKind;
pub use hit::{Domain, Hit, Orf, Strand};
pub use hits::{Label, Mode, Order, Query, TopHits};
pub use report::Report;
pub use select::keep_best_domains;
pub use settings::{LongTargets, Settings, Threshold};
pub use tables::Table;
