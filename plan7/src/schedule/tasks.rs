//! The order of the work, as an iterator that reads queries and targets when threads ask for tasks.

use std::collections::VecDeque;
use std::iter::Peekable;
use std::mem;
use std::sync::Arc;

use easel_core::Result;
use easel_tophits::{Counts, Mode, Query, Settings};

use super::queries::Queries;
use crate::database::{Parts, Pass, Targets};

/// A step of the schedule. `Work` is a comparison to make, and later its outcome.
pub(super) enum Step<Work> {
    /// These queries join the batch.
    Join(Vec<Query>),
    /// One part of the batch meets one part of the database.
    Compare {
        /// The place in the batch of the part's first query.
        first: usize,
        /// How much of the pass is behind, from 0 to 1.
        share_done: f64,
        work: Work,
    },
    /// Frees a part of the batch, which takes long enough to be left to a worker.
    Release(Option<Arc<dyn Send + Sync>>),
    /// The batch has met every target but these, which could not have passed the first filter.
    Finish(Counts),
}

impl<Work> Step<Work> {
    /// Does the work, if this step has any.
    pub(super) fn map<Done>(self, run: impl FnOnce(Work) -> Result<Done>) -> Result<Step<Done>> {
        Ok(match self {
            Self::Join(queries) => Step::Join(queries),
            Self::Compare {
                first,
                share_done,
                work,
            } => Step::Compare {
                first,
                share_done,
                work: run(work)?,
            },
            Self::Release(part) => Step::Release(part),
            Self::Finish(left_out) => Step::Finish(left_out),
        })
    }
}

pub(super) type Task<Q> = Step<(Arc<Q>, Arc<<Q as Queries>::Targets>)>;

/// The queries that go through the database together.
struct Batch<Q> {
    /// Each part, with the place of its first query.
    parts: Vec<(Arc<Q>, usize)>,
    queries: usize,
    /// In the units of [`Queries::BATCH`].
    size: usize,
}

impl<Q> Batch<Q> {
    const EMPTY: Self = Self {
        parts: Vec::new(),
        queries: 0,
        size: 0,
    };
}

pub(super) struct Tasks<'a, Q: Queries, I: Iterator> {
    queries: Peekable<I>,
    targets: &'a mut dyn Targets<Q::Targets>,
    settings: &'a Settings,
    /// Whether the caller will search the targets again.
    again: bool,
    /// Whether the steps are counted, and so have to be the same in every run.
    are_counted: bool,
    batch: Batch<Q>,
    /// The pass that is under way, and what is left of it.
    pass: Option<(Pass, Parts<Q::Targets>)>,
    /// The first part of the database, while the batch is still open.
    opening: Option<Arc<Q::Targets>>,
    ready: VecDeque<Task<Q>>,
}

impl<'a, Q: Queries, I: Iterator<Item = Result<Q>>> Tasks<'a, Q, I> {
    pub(super) fn new(
        queries: I,
        targets: &'a mut dyn Targets<Q::Targets>,
        settings: &'a Settings,
        again: bool,
        are_counted: bool,
    ) -> Self {
        Self {
            queries: queries.peekable(),
            targets,
            settings,
            again,
            are_counted,
            batch: Batch::EMPTY,
            pass: None,
            opening: None,
            ready: VecDeque::new(),
        }
    }

    /// Makes more tasks ready. Returns `false` when there are no more.
    ///
    /// Queries join one part at a time and meet the first targets at once, so that other threads
    /// have work while the next part is parsed.
    fn advance(&mut self) -> Result<bool> {
        if self.pass.is_none() {
            return self.begin_pass();
        }
        if let Some(targets) = self.opening.take() {
            if self.admit()? {
                self.meet(self.batch.parts.len() - 1, &targets);
                self.opening = Some(targets);
            }
        } else if self.meet_next()?.is_none() {
            self.finish();
        }
        Ok(true)
    }

    fn begin_pass(&mut self) -> Result<bool> {
        if !self.admit()? {
            return Ok(false);
        }
        // A pipe must know whether to keep its data, and windows must fit the longest profile.
        let needs_whole_batch =
            !self.targets.repeats_freely() || self.settings.long_targets.is_some();
        if needs_whole_batch {
            self.fill_batch()?;
        }
        let batch = self.batch.parts.iter().map(|(part, _)| &**part);
        let mut pass = Q::pass(batch, self.settings)?;
        pass.is_last = needs_whole_batch && !self.again && self.queries.peek().is_none();
        if Q::MODE == Mode::Scan
            && let [(only, _)] = &self.batch.parts[..]
            && self.queries.peek().is_none()
        {
            only.go_alone(&mut pass, self.settings);
        }
        let parts = if self.are_counted {
            self.targets.parts(&pass)?
        } else {
            self.targets.quick_parts(&pass)?
        };
        self.pass = Some((pass, parts));
        self.opening = self.meet_next()?;
        // Every share of a database must see the same batches, even a share with no part.
        if self.opening.is_none() {
            self.fill_batch()?;
            self.finish();
        }
        Ok(true)
    }

    fn fill_batch(&mut self) -> Result<()> {
        while self.admit()? {}
        Ok(())
    }

    /// Adds a part to the batch, if there is one and the batch has room.
    fn admit(&mut self) -> Result<bool> {
        if self.batch.size >= Q::BATCH {
            return Ok(false);
        }
        let Some(part) = self.queries.next().transpose()? else {
            return Ok(false);
        };
        let queries = part.queries();
        let first = self.batch.queries;
        self.batch.size += part.size();
        self.batch.queries += queries.len();
        self.batch.parts.push((Arc::new(part), first));
        self.ready.push_back(Step::Join(queries));
        Ok(true)
    }

    /// Has the whole batch meet the next part of the database, and gives that part.
    fn meet_next(&mut self) -> Result<Option<Arc<Q::Targets>>> {
        let Some((_, parts)) = &mut self.pass else {
            return Ok(None);
        };
        let targets = parts.next().transpose()?;
        if let Some(targets) = &targets {
            self.meet(0, targets);
        }
        Ok(targets)
    }

    /// Has the parts of the batch from number `from` on meet `targets`.
    fn meet(&mut self, from: usize, targets: &Arc<Q::Targets>) {
        let share_done = self
            .pass
            .as_ref()
            .map_or(0.0, |(pass, _)| pass.share_done());
        for (part, first) in &self.batch.parts[from..] {
            self.ready.push_back(Step::Compare {
                first: *first,
                share_done,
                work: (part.clone(), targets.clone()),
            });
        }
    }

    fn finish(&mut self) {
        for (part, _) in mem::replace(&mut self.batch, Batch::EMPTY).parts {
            self.ready.push_back(Step::Release(Some(part)));
        }
        let left_out = self.pass.take().map(|(pass, _)| pass.left_out());
        self.ready
            .push_back(Step::Finish(left_out.unwrap_or_default()));
    }
}

impl<Q: Queries, I: Iterator<Item = Result<Q>>> Iterator for Tasks<'_, Q, I> {
    type Item = Result<Task<Q>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
