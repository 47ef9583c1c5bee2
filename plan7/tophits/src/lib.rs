#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod alignment;
mod clans;
mod counts;
mod frameshift;
mod hit;
mod hits;
mod merge;
#[cfg(feature = "msa")]
mod msa;
mod options;
mod placed;
mod report;
mod select;
mod separation;
mod serial;
mod settings;
mod tables;
mod threshold;

pub use alignment::Alignment;
pub use clans::{Clans, Family, Standing};
pub use counts::Counts;
#[cfg(feature = "msa")]
pub use easel_alphabet::Alphabet;
pub use easel_core::{Error, Input, Output, Result, Text};
pub use easel_hmm::{Cutoff, CutoffKind, Hmm, Trace};
#[cfg(feature = "msa")]
pub use easel_hmm::{Layout, Member};
pub use easel_keyhash::KeyHash;
#[cfg(feature = "msa")]
pub use easel_msa::Msa;
pub use frameshift::Frameshift;
pub use hit::{Domain, Hit, Orf, Strand};
pub use hits::{Label, Mode, Order, Query, TopHits};
pub use report::{Report, Section};
pub use select::keep_best_domains;
pub use separation::Separation;
pub use settings::{LongTargets, Settings, Threshold};
pub use tables::{GffWriter, Table};
