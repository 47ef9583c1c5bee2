//! A group of profiles against a chunk of sequences.

use std::time::{Duration, Instant};

use easel_core::{Result, Text};
use easel_kernels::Workspace;
use easel_sq::SqRef;
use easel_tophits::{Counts, Hit, Mode, Settings};

use crate::filters::{Judge, Passed, filter_null};
use crate::long::LongComparison;
use crate::middle::{self, Verdict};
use crate::whole::WholeComparison;
use crate::{Chunk, Group, matrices};

/// What one query found in some of the targets, for [`TopHits::add`](easel_tophits::TopHits::add).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Found {
    /// The hits that may turn out to be reported.
    pub hits: Vec<Hit>,
    /// How much was searched.
    pub counts: Counts,
}

/// The settings of a search, and the memory that one thread needs for it.
#[derive(Debug)]
#[doc(alias = "P7_PIPELINE", alias = "LongTargetsPipeline")]
pub struct Pipeline {
    settings: Settings,
    mode: Mode,
    workspace: Workspace,
    /// The bottom strand of a long target. Kept, because fresh pages cost more than the copy does.
    bottom_strand: Vec<u8>,
    _borrower: matrices::Borrower,
}

/// A profile and a sequence that are worth comparing further, by their indices.
struct Candidate {
    profile: usize,
    sequence: usize,
    /// The ungapped filter's score; unknown for a long target.
    msv: f32,
}

impl Pipeline {
    /// In a search the profiles are the queries, and in a scan the sequences are.
    pub fn new(settings: Settings, mode: Mode) -> Self {
        Self {
            settings,
            mode,
            workspace: Workspace::default(),
            bottom_strand: Vec::new(),
            _borrower: matrices::Borrower::enrol(),
        }
    }

    /// Compares every profile with every sequence, and gives what each query found.
    ///
    /// It is an error if a sequence has anything but codes of the profiles' alphabet, or has gaps;
    /// if a profile lacks the cut-offs that the settings ask for; or if memory runs short.
    #[doc(alias = "p7_Pipeline", alias = "p7_Pipeline_LongTarget")]
    pub fn compare(&mut self, group: &Group, chunk: &Chunk) -> Result<Vec<Found>> {
        let started = Instant::now();
        self.settings.validate()?;
        let mut judges = Vec::with_capacity(group.models().len());
        for model in group.models() {
            judges.push(Judge::new(model, &self.settings)?);
        }
        let mut results = self.nothing_found(group, chunk);
        let candidates = self.candidates(group, &judges, chunk)?;
        let verdicts = self.verdicts(&candidates, &judges, chunk);
        for (candidate, verdict) in candidates.iter().zip(verdicts) {
            let judge = &judges[candidate.profile];
            let sq = chunk.block.get(candidate.sequence);
            let (query, target_index) = match self.mode {
                Mode::Search => (candidate.profile, chunk.first + candidate.sequence as u64),
                Mode::Scan => (candidate.sequence, group.first() + candidate.profile as u64),
            };
            let mut passed = Passed::default();
            let hits = self
                .compare_pair(
                    judge,
                    sq.residues,
                    verdict,
                    chunk,
                    target_index,
                    &mut passed,
                )
                .map_err(|error| about(sq, error))?;
            let found = &mut results[query];
            passed.add_to(&mut found.counts.passed);
            for mut hit in hits {
                self.label(&mut hit, judge, sq, chunk);
                hit.index = target_index;
                hit.orf = chunk.orf(candidate.sequence);
                found.hits.push(hit);
            }
        }
        self.share_time(started.elapsed(), &mut results, group, chunk);
        Ok(results)
    }

    /// What the bias and the Viterbi filter say of each candidate. Long targets have their own.
    fn verdicts(
        &mut self,
        candidates: &[Candidate],
        judges: &[Judge],
        chunk: &Chunk,
    ) -> Vec<Verdict> {
        if self.settings.long_targets.is_some() {
            return vec![Verdict::Passed { null: f32::NAN }; candidates.len()];
        }
        let mut verdicts = Vec::with_capacity(candidates.len());
        for run in candidates.chunk_by(|a, b| a.profile == b.profile) {
            let judge = &judges[run[0].profile];
            let targets = run
                .iter()
                .map(|pair| (chunk.block.residues(pair.sequence), pair.msv));
            verdicts.extend(middle::verdicts(
                judge,
                &self.settings,
                targets,
                &mut self.workspace,
            ));
        }
        verdicts
    }

    fn compare_pair(
        &mut self,
        judge: &Judge,
        residues: &[u8],
        verdict: Verdict,
        chunk: &Chunk,
        target_index: u64,
        passed: &mut Passed,
    ) -> Result<Vec<Hit>> {
        let settings = &self.settings;
        let workspace = &mut self.workspace;
        if let Some(long) = &settings.long_targets {
            return LongComparison::new(judge, settings, long, passed, workspace)?.run(
                residues,
                chunk,
                &mut self.bottom_strand,
            );
        }
        let comparison = WholeComparison {
            judge,
            settings,
            target: residues,
            target_index,
        };
        let hit = comparison.run(verdict, passed, workspace)?;
        Ok(hit.into_iter().collect())
    }

    fn nothing_found(&self, group: &Group, chunk: &Chunk) -> Vec<Found> {
        let strands = match &self.settings.long_targets {
            Some(long) => long.strands().count(),
            None => 1,
        };
        let new_residues = chunk.block.all_residues().len() - chunk.overlap;
        let mut found = Found::default();
        found.counts.profiles = group.models().len() as u64;
        found.counts.nodes = group.nodes() as u64;
        // A long target is counted in its last chunk.
        found.counts.sequences = (chunk.block.len() - usize::from(chunk.continues)) as u64;
        found.counts.residues = (new_residues * strands) as u64;
        let queries = match self.mode {
            Mode::Search => group.models().len(),
            Mode::Scan => chunk.block.len(),
        };
        vec![found; queries]
    }

    /// The pairs that pass the first filter. Each profile's are together, so that its tables stay
    /// in the cache. Long targets all go on, since their first filter finds seeds.
    fn candidates(
        &mut self,
        group: &Group,
        judges: &[Judge],
        chunk: &Chunk,
    ) -> Result<Vec<Candidate>> {
        let mut candidates = Vec::new();
        if judges.is_empty() {
            return Ok(candidates);
        }
        check_alphabet(group, chunk)?;
        let block = &chunk.block;
        if self.settings.long_targets.is_some() {
            check_codes(group, chunk)?;
            for profile in 0..judges.len() {
                let sequences =
                    (0..block.len()).filter(|&sequence| !block.residues(sequence).is_empty());
                candidates.extend(sequences.map(|sequence| Candidate {
                    profile,
                    sequence,
                    msv: f32::NAN,
                }));
            }
            return Ok(candidates);
        }

        // The pairs whose score takes more than their best diagonal to find.
        let mut unsettled = Vec::new();
        let lengths = (0..block.len()).map(|sequence| block.residues(sequence).len());
        let sort_out = |sequence: usize, scores: &[Option<f32>]| {
            let length = block.residues(sequence).len();
            if length == 0 {
                return;
            }
            let null = filter_null(length);
            for (profile, (&score, judge)) in scores.iter().zip(judges).enumerate() {
                match score {
                    Some(msv) if judge.bars.msv.is_cleared(msv, null) => {
                        candidates.push(Candidate {
                            profile,
                            sequence,
                            msv,
                        });
                    }
                    Some(_) => {}
                    None => unsettled.push((profile, sequence)),
                }
            }
        };
        let screened = group.screen().msv_of_each(
            block.all_residues(),
            lengths,
            &mut self.workspace,
            sort_out,
        );
        if screened.is_err() {
            // The screen has checked the codes, but cannot say whose they are.
            check_codes(group, chunk)?;
        }
        screened?;

        unsettled.sort_unstable();
        for (profile, sequence) in unsettled {
            let judge = &judges[profile];
            let target = block.residues(sequence);
            let msv = judge.model.ungapped().msv(target, &mut self.workspace);
            if judge.bars.msv.is_cleared(msv, filter_null(target.len())) {
                candidates.push(Candidate {
                    profile,
                    sequence,
                    msv,
                });
            }
        }
        candidates.sort_unstable_by_key(|candidate| (candidate.profile, candidate.sequence));
        Ok(candidates)
    }

    /// Says whose hit it is.
    fn label(&self, hit: &mut Hit, judge: &Judge, sq: SqRef, chunk: &Chunk) {
        match self.mode {
            Mode::Search => {
                hit.name = sq.name.into();
                hit.accession = sq.accession.into();
                hit.description = sq.description.into();
                hit.length = chunk.offset + sq.residues.len();
            }
            Mode::Scan => {
                let hmm = judge.model.hmm();
                hit.name = hmm.name.clone();
                hit.accession = hmm.accession.clone();
                hit.description = hmm.description.clone();
                hit.length = hmm.nodes();
            }
        }
        hit.cutoff = judge.cutoff;
    }

    /// The queries were compared together, so each is charged in proportion to its length.
    fn share_time(&self, time: Duration, results: &mut [Found], group: &Group, chunk: &Chunk) {
        let lengths: Vec<usize> = match self.mode {
            Mode::Search => group
                .models()
                .iter()
                .map(|model| model.hmm().nodes())
                .collect(),
            Mode::Scan => chunk.block.iter().map(|sq| sq.residues.len()).collect(),
        };
        let total = lengths.iter().sum::<usize>().max(1);
        for (found, length) in results.iter_mut().zip(lengths) {
            found.counts.time = time.mul_f64(length as f64 / total as f64);
        }
    }
}

fn about(sq: SqRef, error: impl std::fmt::Display) -> easel_core::Error {
    format!("sequence {}: {error}", Text::decode(sq.name)).into()
}

/// Fails if the sequences are known to be of another alphabet than the profiles.
fn check_alphabet(group: &Group, chunk: &Chunk) -> Result<()> {
    if let Some(alphabet) = &chunk.alphabet {
        let hmm = group.models()[0].hmm();
        hmm.alphabet
            .check_same(alphabet)
            .map_err(|error| format!("profile {}: {error}", hmm.name))?;
    }
    Ok(())
}

/// Fails on the first sequence that is not unaligned codes of the profiles' alphabet.
fn check_codes(group: &Group, chunk: &Chunk) -> Result<()> {
    let alphabet = &group.models()[0].hmm().alphabet;
    for sq in chunk.block.iter() {
        alphabet
            .check_unaligned(sq.residues)
            .map_err(|error| about(sq, error))?;
    }
    Ok(())
}
