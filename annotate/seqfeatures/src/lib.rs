//! Features that a protein's sequence alone suggests: coiled coils, disorder, a signal peptide and membrane segments.
//!
//! Each method is a published window or weight matrix, and each result names its method. Sequences are letters
//! of either case; anything but the twenty amino acids counts as unknown.
//!
//! ```
//! let coils = easel_seqfeatures::coils(b"MPGSPGEALLALDREVQELKKRLQEVQTERNQVAKRVPGSPG");
//! assert_eq!((coils.segments[0].start, coils.segments[0].end), (9, 36));
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod coils;
mod disorder;
mod membrane;
mod prediction;
mod signal;
mod tables;

pub use coils::coils;
pub use disorder::{fold_index, top_idp};
pub use membrane::{Topology, membrane_segments, topology};
pub use prediction::{Prediction, Segment};
pub use signal::{Kingdom, signal_peptide};
