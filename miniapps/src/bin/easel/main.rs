//! `easel`: small commands under one name, and the list of all the programs.

mod alistat;
mod downsample;
mod draw;
mod filter;
mod gff;
mod searches;
mod split;
mod thresholds;
mod tree;

use std::io::Write;
use std::process::ExitCode;

use easel_core::{Output, Result};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::{alignment_files::INFORMAT, catalog::CATALOG, easel, sequence_files};
use easel_sqio::Aliases;

const INDEX_OPTIONS: &[Opt] = &[
    Opt::flag("-a", "make accessions keys too"),
    Opt::flag(
        "-u",
        "make the id of a name like db|accession|id a key; with -a, its accession too",
    ),
    INFORMAT,
    sequence_files::SKIP_BAD_RECORDS,
];
const INDEX: Program = easel::program("easel index", "index a sequence file, for fetching by name")
    .usage(&["<seqfile>"])
    .arguments(1..=1)
    .groups(&[Group::new("Options", INDEX_OPTIONS)]);
const HELP: Program = easel::program("easel help", "list every program with its job");
const PROGRAM: Program = easel::program("easel", "small commands for sequences and alignments")
    .commands(&[
        alistat::PROGRAM,
        downsample::PROGRAM,
        draw::PROGRAM,
        filter::PROGRAM,
        gff::PROGRAM,
        thresholds::PROGRAM,
        INDEX,
        split::PROGRAM,
        tree::PROGRAM,
        HELP,
    ]);

fn main() -> ExitCode {
    if let Some(status) = searches::run_by_name() {
        return status;
    }
    PROGRAM.run(|options| match options.command() {
        "alistat" => alistat::run(options),
        "downsample" => downsample::run(options),
        "filter" => filter::run(options),
        "gff" => gff::run(options),
        "thresholds" => thresholds::run(options),
        "draw" => draw::run(options),
        "index" => index(options),
        "split" => split::run(options),
        "tree" => tree::run(options),
        _ => list_programs(),
    })
}

fn index(options: &Options) -> Result<()> {
    let path = options.argument(0).display();
    let heading = format!("Creating SSI index {path}.ssi for sequence file {path}");
    let mut aliases = Aliases::default();
    aliases.accessions = options.is_on("-a");
    aliases.uniprot = options.is_on("-u");
    sequence_files::write_index(options, aliases, &heading, "secondary keys")
}

fn list_programs() -> Result<()> {
    let mut out = Output::stdout()?;
    for section in CATALOG {
        writeln!(out, "{}:", section.heading)?;
        for (name, job) in section.programs {
            writeln!(out, "  {name:15} {job}")?;
        }
        writeln!(out)?;
    }
    writeln!(out, "Run a program with -h to list its options.")?;
    out.finish()
}
