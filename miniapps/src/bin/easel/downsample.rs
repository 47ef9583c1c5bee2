//! `easel downsample`: a random sample of lines or sequences.

use std::io::Read;
use std::path::Path;

use easel_core::{Input, Output, Rereadable, Result};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::easel;
use easel_miniapps::sampling::{SEED, complete, print_lines};
use easel_miniapps::{idle, sequence_files};
use easel_random::{Random64, Reservoir};
use easel_sq::Sq;
use easel_sqio::{Format, Reader, Verbatim, open_rereadable, write_fasta, write_fastq};

const OPTIONS: &[Opt] = &[
    Opt::flag("-s", "choose sequences, holding the sample in memory").incompatible(&["-S"]),
    Opt::flag(
        "-S",
        "choose sequences in two passes, and copy them as they are written",
    ),
    SEED,
    sequence_files::SKIP_BAD_RECORDS,
];
pub const PROGRAM: Program = easel::program(
    "easel downsample",
    "choose lines or sequences of a file at random",
)
.usage(&["<m> <file>"])
.arguments(2..=2)
.groups(&[Group::new("Options", OPTIONS)]);

/// If fewer records than one in this many are chosen, it is quicker to jump to each than to read all.
const SPARSE: usize = 100;
/// No more residues of a record than this are held at once.
const LONG: usize = 1 << 20;
const CHANGED: &str = "the file changed while it was being read";

pub fn run(options: &Options) -> Result<()> {
    let size = options.argument_as(0, "<m>")?;
    let path = options.argument(1);
    let mut random = Random64::new(options.get("--seed")?);
    let roll = |sides: usize| random.roll(sides as u64) as usize;
    let reads_sequences = options.is_on("-s") || options.is_on("-S");
    idle::warn_unless(
        reads_sequences,
        options,
        &["--skip-bad-records"],
        "without -s or -S",
    );
    match (options.is_on("-s"), options.is_on("-S")) {
        (true, _) => print_from_memory(sequence_files::open(options, path)?, path, size, roll),
        (_, true) if options.is_on("--skip-bad-records") => {
            let sound = Rereadable::spool(sequence_files::input(options, path)?)?;
            print_by_rereading(&sound, size, roll)
        }
        (_, true) => print_by_rereading(&open_rereadable(path)?, size, roll),
        _ => print_lines(path, size, roll),
    }
}

fn print_from_memory(
    mut reader: Reader,
    path: &Path,
    size: usize,
    mut roll: impl FnMut(usize) -> usize,
) -> Result<()> {
    let mut sq = Sq::default();
    let mut sample = Reservoir::new(size);
    while reader.read(&mut sq)? {
        sample.offer_by(&mut roll, || sq.clone());
    }
    let mut out = Output::stdout()?;
    for sq in complete(sample, size, path, "sequences")? {
        match reader.format() {
            Format::Fastq => write_fastq(&mut out, &sq)?,
            _ => write_fasta(&mut out, sq.view())?,
        }
    }
    out.finish()
}

fn print_by_rereading(
    file: &Rereadable,
    size: usize,
    mut roll: impl FnMut(usize) -> usize,
) -> Result<()> {
    let mut reader = Reader::new(file.input()?)?;
    let mut sq = Sq::default();
    let mut sample = Reservoir::new(size);
    while reader.read_start(&mut sq, LONG)? {
        let number = sample.seen();
        // The rest of a long record is passed only on the way to the next, so its end is not known.
        let end = if sq.len() < LONG {
            reader.input().offset()
        } else {
            u64::MAX
        };
        sample.offer_by(&mut roll, || (number, reader.place().record_offset, end));
    }
    let is_sparse = size.saturating_mul(SPARSE) < sample.seen();
    let mut chosen = complete(sample, size, &file.path, "sequences")?;
    chosen.sort_unstable();

    let mut again = easel_sqio::Options::default();
    again.quiet = true;
    let mut out = Output::stdout()?;
    let has_own_headers = matches!(reader.format(), Format::Fasta | Format::Fastq);
    if is_sparse && has_own_headers && reader.input().plain_size().is_some() {
        again.format = Some(reader.format());
        for (_, start, end) in chosen {
            let changed = || reader.input().error(CHANGED);
            let rest = reader.input().rest_from(start).ok_or_else(changed)?;
            let text = Input::raw(rest.take(end - start), &file.path);
            let mut record = Verbatim::new(text, &again)?;
            if !record.read_header(&mut sq)? {
                return Err(changed());
            }
            record.copy(&sq, &mut out)?;
        }
        return out.finish();
    }

    let mut records = Verbatim::new(file.input()?, &again)?;
    let mut passed = 0;
    for (number, ..) in chosen {
        while passed <= number {
            if !records.read_header(&mut sq)? {
                return Err(records.reader().input().error(CHANGED));
            }
            passed += 1;
        }
        records.copy(&sq, &mut out)?;
    }
    out.finish()
}
