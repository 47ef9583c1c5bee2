//! Sequences and profiles, in files or in memory, cut into the parts that a search works on.

mod background;
mod chunks;
pub(crate) mod door;
pub(crate) mod gather;
mod loaded;
mod lookahead;
mod packet;
mod part;
mod profile_file;
mod query_file;
mod sequence_file;
pub(crate) mod sifting;
mod targets;
mod whole;

pub use background::read_background;
pub use chunks::Translation;
pub use loaded::Loaded;
pub use packet::{Fields, Packet};
pub use part::{Digest, Part};
pub use profile_file::{Preparation, ProfileFile};
pub use query_file::{AnyQuery, QueryFile, QueryKind};
pub use sequence_file::SequenceFile;
pub use targets::{Parts, Pass, Targets};
