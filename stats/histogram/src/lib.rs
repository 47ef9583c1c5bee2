//! Histograms that grow to hold their data, with tails and censoring, expected counts, goodness of fit,
//! and plots as text, xmgrace data and SVG.
//!
//! ```
//! use easel_histogram::Histogram;
//!
//! let mut histogram = Histogram::new(0.0, 10.0, 2.0)?;
//! [1.5, 2.0, 3.0, -0.5].into_iter().try_for_each(|x| histogram.add(x))?;
//! let counts: Vec<f64> = histogram.bins().iter().map(|bin| bin.count).collect();
//! assert_eq!(counts, [1.0, 2.0, 1.0]);
//! histogram.plot_counts(None).write_text(&mut std::io::stdout())?;
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod axis;
mod histogram;
mod model;
mod plot;
mod svg;
mod text;

pub use easel_stats::{Bin, Distribution};
pub use histogram::{Histogram, MOST_BINS, highest_share};
pub use model::{Goodness, Model};
pub use plot::{Plot, PlotKind};
