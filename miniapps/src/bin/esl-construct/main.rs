//! `esl-construct`: compares the sequences' RNA structures with the consensus, or derives a new one.

mod report;

use easel_core::{Output, Result, Text, WriteText, cfmt};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, DNA, RNA};
use easel_miniapps::easel;
use easel_miniapps::idle;
use easel_msa::Msa;
use easel_msa::structure::{Outcome, Survey};
use easel_msafile::Format;
use easel_wuss::{PairTable, pair_table, pairs};
use std::io::Write;
use std::process::ExitCode;

const METHODS: &[&str] = &["-x", "-r", "-c", "--indi", "--ffreq", "--fmin"];
const fn method(option: Opt) -> Opt {
    option.requires(&["-o"]).incompatible(METHODS)
}
const REPORTS: &[Opt] = &[
    Opt::flag(
        "-a",
        "list the columns that have different partners in different sequences",
    )
    .incompatible(METHODS),
    Opt::flag("-v", "list each pair that contradicts the consensus"),
    Opt::output_file(
        "-l",
        "save the names of the sequences that contradict the consensus",
    ),
    Opt::integer("--lmax", "with -l, tolerate this many contradictions")
        .default("0")
        .range("n>=0"),
    DNA,
    RNA,
];
const BUILDING: &[Opt] = &[
    method(Opt::flag(
        "-x",
        "take all the pairs that no sequence contradicts",
    )),
    method(Opt::flag(
        "-r",
        "keep the consensus pairs that no sequence contradicts",
    )),
    method(Opt::flag(
        "-c",
        "take the structure of the sequence that fits the consensus best",
    )),
    Opt::flag("--rfc", "with -c, make that sequence the RF line").requires(&["-c"]),
    method(Opt::string(
        "--indi",
        "take the structure of the sequence named <s>",
    )),
    Opt::flag("--rfindi", "with --indi, make that sequence the RF line").requires(&["--indi"]),
    method(
        Opt::real(
            "--ffreq",
            "take the pairs that more than this share of sequences have",
        )
        .range("0<=x<=1"),
    ),
    method(Opt::flag(
        "--fmin",
        "like --ffreq, with the least share that gives a nested structure",
    )),
    Opt::output_file("-o", "write the alignment with its new consensus to <f>")
        .incompatible(&["-a"]),
    Opt::flag("--pfam", "write each sequence on one line").requires(&["-o"]),
];
const PROGRAM: Program = easel::program(
    "esl-construct",
    "check or rebuild the consensus structure of an RNA alignment",
)
.usage(&["<msafile>"])
.arguments(1..=1)
.groups(&[
    Group::new("Reports", REPORTS),
    Group::new("A new consensus structure", BUILDING),
]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let (mut reader, _) = files::open_codes(options, options.argument(0))?;
    let rebuilds = METHODS.iter().any(|name| options.is_on(name));
    if options.is_on("-o") && !rebuilds {
        return Err(format!("-o needs one of {}", METHODS.join(", ")).into());
    }
    idle::warn_unless(options.is_on("-l"), options, &["--lmax"], "without -l");
    let mut out = Output::stdout()?;
    let mut saved = files::edited_file(options, "-o")?;
    let mut list = files::side_file(options, "-l")?;
    files::for_each(&mut reader, |msa, number| {
        if let Some(name) = ["-l", "-r", "-c"]
            .iter()
            .find(|name| options.is_on(name) && msa.ss_cons.is_none())
        {
            return Err(format!("{name} needs a #=GC SS_cons line").into());
        }
        if let Some(row) = msa
            .rows
            .iter()
            .find(|row| row.ss.is_none() && (rebuilds || options.is_on("-a")))
        {
            return Err(format!("{} has no #=GR SS line", row.name).into());
        }
        let survey = Survey::of(msa)?;
        report::write_fits(
            &mut out,
            options,
            (msa, number),
            &survey,
            !rebuilds && !options.is_on("-a"),
        )?;
        if let Some(list) = &mut list {
            write_list(&mut out, list, msa, &survey, options.get("--lmax")?)?;
        }
        if options.is_on("-a") {
            report::write_rivals(&mut out, msa, &survey)?;
        }
        if let Some(saved) = &mut saved {
            msa.textize();
            let table = rebuild(&mut out, options, msa, &survey)?;
            msa.ss_cons = Some(easel_wuss::from_pair_table(&table)?);
            let format = if options.is_on("--pfam") {
                Format::Pfam
            } else {
                Format::Stockholm
            };
            easel_msafile::write(saved, msa, format)?;
        }
        Ok(())
    })?;
    if let Some(saved) = &saved {
        writeln!(
            out,
            "# Alignment(s) saved to file {}",
            saved.name().display()
        )?;
    }
    for file in [saved, list].into_iter().flatten() {
        file.finish()?;
    }
    out.finish()
}

fn write_list(
    out: &mut Output,
    list: &mut Output,
    msa: &Msa,
    survey: &Survey,
    tolerated: usize,
) -> Result<()> {
    let mut listed = 0;
    let mut conflicts = 0;
    for (row, fit) in msa.rows.iter().zip(&survey.rows) {
        if let Some(fit) = fit.as_ref().filter(|fit| fit.conflicts.len() > tolerated) {
            list.line(&[&row.name])?;
            listed += 1;
            conflicts += fit.conflicts.len();
        }
    }
    let mean = cfmt::f(conflicts as f64 / f64::from(listed.max(1)), 3);
    let file = list.name().display();
    Ok(writeln!(
        out,
        "# {listed}/{} sequences, with {mean} conflicts on average, listed in {file}",
        msa.rows.len()
    )?)
}

/// The new consensus, by the chosen method.
fn rebuild(
    out: &mut Output,
    options: &Options,
    msa: &mut Msa,
    survey: &Survey,
) -> Result<PairTable> {
    if options.is_on("-x") {
        return survey.table(&survey.uncontested());
    } else if options.is_on("--fmin") {
        return most_inclusive(out, survey);
    } else if let Some(share) = options.optional::<f32>("--ffreq")? {
        writeln!(
            out,
            "# The new consensus has the pairs that more than {share:.6} of the sequences have"
        )?;
        return survey
            .table(&survey.supported_by_more_than((share * msa.rows.len() as f32) as usize));
    } else if options.is_on("-r") {
        let table = survey.uncontradicted();
        for (left, right) in pairs(&survey.consensus).filter(|&(left, _)| table[left].is_none()) {
            writeln!(out, "# Removing consensus bp: {}:{}", left + 1, right + 1)?;
        }
        return Ok(table);
    }
    let row = match options.optional::<&str>("--indi")? {
        Some(name) => &msa.rows[msa.find_rows(&[Text::from(name)])?[0]],
        None => &msa.rows[survey.best_fitting_row().unwrap_or(0)],
    };
    let table = pair_table(row.ss.as_deref().unwrap_or_default())?;
    writeln!(
        out,
        "# The new SS_cons is the structure of {} ({} basepairs)",
        row.name,
        pairs(&table).count()
    )?;
    if options.is_on("--rfc") || options.is_on("--rfindi") {
        writeln!(out, "# The new RF is the sequence of {}", row.name)?;
        msa.rf = Some(row.residues.clone());
    }
    Ok(table)
}

/// Reports each step of [`Survey::lower_the_share`], and gives the last structure that nests.
fn most_inclusive(out: &mut Output, survey: &Survey) -> Result<PairTable> {
    writeln!(
        out,
        "# The new consensus has the pairs that more than <x> of the sequences have\n#"
    )?;
    writeln!(
        out,
        "#   <x>    nseq-required-with-bp  numbps\n# -----  -----------------------  ------"
    )?;
    let mut accepted: Option<(f32, PairTable)> = None;
    for trial in survey.lower_the_share() {
        let start = format!("  {:.3}  {:23}", trial.share, trial.rows_needed);
        match trial.outcome {
            Outcome::Inconsistent => writeln!(out, "{start}  inconsistent")?,
            Outcome::Pseudoknotted => writeln!(out, "{start}  pseudoknotted")?,
            Outcome::Nested(table) => {
                let is_new = accepted.as_ref().is_none_or(|(_, last)| *last != table);
                if is_new {
                    writeln!(out, "{start}  {:6}", pairs(&table).count())?;
                }
                accepted = Some((trial.share, table));
            }
        }
    }
    let (share, table) =
        accepted.ok_or("even the pairs that nearly all sequences have do not nest")?;
    writeln!(out, "#\n# <x> determined to be {share:.3}")?;
    Ok(table)
}
