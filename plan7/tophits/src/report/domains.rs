//! The section of a report for each hit.

use std::io::{Result, Write};

use easel_core::WriteText;
use easel_core::cfmt::g;

use crate::{Domain, Hit, Mode, Report, TopHits};

const COLUMNS: &str =
    "   #    score  bias  c-Evalue  i-Evalue hmmfrom  hmm to    alifrom  ali to    envfrom  env to     acc
 ---   ------ ----- --------- --------- ------- -------    ------- -------    ------- -------    ----";
const LONG_COLUMNS: &str = "    score  bias    Evalue   hmmfrom    hmm to     alifrom    ali to      envfrom    env to    ";
const LONG_RULE: &str = "   ------ ----- ---------   -------   -------    --------- ---------    --------- ---------    ---------    ----";

impl Report {
    /// Writes the domains of each reported hit.
    pub fn write_domains(&self, out: &mut impl Write, hits: &TopHits) -> Result<()> {
        self.write_title_of_domains(out, hits)?;
        for hit in hits.reported() {
            self.write_hit(out, hits, hit)?;
        }
        write_absence(out, hits)
    }

    pub(super) fn write_title_of_domains(
        &self,
        out: &mut impl Write,
        hits: &TopHits,
    ) -> Result<()> {
        let title = match (hits.has_long_targets(), hits.mode) {
            (true, _) => "Annotation for each hit ",
            (_, Mode::Search) => "Domain annotation for each sequence",
            (_, Mode::Scan) => "Domain annotation for each model",
        };
        let addition = if self.alignments {
            " (and alignments)"
        } else {
            ""
        };
        writeln!(out, "{title}{addition}:")
    }

    pub(super) fn write_hit(&self, out: &mut impl Write, hits: &TopHits, hit: &Hit) -> Result<()> {
        let name = self.shown(&hit.name, &hit.accession);
        out.line(&[
            b">> ",
            name,
            b"  ",
            self.clipped(&hit.description, name.len() + 5),
        ])?;
        if hit.reported_domains().next().is_none() {
            let note = "No individual domains that satisfy reporting thresholds (although complete target did)";
            return writeln!(out, "   [{note}]\n");
        }
        if hits.has_long_targets() {
            write_long_rows(out, hit, hits.mode)?;
        } else {
            write_rows(out, hit)?;
        }
        writeln!(out)?;
        if self.alignments {
            self.write_alignments(out, hits, hit)?;
        }
        Ok(())
    }

    fn write_alignments(&self, out: &mut impl Write, hits: &TopHits, hit: &Hit) -> Result<()> {
        let (profile, sequence) = hits.sides(hit);
        let names = [profile, sequence].map(|side| self.shown(side.name, side.accession));
        let title = if hits.has_long_targets() {
            "Alignment"
        } else {
            "Alignments for each domain"
        };
        writeln!(out, "  {title}:")?;
        for (number, domain) in (1..).zip(hit.reported_domains()) {
            let score = domain.score;
            let evalue = g(domain.c_evalue, 2);
            if hits.has_long_targets() {
                writeln!(out, "  score: {score:.1} bits")?;
            } else {
                writeln!(
                    out,
                    "  == domain {number}  score: {score:.1} bits;  conditional E-value: {evalue}"
                )?;
            }
            super::alignment::write(out, &domain.alignment, names, self.width)?;
        }
        Ok(())
    }
}

fn write_rows(out: &mut impl Write, hit: &Hit) -> Result<()> {
    writeln!(out, "{COLUMNS}")?;
    for (number, domain) in (1..).zip(hit.reported_domains()) {
        write!(out, " {number:3}")?;
        write_scores(out, domain)?;
        write!(out, " {:>9}", g(domain.i_evalue, 2))?;
        write_spans(out, domain, domain.alignment.target_length, 7)?;
        writeln!(out, " {:4.2}", domain.accuracy())?;
    }
    Ok(())
}

fn write_long_rows(out: &mut impl Write, hit: &Hit, mode: Mode) -> Result<()> {
    let length = if mode == Mode::Search {
        "sq len"
    } else {
        "mod len"
    };
    writeln!(out, "{LONG_COLUMNS} {length:>8}      acc\n{LONG_RULE}")?;
    for domain in hit.reported_domains() {
        write_scores(out, domain)?;
        write_spans(out, domain, hit.length, 9)?;
        writeln!(out, " {:9}    {:4.2}", hit.length, domain.accuracy())?;
    }
    Ok(())
}

fn write_scores(out: &mut impl Write, domain: &Domain) -> Result<()> {
    let mark = if domain.included { '!' } else { '?' };
    write!(
        out,
        " {mark} {:6.1} {:5.1} {:>9}",
        domain.score,
        domain.bias,
        g(domain.c_evalue, 2)
    )
}

/// Each span is followed by brackets for the ends that it reaches.
fn write_spans(out: &mut impl Write, domain: &Domain, length: usize, width: usize) -> Result<()> {
    let alignment = &domain.alignment;
    for (from, to, length) in [
        (alignment.hmm_from, alignment.hmm_to, alignment.hmm_length),
        (alignment.target_from, alignment.target_to, length),
        (domain.env_from, domain.env_to, length),
    ] {
        let open = if from == 1 { '[' } else { '.' };
        let close = if to == length { ']' } else { '.' };
        write!(out, " {from:width$} {to:width$} {open}{close}")?;
    }
    Ok(())
}

/// Says so if no hit is reported.
pub(super) fn write_absence(out: &mut impl Write, hits: &TopHits) -> Result<()> {
    if hits.reported().next().is_none() {
        let note = "No targets detected that satisfy reporting thresholds";
        writeln!(out, "\n   [{note}]")?;
    }
    Ok(())
}
