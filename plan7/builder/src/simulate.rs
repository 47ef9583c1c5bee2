//! The scores that random sequences get from a profile, to hold against its calibration.

use std::f64::consts::LN_2;

use easel_core::Result;
use easel_hmm::{Hmm, check_background, null_score};
use easel_kernels::{Gapped, Odds, Ungapped, Unscaled, Workspace, scalar};
use easel_profile::{LengthModel, Profile};
use easel_random::Random;
use easel_sse::Backend;

use crate::Trial;

/// A way to score a sequence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The best alignment.
    Viterbi,
    /// All alignments.
    Forward,
    /// The best end of all alignments.
    Hybrid,
    /// The best ungapped alignment, where this many diagonals are expected; a search expects 2.
    Msv(f32),
}

/// An experiment with random sequences.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(alias = "hmmsim")]
pub struct Simulation {
    /// How they are scored.
    pub algorithm: Algorithm,
    /// How many there are, and how long each is.
    pub trial: Trial,
    /// Whether a domain may be any part of the profile. At first it may.
    pub is_local: bool,
    /// The flanks; at first those for any number of domains in a sequence of that length.
    pub flanks: LengthModel,
    /// Whether Viterbi and MSV scores are the filters' rounded ones, as in a search. That needs
    /// local domains and the usual flanks. At first they are not.
    pub uses_filters: bool,
    /// Whether the length of each Viterbi alignment is measured too. At first it is not.
    pub measures_lengths: bool,
}

/// What a profile made of the random sequences.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scores {
    /// The score of each, in bits.
    pub bits: Vec<f64>,
    /// If they were asked for, how many match, insert and delete states each alignment has.
    pub lengths: Vec<usize>,
}

/// The table for a vector kernel, where one can be used.
enum Table {
    Words(Box<Gapped>),
    Bytes(Box<Ungapped>),
    Floats(Box<Odds>),
    Unscaled(Box<Unscaled>),
    None,
}

impl Simulation {
    /// The experiment that calibration makes, with any algorithm and at any size.
    pub fn new(algorithm: Algorithm, trial: Trial) -> Self {
        Self {
            algorithm,
            trial,
            is_local: true,
            flanks: LengthModel::multihit(trial.length),
            uses_filters: false,
            measures_lengths: false,
        }
    }

    /// Draws the sequences from `background`, and scores them against it.
    ///
    /// It is an error if the settings do not go together, or if some sequence has no alignment.
    pub fn run(&self, hmm: &Hmm, background: &[f32], random: &mut Random) -> Result<Scores> {
        hmm.validate()?;
        check_background(&hmm.alphabet, background)?;
        let profile = if self.is_local {
            Profile::local(hmm, background)
        } else {
            Profile::global(hmm, background)
        };
        let table = self.table(&profile)?;
        let null = f64::from(null_score(self.trial.length));
        let mut workspace = Workspace::default();
        let mut codes = vec![0; self.trial.length];
        let mut scores = Scores::default();
        for _ in 0..self.trial.count {
            easel_randomseq::iid(&mut codes, background, random);
            let mut known = None;
            if self.measures_lengths {
                let (nats, path) = scalar::viterbi_with_path(&profile, &codes, self.flanks);
                let in_domains = path.steps.iter().filter(|step| step.node > 0);
                scores.lengths.push(in_domains.count());
                let is_the_score =
                    matches!(self.algorithm, Algorithm::Viterbi) && !self.uses_filters;
                known = is_the_score.then_some(nats);
            }
            let nats =
                known.unwrap_or_else(|| self.score(&profile, &table, &codes, &mut workspace));
            if !nats.is_finite() {
                let name = &hmm.name;
                return Err(format!(
                    "profile {name} cannot be aligned to some of the random sequences"
                )
                .into());
            }
            scores.bits.push((nats - null) / LN_2);
        }
        Ok(scores)
    }

    fn table(&self, profile: &Profile) -> Result<Table> {
        let backend = Backend::chosen()?;
        let is_as_in_search =
            self.is_local && self.flanks == LengthModel::multihit(self.trial.length);
        if self.uses_filters && !is_as_in_search {
            return Err(
                "the filters score only local domains, any number of them, with the usual flanks"
                    .into(),
            );
        }
        Ok(match self.algorithm {
            Algorithm::Viterbi if self.uses_filters => {
                Table::Words(Gapped::new(profile, backend).into())
            }
            Algorithm::Msv(_) if self.uses_filters => {
                Table::Bytes(Ungapped::new(profile, backend).into())
            }
            Algorithm::Forward if self.is_local => {
                Table::Floats(Odds::new(profile, backend).into())
            }
            Algorithm::Forward | Algorithm::Hybrid => {
                Table::Unscaled(Unscaled::new(profile).into())
            }
            _ => Table::None,
        })
    }

    fn score(
        &self,
        profile: &Profile,
        table: &Table,
        codes: &[u8],
        workspace: &mut Workspace,
    ) -> f64 {
        let by_vectors = match table {
            Table::Words(words) => words.viterbi(codes, workspace),
            Table::Bytes(bytes) => bytes.msv(codes, workspace),
            Table::Floats(odds) => odds.forward(codes, self.flanks, workspace).score,
            Table::Unscaled(odds) if matches!(self.algorithm, Algorithm::Hybrid) => {
                return odds.hybrid(codes, self.flanks);
            }
            Table::Unscaled(odds) => return odds.forward(codes, self.flanks),
            Table::None => f32::INFINITY,
        };
        // A filter that overflows leaves the score to the plain recurrence.
        if by_vectors < f32::INFINITY {
            return by_vectors.into();
        }
        match self.algorithm {
            Algorithm::Viterbi => scalar::viterbi(profile, codes, self.flanks),
            Algorithm::Forward => scalar::forward(profile, codes, self.flanks),
            Algorithm::Hybrid => scalar::hybrid(profile, codes, self.flanks),
            Algorithm::Msv(diagonals) => scalar::ungapped(profile, codes, diagonals),
        }
    }
}
