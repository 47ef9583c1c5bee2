//! `esl-alimask`: keeps only some columns of an alignment.

mod choose;
mod options;

use choose::Step;
use easel_core::{Output, Rereadable, Result, warn};
use easel_getopts::Options;
use easel_miniapps::alignment_files as files;
use easel_msa::mask::{self, Evidence};
use easel_msa::{Msa, Row, masked};
use easel_msafile::{Format, Line, PfamReader};
use easel_stopwatch::Stopwatch;
use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    options::PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let judges = options.is_on("-g") || options.is_on("-p");
    if (judges || options.is_on("--rf-is-mask")) != (options.arguments().len() == 1) {
        return Err(
            "give a mask file or -t and a range, or else one of -g, -p and --rf-is-mask".into(),
        );
    } else if options.is_on("--keepins") && !judges {
        return Err("--keepins needs -g or -p".into());
    }
    let stopwatch = Stopwatch::start();
    let mut out = files::output(options)?;
    let masking = if files::is_small(options)? {
        mask_by_line
    } else {
        mask_in_memory
    };
    let (steps, reference) =
        masking(options, &mut out).map_err(|error| files::blame(error, options.argument(0), 1))?;
    out.finish()?;

    let mut summary = Vec::new();
    write_table(&mut summary, &steps, reference.as_deref())?;
    let named = |name| steps.iter().find(|step| step.name == name);
    for (prefix, step) in [
        ("--pmask", named("postprobs")),
        ("--gmask", named("gapfreq")),
        ("--fmask", steps.last()),
    ] {
        for (suffix, places) in [("rf", reference.as_ref()), ("all", None)] {
            let (Some(path), Some(step)) = (options.path(&format!("{prefix}-{suffix}")), step)
            else {
                continue;
            };
            let keep =
                places.map_or_else(|| step.keep.clone(), |places| masked(&step.keep, places));
            files::save_mask(path, &keep)?;
            writeln!(
                summary,
                "# The {} mask of {} columns saved to file {}.",
                step.name,
                keep.len(),
                path.display()
            )?;
        }
    }
    let mut out = Output::stdout()?;
    if let Some(path) = options.path("-o").filter(|_| !options.is_on("-q")) {
        out.write_all(&summary)?;
        writeln!(
            out,
            "# Masked alignment saved to file {}.\n# CPU time: {}",
            path.display(),
            stopwatch.times()
        )?;
    }
    out.finish()
}

/// The steps of the choice, and the RF columns if there are any.
type Choice = (Vec<Step>, Option<Vec<bool>>);

fn final_mask(steps: &[Step]) -> &[bool] {
    steps.last().map_or(&[], |step| &step.keep)
}

/// Whether the mask depends on what the rows hold.
fn needs_evidence(options: &Options) -> bool {
    options.is_on("-g") || options.is_on("-p")
}

fn mask_in_memory(options: &Options, out: &mut Output) -> Result<Choice> {
    let mut reader = files::open_letters(options, options.argument(0))?;
    let mut msa = files::next(&mut reader)?;
    let evidence = if needs_evidence(options) {
        Evidence::of(&msa, options.is_on("-p"))?
    } else {
        Evidence::default()
    };
    let steps = choose::steps(options, &msa, msa.width(), &evidence)?;
    let reference = msa.reference_columns();
    if files::is_nucleic(options, &msa) {
        msa.remove_broken_pairs(final_mask(&steps))?;
    }
    msa.keep_columns(final_mask(&steps));
    easel_msafile::write(
        out,
        &msa,
        files::format(options, "--outformat")?.unwrap_or(Format::Stockholm),
    )?;
    files::leave_to_exit(msa);
    if reader.read(&mut Msa::default())? {
        warn(
            reader
                .input()
                .error("only the first alignment was masked and written"),
        );
    }
    Ok((steps, reference))
}

fn mask_by_line(options: &Options, out: &mut Output) -> Result<Choice> {
    let source = Rereadable::open(options.argument(0))?;
    let is_gathering = needs_evidence(options);
    let mut evidence = Evidence::default();
    let mut sample = Msa::default();
    let mut reader = PfamReader::new(source.input()?);
    let outline = reader.scan(|line| {
        match *line {
            Line::Residues { name, symbols } => {
                if is_gathering {
                    evidence.add_row(symbols);
                }
                // A few rows are enough to tell the alphabet by.
                if sample.rows.len() < 20 {
                    sample.rows.push(Row::new(name, symbols));
                }
            }
            Line::RowTrack {
                tag: b"PP",
                symbols,
                ..
            } if options.is_on("-p") => evidence.add_posteriors(symbols)?,
            _ => {}
        }
        Ok(())
    })?;
    let outline = outline.unwrap_or_default();
    let steps = choose::steps(options, &outline.msa, outline.width, &evidence)?;
    let keep = final_mask(&steps);
    let is_nucleic = files::is_nucleic(options, &sample);
    PfamReader::new(source.input()?).copy(out, |line, symbols| {
        *symbols = files::mask_line(line, keep, is_nucleic)?;
        Ok(true)
    })?;
    if reader.scan(|_| Ok(()))?.is_some() {
        warn(format!(
            "{}: only the first alignment was masked and written",
            source.path.display()
        ));
    }
    Ok((steps, outline.msa.reference_columns()))
}

const HEADING: &str = "\
#                                             all columns  non-gap RF colns
#                                        ----------------  ----------------
#                               non-gap      num      num      num      num   gap RF colns
# mask mode            aln len   RF len     kept  removed     kept  removed  auto removed?
# -------------------  -------  -------  -------  -------  -------  -------  -------------";

fn write_table(out: &mut impl Write, steps: &[Step], reference: Option<&[bool]>) -> Result<()> {
    writeln!(out, "{HEADING}")?;
    for Step {
        name,
        keep,
        drops_inserts,
    } in steps
    {
        let [length, kept_there, removed_there, automatic] = match reference {
            Some(reference) => {
                let length = mask::count(reference);
                let kept = mask::count(&mask::both(keep, reference));
                let automatic = if *drops_inserts { "yes" } else { "no" };
                [
                    length.to_string(),
                    kept.to_string(),
                    (length - kept).to_string(),
                    automatic.to_owned(),
                ]
            }
            None => ["-"; 4].map(String::from),
        };
        let width = keep.len();
        let kept = mask::count(keep);
        write!(
            out,
            "  {name:19}  {width:7}  {length:>7}  {kept:7}  {:7}",
            width - kept
        )?;
        writeln!(
            out,
            "  {kept_there:>7}  {removed_there:>7}  {automatic:>13}"
        )?;
    }
    Ok(writeln!(out, "#")?)
}
