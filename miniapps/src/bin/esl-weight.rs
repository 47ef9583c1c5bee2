//! `esl-weight`: weights for the sequences of alignments.

use easel_core::Result;
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, INFORMAT, OUTPUT, RNA};
use easel_miniapps::easel;
use easel_msafile::Format;
use easel_msaweight::{
    ConsensusRules, Preference, gsc, try_blosum, try_identity_filter, try_position_based,
};
use std::process::ExitCode;

const METHODS: &[Opt] = &[
    Opt::flag(
        "-g",
        "share out the branches of a tree (Gerstein, Sonnhammer, Chothia)",
    )
    .default_on()
    .toggle("method"),
    Opt::flag("-p", "share out each column among its residues (Henikoff)").toggle("method"),
    Opt::flag(
        "-b",
        "give each cluster of similar sequences one share, as BLOSUM does",
    )
    .toggle("method"),
    Opt::flag(
        "-f",
        "give no weights, but drop sequences that are too much like others",
    )
    .toggle("method"),
    Opt::real("--id", "with -b, link sequences from this identity up")
        .default("0.62")
        .range("0<=x<=1")
        .requires(&["-b"]),
    Opt::real("--idf", "with -f, drop from this identity up")
        .default("0.80")
        .range("0<=x<=1")
        .requires(&["-f"]),
];
const PROGRAM: Program = easel::program(
    "esl-weight",
    "weight the sequences of alignments to offset their redundancy",
)
.usage(&["<msafile>"])
.arguments(1..=1)
.groups(&[
    Group::new("Methods", METHODS),
    Group::new("Files", &[OUTPUT, INFORMAT, AMINO, DNA, RNA]),
]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let (mut reader, _) = files::open_codes(options, options.argument(0))?;
    let mut out = files::output(options)?;
    let rules = ConsensusRules::default();
    files::for_each(&mut reader, |msa, _| {
        if options.is_on("-f") {
            *msa = try_identity_filter(msa, options.get("--idf")?, Preference::Coverage, &rules)?;
        } else if options.is_on("-b") {
            try_blosum(msa, options.get("--id")?)?;
        } else if options.is_on("-p") {
            try_position_based(msa, &rules)?;
        } else {
            gsc(msa)?;
        }
        Ok(easel_msafile::write(&mut out, msa, Format::Stockholm)?)
    })?;
    out.finish()
}
