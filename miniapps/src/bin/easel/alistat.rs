//! `easel alistat`: the size and identity of each alignment.

use std::io::Write;

use easel_core::{Output, Result, WriteText};
use easel_distance::Summary;
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, RNA};
use easel_miniapps::easel;
use easel_msa::Msa;
use easel_msafile::Reader;

const TABLE_HEADING: &str = "\
# idx  name                 format           nseq       alen         nres  small  large   avglen %id      recsize  size/nres
#----- -------------------- ---------- ---------- ---------- ------------ ------ ------ -------- --- ------------ ----------";

pub const PROGRAM: Program = easel::program("easel alistat", "summarise each alignment of a file")
    .usage(&["<msafile>"])
    .arguments(1..=1)
    .groups(&[Group::new(
        "Options",
        &[
            Opt::flag("-1", "write a table, one line for each"),
            AMINO,
            DNA,
            RNA,
        ],
    )]);

pub fn run(options: &Options) -> Result<()> {
    let (mut reader, alphabet) = files::open_codes(options, options.argument(0))?;
    let mut out = Output::stdout()?;
    if options.is_on("-1") {
        write_table(&mut reader, &mut out)?;
        return out.finish();
    }
    let format = reader.format();
    files::for_each(&mut reader, |msa, _| {
        let Summary {
            residues,
            shortest,
            longest,
            identity,
            ..
        } = Summary::of(msa);
        let name = name(msa);
        let mean = residues as f64 / msa.rows.len() as f64;
        let identity = 100.0 * identity;
        out.line(&[b"Alignment name:      ", name])?;
        writeln!(
            out,
            "Format:              {format}\nAlphabet:            {}",
            alphabet.kind()
        )?;
        writeln!(
            out,
            "Number of sequences: {}\nAlignment length:    {}",
            msa.rows.len(),
            msa.width()
        )?;
        writeln!(out, "Total # residues:    {residues}")?;
        writeln!(
            out,
            "Smallest:            {shortest}\nLargest:             {longest}"
        )?;
        writeln!(
            out,
            "Average length:      {mean:.1}\nAverage identity:    {identity:.0}%\n//"
        )?;
        Ok(())
    })?;
    out.finish()
}

fn write_table(reader: &mut Reader, out: &mut Output) -> Result<()> {
    let mut msa = Msa::default();
    let mut more = reader.read(&mut msa)?;
    writeln!(out, "{TABLE_HEADING}")?;
    while more {
        let Summary {
            residues,
            shortest,
            longest,
            identity,
            ..
        } = Summary::of(&msa);
        let name = name(&msa);
        let mean = residues as f64 / msa.rows.len() as f64;
        let identity = 100.0 * identity;
        write!(out, "{:<6} ", reader.count())?;
        out.left(name, 20)?;
        write!(
            out,
            " {:>10} {:10} {:10} {residues:12}",
            reader.format(),
            msa.rows.len(),
            msa.width()
        )?;
        write!(out, " {shortest:6} {longest:6} {mean:8.1} {identity:3.0}")?;
        // An alignment's bytes run to the start of the next one.
        let start = reader.offset();
        more = reader.read(&mut msa)?;
        let end = if more {
            reader.offset()
        } else {
            reader.input().offset()
        };
        let size = end - start;
        writeln!(out, " {size:12} {:10.2}", size as f64 / residues as f64)?;
    }
    Ok(())
}

fn name(msa: &Msa) -> &[u8] {
    msa.name.as_ref().map_or(b"(null)", |name| name)
}
