//! A report in sections, which different threads can write.

use std::io::{Result, Write};
use std::ops::Range;
use std::sync::Arc;

use super::domains::write_absence;
use crate::{Report, TopHits};

/// The hits of a section: about a quarter of a millisecond's work.
const HITS: usize = 48;

/// A part of the report for one query.
#[derive(Clone, Debug)]
pub struct Section {
    report: Report,
    hits: Arc<TopHits>,
    /// The hits whose domains it shows. The first section has the ranking too, and the last the statistics.
    range: Range<usize>,
}

impl Report {
    /// Cuts up the report for one query. Together the sections are what [`Self::write_query`] and
    /// [`Self::write_body`] write, and there is at least one.
    pub fn sections(&self, hits: Arc<TopHits>) -> impl Iterator<Item = Section> + Send + use<> {
        let report = self.clone();
        let count = hits.len();
        (0..count.max(1)).step_by(HITS).map(move |start| Section {
            report: report.clone(),
            hits: hits.clone(),
            range: start..count.min(start + HITS),
        })
    }
}

impl Section {
    /// The result that it is about.
    pub fn hits(&self) -> &TopHits {
        &self.hits
    }

    /// Whether it ends its report.
    pub fn is_last(&self) -> bool {
        self.range.end == self.hits.len()
    }

    /// Writes it.
    pub fn write(&self, out: &mut impl Write) -> Result<()> {
        let report = &self.report;
        let hits = self.hits();
        if self.range.start == 0 {
            report.write_query(out, &hits.query)?;
            report.write_ranking(out, hits)?;
            out.write_all(b"\n\n")?;
            report.write_title_of_domains(out, hits)?;
        }
        for index in self
            .range
            .clone()
            .filter(|&index| hits[index].is_reported())
        {
            report.write_hit(out, hits, &hits[index])?;
        }
        if self.is_last() {
            write_absence(out, hits)?;
            out.write_all(b"\n\n")?;
            report.write_statistics(out, hits)?;
        }
        Ok(())
    }
}
