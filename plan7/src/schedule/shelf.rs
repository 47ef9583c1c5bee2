//! Where the hits of a batch wait until it has met every target.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufWriter, Seek, SeekFrom, Write};
use std::{env, mem};

use easel_core::{Error, Result, scratch_file};
use easel_tophits::{Counts, Hit, Mode, Query, Settings, TopHits};

/// The unfinished results of a batch. Whenever their hits outgrow a budget, all go to a scratch
/// file. They come back for one query at a time.
pub(crate) struct Shelf {
    mode: Mode,
    settings: Settings,
    budget: usize,
    slots: Vec<Slot>,
    /// The bytes of the hits that are in memory.
    weight: usize,
    scratch: Option<File>,
    /// By index, the lengths of the long targets that came in several chunks.
    lengths: HashMap<u64, usize>,
}

/// What one query has found so far.
struct Slot {
    /// It has the counts, and no hits yet.
    result: TopHits,
    /// Where its earlier hits are in the scratch file.
    offsets: Vec<u64>,
    latest: Vec<Hit>,
}

impl Shelf {
    pub(crate) fn new(mode: Mode, settings: Settings, budget: usize) -> Self {
        Self {
            mode,
            settings,
            budget,
            slots: Vec::new(),
            weight: 0,
            scratch: None,
            lengths: HashMap::new(),
        }
    }

    pub(crate) fn queries(&self) -> usize {
        self.slots.len()
    }

    /// Makes room for more queries.
    pub(crate) fn join(&mut self, queries: Vec<Query>) {
        for query in queries {
            self.slots.push(Slot {
                result: TopHits::new(query, self.mode, self.settings.clone()),
                offsets: Vec::new(),
                latest: Vec::new(),
            });
        }
    }

    /// Adds what the query at `place` has found in some more targets.
    #[inline]
    pub(crate) fn add(&mut self, place: usize, hits: Vec<Hit>, counts: &Counts) -> Result<()> {
        let slot = self
            .slots
            .get_mut(place)
            .ok_or("there are more results than queries")?;
        slot.result.add([], counts);
        if hits.is_empty() {
            return Ok(());
        }
        self.weight += hits.iter().map(Hit::bytes).sum::<usize>();
        slot.latest.extend(hits);
        if self.weight > self.budget {
            self.put_away().map_err(in_scratch)?;
        }
        Ok(())
    }

    /// Counts some targets for every query, and shares out the time that they took.
    pub(crate) fn add_to_all(&mut self, mut counts: Counts) {
        counts.time = counts.time.div_f64(self.slots.len().max(1) as f64);
        for slot in &mut self.slots {
            slot.result.add([], &counts);
        }
    }

    pub(crate) fn set_length(&mut self, index: u64, length: usize) {
        self.lengths.insert(index, length);
    }

    /// Finishes each result in turn and gives it to `sink`. The shelf is then ready for another batch.
    pub(crate) fn empty_into(&mut self, sink: &mut dyn FnMut(TopHits) -> Result<()>) -> Result<()> {
        // If some hits did not fit, a result may be large, and should not have to share memory with the rest.
        if self.scratch.is_some() {
            self.put_away().map_err(in_scratch)?;
        }
        for Slot {
            mut result,
            offsets,
            latest,
        } in mem::take(&mut self.slots)
        {
            for offset in offsets {
                let earlier = self.fetch(offset).map_err(in_scratch)?;
                result.add(earlier, &Counts::default());
            }
            result.add(latest, &Counts::default());
            self.correct_lengths(&mut result);
            result.finish();
            sink(result)?;
        }
        self.weight = 0;
        self.scratch = None;
        self.lengths.clear();
        Ok(())
    }

    fn put_away(&mut self) -> Result<()> {
        let file = match &mut self.scratch {
            Some(file) => file,
            none => none.insert(scratch_file()?),
        };
        let mut offset = file.seek(SeekFrom::End(0))?;
        let mut out = BufWriter::new(file);
        let mut saved = Vec::new();
        for slot in self.slots.iter_mut().filter(|slot| !slot.latest.is_empty()) {
            // Hits are saved as part of a result, so they travel in an empty one.
            let mut carrier = TopHits::default();
            carrier.add(mem::take(&mut slot.latest), &Counts::default());
            saved.clear();
            carrier.save(&mut saved)?;
            out.write_all(&saved)?;
            slot.offsets.push(offset);
            offset += saved.len() as u64;
        }
        self.weight = 0;
        Ok(out.flush()?)
    }

    fn fetch(&mut self, offset: u64) -> Result<Vec<Hit>> {
        const LOST: &str = "hits that were put away are gone";
        let file = self.scratch.as_mut().ok_or(LOST)?;
        file.seek(SeekFrom::Start(offset))?;
        Ok(TopHits::load(file)?.ok_or(LOST)?.into_hits())
    }

    /// A hit in a window of a long target was given the length that was known at the time.
    fn correct_lengths(&self, result: &mut TopHits) {
        for hit in result.iter_mut() {
            let Some(&length) = self.lengths.get(&hit.index) else {
                continue;
            };
            hit.length = length;
            for domain in &mut hit.domains {
                domain.alignment.target_length = length;
            }
        }
    }
}

/// A full disk should not be blamed on the user's output.
fn in_scratch(error: Error) -> Error {
    if error.file.is_some() {
        return error;
    }
    Error::from(format!("cannot keep hits in a scratch file: {error}")).in_file(env::temp_dir())
}
