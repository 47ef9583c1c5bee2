//! `esl-alipid`: the identity of every pair of aligned sequences.

use easel_core::{Output, Result, WriteText};
use easel_distance::{Fraction, Pairwise};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, INFORMAT, RNA};
use easel_miniapps::easel;
use std::io::Write;
use std::process::ExitCode;

const OPTIONS: &[Opt] = &[
    Opt::flag("--noheader", "leave out the line that names the columns"),
    INFORMAT,
    AMINO,
    DNA,
    RNA,
];
const PROGRAM: Program = easel::program(
    "esl-alipid",
    "list the percent identity of every pair of aligned sequences",
)
.usage(&["<msafile>"])
.arguments(1..=1)
.groups(&[Group::new("Options", OPTIONS)]);

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    let (mut reader, _) = files::open_codes(options, options.argument(0))?;
    let mut out = Output::stdout()?;
    if !options.is_on("--noheader") {
        writeln!(
            out,
            "# seqname1 seqname2 %id nid denomid %match nmatch denommatch"
        )?;
    }
    files::for_each(&mut reader, |msa, _| {
        let pairwise = Pairwise::new(msa);
        let mut lines = Vec::new();
        let width = msa.rows.iter().map(|row| row.name.len()).max().unwrap_or(0);
        for (a, first) in msa.rows.iter().enumerate() {
            lines.clear();
            for (b, second) in msa.rows.iter().enumerate().skip(a + 1) {
                lines.left(&first.name, width + 1)?;
                lines.left(&second.name, width)?;
                append(&mut lines, pairwise.identity(a, b));
                append(&mut lines, pairwise.overlap(a, b));
                lines.push(b'\n');
            }
            out.write_all(&lines)?;
        }
        Ok(())
    })?;
    out.finish()
}

/// Adds a percentage, a count and a total. General number formatting would take most of the program's time.
fn append(line: &mut Vec<u8>, fraction: Fraction) {
    let Fraction { count, total } = fraction;
    let quotient = count * 10_000 / total.max(1);
    let remainder = count * 10_000 % total.max(1);
    if 2 * remainder == total || total > 999_999 {
        // A tie rounds as its nearest binary fraction does.
        return line
            .extend(format!(" {:6.2} {count:6} {total:6}", fraction.value() * 100.0).bytes());
    }
    let hundredths = quotient + usize::from(2 * remainder > total);
    let mut fields = *b"    .00              ";
    for (end, mut number) in [
        (4, hundredths / 100),
        (7, hundredths % 100),
        (14, count),
        (21, total),
    ] {
        for digit in fields[..end].iter_mut().rev() {
            *digit = b'0' + (number % 10) as u8;
            number /= 10;
            if number == 0 {
                break;
            }
        }
    }
    line.extend_from_slice(&fields);
}
