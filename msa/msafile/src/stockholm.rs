//! Stockholm format, and its single-block form, Pfam.

pub(crate) mod line;
mod pfam;
mod read;
mod write;

pub use line::Line;
pub use pfam::{Outline, PfamReader};
pub(crate) use read::read;
pub(crate) use write::write;
pub use write::{Margins, write_header};
