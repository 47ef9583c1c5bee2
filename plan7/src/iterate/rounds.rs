//! What an iterated search remembers from one round to the next.

use easel_builder::{Architecture, Builder};
use easel_core::{Result, Text};
use easel_hmm::{Hmm, Layout, Member, State, Step, Trace};
use easel_keyhash::KeyHash;
use easel_msa::{Msa, Row};
use easel_sq::Sq;
use easel_tophits::{Query, TopHits};

use super::{Round, profile_of};

/// An iterated search in which the caller does the searching: [`Self::begin`] gives a profile, and
/// [`Self::end`] takes its hits. It borrows nothing, so it can wait between calls from another language.
///
/// An [`Iteration`](super::Iteration) is the loop around these two.
#[derive(Debug)]
pub struct Rounds {
    query: Query,
    /// The query, if it is a sequence: the first row of every round's alignment.
    sequence: Option<Sq>,
    /// `None` during a round, and once one has converged or failed.
    next: Option<Start>,
    /// The profile of the round that is under way.
    profile: Option<Hmm>,
    /// How many rows that profile was made of.
    rows_before: usize,
    /// The names of the hits that the last round included.
    ranking: KeyHash,
    /// The number of the latest round, from 1.
    number: usize,
}

/// What a round's profile comes from.
#[derive(Debug)]
enum Start {
    Sequence(Box<Sq>),
    Profile(Box<Hmm>),
    Alignment(Box<Msa>),
}

impl Rounds {
    /// Starts from a digital sequence.
    pub fn from_sequence(sq: Sq) -> Self {
        let mut query = Query::sequence(sq.name.clone(), sq.len());
        query.accession = sq.accession.clone();
        query.description = sq.description.clone();
        Self::new(query, Some(sq.clone()), Start::Sequence(Box::new(sq)))
    }

    /// Starts from a profile.
    pub fn from_profile(hmm: Hmm) -> Self {
        Self::new(Query::from(&hmm), None, Start::Profile(Box::new(hmm)))
    }

    fn new(query: Query, sequence: Option<Sq>, start: Start) -> Self {
        Self {
            query,
            sequence,
            next: Some(start),
            profile: None,
            rows_before: 0,
            ranking: KeyHash::default(),
            number: 0,
        }
    }

    /// What the iteration started from.
    pub fn query(&self) -> &Query {
        &self.query
    }

    /// Begins a round, and gives the profile to search with. It is `None` once a round has converged
    /// or failed, and while one is under way.
    pub fn begin(&mut self, builder: &Builder) -> Result<Option<Hmm>> {
        let (hmm, rows) = match self.next.take() {
            None => return Ok(None),
            Some(Start::Sequence(sq)) => (profile_of(builder, &sq)?, 1),
            Some(Start::Profile(hmm)) => (*hmm, 0),
            Some(Start::Alignment(mut msa)) => (build(builder, &mut msa)?, msa.rows.len()),
        };
        self.number += 1;
        self.rows_before = rows;
        self.profile = Some(hmm.clone());
        Ok(Some(hmm))
    }

    /// Ends the round with what its profile found, and aligns the hits that are included.
    /// It is an error if no round is under way.
    pub fn end(&mut self, mut hits: TopHits) -> Result<Round> {
        let hmm = self.profile.take().ok_or("no round is under way")?;
        let new_hits = hits.compare_ranking(&mut self.ranking);
        let msa = self.align(&hmm, &hits)?;
        // A further domain in a known target is also a gain.
        let has_grown = new_hits > 0 || msa.rows.len() > self.rows_before;
        let converged = msa.rows.is_empty() || !has_grown;
        self.next = (!converged).then(|| Start::Alignment(Box::new(msa.clone())));
        Ok(Round {
            number: self.number,
            hmm,
            hits,
            msa,
            new_hits,
            converged,
        })
    }

    /// Whether this round's profile is that of the query sequence alone.
    pub(super) fn searches_with_sequence(&self) -> bool {
        self.number == 1 && self.sequence.is_some()
    }

    fn align(&self, hmm: &Hmm, hits: &TopHits) -> Result<Msa> {
        let mut layout = Layout::new(&hmm.alphabet, hmm.nodes());
        layout.digital = true;
        let first = self.sequence.as_ref().map(query_member);
        let mut msa = hits.to_msa(&layout, first)?.unwrap_or_default();
        let mut name = self.query.name.clone();
        name.extend(format!("-i{}", self.number).bytes());
        msa.name = Some(name);
        msa.accession = unless_empty(&self.query.accession);
        msa.description = unless_empty(&self.query.description);
        Ok(msa)
    }
}

/// Every round's profile has the nodes of the first, whatever the builder would choose.
fn build(builder: &Builder, msa: &mut Msa) -> Result<Hmm> {
    if matches!(builder.settings().architecture, Architecture::Hand) {
        return builder.from_alignment(msa);
    }
    let mut settings = builder.settings().clone();
    settings.architecture = Architecture::Hand;
    Builder::new(builder.alphabet(), settings)?.from_alignment(msa)
}

/// A digital sequence as a row of the alignment to its own profile.
///
/// It needs no aligning: its residues are what the nodes were made of.
pub fn query_member(sq: &Sq) -> Member {
    let mut row = Row::new(sq.name.clone(), sq.residues.clone());
    row.accession = unless_empty(&sq.accession);
    row.description = unless_empty(&sq.description);
    let step = |node| Step {
        state: State::Match,
        node,
        position: node,
        posterior: None,
    };
    let steps = (1..=sq.len()).map(step).collect();
    Member::new(row, Trace { steps })
}

fn unless_empty(text: &Text) -> Option<Text> {
    (!text.is_empty()).then(|| text.clone())
}
