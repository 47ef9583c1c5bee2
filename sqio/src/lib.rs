#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg_attr(not(feature = "blastdb"), path = "no_blast.rs")]
mod blast;
mod blocks;
mod body;
mod detect;
#[cfg(feature = "alphabet")]
mod digital;
mod dots;
mod embl;
mod encoding;
mod fasta;
mod fastq;
#[cfg(feature = "ssi")]
mod fetch;
mod flatfile;
mod format;
mod genbank;
mod hmmpgmd;
#[cfg(feature = "ssi")]
mod index;
mod layout;
mod letters;
mod open;
mod options;
mod reader;
mod repairs;
#[cfg_attr(not(feature = "msa"), path = "no_rows.rs")]
mod rows;
mod runs;
mod start;
mod tidy;
#[cfg(feature = "sse")]
mod vectors;
mod verbatim;
mod windows;

pub use blocks::Blocks;
#[cfg(feature = "alphabet")]
pub use digital::read_digital;
#[cfg(feature = "alphabet")]
pub use easel_alphabet::Alphabet;
pub use easel_core::{Cause, Error, Input, Rereadable, Result, Text, warnings};
#[cfg(feature = "ssi")]
pub use easel_keyhash::KeyHash;
#[cfg(feature = "msa")]
pub use easel_msafile::Format as AlignmentFormat;
pub use easel_sq::{Block, Source, Sq, SqRef, Taxonomy, Track, parse_range};
#[cfg(feature = "ssi")]
pub use easel_ssi::{Builder as IndexBuilder, index_path};
pub use fasta::{write_fasta, write_fasta_residues};
pub use fastq::write_fastq;
#[cfg(feature = "ssi")]
pub use fetch::Fetcher;
pub use format::Format;
pub use hmmpgmd::{HmmpgmdHeader, write_hmmpgmd};
#[cfg(feature = "ssi")]
pub use index::{Aliases, build_index, share_of};
pub use open::{Origin, is_free_to_reread, open_input, open_rereadable};
pub use options::Options;
pub use reader::{Place, Reader};
pub use verbatim::{Verbatim, without_bad_records};
pub use windows::{Window, Windows};
