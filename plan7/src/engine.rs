//! Search, scan and iterate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;
use std::sync::Arc;

use easel_builder::Builder;
use easel_core::Result;
use easel_hmm::Hmm;
use easel_pipeline::{Chunk, Group, Model};
use easel_sq::Sq;
use easel_tophits::{Settings, TopHits};

use crate::cluster::Ranks;
use crate::database::{Targets, door, gather};
use crate::iterate::{Iteration, profile_of};
use crate::schedule::queries::Queries;
use crate::schedule::{Backlog, Cancel, Checkpoint, Job, POOL_BUDGET};

/// How many query sequences are made into profiles at a time, for each thread.
const BUILDS: usize = 8;

/// How to run searches.
///
/// A search fails if a setting is out of range, if the sequences are letters, have gaps or are in
/// another alphabet than the profiles, or with the first error of its queries, targets or sink.
#[derive(Clone)]
#[non_exhaustive]
#[doc(alias = "Pipeline")]
pub struct Engine {
    /// The thresholds and filters.
    pub settings: Settings,
    /// How many threads share the work; 0 is the same as 1. At first, the cores that the process may use.
    pub threads: usize,
    /// Is told now and then how many queries' worth of work is done.
    pub watcher: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    /// Other processes that share the work.
    pub ranks: Option<Arc<Ranks>>,
    /// Ends its searches, from any thread. Clones of the engine share it until given their own.
    pub cancel: Cancel,
    /// Tells the sink of a search whether more results are ready. Clones of the engine share it too.
    pub backlog: Backlog,
    /// How many bytes of hits a batch of queries keeps in memory; more wait in `TMPDIR`. At first 16 MiB.
    pub hit_budget: usize,
    /// Saves what its searches find, and spares them what an earlier process has saved. It serves one search
    /// at a time, and cannot be used with [`Self::ranks`].
    pub checkpoint: Option<Arc<Checkpoint>>,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new(Settings::default())
    }
}

impl Engine {
    /// An engine with these settings.
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            threads: easel_threads::available(),
            watcher: None,
            ranks: None,
            cancel: Cancel::default(),
            backlog: Backlog::default(),
            hit_budget: 16 << 20,
            checkpoint: None,
        }
    }

    /// The same engine, on so many threads.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Searches sequences with each profile, as `hmmsearch` does, or `nhmmer` if the settings are
    /// for long targets. Gives `sink` the results in the order of the queries, which are of one alphabet.
    #[doc(alias("hmmsearch", "nhmmer"))]
    pub fn search(
        &self,
        queries: impl IntoIterator<Item = Result<Model>, IntoIter: Send>,
        targets: &mut dyn Targets<Chunk>,
        sink: impl FnMut(TopHits) -> Result<()>,
    ) -> Result<()> {
        let groups = gather::groups(queries.into_iter(), gather::MOST_QUERY_PROFILES);
        self.run(groups, targets, false, sink)
    }

    /// Like [`Self::search`], for one profile. The targets can be searched again afterwards.
    pub fn search_one(&self, query: Model, targets: &mut dyn Targets<Chunk>) -> Result<TopHits> {
        self.run_one(Group::new(vec![query], 0)?, targets)
    }

    /// Searches sequences with the profile of each digital sequence, as `phmmer` does.
    #[doc(alias = "phmmer")]
    pub fn search_sequences(
        &self,
        builder: &Builder,
        queries: impl IntoIterator<Item = Result<Sq>, IntoIter: Send>,
        targets: &mut dyn Targets<Chunk>,
        mut sink: impl FnMut(TopHits) -> Result<()>,
    ) -> Result<()> {
        let mut queries = queries.into_iter().fuse();
        let built = iter::from_fn(|| {
            let some = queries.by_ref().take(BUILDS * self.threads.max(1));
            let models = self.build(builder, some);
            (!models.is_empty()).then_some(models)
        });
        self.search(built.flatten(), targets, |mut hits| {
            hits.query.is_sequence = true;
            sink(hits)
        })
    }

    /// Searches profiles with each digital sequence, as `hmmscan` does, or `nhmmscan` if the
    /// settings are for long targets.
    #[doc(alias("hmmscan", "nhmmscan"))]
    pub fn scan(
        &self,
        queries: impl IntoIterator<Item = Result<Sq>, IntoIter: Send>,
        targets: &mut dyn Targets<Group>,
        sink: impl FnMut(TopHits) -> Result<()>,
    ) -> Result<()> {
        let queries = queries.into_iter().map(|sq| {
            let sq = sq?;
            check_not_genome(&sq)?;
            Ok(sq)
        });
        let chunks = gather::chunks(queries, gather::MOST_QUERY_SEQUENCES);
        self.run(chunks, targets, false, sink)
    }

    /// Like [`Self::scan`], for one sequence. The profiles can be scanned again afterwards.
    pub fn scan_one(&self, query: &Sq, targets: &mut dyn Targets<Group>) -> Result<TopHits> {
        check_not_genome(query)?;
        self.run_one(Chunk::of([query], 0), targets)
    }

    /// Searches with a digital sequence, then with the profile of what was found, and so on, as
    /// `jackhmmer` does. See [`Settings::for_iteration`].
    #[doc(alias("jackhmmer", "iterate_seq"))]
    pub fn iterate<'a>(
        &'a self,
        builder: &'a Builder,
        query: Sq,
        targets: &'a mut dyn Targets<Chunk>,
    ) -> Iteration<'a> {
        Iteration::from_sequence(builder, query, |hmm| {
            self.search_one(Model::new(hmm.clone())?, targets)
        })
    }

    /// Like [`Self::iterate`], starting from a profile.
    #[doc(alias = "iterate_hmm")]
    pub fn iterate_profile<'a>(
        &'a self,
        builder: &'a Builder,
        query: Hmm,
        targets: &'a mut dyn Targets<Chunk>,
    ) -> Iteration<'a> {
        Iteration::from_profile(builder, query, |hmm| {
            self.search_one(Model::new(hmm.clone())?, targets)
        })
    }

    /// About the most bytes that comparing a profile of `nodes` with sequences of these `lengths`
    /// can take, to set against [`available_memory`](crate::available_memory). For a scan, give the
    /// largest profile, and the query's length once for each thread.
    ///
    /// It supposes that each thread meets one of the longest sequences and has to align all of it, so
    /// most searches need far less. The database, and hits past [`Self::hit_budget`], come on top.
    /// ```
    /// let engine = easel_plan7::Engine::default().with_threads(1);
    /// let titin_with_itself = engine.memory_needed(35_000, [300, 35_000, 120]);
    /// assert_eq!(titin_with_itself / 1_000_000_000, 29);
    /// ```
    pub fn memory_needed(&self, nodes: usize, lengths: impl IntoIterator<Item = usize>) -> usize {
        /// The 20 that aligning takes, and a fifth more for the rows and tables beside it.
        const BYTES_PER_CELL: usize = 24;
        /// The profile's tables for all the filters.
        const BYTES_PER_NODE: usize = 1000;
        /// A row is filled up to a whole number of vectors.
        const PADDING: usize = 16;

        let mut longest = BinaryHeap::new();
        for length in lengths {
            longest.push(Reverse(length));
            if longest.len() > self.threads.max(1) {
                longest.pop();
            }
        }
        let row = nodes.saturating_add(PADDING).saturating_mul(BYTES_PER_CELL);
        let mut bytes = nodes.saturating_mul(BYTES_PER_NODE);
        for Reverse(length) in longest {
            bytes = bytes.saturating_add(row.saturating_mul(length));
        }
        bytes
            .saturating_add(self.hit_budget)
            .saturating_add(POOL_BUDGET)
    }

    /// Makes profiles of `sequences` on all the threads. An error ends the list.
    fn build(
        &self,
        builder: &Builder,
        sequences: impl Iterator<Item = Result<Sq>> + Send,
    ) -> Vec<Result<Model>> {
        let mut models = Vec::new();
        let build = |(): &mut (), sq: Sq| {
            self.cancel.check()?;
            Model::new(profile_of(builder, &sq)?)
        };
        let keep = |model| {
            models.push(Ok(model));
            Ok(())
        };
        if let Err(error) = easel_threads::map_ordered(self.threads, sequences, || (), build, keep)
        {
            models.push(Err(error));
        }
        models
    }

    fn run_one<Q: Queries>(
        &self,
        query: Q,
        targets: &mut dyn Targets<Q::Targets>,
    ) -> Result<TopHits> {
        let mut result = TopHits::default();
        self.run(iter::once(Ok(query)), targets, true, |hits| {
            result = hits;
            Ok(())
        })?;
        Ok(result)
    }

    /// Every search comes through here. `again` says that the caller will search the targets again.
    fn run<Q: Queries>(
        &self,
        mut queries: impl Iterator<Item = Result<Q>> + Send,
        targets: &mut dyn Targets<Q::Targets>,
        again: bool,
        mut sink: impl FnMut(TopHits) -> Result<()>,
    ) -> Result<()> {
        self.settings.validate()?;
        let job = Job {
            settings: self.settings.clone(),
            threads: self.threads,
            watcher: self.watcher.clone(),
            cancel: self.cancel.clone(),
            backlog: self.backlog.clone(),
            hit_budget: self.hit_budget,
            checkpoint: self.checkpoint.clone(),
        };
        match &self.ranks {
            Some(_) if self.checkpoint.is_some() => {
                Err("a search on several ranks cannot have a checkpoint: use shards".into())
            }
            Some(ranks) => ranks.run(&job, &mut queries, targets, again, &mut sink),
            None => job.run(queries, targets, again, sink),
        }
    }
}

fn check_not_genome(sq: &Sq) -> Result<()> {
    match sq.alphabet() {
        Some(alphabet) => door::check_not_genome(sq.view(), alphabet),
        None => Ok(()),
    }
}
