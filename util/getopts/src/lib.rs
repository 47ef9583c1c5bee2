//! Command lines from one constant table, which also gives the help text, a manual page and shell
//! completions.
//!
//! Options come before arguments. A value may be written `--cpu 1`, `--cpu=1`, `-E 0.1` or `-E0.1`;
//! short flags may be joined; a long name may be cut to any unique prefix; `--` ends the options.
//! Every program gets `-h`, `--help`, `--version`, `--manual` and `--completions SHELL`.
//! A `main` is usually just [`Program::run`].
//!
//! ```
//! use easel_getopts::{Group, Opt, Program};
//!
//! const THRESHOLDS: &[Opt] = &[
//!     Opt::real("-E", "keep hits up to this E-value").default("10").range("x>0"),
//!     Opt::real("-T", "keep hits from this score up").incompatible(&["-E"]),
//! ];
//! const SEARCH: Program = Program::new("search", "find a profile's relatives")
//!     .usage(&["<profile> <sequences>"])
//!     .arguments(2..=2)
//!     .groups(&[Group::new("Thresholds", THRESHOLDS)]);
//!
//! let options = SEARCH.parse(["-T", "-5", "globin.hmm", "proteome.fa"])?;
//! assert_eq!(options.get::<f64>("-E")?, 10.0);
//! assert_eq!(options.optional::<f32>("-T")?, Some(-5.0));
//! assert!(!options.given("-E"));
//! assert!(options.argument(1).ends_with("proteome.fa"));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod completion;
mod help;
mod manual;
mod opt;
mod options;
mod parse;
mod program;
mod range;
mod value;
mod words;

pub use opt::{Group, Opt};
pub use options::Options;
pub use program::Program;
pub use value::FromValue;
