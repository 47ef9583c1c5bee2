//! `hmmfetch`: profiles by name or accession.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use easel_core::{Error, Output, Result, Text, warn};
use easel_getopts::{Group, Opt, Options, Program};
use easel_hmmfile::{Fetcher, Format, Reader};
use easel_keyhash::KeyHash;
use easel_miniapps::{hmmer, lists, profile_files};

const OPTIONS: &[Opt] = &[
    Opt::flag("-f", "the second argument is a file of keys, one to a line")
        .incompatible(&["--index"]),
    Opt::output_file("-o", "write to <f> in place of standard output")
        .incompatible(&["-O", "--index"]),
    Opt::flag("-O", "write to a file named after the key").incompatible(&["-f", "--index"]),
    Opt::flag(
        "--index",
        "write the index <hmmfile>.ssi, which makes fetching fast",
    ),
];
const PROGRAM: Program = hmmer::program(
    "hmmfetch",
    "pick profiles out of a file by name or accession",
)
.usage(&[
    "<hmmfile> <key>",
    "-f <hmmfile> <keyfile>",
    "--index <hmmfile>",
])
.arguments(1..=2)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(
        |options| match (options.is_on("--index"), options.arguments().len()) {
            (true, 1) => index(options.argument(0)),
            (false, 2) => fetch(options),
            _ => Err(PROGRAM.usage_error("the number of arguments is wrong")),
        },
    )
}

fn index(source: &Path) -> Result<()> {
    let keys = Fetcher::write_index(source)?;
    let mut out = Output::stdout()?;
    writeln!(
        out,
        "Working...    done.\nIndexed {}.",
        profile_files::describe(keys)
    )?;
    writeln!(
        out,
        "SSI index written to file {}",
        easel_ssi::index_path(source).display()
    )?;
    out.finish()
}

fn fetch(options: &Options) -> Result<()> {
    let source = options.argument(0);
    let key = options.argument(1);
    let is_list = options.is_on("-f");
    let keys = read_keys(options)?;
    let destination = options.path("-o").or(options.is_on("-O").then_some(key));
    for input in [source].into_iter().chain(is_list.then_some(key)) {
        destination
            .iter()
            .try_for_each(|destination| profile_files::keep_apart(destination, input))?;
    }
    let mut out = destination.map_or_else(Output::stdout, Output::create_whole)?;
    let absent = |key: &[u8]| {
        Error::new(format!(
            "no profile has the name or accession {}",
            Text::decode(key)
        ))
        .in_file(source)
    };
    let mut count = keys.len();
    if let Some(mut fetcher) = Fetcher::open(source)? {
        for key in keys.keys() {
            easel_hmmfile::write(
                &mut out,
                &fetcher.fetch(key)?.ok_or_else(|| absent(key))?,
                Format::default(),
            )?;
        }
    } else {
        let mut found = vec![false; keys.len()];
        count = copy_matches(source, &keys, is_list, &mut found, &mut out)?;
        let missing: Vec<_> = keys.keys().zip(found).filter(|(_, found)| !found).collect();
        match missing[..] {
            [] => {}
            [(key, _), ..] if is_list => warn(format_args!(
                "{} ({} keys are missing)",
                absent(key),
                missing.len()
            )),
            [(key, _), ..] => return Err(absent(key)),
        }
    }
    out.finish()?;
    let mut report = Output::stdout()?;
    match destination {
        Some(_) if is_list => writeln!(report, "\nRetrieved {count} HMMs.")?,
        Some(_) => writeln!(report, "\n\nRetrieved HMM {}.", key.display())?,
        None => {}
    }
    report.finish()
}

fn read_keys(options: &Options) -> Result<KeyHash> {
    let mut keys = KeyHash::new();
    let mut add = |key: &[u8]| match keys.insert(key) {
        Ok(_) => Ok(()),
        Err(_) => Err(format!("the key {} is repeated", Text::decode(key)).into()),
    };
    if !options.is_on("-f") {
        add(options.arguments()[1].as_encoded_bytes())?;
    } else if options.arguments().iter().all(|argument| argument == "-") {
        return Err(
            PROGRAM.usage_error("the profiles and the keys cannot both come from standard input")
        );
    } else {
        lists::for_each_entry(options.argument(1), |words| add(words[0]))?;
    }
    Ok(keys)
}

/// Copies the first profile that has one of `keys`, or `all` that do, in the order of the file.
fn copy_matches(
    source: &Path,
    keys: &KeyHash,
    all: bool,
    found: &mut [bool],
    out: &mut Output,
) -> Result<usize> {
    let mut count = 0;
    for hmm in Reader::open(source)? {
        let hmm = hmm?;
        let matches = [
            keys.index_of(&hmm.name),
            keys.index_of(&hmm.accession)
                .filter(|_| !hmm.accession.is_empty()),
            easel_ssi::without_version(&hmm.accession).and_then(|stem| keys.index_of(stem)),
        ];
        if matches != [None; 3] {
            matches
                .into_iter()
                .flatten()
                .for_each(|key| found[key] = true);
            easel_hmmfile::write(out, &hmm, Format::default())?;
            count += 1;
            if !all {
                break;
            }
        }
    }
    Ok(count)
}
