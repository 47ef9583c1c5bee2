//! `esl-compstruct`: how well predicted RNA structures match trusted ones.

use easel_core::{Output, Result, WriteText, cfmt};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files as files;
use easel_miniapps::easel;
use easel_msa::Row;
use easel_wuss::{PairTable, Recovery, pair_table, recovery, remove_pseudoknots};
use std::io::Write;
use std::process::ExitCode;

const OPTIONS: &[Opt] = &[
    Opt::flag(
        "-m",
        "accept a pair with one end off by one, as Mathews does",
    ),
    Opt::flag("-p", "score pseudoknotted pairs too"),
    Opt::flag("--quiet", "leave out the banner"),
];
const PROGRAM: Program = easel::program(
    "esl-compstruct",
    "score predicted RNA structures against trusted ones",
)
.usage(&["<trusted msafile> <test msafile>"])
.arguments(2..=2)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let mut trusted_file = files::open_letters(options, options.argument(0))?;
    let mut test_file = files::open_letters(options, options.argument(1))?;
    let mut out = Output::stdout()?;
    if !options.is_on("--quiet") {
        out.write_all(PROGRAM.banner_text().as_bytes())?;
    }
    writeln!(out, "{:20}   {:>17} {:>17}", "", "[sensitivity]", "[PPV]")?;
    let mut totals = [Recovery::default(); 2];
    let mut counted = 0;
    let mut rejected = 0;
    let mut positions = 0;
    files::for_each(&mut trusted_file, |trusted, _| {
        let test = files::next(&mut test_file)?;
        if trusted.rows.len() != test.rows.len() {
            return Err(format!(
                "the files have {} and {} sequences",
                trusted.rows.len(),
                test.rows.len()
            )
            .into());
        }
        if [&*trusted, &test]
            .iter()
            .any(|msa| msa.rows.iter().all(|row| row.ss.is_none()))
        {
            return Err("both files need #=GR SS lines".into());
        }
        for (trusted, test) in trusted.rows.iter().zip(&test.rows) {
            out.left(&trusted.name, 20)?;
            let [trusted, test] = match tables(trusted, test, options.is_on("-p")) {
                Ok(tables) => tables,
                Err(reason) => {
                    rejected += 1;
                    writeln!(out, " [REJECTED: {reason}]")?;
                    continue;
                }
            };
            let scores = [(&trusted, &test), (&test, &trusted)]
                .map(|(a, b)| recovery(a, b, options.is_on("-m")));
            write!(out, "  ==")?;
            for ((score, total), gap) in scores.iter().zip(&mut totals).zip(["  ", "   "]) {
                write!(
                    out,
                    "{gap}{:5} {:5} {:>5}%",
                    score.found,
                    score.sought,
                    percent(score)
                )?;
                total.found += score.found;
                total.sought += score.sought;
            }
            writeln!(out)?;
            counted += 1;
            positions += trusted.len();
        }
        Ok(())
    })?;
    writeln!(out, "\n")?;
    if rejected > 0 {
        writeln!(
            out,
            "{} total sequences; {counted} counted towards comparison; {rejected} rejected",
            counted + rejected
        )?;
        writeln!(
            out,
            "(grep \"REJECTED\" in the output to identify the problems)\n"
        )?;
    }
    writeln!(
        out,
        "Overall prediction accuracy ({counted} sequences, {positions} positions)"
    )?;
    for (total, (what, measure)) in totals.iter().zip([
        ("trusted pairs predicted", "sensitivity"),
        ("predicted pairs correct", "PPV"),
    ]) {
        writeln!(
            out,
            "   {}/{} {what} ({}% {measure})",
            total.found,
            total.sought,
            percent(total)
        )?;
    }
    writeln!(out)?;
    out.finish()
}

fn percent(score: &Recovery) -> cfmt::Number {
    cfmt::f(100.0 * score.found as f64 / score.sought as f64, 2)
}

/// The pair tables of the two rows without their gaps, or why they cannot be compared.
fn tables(trusted: &Row, test: &Row, with_pseudoknots: bool) -> Result<[PairTable; 2], String> {
    let structure = |row: &Row| {
        let mut structure = row.unaligned_structure()?;
        if !with_pseudoknots {
            remove_pseudoknots(&mut structure);
        }
        Some(structure)
    };
    let predicted = structure(test).ok_or("no predicted structure")?;
    let known = structure(trusted).ok_or("no trusted structure")?;
    if trusted.name != test.name {
        return Err(format!("test seq name is {}", test.name));
    } else if known.len() != predicted.len() {
        return Err("seq lengths not identical".into());
    }
    Ok([
        pair_table(&known).or(Err("bad trusted structure"))?,
        pair_table(&predicted).or(Err("bad test structure"))?,
    ])
}
