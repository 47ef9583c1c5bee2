//! Objects as the bytes of files. The caller writes those wherever it likes.

use easel_hmmfile::{Format, Version};
use easel_plan7::{AlignmentFormat, Hmm, Report, Sq, Table, TopHits, write_alignment};

use crate::boundary::{Answer, CText, Status, answer, lock};
use crate::error::{Error, Result};
use crate::object::{Handle, Object};
use crate::options::{Options, choose};
use crate::value::{CValue, Value};

const TABLES: [(&str, Table); 7] = [
    ("targets", Table::Targets),
    ("domains", Table::Domains),
    ("pfam", Table::Pfam),
    ("tsv", Table::Tsv),
    ("json", Table::Json),
    ("gff", Table::Gff),
    ("bed", Table::Bed),
];

/// Gives the bytes of a file in `format` that holds the object.
#[unsafe(no_mangle)]
pub extern "C" fn easel_write(
    object: Option<&Handle>,
    format: CText,
    options: CText,
    bytes: Answer<CValue>,
) -> Status {
    answer(bytes, || {
        let mut options = Options::parse(options)?;
        let mut out = Vec::new();
        write(&mut out, &Object::of(object)?, format.text()?, &mut options)?;
        options.finish()?;
        Ok(Value::Bytes(out).into())
    })
}

fn write(out: &mut Vec<u8>, object: &Object, format: &str, options: &mut Options) -> Result<()> {
    match (object, format) {
        (Object::Sequence(sq), "fasta") => write_sequence(out, Sq::clone(sq)),
        (Object::Alignment(msa), _) => {
            let format: AlignmentFormat = format.parse().map_err(Error::data)?;
            Ok(write_alignment(out, msa, format)?)
        }
        (Object::Profile(_) | Object::Prepared(_), _) => write_profile(out, object.hmm()?, format),
        (Object::Hits(results), _) => write_hits(out, &lock(results).hits, format, options),
        (Object::Domain(results, number, place), "report") => {
            let results = lock(results);
            let hit = results.hit(*number);
            let (profile, sequence) = results.hits.sides(hit);
            let alignment = &hit.domains[*place].alignment;
            Ok(report(options)?.write_alignment(out, alignment, [profile.name, sequence.name])?)
        }
        _ => Err(Error::unknown(&format!("{} format", object.kind()), format)),
    }
}

fn write_sequence(out: &mut Vec<u8>, mut sq: Sq) -> Result<()> {
    sq.textize()?;
    Ok(easel_sqio::write_fasta(out, sq.view())?)
}

fn write_profile(out: &mut Vec<u8>, hmm: &Hmm, format: &str) -> Result<()> {
    let formats = [
        ("text", Format::Text(Version::F)),
        ("binary", Format::Binary(Version::F)),
    ];
    Ok(easel_hmmfile::write(
        out,
        hmm,
        choose("the format", format, &formats)?,
    )?)
}

fn write_hits(
    out: &mut Vec<u8>,
    hits: &TopHits,
    format: &str,
    options: &mut Options,
) -> Result<()> {
    match format {
        "saved" => hits.save(out)?,
        "report" => report(options)?.write(out, hits)?,
        _ => {
            let header = options.take("header")?.unwrap_or(true);
            choose("the table", format, &TABLES)?.write(out, hits, header)?;
        }
    }
    Ok(())
}

/// A width of 0 stands for no limit.
fn report(options: &mut Options) -> Result<Report> {
    let mut report = Report::default();
    if let Some(width) = options.take("width")? {
        report.width = Some(width).filter(|&width| width > 0);
    }
    Ok(report)
}
