//! `esl-alimerge`: joins alignments that share their consensus columns.

mod small;

use easel_core::{Output, Result};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{
    self as files, AMINO, DNA, INFORMAT, OUTFORMAT, OUTPUT, RNA, SMALL,
};
use easel_miniapps::easel;
use easel_miniapps::lists;
use easel_msa::merge::Plan;
use easel_msa::{Msa, is_blank_symbol};
use easel_msafile::Format;
use easel_stopwatch::Stopwatch;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const OPTIONS: &[Opt] = &[
    Opt::flag(
        "--list",
        "the one argument is a file that names the files to merge",
    ),
    Opt::flag("--rfonly", "drop the insert columns"),
    OUTPUT,
    Opt::flag(
        "-v",
        "with -o, say what was merged and what annotation was lost",
    )
    .requires(&["-o"]),
    SMALL,
    INFORMAT,
    OUTFORMAT,
    AMINO,
    DNA,
    RNA,
];
const PROGRAM: Program = easel::program(
    "esl-alimerge",
    "join alignments whose RF lines mark the same consensus",
)
.usage(&["<msafile1> <msafile2>", "--list <listfile>"])
.arguments(1..=2)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let paths: Vec<PathBuf> = match (options.is_on("--list"), options.arguments()) {
        (true, [list]) => lists::read_list(list)?
            .concat()
            .iter()
            .map(|name| name.to_string().into())
            .collect(),
        (false, [first, second]) => vec![first.into(), second.into()],
        _ => return Err("give two alignment files, or --list and one file of their names".into()),
    };
    if paths.is_empty() {
        return Err(format!("{}: the list names no files", options.argument(0).display()).into());
    }
    let stopwatch = Stopwatch::start();
    let mut out = files::output(options)?;
    let mut merger = Merger {
        options,
        plan: Plan::default(),
        parts: Vec::new(),
    };
    let merging = if files::is_small(options)? {
        small::merge
    } else {
        merge_in_memory
    };
    merging(&mut merger, &paths, &mut out)?;
    out.finish()?;

    let mut out = Output::stdout()?;
    if options.is_on("-v") {
        merger.write_summary(&mut out, &paths)?;
    }
    if let Some(path) = options.path("-o") {
        writeln!(
            out,
            "# Saving alignment to file {} ... done\n#\n# CPU time: {}",
            path.display(),
            stopwatch.times()
        )?;
    }
    out.finish()
}

/// What the summary says of one alignment.
struct Part {
    file: usize,
    rows: usize,
    width: usize,
    merged_width: usize,
}

struct Merger<'a> {
    options: &'a Options,
    plan: Plan,
    parts: Vec<Part>,
}

impl Merger<'_> {
    /// Plans for one more alignment. With `--rfonly`, cuts it first, and gives the mask that did so.
    fn include(
        &mut self,
        file: usize,
        msa: &mut Msa,
        rows: usize,
        is_nucleic: bool,
    ) -> Result<Option<Vec<bool>>> {
        let reference = msa.rf.as_ref().filter(|_| self.options.is_on("--rfonly"));
        let keep = reference.map(|reference| {
            Vec::from_iter(reference.iter().map(|&symbol| !is_blank_symbol(symbol)))
        });
        if let Some(keep) = &keep {
            if is_nucleic {
                msa.remove_broken_pairs(keep)?;
            }
            msa.keep_columns(keep);
        }
        self.plan.include(msa)?;
        self.parts.push(Part {
            file,
            rows,
            width: msa.width(),
            merged_width: self.plan.width(),
        });
        Ok(keep)
    }

    fn write_summary(&self, out: &mut Output, paths: &[PathBuf]) -> Result<()> {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        let width = paths
            .iter()
            .map(|path| name(path).len())
            .fold(9, usize::max);
        writeln!(
            out,
            "# Reading {} alignment files...\n#\n# {:>2$}",
            paths.len(),
            "ncols",
            width + 65
        )?;
        writeln!(
            out,
            "#  file #  {:width$}    ali #   #seq/ali  ncols/ali    # seq total  required",
            "file name"
        )?;
        writeln!(
            out,
            "# -------  {:-<width$}  -------  ---------  ---------  -------------  --------",
            ""
        )?;
        let mut total = 0;
        for (part, number) in self.parts.iter().zip(1..) {
            total += part.rows;
            write!(
                out,
                "  {:7}  {:width$}  {number:7}",
                part.file + 1,
                name(&paths[part.file])
            )?;
            writeln!(
                out,
                "  {:9}  {:9}  {total:13}  {:8}",
                part.rows, part.width, part.merged_width
            )?;
        }
        for tag in self.plan.dropped() {
            writeln!(
                out,
                "# Left out, as the alignments do not agree on it: {tag}"
            )?;
        }
        Ok(writeln!(out, "#")?)
    }
}

fn merge_in_memory(merger: &mut Merger, paths: &[PathBuf], out: &mut Output) -> Result<()> {
    let options = merger.options;
    let mut alignments = Vec::new();
    let format = files::format(options, "--outformat")?.unwrap_or(Format::Stockholm);
    for (file, path) in paths.iter().enumerate() {
        files::for_each(&mut files::open_letters(options, path)?, |msa, _| {
            let rows = msa.rows.len();
            let is_nucleic = files::is_nucleic(options, msa);
            merger.include(file, msa, rows, is_nucleic)?;
            alignments.push(std::mem::take(msa));
            Ok(())
        })?;
    }
    let merged = merger.plan.merge(alignments)?;
    easel_msafile::write(out, &merged, format)?;
    files::leave_to_exit(merged);
    Ok(())
}
