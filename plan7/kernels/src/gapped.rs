//! The Viterbi filter: the best gapped alignment, in saturating 16-bit words.

mod rows;
mod single;
mod table;

use easel_profile::{Alphabet, Profile, WordScale};
use easel_sse::Backend;

use crate::stripes::Stripes;
use crate::{Seed, Workspace, door};
use rows::{Outcome, Rows};
pub use single::BestDomain;
use single::{Domains, MOST_TRACKS};
use table::Table;

/// A local profile's scores as words, for the [Viterbi filter](crate#the-viterbi-filter).
#[derive(Debug)]
pub struct Gapped {
    backend: Backend,
    alphabet: Alphabet,
    nodes: usize,
    table: Table,
}

impl Gapped {
    /// Lays `profile` out for `backend`.
    ///
    /// # Panics
    /// If the profile is not local.
    #[track_caller]
    pub fn new(profile: &Profile, backend: Backend) -> Self {
        door::require_local(profile);
        Self {
            backend,
            alphabet: profile.alphabet.clone(),
            nodes: profile.nodes(),
            table: Table::new(profile, backend),
        }
    }

    /// The Viterbi score of `target` in nats, with any number of domains; infinite if it is too
    /// high for a word.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_ViterbiFilter")]
    #[track_caller]
    pub fn viterbi(&self, target: &[u8], workspace: &mut Workspace) -> f32 {
        door::require_target(&self.alphabet, target, self.backend);
        let flank = WordScale::flank_score(target.len());
        let outcome = self.fill(target, flank, i16::MAX, i16::MIN, workspace);
        if outcome.reached.is_some() {
            return f32::INFINITY;
        }
        WordScale::to_nats(outcome.best.saturating_add(WordScale::EXIT), flank)
    }

    /// The best single domain of each of `targets`. It is found twice as fast as the score of
    /// [`Self::viterbi`], and mostly settles that.
    ///
    /// # Panics
    /// If a target has letters, gaps, or codes of another alphabet.
    #[track_caller]
    pub fn best_domains(&self, targets: &[&[u8]], workspace: &mut Workspace) -> Vec<BestDomain> {
        for target in targets {
            door::require_target(&self.alphabet, target, self.backend);
        }
        let mut domains = vec![BestDomain { gain: None }; targets.len()];
        if self.table.remainders.is_none() {
            self.backend.run(Domains {
                table: &self.table,
                targets,
                domains: &mut domains,
                cells: workspace
                    .words
                    .reuse(2 * MOST_TRACKS * self.table.stripes.width()),
            });
        }
        domains
    }

    /// The cells where an alignment first gives a target of `window` residues a score of `least`
    /// nats, as seeds of one residue. The search starts afresh after each.
    ///
    /// # Panics
    /// If `target` has letters, gaps, or codes of another alphabet.
    #[doc(alias = "p7_ViterbiFilter_longtarget")]
    #[track_caller]
    pub fn seeds(
        &self,
        target: &[u8],
        window: usize,
        least: f64,
        workspace: &mut Workspace,
    ) -> Vec<Seed> {
        door::require_target(&self.alphabet, target, self.backend);
        let flank = WordScale::flank_score(window);
        let limit = WordScale::least_for(least, window);
        let classic = Stripes::classic::<i16>(self.nodes);
        let mut seeds = Vec::new();
        let mut position = 0;
        let mut best = i16::MIN;
        loop {
            let outcome = self.fill(&target[position..], flank, limit, best, workspace);
            let Some(reached) = outcome.reached else {
                return seeds;
            };
            position += reached.residues;
            best = outcome.best;
            let first_new = seeds.len();
            let matches = &workspace.words[..self.table.stripes.width()];
            for (place, &value) in matches.iter().enumerate() {
                if value != reached.value {
                    continue;
                }
                let node = self.table.stripes.node(place);
                if node < self.nodes {
                    seeds.push(Seed {
                        position,
                        node: node + 1,
                        length: 1,
                    });
                }
            }
            // Equal cells come in HMMER's order, which decides how their windows merge.
            seeds[first_new..].sort_by_key(|seed| classic.place(seed.node - 1, 1));
        }
    }

    fn fill(
        &self,
        target: &[u8],
        flank: i16,
        limit: i16,
        best: i16,
        workspace: &mut Workspace,
    ) -> Outcome {
        let cells = workspace.words.reuse(4 * self.table.stripes.width());
        self.backend.run(Rows {
            table: &self.table,
            target,
            flank,
            limit,
            best,
            cells,
        })
    }
}
