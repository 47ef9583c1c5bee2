//! Iterated search: each round searches with the profile of what the round before included.

mod rounds;

use easel_builder::Builder;
use easel_core::Result;
use easel_hmm::Hmm;
use easel_msa::Msa;
use easel_sq::Sq;
use easel_tophits::{Query, TopHits};

use crate::database::door;
pub use rounds::{Rounds, query_member};

/// One round of an [`Iteration`].
#[doc(alias = "IterationResult")]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// Its number, from 1.
    pub number: usize,
    /// The profile that it searched with.
    pub hmm: Hmm,
    /// What that found.
    pub hits: TopHits,
    /// The query sequence, if there is one, and the included domains, as codes.
    pub msa: Msa,
    /// How many included hits the round before did not include.
    pub new_hits: usize,
    /// Whether it added nothing, and so is the last.
    pub converged: bool,
}

/// The rounds of an iterated search, until one adds nothing or fails. Use `take` to limit them.
#[doc(alias = "IterativeSearch")]
pub struct Iteration<'a> {
    builder: &'a Builder,
    search: Box<Search<'a>>,
    select: Box<dyn FnMut(&mut TopHits) + 'a>,
    rounds: Rounds,
}

type Search<'a> = dyn FnMut(&Hmm) -> Result<TopHits> + 'a;

/// The profile of one sequence, under the sequence's own labels.
pub(crate) fn profile_of(builder: &Builder, sq: &Sq) -> Result<Hmm> {
    door::check_query(sq, builder.alphabet())?;
    let mut hmm = builder.from_sequence(sq.name.clone(), &sq.residues)?;
    hmm.accession = sq.accession.clone();
    hmm.description = sq.description.clone();
    Ok(hmm)
}

impl<'a> Iteration<'a> {
    /// Starts from a digital sequence. Each round calls `search`, which may well ask another machine.
    pub fn from_sequence(
        builder: &'a Builder,
        sq: Sq,
        search: impl FnMut(&Hmm) -> Result<TopHits> + 'a,
    ) -> Self {
        Self::new(builder, Rounds::from_sequence(sq), Box::new(search))
    }

    /// Starts from a profile.
    pub fn from_profile(
        builder: &'a Builder,
        hmm: Hmm,
        search: impl FnMut(&Hmm) -> Result<TopHits> + 'a,
    ) -> Self {
        Self::new(builder, Rounds::from_profile(hmm), Box::new(search))
    }

    fn new(builder: &'a Builder, rounds: Rounds, search: Box<Search<'a>>) -> Self {
        Self {
            builder,
            search,
            select: Box::new(|_: &mut TopHits| ()),
            rounds,
        }
    }

    /// Lets `select` change which hits of each round are included, before they are aligned.
    #[must_use]
    pub fn select_hits(self, select: impl FnMut(&mut TopHits) + 'a) -> Self {
        Self {
            select: Box::new(select),
            ..self
        }
    }

    /// What the iteration started from.
    pub fn query(&self) -> &Query {
        self.rounds.query()
    }

    fn round(&mut self) -> Result<Option<Round>> {
        let Some(hmm) = self.rounds.begin(self.builder)? else {
            return Ok(None);
        };
        let mut hits = (self.search)(&hmm)?;
        hits.query.is_sequence = self.rounds.searches_with_sequence();
        (self.select)(&mut hits);
        self.rounds.end(hits).map(Some)
    }
}

impl Iterator for Iteration<'_> {
    type Item = Result<Round>;

    fn next(&mut self) -> Option<Result<Round>> {
        self.round().transpose()
    }
}
