//! `esl-compalign`: how well a test alignment matches a trusted one.

use easel_core::{Output, Result, WriteText, cfmt};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, RNA};
use easel_miniapps::easel;
use easel_miniapps::idle;
use easel_msa::compare::{self, Accuracy, Score, Scores};
use easel_msa::{Msa, mask, posterior};
use std::io::{self, Write};
use std::process::ExitCode;

const OPTIONS: &[Opt] = &[
    Opt::flag(
        "-c",
        "score each consensus column in place of each sequence",
    ),
    Opt::flag(
        "-p",
        "score each class of the test alignment's posterior probabilities",
    ),
    Opt::input_file(
        "--p-mask",
        "with -p, count only the consensus columns that mask <f> keeps",
    )
    .requires(&["-p"]),
    Opt::output_file(
        "--c2dfile",
        "with -c, save the scores as colours for esl-ssdraw",
    )
    .requires(&["-c"]),
    AMINO,
    DNA,
    RNA,
];
const PROGRAM: Program = easel::program(
    "esl-compalign",
    "score an alignment against a trusted one with the same RF line",
)
.usage(&["<trusted msafile> <test msafile>"])
.arguments(2..=2)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let (mut trusted_file, mut test_file) = files::open_pair(options)?;
    idle::warn_unless(
        !options.is_on("-c"),
        options,
        &["-p", "--p-mask"],
        "with -c",
    );
    let mask = options.path("--p-mask").map(mask::open).transpose()?;
    let mut out = Output::stdout()?;
    let mut colours = files::side_file(options, "--c2dfile")?;
    files::for_each(&mut trusted_file, |trusted, number| {
        let mut test = files::next(&mut test_file)?;
        if !options.is_on("-p") {
            for row in test.rows.iter_mut() {
                row.pp = None;
            }
        } else if let Some(row) = test.rows.iter().find(|row| row.pp.is_none()) {
            return Err(test_file.error(format!("-p needs a #=GR PP line for {}", row.name)));
        }
        let accuracy = compare::accuracy(trusted, &test, mask.as_deref())?;
        match &mut colours {
            Some(_) if number > 1 => return Err("--c2dfile takes files of one alignment".into()),
            Some(file) => write_colours(file, &accuracy.positions, test.rows.len())?,
            None => {}
        }
        match (options.is_on("-c"), options.is_on("-p")) {
            (true, _) => write_columns(&mut out, &accuracy)?,
            (false, true) => write_posteriors(&mut out, &accuracy, mask.is_some())?,
            (false, false) => write_rows(&mut out, &accuracy, trusted)?,
        }
        Ok(())
    })?;
    if let Some(file) = colours {
        writeln!(
            out,
            "# Colours for each column saved to file {}",
            file.name().display()
        )?;
        file.finish()?;
    }
    out.finish()
}

/// The share that is correct; 0 if there is nothing to score.
fn share(score: Score) -> f32 {
    score.correct as f32 / score.total.max(1) as f32
}

/// The end of a line: matches, insertions, and both.
fn write_scores(out: &mut Output, scores: &Scores, width: usize) -> io::Result<()> {
    let all = scores.all();
    let overall = all.correct as f32 / all.total as f32;
    for (score, share) in [
        (scores.matches, share(scores.matches)),
        (scores.inserts, share(scores.inserts)),
        (all, overall),
    ] {
        write!(
            out,
            "  {:width$} / {:width$}  ({})",
            score.correct,
            score.total,
            cfmt::f(share, 3)
        )?;
    }
    writeln!(out)
}

fn write_rows(out: &mut Output, accuracy: &Accuracy, msa: &Msa) -> io::Result<()> {
    let width = msa
        .rows
        .iter()
        .map(|row| row.name.len())
        .fold(8, usize::max);
    let rule = |length: &str| {
        format!(
            "# {:-<width$}  {length:>6}{}",
            "",
            format!("  {:-<28}", "").repeat(3)
        )
    };
    let kinds = ["match columns", "insert columns", "all columns"]
        .map(|kind| format!("  {kind:>28}"))
        .concat();
    writeln!(
        out,
        "# {:width$}     len{kinds}\n{}",
        "seq name",
        rule("------")
    )?;
    for (row, scores) in msa.rows.iter().zip(&accuracy.rows) {
        write!(out, "  ")?;
        out.left(&row.name, width)?;
        write!(out, "  {:6}", scores.all().total)?;
        write_scores(out, scores, 8)?;
    }
    write!(out, "{}\n# {:width$}       -", rule("-----"), "*all*")?;
    write_scores(out, &accuracy.overall, 8)
}

fn write_columns(out: &mut Output, accuracy: &Accuracy) -> io::Result<()> {
    writeln!(
        out,
        "# rfpos  {:>20}  {:>20}  {:>20}",
        "match", "insert", "both"
    )?;
    writeln!(out, "# -----{}", format!("  {:-<20}", "").repeat(3))?;
    for (position, scores) in accuracy.positions.iter().enumerate() {
        write!(out, "  {position:5}")?;
        write_scores(out, scores, 4)?;
    }
    Ok(())
}

fn write_posteriors(out: &mut Output, accuracy: &Accuracy, is_masked: bool) -> io::Result<()> {
    let matches = if is_masked {
        "match columns within mask"
    } else {
        "match columns"
    };
    writeln!(out, "#     {matches:^29}  {:^29}", "insert columns")?;
    writeln!(out, "#   {}", format!("  {:-<29}", "").repeat(2))?;
    writeln!(out, "# PP{}", "  ncorrect     ntotal  fractcor".repeat(2))?;
    writeln!(out, "# --{}", "  --------   -------- ---------".repeat(2))?;
    for (&symbol, scores) in posterior::SYMBOLS.iter().zip(&accuracy.posteriors).rev() {
        write!(out, "   {}", char::from(symbol))?;
        for score in [scores.matches, scores.inserts] {
            write!(
                out,
                "  {:8} / {:8} ({:.5})",
                score.correct,
                score.total,
                share(score)
            )?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// CMYK colours, for matches and then insertions: magenta for errors, yellow for deletions.
fn write_colours(out: &mut Output, positions: &[Scores], rows: usize) -> io::Result<()> {
    let errors = |score: Score| {
        if score.total == 0 {
            0.0
        } else {
            1.0 - share(score)
        }
    };
    for Scores { matches, .. } in &positions[1..] {
        let deletions = if matches.total == 0 {
            0.0
        } else {
            1.0 - matches.total as f32 / rows as f32
        };
        writeln!(out, "0.000 {:.3} {deletions:.3} 0.000", errors(*matches))?;
    }
    writeln!(out, "//")?;
    for (position, &Scores { mut inserts, .. }) in positions.iter().enumerate().skip(1) {
        if position == 1 {
            // What is inserted before the first column has no place of its own in a drawing.
            inserts.correct += positions[0].inserts.correct;
            inserts.total += positions[0].inserts.total;
        }
        writeln!(out, "0.000 {:.3} 0.000 0.000", errors(inserts))?;
    }
    writeln!(out, "//")
}
