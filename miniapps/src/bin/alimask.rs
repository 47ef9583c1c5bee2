//! `alimask`: a mask line for an alignment, over columns that its profile should not score.

use std::io::Write;
use std::ops::RangeInclusive;
use std::process::ExitCode;

use easel_builder::{Builder, NodeMap, mask_columns};
use easel_core::{Output, Result, warn};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self, AMINO, DNA, INFORMAT, OUTFORMAT, RNA};
use easel_miniapps::setting_lines::{write_changed, write_line, write_seed};
use easel_miniapps::{build_options, hmmer, profile_files};
use easel_msa::Msa;
use easel_msafile::Format;

const BASIC: &[Opt] = &[
    Opt::output_file("-o", "write the summary to <f> in place of standard output"),
    INFORMAT,
    OUTFORMAT.default("Stockholm"),
    Opt::integer(
        "--seed",
        "a seed to record in the summary; masks do not depend on it",
    )
    .default("42")
    .range("n>=0"),
];
const RANGES: &[Opt] = &[
    Opt::string("--modelrange", "mask these nodes").toggle("ranges"),
    Opt::string("--alirange", "mask these columns").toggle("ranges"),
    Opt::flag("--appendmask", "keep what is masked already"),
    Opt::string("--model2ali", "only print the columns of these nodes").toggle("ranges"),
    Opt::string("--ali2model", "only print the nodes of these columns").toggle("ranges"),
];
const PROGRAM: Program = hmmer::program(
    "alimask",
    "mark the columns of an alignment that a profile should not score",
)
.usage(&[
    "--modelrange|--alirange <s> <msafile> <postmsafile>",
    "--model2ali|--ali2model <s> <msafile>",
])
.arguments(1..=2)
.groups(&[
    Group::new("Options", BASIC),
    Group::new("Ranges, such as 10-20,30-40", RANGES),
    Group::new(
        "Naming the alphabet, in place of a guess",
        &[AMINO, DNA, RNA],
    ),
    build_options::ARCHITECTURE,
    build_options::WEIGHTING,
]);

/// Where the values begin in the summary.
const WIDTH: usize = 36;

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let tasks = ["--modelrange", "--alirange", "--model2ali", "--ali2model"];
    let Some(task) = tasks.into_iter().find(|task| options.is_on(task)) else {
        return Err(PROGRAM.usage_error(format!("one of {} is needed", tasks.join(", "))));
    };
    let is_masking = task.ends_with("range");
    let counts_nodes = task.starts_with("--model");
    if is_masking && options.arguments().len() < 2 {
        return Err(PROGRAM.usage_error("the file for the masked alignment is missing"));
    }
    if !is_masking && (options.arguments().len() > 1 || options.is_on("--appendmask")) {
        warn(format_args!(
            "{task} only prints coordinates: no alignment is masked or written"
        ));
    }
    let format = alignment_files::format(options, "--outformat")?.unwrap_or(Format::Stockholm);
    let (mut reader, alphabet) = alignment_files::open_codes(options, options.argument(0))?;
    let mut msa = alignment_files::next(&mut reader)?;
    if reader.read(&mut Msa::default())? {
        warn(reader.error("only the first alignment is used"));
    }

    let mut ranges = Vec::new();
    for text in options.get::<&str>(task)?.split(',') {
        ranges.push(parse_range(text)?);
    }
    let mut lines_of_map = Vec::new();
    if !options.is_on("--appendmask") {
        msa.mm = None;
    }
    if task == "--alirange" {
        for columns in ranges {
            mask_columns(&mut msa, columns)?;
        }
    } else {
        let builder = Builder::new(&alphabet, build_options::settings(options, &alphabet)?)?;
        let is_node = builder
            .consensus(&mut msa)
            .map_err(|error| alignment_files::blame(error, reader.input().name(), 1))?;
        let map = NodeMap::new(&is_node);
        for range in ranges {
            if is_masking {
                mask_columns(&mut msa, map.columns_of(range)?)?;
            } else {
                lines_of_map.push(line_of_map(&map, range, counts_nodes)?);
            }
        }
    }

    if let Some(path) = options.path("-o") {
        profile_files::keep_apart(path, options.argument(0))?;
    }
    let mut summary = Output::create_or_stdout(options.path("-o"))?;
    write_summary(&mut summary, options, is_masking)?;
    summary.finish()?;
    if !is_masking {
        return write_map(&lines_of_map, counts_nodes);
    }
    if !format.is_stockholm() && format != Format::Selex {
        warn(format_args!(
            "the format {} has no place for the mask",
            format.keyword()
        ));
    }
    let mut out = Output::replace(options.argument(1))?;
    easel_msafile::write(&mut out, &msa, format)?;
    alignment_files::leave_to_exit(msa);
    out.finish()
}

fn parse_range(text: &str) -> Result<RangeInclusive<usize>> {
    match easel_sq::parse_range(text)? {
        (first, Some(last)) => Ok(usize::try_from(first)?..=usize::try_from(last)?),
        (_, None) => Err(format!("'{text}' is not a range such as 10-20").into()),
    }
}

fn line_of_map(map: &NodeMap, range: RangeInclusive<usize>, counts_nodes: bool) -> Result<String> {
    let shown = |range: &RangeInclusive<usize>| format!("{:8}..{:<8}", range.start(), range.end());
    if counts_nodes {
        let columns = map.columns_of(range.clone())?;
        return Ok(format!("{} -> {}", shown(&range), shown(&columns)));
    }
    let Some(nodes) = map.nodes_in(range.clone())? else {
        return Ok(format!("   {} ->       -..-  (no map)", shown(&range)));
    };
    let columns = map.columns_of(nodes.clone())?;
    Ok(format!("   {} -> {}", shown(&columns), shown(&nodes)))
}

fn write_map(lines: &[String], counts_nodes: bool) -> Result<()> {
    let mut out = Output::stdout()?;
    if counts_nodes {
        writeln!(out, "model coordinates     alignment coordinates")?;
    } else {
        writeln!(out, "alignment coordinates     model coordinates")?;
    }
    for line in lines {
        writeln!(out, "{line}")?;
    }
    out.finish()
}

fn write_summary(out: &mut Output, options: &Options, is_masking: bool) -> Result<()> {
    let lines = [
        ("--alirange", "alignment range", "%s"),
        ("--modelrange", "model range", "%s"),
        ("--appendmask", "add to existing mask", "[on]"),
        ("--model2ali", "ali ranges for model range", "%s"),
        ("--ali2model", "model ranges for ali range", "%s"),
        ("-o", "output directed to file", "%s"),
    ];
    write!(out, "{}", PROGRAM.banner_text())?;
    write_line(
        out,
        WIDTH,
        "input alignment file",
        options.argument(0).display(),
    )?;
    if is_masking {
        write_line(
            out,
            WIDTH,
            "output alignment file",
            options.argument(1).display(),
        )?;
    }
    write_changed(
        out,
        options,
        WIDTH,
        &[
            &lines,
            profile_files::ALPHABET_LINES,
            build_options::ALIGNMENT_LINES,
        ]
        .concat(),
    )?;
    write_seed(out, options, WIDTH)?;
    Ok(writeln!(out, "{}\n", hmmer::RULE)?)
}
