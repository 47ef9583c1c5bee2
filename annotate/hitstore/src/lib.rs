//! A store of sequences, motifs and their hits in one folder, with the query language of HitKeeper.
//!
//! A [`Writer`] loads named databases and searches what is new in them. A [`Store`] is a snapshot for reading,
//! which no later change disturbs. [`Session`] runs the commands of `hitdb` on both.
//!
//! ```
//! use easel_core::Input;
//! use easel_hitstore::{Store, Writer};
//!
//! let folder = std::env::temp_dir().join(format!("hitstore-doc-{}", std::process::id()));
//! let mut writer = Writer::open(&folder)?;
//! writer.load_sequences("sw", Input::from_bytes(">FINC\nAVTGRGDSP\n>OTHER\nMKV\n", "sw.fa")?)?;
//! writer.load_motifs("pat", Input::from_bytes("ID   RGD; PATTERN.\nPA   R-G-D.\n//\n", "pat.dat")?)?;
//! writer.update(1)?;
//!
//! let mut rows = Vec::new();
//! Store::open(&folder)?.hits(&"hit_query mot_name=pat:RGD".parse()?, |row| {
//!     Ok(rows.push((row.sequence.to_string(), row.hit.start)))
//! })?;
//! assert_eq!(rows, [("sw:FINC".to_owned(), 5)]);
//! # std::fs::remove_dir_all(folder)?;
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod check;
mod disk;
mod entry;
mod output;
mod query;
mod session;
mod store;
mod words;
mod writer;

pub use entry::{Database, Entry, Row, Side};
pub use query::Query;
pub use session::Session;
pub use store::Store;
pub use writer::{Loaded, Updated, Writer};
