//! `esl-alimanip`: chooses, orders, trims and annotates the sequences of alignments.

mod change;
mod choose;
mod options;
mod split;

use easel_core::{Output, Result, Text};
use easel_getopts::Options;
use easel_miniapps::alignment_files as files;
use easel_miniapps::lists;
use easel_msafile::{Format, Line, PfamReader};
use options::{CUTS, PROGRAM};
use std::collections::HashMap;
use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    if options.is_on("--devhelp") {
        let mut out = Output::stdout()?;
        out.write_all(
            PROGRAM
                .parse(["-h"])?
                .reply()
                .unwrap_or_default()
                .as_bytes(),
        )?;
        return out.finish();
    } else if options.arguments().is_empty() {
        return Err("give an alignment file; -h lists the options".into());
    }
    let list = ["--seq-k", "--seq-r", "--reorder"]
        .into_iter()
        .find_map(|name| options.path(name));
    let names = list
        .map(lists::read_list)
        .transpose()?
        .unwrap_or_default()
        .concat();
    let mut out = files::output(options)?;
    let mut trees = files::side_file(options, "--tree")?;
    let mut matrices = files::side_file(options, "--c-mx")?;
    let mut remarks = Vec::new();
    if files::is_small(options)? {
        choose_by_line(options, &names, &mut out)?;
    } else {
        let format = output_format(options)?;
        let changes = change::Changes::read(options)?;
        let (mut reader, _) = files::open_codes(options, options.argument(0))?;
        files::for_each(&mut reader, |original, number| {
            let mut msa = choose::rows(options, std::mem::take(original), &names)?;
            changes.change_rows(&mut msa, number)?;
            if let Some(file) = &mut trees {
                choose::order_by_tree(&mut msa, file)?;
            }
            changes.change_columns(&mut msa)?;
            for part in split::parts(options, msa, matrices.as_mut(), &mut remarks)? {
                easel_msafile::write(&mut out, &part, format)?;
                // It is freed by the next reading, if there is one.
                *original = part;
            }
            Ok(())
        })?;
    }
    for (option, what, file) in [
        ("-o", "Alignment(s)", Some(out)),
        ("--tree", "Tree(s)", trees),
        ("--c-mx", "Likenesses", matrices),
    ] {
        if let Some(file) = file {
            file.finish()?;
        }
        if let Some(path) = options.path(option) {
            writeln!(remarks, "# {what} saved to file {}.", path.display())?;
        }
    }
    let mut out = Output::stdout()?;
    out.write_all(&remarks)?;
    out.finish()
}

/// The output format, after the checks that the option table cannot express.
fn output_format(options: &Options) -> Result<Format> {
    let format = files::format(options, "--outformat")?.unwrap_or(Format::Stockholm);
    let annotating = ["--mask2rf", "--rm-gc", "--post2pp", "--num-all", "--num-rf"];
    if let Some(name) = annotating
        .iter()
        .find(|name| options.is_on(name) && !format.is_stockholm())
    {
        return Err(format!("{name} needs Stockholm or Pfam output").into());
    }
    if (options.is_on("--c-mx") || options.is_on("--c-nmin"))
        && !CUTS.iter().any(|name| options.is_on(name))
    {
        return Err(format!("--c-mx and --c-nmin need one of {}", CUTS.join(", ")).into());
    }
    Ok(format)
}

fn choose_by_line(options: &Options, names: &[Text], out: &mut Output) -> Result<()> {
    if !options.is_on("--seq-k") && !options.is_on("--seq-r") {
        return Err("--small needs --seq-k or --seq-r".into());
    }
    let mut reader = PfamReader::open(options.argument(0))?;
    let keeps = options.is_on("--seq-k");
    for number in 1.. {
        let mut seen: HashMap<&[u8], bool> = names.iter().map(|name| (&name[..], false)).collect();
        let outline = reader.copy(out, |line, _| {
            let Some(name) = line.name() else {
                return Ok(true);
            };
            let Some(has_row) = seen.get_mut(name) else {
                return Ok(!keeps);
            };
            *has_row |= matches!(line, Line::Residues { .. });
            Ok(keeps)
        })?;
        let Some(outline) = outline else { break };
        let fault = match names.iter().find(|name| !seen[&name[..]]) {
            Some(name) => format!("sequence {name} is not in the alignment"),
            None if seen.len() == if keeps { 0 } else { outline.rows } => {
                "no sequence is left".into()
            }
            None => continue,
        };
        return Err(files::blame(fault.into(), options.argument(0), number));
    }
    Ok(())
}
