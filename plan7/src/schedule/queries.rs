//! What differs between a search, whose queries are profiles, and a scan, whose queries are sequences.

use easel_core::Result;
use easel_pipeline::{Chunk, Group};
use easel_sq::SqRef;
use easel_tophits::{Mode, Query, Settings};

use crate::database::{Part, Pass, sifting};

/// The parts that queries come in.
pub(crate) trait Queries: Part {
    type Targets: Part;
    const MODE: Mode;
    /// A batch is closed once its parts add up to this size.
    const BATCH: usize;

    fn size(&self) -> usize;
    fn queries(&self) -> Vec<Query>;
    /// These and `targets` as the pipeline takes them: profiles first.
    fn pair<'a>(&'a self, targets: &'a Self::Targets) -> (&'a Group, &'a Chunk);
    /// Adds to `pass` what helps if this part is all the queries that are left.
    fn go_alone(&self, _pass: &mut Pass, _settings: &Settings) {}
    /// What `batch` needs of its pass through the database.
    fn pass<'a>(batch: impl Iterator<Item = &'a Self>, settings: &Settings) -> Result<Pass>;
}

impl Queries for Group {
    type Targets = Chunk;
    const MODE: Mode = Mode::Search;
    const BATCH: usize = 24_000;

    fn size(&self) -> usize {
        self.nodes()
    }

    fn queries(&self) -> Vec<Query> {
        let hmms = self.models().iter().map(|model| model.hmm());
        hmms.map(Query::from).collect()
    }

    fn pair<'a>(&'a self, targets: &'a Chunk) -> (&'a Group, &'a Chunk) {
        (self, targets)
    }

    fn pass<'a>(batch: impl Iterator<Item = &'a Self>, settings: &Settings) -> Result<Pass> {
        let hmms: Vec<_> = batch
            .flat_map(Group::models)
            .map(|model| model.hmm())
            .collect();
        let mut pass = Pass::new(hmms.first().map(|hmm| hmm.alphabet.clone()));
        let Some(long) = &settings.long_targets else {
            return Ok(pass);
        };
        if let Some(hmm) = hmms.iter().find(|hmm| !hmm.alphabet.kind().is_nucleic()) {
            let kind = hmm.alphabet.kind();
            return Err(format!(
                "long targets are DNA or RNA, but profile {} is {kind}",
                hmm.name
            )
            .into());
        }
        // With this much overlap, every hit lies wholly within some window.
        let longest_hit = hmms
            .iter()
            .filter_map(|hmm| hmm.max_length)
            .max()
            .unwrap_or(0);
        pass.window = Some((long.block_length, longest_hit));
        Ok(pass)
    }
}

impl Queries for Chunk {
    type Targets = Group;
    const MODE: Mode = Mode::Scan;
    const BATCH: usize = 4 << 20;

    /// Each query has a result to hold, so even a short one counts as a hundred residues.
    fn size(&self) -> usize {
        self.block.all_residues().len().max(100 * self.block.len())
    }

    fn queries(&self) -> Vec<Query> {
        let query = |sq: SqRef| {
            let mut query = Query::sequence(sq.name, sq.residues.len());
            query.accession = sq.accession.into();
            query.description = sq.description.into();
            query
        };
        self.block.iter().map(query).collect()
    }

    fn pair<'a>(&'a self, targets: &'a Group) -> (&'a Group, &'a Chunk) {
        (targets, self)
    }

    fn go_alone(&self, pass: &mut Pass, settings: &Settings) {
        pass.sieve = sifting::sieve_for(self, settings);
    }

    fn pass<'a>(_: impl Iterator<Item = &'a Self>, _: &Settings) -> Result<Pass> {
        Ok(Pass::new(None))
    }
}
