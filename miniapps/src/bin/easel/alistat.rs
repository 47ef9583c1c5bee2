//! `easel alistat`: the size and identity of each alignment.

use std::io::Write;

use easel_core::{Output, Result, WriteText};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, RNA};
use easel_msa::Msa;
use easel_msafile::Reader;
use easel_sq::Lengths;

/// Average identity is sampled where there are more pairs than this.
const MOST_PAIRS: usize = 1000;
const TABLE_HEADING: &str = "\
# idx  name                 format           nseq       alen         nres  small  large   avglen %id      recsize  size/nres
#----- -------------------- ---------- ---------- ---------- ------------ ------ ------ -------- --- ------------ ----------";

pub const PROGRAM: Program = Program::new("easel alistat", "summarise each alignment of a file")
    .usage(&["<msafile>"])
    .arguments(1..=1)
    .groups(&[Group::new(
        "Options",
        &[Opt::flag("-1", "write a table, one line for each"), AMINO, DNA, RNA],
    )]);

pub fn run(options: &Options) -> Result<()> {
    let (mut reader, alphabet) = files::open_codes(options, options.argument(0))?;
    let (mut out, mut msa) = (Output::stdout()?, Msa::default());
    if options.is_on("-1") {
        write_table(&mut reader, &mut out)?;
        return out.finish();
    }
    while reader.read(&mut msa)? {
        let Summary { name, residues, smallest, largest, mean, identity } = Summary::of(&msa);
        out.line(&[b"Alignment name:      ", name])?;
        writeln!(out, "Format:              {}\nAlphabet:            {}", reader.format(), alphabet.kind())?;
        writeln!(out, "Number of sequences: {}\nAlignment length:    {}", msa.rows.len(), msa.width())?;
        writeln!(out, "Total # residues:    {residues}")?;
        writeln!(out, "Smallest:            {smallest}\nLargest:             {largest}")?;
        writeln!(out, "Average length:      {mean:.1}\nAverage identity:    {identity:.0}%\n//")?;
    }
    out.finish()
}

fn write_table(reader: &mut Reader, out: &mut Output) -> Result<()> {
    let mut msa = Msa::default();
    let mut more = reader.read(&mut msa)?;
    writeln!(out, "{TABLE_HEADING}")?;
    while more {
        let Summary { name, residues, smallest, largest, mean, identity } = Summary::of(&msa);
        write!(out, "{:<6} ", reader.count())?;
        out.left(name, 20)?;
        write!(out, " {:>10} {:10} {:10} {residues:12}", reader.format(), msa.rows.len(), msa.width())?;
        write!(out, " {smallest:6} {largest:6} {mean:8.1} {identity:3.0}")?;
        // An alignment's bytes run to the start of the next one.
        let start = reader.offset();
        more = reader.read(&mut msa)?;
        let size = if more { reader.offset() } else { reader.input().offset() } - start;
        writeln!(out, " {size:12} {:10.2}", size as f64 / residues as f64)?;
    }
    Ok(())
}

struct Summary<'a> {
    name: &'a [u8],
    residues: u64,
    smallest: u64,
    largest: u64,
    mean: f64,
    /// In percent.
    identity: f64,
}

impl<'a> Summary<'a> {
    fn of(msa: &'a Msa) -> Self {
        let mut lengths = Lengths::default();
        (0..msa.rows.len()).for_each(|row| lengths.add(msa.residue_count(row) as u64));
        Self {
            name: msa.name.as_ref().map_or(b"(null)", |name| name),
            residues: lengths.total(),
            smallest: lengths.smallest().unwrap_or(0),
            largest: lengths.largest().unwrap_or(0),
            mean: lengths.total() as f64 / lengths.count() as f64,
            identity: 100.0 * easel_distance::average_identity(msa, MOST_PAIRS),
        }
    }
}
