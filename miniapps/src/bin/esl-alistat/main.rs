//! `esl-alistat`: figures that describe alignments.

mod summary;
mod tables;

use easel_core::{Output, Result, WriteText};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, INFORMAT, RNA, SMALL};
use easel_miniapps::easel;
use easel_miniapps::idle;
use easel_msa::ColumnCounts;
use easel_msa::posterior::Tally;
use easel_msafile::{Format, Line, PfamReader};
use std::io::Write;
use std::process::ExitCode;
use summary::{Figures, Summaries};
use tables::{Subject, TABLES};

const OPTIONS: &[Opt] = &[
    Opt::flag("-1", "give each alignment one line of a table"),
    Opt::flag(
        "--json",
        "give the figures as JSON, with N50 and GC for nucleotides",
    )
    .incompatible(&["-1"])
    .addition(),
    SMALL.incompatible(&["--psinfo", "--iinfo", "--noambig", "--bpinfo", "--weight"]),
    INFORMAT,
    AMINO,
    DNA,
    RNA,
];
const DETAILS: &[Opt] = &[
    Opt::output_file("--list", "save the sequences' names"),
    Opt::output_file("--icinfo", "save each column's information content"),
    Opt::output_file("--rinfo", "save each column's numbers of residues and gaps"),
    Opt::output_file("--pcinfo", "save each column's posterior probabilities"),
    Opt::output_file("--psinfo", "save each sequence's posterior probabilities"),
    Opt::output_file(
        "--iinfo",
        "save the number and length of insertions after each RF column",
    ),
    Opt::output_file("--cinfo", "save each column's count of each residue"),
    Opt::output_file(
        "--bpinfo",
        "save each consensus base pair's count of each pair of bases",
    ),
    Opt::flag(
        "--noambig",
        "in those counts, leave out degenerate residues",
    ),
    Opt::flag(
        "--weight",
        "in those counts, use the sequences' #=GS WT weights",
    ),
];
const PROGRAM: Program = easel::program("esl-alistat", "describe the alignments in a file")
    .usage(&["<msafile>"])
    .arguments(1..=1)
    .groups(&[
        Group::new("Options", OPTIONS),
        Group::new("Details", DETAILS),
    ]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

/// All that the program writes to.
struct Reports {
    summaries: Summaries,
    list: Option<Output>,
    tables: Vec<(&'static tables::Table, Output)>,
}

fn run(options: &Options) -> Result<()> {
    let list = files::side_file(options, "--list")?;
    let mut tables = Vec::new();
    for table in &TABLES {
        tables.extend(files::side_file(options, table.option)?.map(|file| (table, file)));
    }
    idle::warn_unless(
        !tables.is_empty(),
        options,
        &["--noambig", "--weight"],
        "without a table of details",
    );
    let mut reports = Reports {
        summaries: Summaries::new(options)?,
        list,
        tables,
    };
    if files::is_small(options)? {
        survey_by_line(options, &mut reports)?;
    } else {
        survey_in_memory(options, &mut reports)?;
    }
    let mut out = reports.summaries.finish()?;
    let tables = reports
        .tables
        .into_iter()
        .map(|(table, file)| (table.title, file));
    for (title, file) in reports
        .list
        .map(|file| ("List of sequences", file))
        .into_iter()
        .chain(tables)
    {
        if !options.is_on("--json") {
            writeln!(out, "# {title} saved to file {}.", file.name().display())?;
        }
        file.finish()?;
    }
    out.finish()
}

fn survey_in_memory(options: &Options, reports: &mut Reports) -> Result<()> {
    let (mut reader, alphabet) = files::open_codes(options, options.argument(0))?;
    let format = reader.format();
    files::for_each(&mut reader, |msa, number| {
        let mut figures = Figures::new(options, format, &alphabet);
        for row in msa.rows.iter() {
            figures.add(&row.residues);
        }
        figures.identity = Some(easel_distance::average_identity(msa, 1000));
        reports
            .summaries
            .write(number, msa, msa.width(), &figures)?;
        if let Some(list) = &mut reports.list {
            for row in &msa.rows {
                list.line(&[&row.name])?;
            }
        }
        if reports.tables.is_empty() {
            return Ok(());
        }
        if !options.is_on("--weight") {
            msa.weighted = false;
            for row in msa.rows.iter_mut() {
                row.weight = 1.0;
            }
        }
        let counts = ColumnCounts::of(msa, options.is_on("--noambig"))?;
        let subject = Subject {
            options,
            number,
            rows: msa.rows.len(),
            width: msa.width(),
            msa,
            counts: &counts,
        };
        for (table, file) in &mut reports.tables {
            table.write(file, &subject)?;
        }
        Ok(())
    })
}

fn survey_by_line(options: &Options, reports: &mut Reports) -> Result<()> {
    let alphabet = files::alphabet(options).ok_or("--small needs --amino, --dna or --rna")?;
    let mut reader = PfamReader::open(options.argument(0))?;
    for number in 1.. {
        let mut figures = Figures::new(options, Format::Pfam, &alphabet);
        let mut counts = ColumnCounts::new(&alphabet);
        let outline = reader.scan(|line| {
            match *line {
                Line::Residues { name, symbols } => {
                    let codes = alphabet.encode(symbols)?;
                    figures.add(&codes);
                    if !reports.tables.is_empty() {
                        counts.add(&codes, 1.0);
                    }
                    if let Some(list) = &mut reports.list {
                        list.line(&[name])?;
                    }
                }
                Line::RowTrack {
                    tag: b"PP",
                    symbols,
                    ..
                } if options.is_on("--pcinfo") => {
                    Tally::add_to_columns(&mut counts.posteriors, symbols)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        let Some(outline) = outline else { break };
        reports
            .summaries
            .write(number, &outline.msa, outline.width, &figures)?;
        let subject = Subject {
            options,
            number,
            rows: outline.rows,
            width: outline.width,
            msa: &outline.msa,
            counts: &counts,
        };
        for (table, file) in &mut reports.tables {
            table
                .write(file, &subject)
                .map_err(|error| files::blame(error, options.argument(0), number))?;
        }
    }
    Ok(())
}
