//! The pipeline for long nucleotide targets: the filters run on windows around seeds, and each
//! domain is a hit of its own.

mod rescore;

use std::ops::Range;

use easel_core::Result;
use easel_hmm::null_score;
use easel_kernels::{BestDomain, Workspace};
use easel_profile::{ByteScale, LengthModel, WordScale};
use easel_tophits::{Hit, LongTargets, Settings, Strand};

use crate::domains::Survey;
use crate::filters::{Judge, Passed};
use crate::regions::Regions;
use crate::{Chunk, matrices, windows};
use rescore::Rescore;

/// The Viterbi filter's windows are joined if they share more than this of the shorter.
const VITERBI_OVERLAP: f32 = 0.5;

/// One profile against one piece of a target.
pub(crate) struct LongComparison<'a> {
    judge: &'a Judge<'a>,
    settings: &'a Settings,
    long: &'a LongTargets,
    /// The greatest length of a hit.
    longest: usize,
    passed: &'a mut Passed,
    workspace: &'a mut Workspace,
    /// Those of the strand in hand, with coordinates on it.
    hits: Vec<Hit>,
}

/// What biased composition explains of a window, in nats, as each filter counts it.
struct Bias {
    msv: f32,
    viterbi: f32,
    forward: f32,
}

impl<'a> LongComparison<'a> {
    pub(crate) fn new(
        judge: &'a Judge<'a>,
        settings: &'a Settings,
        long: &'a LongTargets,
        passed: &'a mut Passed,
        workspace: &'a mut Workspace,
    ) -> Result<Self> {
        let hmm = judge.model.hmm();
        let name = &hmm.name;
        if !hmm.alphabet.kind().is_nucleic() {
            return Err(format!(
                "profile {name} is not DNA or RNA, as a search of long targets needs"
            )
            .into());
        }
        let Some(longest @ 1..) = hmm.max_length else {
            return Err(
                format!("profile {name} has no greatest length for its hits (MAXL)").into(),
            );
        };
        Ok(Self {
            judge,
            settings,
            long,
            longest,
            passed,
            workspace,
            hits: Vec::new(),
        })
    }

    /// The hits in `residues`, which are one sequence of `chunk`. `bottom` is room for the other strand.
    pub(crate) fn run(
        mut self,
        residues: &[u8],
        chunk: &Chunk,
        bottom: &mut Vec<u8>,
    ) -> Result<Vec<Hit>> {
        // The chunk overlaps the one before by enough for the longest profile; this one may need less.
        let skipped = chunk.overlap.saturating_sub(self.longest);
        let piece = &residues[skipped..];
        let offset = chunk.offset + skipped;
        let mut hits = Vec::new();
        for strand in self.long.strands() {
            if strand == Strand::Top {
                self.search_strand(piece)?;
            } else {
                piece.clone_into(bottom);
                self.judge.model.hmm().alphabet.reverse_complement(bottom)?;
                self.search_strand(bottom)?;
            }
            for mut hit in self.hits.drain(..) {
                place(&mut hit, strand, offset..offset + piece.len());
                hits.push(hit);
            }
        }
        Ok(hits)
    }

    fn search_strand(&mut self, strand: &[u8]) -> Result<()> {
        let model = self.judge.model;
        let bars = self.judge.bars;
        let spans = self.ungapped_windows(strand);
        let windows: Vec<&[u8]> = spans.iter().map(|span| &strand[span.clone()]).collect();
        let scores = model.ungapped().msv_of_each(&windows, self.workspace);
        let mut survivors = Vec::new();
        for (span, msv) in spans.into_iter().zip(scores) {
            let window = &strand[span.clone()];
            let null = null_score(window.len());
            if !bars.msv.is_cleared(msv, null) {
                continue;
            }
            self.passed.msv += window.len() as u64;
            let bias = self.bias(window);
            if !bars.msv.is_cleared(msv, null + bias.msv) {
                continue;
            }
            self.passed.bias += window.len() as u64;
            survivors.push((span, bias));
        }
        if survivors.is_empty() {
            return Ok(());
        }

        let windows: Vec<&[u8]> = survivors
            .iter()
            .map(|(span, _)| &strand[span.clone()])
            .collect();
        let domains = model.gapped().best_domains(&windows, self.workspace);
        for ((span, bias), domain) in survivors.into_iter().zip(domains) {
            let window = &strand[span.clone()];
            let inner_spans = self.gapped_windows(window, bias.viterbi, domain);
            self.search_windows(window, span.start, &inner_spans)?;
        }
        Ok(())
    }

    /// The windows around the diagonals that would pass the first filter in a target as long as a hit can be.
    fn ungapped_windows(&mut self, strand: &[u8]) -> Vec<Range<usize>> {
        let model = self.judge.model;
        let least = f64::from(null_score(self.longest)) + self.judge.bars.msv.nats;
        let least = ByteScale::wrapped(least, self.longest);
        let ungapped = model.ungapped();
        let seeds = ungapped
            .seeds_without_gain(strand, self.longest, least)
            .unwrap_or_else(|| ungapped.seeds(strand, self.longest, least, self.workspace));
        model
            .reach()
            .windows(&seeds, strand.len(), self.longest, 0.0)
    }

    /// The windows within `window` around the cells that pass the Viterbi filter.
    fn gapped_windows(&mut self, window: &[u8], bias: f32, best: BestDomain) -> Vec<Range<usize>> {
        let model = self.judge.model;
        let length = window.len().min(self.longest);
        let least = f64::from(null_score(length) + bias) + self.judge.bars.viterbi.nats;
        // A strong bias puts the threshold beyond a word. Wrapping round as HMMER's does lets the
        // window go on to Forward, which can tell a hit from bias. Saturating would lose the hit.
        let least = WordScale::wrapped(least, length);
        if best.rules_out_seeds(length, least) {
            return Vec::new();
        }
        let seeds = model.gapped().seeds(window, length, least, self.workspace);
        let mut spans = model
            .reach()
            .windows(&seeds, window.len(), self.longest, VITERBI_OVERLAP);
        windows::cut_long(&mut spans, self.longest);
        spans
    }

    /// A hit is far shorter than a window can be, so each filter counts the bias of only so many residues.
    fn bias(&self, window: &[u8]) -> Bias {
        let mut whole = 0.0;
        if self.settings.bias_filter {
            whole = self.judge.model.bias().score(window);
        }
        let share = |length: usize| whole * (length.min(window.len()) as f32 / window.len() as f32);
        let [msv, viterbi, forward] = self.long.bias_lengths.map(share);
        Bias {
            msv,
            viterbi,
            forward,
        }
    }

    /// Searches the `spans` of a window that starts after `offset` residues, and counts what passes.
    fn search_windows(
        &mut self,
        window: &[u8],
        offset: usize,
        spans: &[Range<usize>],
    ) -> Result<()> {
        let mut previous_end = 0;
        let mut previous_passed = false;
        for span in spans {
            // As in HMMER, a span counts from the end of the one before, even if that is backwards.
            let fresh = span.end as i64 - span.start.max(previous_end) as i64;
            self.passed.viterbi = self.passed.viterbi.saturating_add_signed(fresh);
            let passes = self.search_window(&window[span.clone()], offset + span.start)?;
            if passes {
                let counted = if previous_passed {
                    fresh
                } else {
                    span.len() as i64
                };
                self.passed.forward = self.passed.forward.saturating_add_signed(counted);
            }
            previous_end = span.end;
            previous_passed = passes;
        }
        Ok(())
    }

    /// Adds the hits in `window`, which starts after `offset` residues, if it passes the Forward filter.
    fn search_window(&mut self, window: &[u8], offset: usize) -> Result<bool> {
        let model = self.judge.model;
        let null = null_score(window.len()) + self.bias(window).forward;
        let flanks = LengthModel::multihit(window.len());
        let forward = model.odds().forward(window, flanks, self.workspace);
        if !self.judge.bars.forward.is_cleared(forward.score, null) {
            return Ok(false);
        }
        let regions = Regions::of(forward.occupancy(), window.len());
        let rescore = Rescore {
            model,
            window,
            offset,
            longest: self.longest,
            null2: self.settings.null2,
            column_scores: self.long.column_scores,
        };
        let cells = regions.longest() * model.hmm().nodes();
        matrices::with_room(cells, self.workspace, |workspace| {
            let survey = Survey::new(regions, model, window, self.settings.seed, None, workspace)?;
            for envelope in survey.envelopes {
                self.hits.extend(rescore.hit(envelope.span, workspace)?);
            }
            Ok(true)
        })
    }
}

/// Turns coordinates on one strand of a `piece` of the target into those of the whole top strand.
fn place(hit: &mut Hit, strand: Strand, piece: Range<usize>) {
    let on_target = |position: usize| match strand {
        Strand::Top => piece.start + position,
        _ => piece.end + 1 - position,
    };
    for domain in &mut hit.domains {
        domain.strand = Some(strand);
        domain.env_from = on_target(domain.env_from);
        domain.env_to = on_target(domain.env_to);
        let alignment = &mut domain.alignment;
        alignment.target_from = on_target(alignment.target_from);
        alignment.target_to = on_target(alignment.target_to);
        alignment.target_length = piece.end;
    }
}
