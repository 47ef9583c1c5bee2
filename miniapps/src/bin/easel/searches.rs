//! The six search programs, which `easel` acts as if it is called by one of their names.
//!
//! They are the largest programs, and nearly all of each is the same engine. So the wheel, which has a
//! limit to its size, holds them only here.

#[path = "../hmmscan.rs"]
mod hmmscan;
#[path = "../hmmsearch.rs"]
mod hmmsearch;
#[path = "../jackhmmer.rs"]
mod jackhmmer;
#[path = "../nhmmer.rs"]
mod nhmmer;
#[path = "../nhmmscan.rs"]
mod nhmmscan;
#[path = "../phmmer.rs"]
mod phmmer;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

/// Runs the search program that this process was called as. Gives `None` under any other name.
pub fn run_by_name() -> Option<ExitCode> {
    let called = PathBuf::from(env::args_os().next()?);
    match called.file_stem()?.to_str()? {
        "hmmscan" => Some(hmmscan::main()),
        "hmmsearch" => Some(hmmsearch::main()),
        "jackhmmer" => Some(jackhmmer::main()),
        "nhmmer" => Some(nhmmer::main()),
        "nhmmscan" => Some(nhmmscan::main()),
        "phmmer" => Some(phmmer::main()),
        _ => None,
    }
}
