//! HMMER's text report.

mod alignment;
mod domains;
mod ranking;
mod sections;
mod statistics;

use std::io::{Result, Write};

use easel_core::WriteText;

use crate::TopHits;
pub use sections::Section;

/// How to lay out the text report.
#[doc(alias("p7_tophits_Targets", "p7_tophits_Domains"))]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The width that descriptions are cut to and alignments wrapped at, if any.
    pub width: Option<usize>,
    /// Whether to show alignments.
    pub alignments: bool,
    /// Whether to call things by their accessions, where they have them.
    pub accessions: bool,
}

impl Default for Report {
    fn default() -> Self {
        Self {
            width: Some(120),
            alignments: true,
            accessions: false,
        }
    }
}

impl Report {
    /// Writes the whole report for one query, up to its `//`.
    pub fn write(&self, out: &mut impl Write, hits: &TopHits) -> Result<()> {
        self.write_query(out, &hits.query)?;
        self.write_body(out, hits)?;
        writeln!(out, "//")
    }

    /// Writes the lines that introduce a query.
    pub fn write_query(&self, out: &mut impl Write, query: &crate::Query) -> Result<()> {
        out.write_all(b"Query:       ")?;
        out.write_all(&query.name)?;
        writeln!(
            out,
            "  [{}={}]",
            if query.is_sequence { 'L' } else { 'M' },
            query.length
        )?;
        for (tag, text) in [
            ("Accession:   ", &query.accession),
            ("Description: ", &query.description),
        ] {
            if !text.is_empty() {
                write!(out, "{tag}")?;
                out.line(&[text])?;
            }
        }
        Ok(())
    }

    /// Writes the ranking, the domains of each hit, and the statistics of the search.
    pub fn write_body(&self, out: &mut impl Write, hits: &TopHits) -> Result<()> {
        self.write_ranking(out, hits)?;
        out.write_all(b"\n\n")?;
        self.write_domains(out, hits)?;
        out.write_all(b"\n\n")?;
        self.write_statistics(out, hits)
    }

    /// Writes how much was searched, and what passed each filter.
    #[doc(alias = "p7_pli_Statistics")]
    pub fn write_statistics(&self, out: &mut impl Write, hits: &TopHits) -> Result<()> {
        statistics::write(out, hits)
    }

    /// Writes one alignment in blocks of lines, each followed by a blank one. `names` are the profile's and
    /// the sequence's.
    pub fn write_alignment(
        &self,
        out: &mut impl Write,
        alignment: &crate::Alignment,
        names: [&[u8]; 2],
    ) -> Result<()> {
        alignment::write(out, alignment, names, self.width)
    }

    fn shown<'a>(&self, name: &'a [u8], accession: &'a [u8]) -> &'a [u8] {
        if self.accessions && !accession.is_empty() {
            accession
        } else {
            name
        }
    }

    /// As much of a description as fits after `used` columns. A UTF-8 character is never cut in two.
    fn clipped<'a>(&self, description: &'a [u8], used: usize) -> &'a [u8] {
        let room = self
            .width
            .map_or(usize::MAX, |width| width.saturating_sub(used).max(32));
        match str::from_utf8(description) {
            Ok(text) => &description[..text.floor_char_boundary(room)],
            Err(_) => &description[..room.min(description.len())],
        }
    }
}

/// How many digits `number` has.
pub(crate) fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}

/// The digits of the highest coordinate of any hit's first alignment.
pub(crate) fn position_width(hits: &TopHits) -> usize {
    let firsts = hits.iter().filter_map(|hit| hit.domains.first());
    digits(
        firsts
            .map(|domain| domain.alignment.span().1)
            .max()
            .unwrap_or(0),
    )
}
