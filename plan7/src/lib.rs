#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

// Each module uses only those above it.
mod database;

mod list;

mod schedule;

mod cluster;

mod iterate;

mod engine;

mod align;

mod everyday;

pub use cluster::{Link, MergedShards, Ranks, Shard, ShardLabel, ShardWriter, Share};
pub use database::{
    AnyQuery, Digest, Fields, Loaded, Packet, Part, Parts, Pass, Preparation, ProfileFile,
    QueryFile, QueryKind, SequenceFile, Targets, Translation, read_background,
};
pub use engine::Engine;
pub use everyday::{
    read_alignment, read_profiles, read_sequences, scan, search, search_dna, search_with_alignment,
    search_with_sequence,
};
pub use iterate::{Iteration, Round, Rounds, query_member};
pub use list::SequenceList;
pub use schedule::{Backlog, Cancel, Checkpoint};

// The types in our signatures, so that this crate is the only one that a search has to name.
pub use easel_alphabet::{Alphabet, Kind};
pub use easel_builder::{Builder, MaxLength, Settings as BuilderSettings};
pub use easel_core::{
    Error, FileKind, Input, Output, Rereadable, Result, Text, available_memory, warnings,
};
pub use easel_gencode::GeneticCode;
pub use easel_hmm::{Hmm, Layout, Member};
#[cfg(feature = "mpi")]
pub use easel_mpi::World;
pub use easel_msa::Msa;
pub use easel_msafile::{Format as AlignmentFormat, write as write_alignment};
pub use easel_pipeline::{Chunk, Group, Model};
pub use easel_sq::{Sq, SqRef};
pub use easel_sqio::{Format as SequenceFormat, Options as Reading};
pub use easel_tophits::{
    Alignment, CutoffKind, Domain, Hit, LongTargets, Mode, Orf, Query, Report, Section, Settings,
    Strand, Table, Threshold, TopHits,
};
