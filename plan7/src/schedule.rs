//! One schedule for searches and scans: batches of queries against a stream of targets.
//!
//! `tasks` says what is to be compared, the pool compares it, and the hits wait on a `shelf` until
//! their batch has met every target. The crate's chapter gives the reasons.

mod backlog;
mod cancel;
mod checkpoint;
pub(crate) mod queries;
pub(crate) mod shelf;
mod tasks;

use std::sync::Arc;

use easel_core::Result;
use easel_pipeline::{Chunk, Found, Pipeline};
use easel_tophits::{Hit, Mode, Settings, TopHits};

use crate::database::{Part, Targets, door};
pub use backlog::Backlog;
pub use cancel::Cancel;
pub use checkpoint::Checkpoint;
use queries::Queries;
use shelf::Shelf;
use tasks::{Step, Task, Tasks};

/// How many bytes of hits may wait in the pool behind a slow comparison.
pub(crate) const POOL_BUDGET: usize = 8 << 20;

/// How one process searches.
#[derive(Clone)]
pub(crate) struct Job {
    pub(crate) settings: Settings,
    pub(crate) threads: usize,
    pub(crate) watcher: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    pub(crate) cancel: Cancel,
    pub(crate) backlog: Backlog,
    pub(crate) hit_budget: usize,
    pub(crate) checkpoint: Option<Arc<Checkpoint>>,
}

/// What came of one comparison.
struct Outcome {
    /// What each query found.
    found: Vec<Found>,
    /// The index and the length of the long target that has ended, if one has.
    ended: Option<(u64, usize)>,
}

impl Job {
    /// Gives `sink` the result of each query, in order. `again` says that the caller will search
    /// the targets again.
    pub(crate) fn run<Q: Queries>(
        &self,
        queries: impl Iterator<Item = Result<Q>> + Send,
        targets: &mut dyn Targets<Q::Targets>,
        again: bool,
        mut sink: impl FnMut(TopHits) -> Result<()>,
    ) -> Result<()> {
        // Each comparison is marked with whether an earlier run has made it.
        let known = self
            .checkpoint
            .as_deref()
            .map_or(0, Checkpoint::steps_known);
        let mut steps = 0;
        let are_counted = self.checkpoint.is_some();
        let tasks = Tasks::new(queries, targets, &self.settings, again, are_counted).map(
            move |task: Result<Task<Q>>| {
                task?.map(|(queries, targets)| {
                    steps += 1;
                    Ok((queries, targets, steps <= known))
                })
            },
        );
        let pipeline = || Pipeline::new(self.settings.clone(), Q::MODE);
        let work = |pipeline: &mut Pipeline, task: Step<(Arc<Q>, Arc<Q::Targets>, bool)>| {
            self.cancel.check()?;
            if let Step::Release(part) = task {
                drop(part);
                return Ok(Step::Release(None));
            }
            task.map(|(queries, targets, is_known)| {
                compare(pipeline, &*queries, &targets, is_known)
            })
        };
        let mut shelf = Shelf::new(Q::MODE, self.settings.clone(), self.hit_budget);
        let mut finished = 0;
        let collect = |step: Step<Outcome>| {
            match step {
                Step::Join(queries) => shelf.join(queries),
                Step::Compare {
                    first,
                    share_done,
                    work: outcome,
                } => {
                    if let Some(checkpoint) = &self.checkpoint {
                        checkpoint.step(first, &outcome.found, &mut shelf)?;
                    }
                    for (place, found) in (first..).zip(outcome.found) {
                        shelf.add(place, found.hits, &found.counts)?;
                    }
                    if let Some((index, length)) = outcome.ended {
                        shelf.set_length(index, length);
                    }
                    if let Some(watch) = &self.watcher {
                        watch(finished as f64 + share_done * shelf.queries() as f64);
                    }
                }
                Step::Release(_) => {}
                Step::Finish(left_out) => {
                    if let Some(checkpoint) = &self.checkpoint {
                        checkpoint.end_batch()?;
                    }
                    shelf.add_to_all(left_out);
                    finished += shelf.queries();
                    let mut waiting = shelf.queries();
                    shelf.empty_into(&mut |hits| {
                        waiting -= 1;
                        self.backlog.set(waiting);
                        sink(hits)
                    })?;
                }
            }
            Ok(())
        };
        easel_threads::map_ordered_within(
            self.threads,
            POOL_BUDGET,
            weight,
            tasks,
            pipeline,
            work,
            collect,
        )
    }
}

fn compare<Q: Queries>(
    pipeline: &mut Pipeline,
    queries: &Q,
    targets: &Q::Targets,
    is_known: bool,
) -> Result<Outcome> {
    let (group, chunk) = queries.pair(targets);
    let ended = ended_in(chunk);
    let is_stand_in = ended.is_some() && chunk.block.is_empty();
    if is_known || is_stand_in {
        return Ok(Outcome {
            found: Vec::new(),
            ended,
        });
    }
    door::check_alphabets(Part::alphabet(group), Part::alphabet(chunk))?;
    let mut found = pipeline.compare(group, chunk)?;
    // Most hits have one domain, a vector begins with room for four, and these may wait long.
    for hit in found.iter_mut().flat_map(|found| &mut found.hits) {
        hit.domains.shrink_to_fit();
        if Q::MODE == Mode::Search && chunk.translated {
            let place = (hit.index - chunk.first) as usize;
            hit.source_length = chunk.source_lengths.get(place).copied();
        }
    }
    Ok(Outcome { found, ended })
}

/// The length of a long target is known only in its last chunk.
fn ended_in(chunk: &Chunk) -> Option<(u64, usize)> {
    let is_last_of_several = chunk.offset > 0 && !chunk.continues;
    is_last_of_several.then(|| (chunk.first, chunk.offset + chunk.block.all_residues().len()))
}

fn weight(step: &Step<Outcome>) -> usize {
    let Step::Compare { work: outcome, .. } = step else {
        return 0;
    };
    let hits = outcome.found.iter().flat_map(|found| &found.hits);
    size_of_val(&outcome.found[..]) + hits.map(Hit::bytes).sum::<usize>()
}
