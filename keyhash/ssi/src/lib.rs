//! The SSI index: names to offsets in sequence, alignment or profile files. Easel reads ours, and we read its.
//!
//! The file is a header, then three tables of fixed-width, big-endian records: the indexed files, the names in
//! sorted order with their locations, and the aliases in sorted order with their names. A look-up is a binary
//! search on disk. Keys that outgrow memory are sorted in scratch files.
//!
//! ```
//! use easel_ssi::{Builder, Index, IndexedFile, Location};
//!
//! let path = std::env::temp_dir().join(format!("easel-ssi-doc-{}.ssi", std::process::id()));
//! let mut builder = Builder::new(IndexedFile::new("families.sto", 101));
//! builder.add(b"fn3", Location::at(2048), 61)?;
//! builder.add_alias(b"PF00041", b"fn3", 61)?;
//! builder.write(&path)?;
//!
//! let entry = Index::open(&path)?.find(b"PF00041")?.ok_or("not found")?;
//! assert_eq!((entry.name.to_string(), entry.location.record_offset), ("fn3".into(), 2048));
//! # std::fs::remove_file(path)?;
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod builder;
mod index;
mod records;
mod sort;

pub use builder::Builder;
pub use index::{Index, index_path};
pub use records::{Entry, IndexedFile, LineLayout, Location};
