//! The way of each query's result: to the shard, through the selection, into the report and the files.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use easel_alphabet::Alphabet;
use easel_core::chores::map_ahead;
use easel_core::{Output, Result};
use easel_getopts::Options;
use easel_msa::Msa;
use easel_plan7::{Backlog, Checkpoint, Engine};
use easel_tophits::{Hit, Report, Section, TopHits};

use super::comments::Origin;
use super::files::{AlignmentFile, Tables};
use super::long_runs;
use super::options::is_on;
use super::selection::Selection;
use super::shards::Sharding;
use super::status::Status;

/// What is written here is thrown away.
const NULL_DEVICE: &str = if cfg!(windows) { "NUL" } else { "/dev/null" };

/// Results are written once those that wait have this many bytes of hits, or are this many.
const MOST_WAITING_BYTES: usize = 1 << 20;
const MOST_WAITING: usize = 1024;

/// Everything that one run writes.
pub struct Results<'a> {
    /// How the report is laid out.
    pub layout: Report,
    /// What `--shard` and `--hitsout` ask for.
    pub sharding: Sharding,
    origin: Origin<'a>,
    selection: Selection,
    report: Output,
    is_report_wanted: bool,
    tables: Tables,
    alignment: Option<AlignmentFile>,
    status: Status,
    checkpoint: Option<Arc<Checkpoint>>,
    backlog: Backlog,
    /// Results wait for the rest of their burst, so that the search's threads can format them side by side.
    waiting: Vec<Arc<TopHits>>,
    waiting_bytes: usize,
}

impl<'a> Results<'a> {
    /// Creates the files, and begins the report. Open the inputs first, so that they are guarded.
    pub fn create(options: &Options, origin: Origin<'a>, alphabet: &Alphabet) -> Result<Self> {
        let selection = Selection::new(options)?;
        // If the checkpoint is refused, no output has been touched yet.
        let checkpoint = long_runs::checkpoint(options)?.map(Arc::new);
        let layout = layout(options)?;
        let sharding = Sharding::new(options, origin, alphabet)?;
        let alignment = AlignmentFile::create(options, alphabet)?;
        let tables = Tables::create(options)?;
        let path = options.path("-o");
        let mut report = Output::create_or_stdout(path)?;
        origin.write_head(&mut report, options)?;
        Ok(Self {
            layout,
            sharding,
            origin,
            selection,
            report,
            is_report_wanted: path != Some(Path::new(NULL_DEVICE)),
            tables,
            alignment,
            status: Status::start(is_on(options, "--progress")),
            checkpoint,
            backlog: Backlog::default(),
            waiting: Vec::new(),
            waiting_bytes: 0,
        })
    }

    /// Has `engine` show its progress, and skip the alignments if no output needs them.
    pub fn attend(&self, engine: &mut Engine) {
        engine.settings.alignments = self.is_report_wanted
            || self.selection.is_on()
            || self.sharding.is_on()
            || self.tables.need_alignments()
            || self.alignment.is_some()
            || engine.settings.long_targets.is_some();
        self.status.watch(engine, self.origin.queries);
        engine.checkpoint = self.checkpoint.clone();
        engine.backlog = self.backlog.clone();
    }

    /// Takes the result of the next query.
    pub fn add(&mut self, hits: TopHits) -> Result<()> {
        self.sharding.add(&hits)?;
        if let Some(hits) = self.selection.add(hits) {
            self.waiting_bytes += hits.iter().map(Hit::bytes).sum::<usize>();
            self.waiting.push(Arc::new(hits));
        }
        let is_full =
            self.waiting_bytes >= MOST_WAITING_BYTES || self.waiting.len() >= MOST_WAITING;
        if is_full || self.backlog.is_empty() {
            self.write_waiting()?;
        }
        Ok(())
    }

    fn write_waiting(&mut self) -> Result<()> {
        let waiting = std::mem::take(&mut self.waiting);
        self.waiting_bytes = 0;
        if self.is_report_wanted {
            let layout = self.layout.clone();
            let sections = waiting
                .iter()
                .flat_map(|hits| layout.sections(hits.clone()));
            for formatted in map_ahead(sections, format) {
                let (section, text) = formatted?;
                self.status.clear();
                self.report.write_all(&text)?;
                if section.is_last() {
                    self.end_result(section.hits())?;
                }
            }
        } else {
            for hits in &waiting {
                self.end_result(hits)?;
            }
        }
        self.report.flush()?;
        // Even freeing the hits takes long enough to be worth sharing.
        map_ahead(waiting.into_iter(), drop).for_each(drop);
        Ok(())
    }

    fn end_result(&mut self, hits: &TopHits) -> Result<()> {
        let msa = match &self.alignment {
            Some(file) => file.align(hits)?,
            None => None,
        };
        self.write_end(hits, msa)
    }

    /// The report, for a program that writes its own account of a query.
    pub fn report(&mut self) -> &mut Output {
        self.status.clear();
        &mut self.report
    }

    /// Closes a query's part of the report, and writes its rows and its alignment.
    pub fn end_query(&mut self, hits: &TopHits, msa: Option<Msa>) -> Result<()> {
        self.write_end(hits, msa)?;
        Ok(self.report.flush()?)
    }

    fn write_end(&mut self, hits: &TopHits, msa: Option<Msa>) -> Result<()> {
        self.status.clear();
        if let Some(file) = &self.alignment {
            writeln!(self.report, "{}", file.note(msa.as_ref()))?;
        }
        writeln!(self.report, "//")?;
        // Another output may be the same stream, and must not come out in the middle of this one.
        if !self.tables.is_empty() || self.alignment.is_some() {
            self.report.flush()?;
        }
        self.tables.write(hits)?;
        if let (Some(file), Some(msa)) = (&mut self.alignment, msa) {
            file.write(msa, self.origin)?;
        }
        self.status.count_query();
        Ok(())
    }

    /// Closes every file. The report's `[ok]` comes last, so it vouches for the others.
    pub fn finish(mut self) -> Result<()> {
        self.waiting
            .extend(self.selection.finish().into_iter().map(Arc::new));
        self.write_waiting()?;
        self.status.finish();
        self.tables.finish(self.origin)?;
        if let Some(file) = self.alignment {
            file.finish()?;
        }
        self.sharding.finish()?;
        writeln!(self.report, "[ok]")?;
        self.report.finish()?;
        if let Some(checkpoint) = self.checkpoint {
            checkpoint.remove()?;
        }
        Ok(())
    }
}

fn format(section: Section) -> Result<(Section, Vec<u8>)> {
    let mut text = Vec::with_capacity(8 << 10);
    section.write(&mut text)?;
    Ok((section, text))
}

fn layout(options: &Options) -> Result<Report> {
    let mut layout = Report::default();
    layout.width = if options.is_on("--notextw") {
        None
    } else {
        Some(options.get("--textw")?)
    };
    layout.alignments = !options.is_on("--noali");
    layout.accessions = options.is_on("--acc");
    Ok(layout)
}
