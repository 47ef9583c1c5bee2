//! `esl-afetch`: picks alignments out of a file by name or accession.

use easel_core::{Output, Result, Text};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, INFORMAT, OUTFORMAT, OUTPUT};
use easel_miniapps::easel;
use easel_miniapps::lists;
use easel_msa::Msa;
use easel_msafile::{Format, Found, Reader};
use easel_ssi::{Index, index_path};
use std::collections::HashSet;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

const OPTIONS: &[Opt] = &[
    Opt::flag(
        "-f",
        "the second argument is a file with a key at the start of each line",
    ),
    OUTPUT,
    Opt::flag("-O", "write to a file named after the key").incompatible(&["-o", "-f"]),
    INFORMAT,
    OUTFORMAT,
    Opt::flag("--index", "write <msafile>.ssi, which makes fetching fast").incompatible(&[
        "-f",
        "-o",
        "-O",
        "--outformat",
    ]),
];
const PROGRAM: Program = easel::program(
    "esl-afetch",
    "pick alignments out of a file by name or accession",
)
.usage(&[
    "<msafile> <key>",
    "-f <msafile> <keyfile>",
    "--index <msafile>",
])
.arguments(1..=2)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    if options.is_on("--index") != (options.arguments().len() == 1) {
        return Err("give a file and a key, or --index and a file".into());
    }
    let path = options.argument(0);
    let mut reader = files::open_letters(options, path)?;
    if options.is_on("--index") {
        return write_index(&mut reader, path);
    }
    let key = options.argument(1);
    let keys: Vec<Text> = if options.is_on("-f") {
        lists::read_keys(key)?.keys().map(Text::from).collect()
    } else {
        vec![key.as_os_str().as_encoded_bytes().into()]
    };
    let format = files::format(options, "--outformat")?.unwrap_or(Format::Stockholm);
    let mut out = if options.is_on("-O") {
        Output::create_whole(key)?
    } else {
        files::new_output(options)?
    };
    // Only a regular file of plain text can have an index.
    let index = match reader.input().plain_size() {
        Some(_) => Index::for_source(path)?,
        None => None,
    };
    let count = match index {
        Some(mut index) => {
            let places = Found::look_up_each(&mut index, path, &keys)?;
            for (key, found) in keys.iter().zip(places) {
                let found = found.ok_or_else(|| reader.error(absent(key)))?;
                if format == reader.format() {
                    found.copy(&mut out)?;
                } else {
                    easel_msafile::write(&mut out, &found.read()?, format)?;
                }
            }
            keys.len()
        }
        None => search(&mut reader, &keys, |msa| {
            Ok(easel_msafile::write(&mut out, msa, format)?)
        })?,
    };
    out.finish()?;
    let mut out = Output::stdout()?;
    match (
        options.is_on("-o") || options.is_on("-O"),
        options.is_on("-f"),
    ) {
        (true, true) => writeln!(out, "\nRetrieved {count} alignments.")?,
        (true, false) => writeln!(out, "\n\nRetrieved alignment {}.", key.display())?,
        (false, _) => {}
    }
    out.finish()
}

fn absent(key: &Text) -> String {
    format!("no alignment has the name or accession {key}")
}

/// Reads until every key has been met, and gives the number of alignments that had one.
fn search(
    reader: &mut Reader,
    keys: &[Text],
    mut write: impl FnMut(&Msa) -> Result<()>,
) -> Result<usize> {
    let mut wanted = HashSet::<&Text>::from_iter(keys);
    let mut msa = Msa::default();
    let mut count = 0;
    while !wanted.is_empty() && reader.read(&mut msa)? {
        let before = wanted.len();
        for key in msa.name.iter().chain(&msa.accession) {
            wanted.remove(key);
        }
        if wanted.len() < before {
            write(&msa)?;
            count += 1;
        }
    }
    match keys.iter().find(|key| wanted.contains(key)) {
        Some(key) => Err(reader.input().error(absent(key))),
        None => Ok(count),
    }
}

fn write_index(reader: &mut Reader, path: &Path) -> Result<()> {
    let builder = reader.index()?;
    let names = builder.name_count();
    let accessions = builder.alias_count();
    builder.write(index_path(path))?;
    let accessions = if accessions > 0 {
        format!(" and {accessions} accessions")
    } else {
        String::new()
    };
    let mut out = Output::stdout()?;
    writeln!(
        out,
        "Working...    done.\nIndexed {names} alignments ({names} names{accessions})."
    )?;
    writeln!(
        out,
        "SSI index written to file {}",
        index_path(path).display()
    )?;
    out.finish()
}
