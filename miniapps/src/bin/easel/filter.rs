//! `easel filter`: drops the rows that are too much like others.

use easel_core::Result;
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{
    self as files, AMINO, DNA, INFORMAT, OUTFORMAT, OUTPUT, RNA,
};
use easel_miniapps::easel;
use easel_msaweight::{ConsensusRules, Preference, try_identity_filter};

const PREFERENCE: &[Opt] = &[
    Opt::flag(
        "--conscover",
        "keep the one that spans more consensus columns",
    )
    .default_on()
    .toggle("preference"),
    Opt::flag("--randorder", "keep either, at random").toggle("preference"),
    Opt::flag("--origorder", "keep the earlier").toggle("preference"),
];
const CONSENSUS: &[Opt] = &[
    Opt::flag(
        "--ignore-rf",
        "work the consensus out even if a reference line gives it",
    ),
    Opt::real(
        "--fragthresh",
        "a fragment spans less than this share of the columns",
    )
    .default("0.5")
    .range("0<=x<=1"),
    Opt::real(
        "--symfrac",
        "a consensus column has less than this share of gaps",
    )
    .default("0.5")
    .range("0<=x<=1"),
    Opt::flag("--no-sampling", "use every row, however many").incompatible(&[
        "--sampthresh",
        "--nsamp",
        "--maxfrag",
    ]),
    Opt::integer("--sampthresh", "with more than <n> rows, use a sample")
        .default("50000")
        .range("n>=0"),
    Opt::integer("--nsamp", "the size of that sample")
        .default("10000")
        .range("n>=1"),
    Opt::integer("--maxfrag", "reject a sample with more than <n> fragments")
        .default("5000")
        .range("n>=0"),
    Opt::integer("-s", "seed the random numbers; 0 is a new seed each run")
        .default("42")
        .range("n>=0"),
];
pub const PROGRAM: Program = easel::program(
    "easel filter",
    "drop rows until all pairs are below an identity",
)
.usage(&["<identity> <msafile>"])
.arguments(2..=2)
.groups(&[
    Group::new("Files", &[OUTPUT, INFORMAT, OUTFORMAT, AMINO, DNA, RNA]),
    Group::new("Of two similar rows", PREFERENCE),
    Group::new("Finding the consensus columns", CONSENSUS),
]);

pub fn run(options: &Options) -> Result<()> {
    let identity: f64 = options.argument_as(0, "<identity>")?;
    if !(0.0..=1.0).contains(&identity) {
        return Err(PROGRAM.usage_error(format!(
            "<identity> is a fraction from 0 to 1, not {identity}"
        )));
    }
    let preference = match (options.is_on("--randorder"), options.is_on("--origorder")) {
        (true, _) => Preference::Random,
        (_, true) => Preference::Order,
        _ => Preference::Coverage,
    };
    let rules = consensus_rules(options)?;
    let (mut reader, _) = files::open_codes(options, options.argument(1))?;
    let format = files::format(options, "--outformat")?.unwrap_or(reader.format());
    let mut out = files::output(options)?;
    files::for_each(&mut reader, |msa, _| {
        let filtered = try_identity_filter(msa, identity, preference, &rules)?;
        Ok(easel_msafile::write(&mut out, &filtered, format)?)
    })?;
    out.finish()
}

fn consensus_rules(options: &Options) -> Result<ConsensusRules> {
    let mut rules = ConsensusRules::default();
    rules.ignore_reference = options.is_on("--ignore-rf");
    rules.fragment_span = options.get("--fragthresh")?;
    rules.gap_limit = options.get("--symfrac")?;
    rules.sample_above = if options.is_on("--no-sampling") {
        usize::MAX
    } else {
        options.get("--sampthresh")?
    };
    rules.sample_size = options.get("--nsamp")?;
    rules.most_fragments = options.get("--maxfrag")?;
    rules.seed = options.get("-s")?;
    Ok(rules)
}
