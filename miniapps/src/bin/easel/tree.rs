//! `easel tree`: the neighbour-joining tree of an alignment.

use easel_core::Result;
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, INFORMAT, OUTPUT, RNA};
use easel_miniapps::easel;
use easel_msa::Msa;
use easel_random::Random;
use easel_tree::{Correction, Tree};

const METHOD: &[Opt] = &[
    Opt::flag(
        "--uncorrected",
        "measure in differences, without the Jukes-Cantor correction",
    ),
    Opt::integer(
        "--bootstrap",
        "label branches with their support in <n> replicates, in percent",
    )
    .range("n>=1"),
    Opt::integer("--seed", "seed the bootstrap; 0 is a new seed each run")
        .default("42")
        .range("n>=0")
        .requires(&["--bootstrap"]),
];
const DRAWING: &[Opt] = &[
    Opt::flag("--svg", "draw the tree as SVG, in place of Newick"),
    Opt::flag("--text", "draw the tree in characters").incompatible(&["--svg"]),
    Opt::integer("--width", "give its branches <n> columns")
        .default("60")
        .range("10<=n<=10000")
        .requires(&["--text"]),
];
pub const PROGRAM: Program = easel::program(
    "easel tree",
    "make the neighbour-joining tree of an alignment",
)
.usage(&["<msafile>"])
.arguments(1..=1)
.groups(&[
    Group::new("Files", &[OUTPUT, INFORMAT, AMINO, DNA, RNA]),
    Group::new("Method", METHOD),
    Group::new("Drawing", DRAWING),
]);

pub fn run(options: &Options) -> Result<()> {
    let (mut reader, _) = files::open_codes(options, options.argument(0))?;
    let mut out = files::new_output(options)?;
    if options.is_on("--svg") {
        let msa = files::only(&mut reader)?;
        let tree =
            build(options, &msa).map_err(|error| files::blame(error, reader.input().name(), 1))?;
        tree.write_svg(&mut out)?;
    } else {
        files::for_each(&mut reader, |msa, _| {
            let tree = build(options, msa)?;
            if options.is_on("--text") {
                tree.write_text(&mut out, options.get("--width")?)?;
            } else {
                tree.write_newick(&mut out)?;
            }
            Ok(())
        })?;
    }
    out.finish()
}

fn build(options: &Options, msa: &Msa) -> Result<Tree> {
    let correction = if options.is_on("--uncorrected") {
        Correction::None
    } else {
        Correction::JukesCantor
    };
    match options.optional("--bootstrap")? {
        Some(replicates) => {
            let mut rng = Random::new(options.get("--seed")?);
            Tree::bootstrapped(msa, correction, replicates, &mut rng)
        }
        None => Tree::phylogeny(msa, correction),
    }
}
