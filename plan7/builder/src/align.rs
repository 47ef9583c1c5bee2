//! Aligning whole sequences to a profile, one domain each.

use std::ops::Range;

use easel_core::{Result, Text, check_memory};
use easel_hmm::{Hmm, Layout, Member, State, Step, Trace, background};
use easel_kernels::{Odds, Workspace, scalar};
use easel_msa::{Msa, Row};
use easel_profile::{LengthModel, Profile};
use easel_sq::{Sq, SqRef};
use easel_sse::Backend;

/// An alignment whose residues are, on average, surer than this has no rival.
const SURE: f32 = 0.75;
/// An alignment that leaves out more of its sequence's score than this, 20 bits, has collapsed.
const MOST_LOST_NATS: f32 = 14.0;
/// What the plain Viterbi matrix takes.
const RESCUE_BYTES_PER_CELL: usize = 24;

/// The multiple alignment of `sequences` to `hmm`, as `hmmalign` makes it. They may hold letters or,
/// if they were read or digitised with an alphabet, its codes.
///
/// It is an error if a sequence is not of the profile's alphabet, or has gaps.
#[doc(alias = "hmmalign")]
pub fn align<'a>(hmm: &Hmm, sequences: impl IntoIterator<Item = &'a Sq>) -> Result<Msa> {
    let aligner = Aligner::new(hmm)?;
    let mut workspace = Workspace::default();
    let mut members = Vec::new();
    for sq in sequences {
        let mut digital = sq.clone();
        digital.digitize(&hmm.alphabet)?;
        members.push(aligner.member(digital.view(), &mut workspace)?);
    }
    Layout::of(hmm).align(members)
}

/// Finds the alignment with the most residues expected to be right. Threads can share it.
#[derive(Debug)]
#[doc(alias = "p7_tracealign_computeTraces")]
pub struct Aligner {
    profile: Profile,
    odds: Odds,
}

impl Aligner {
    /// An aligner to `hmm`, in local mode. It is an error if `hmm` is not [valid](Hmm::validate).
    pub fn new(hmm: &Hmm) -> Result<Self> {
        hmm.validate()?;
        let profile = Profile::local(hmm, &background(&hmm.alphabet));
        Ok(Self {
            odds: Odds::new(&profile, Backend::chosen()?),
            profile,
        })
    }

    /// A digital sequence with its path, ready for [`Layout::align`]. An error names the sequence.
    pub fn member(&self, sq: SqRef, workspace: &mut Workspace) -> Result<Member> {
        let trace = self
            .align(sq.residues, workspace)
            .map_err(|error| format!("{}: {error}", Text::decode(sq.name)))?;
        let unless_empty = |text: &[u8]| (!text.is_empty()).then(|| Text::from(text));
        let mut row = Row::new(sq.name, sq.residues);
        row.accession = unless_empty(sq.accession);
        row.description = unless_empty(sq.description);
        Ok(Member::new(row, trace))
    }

    /// The path of all of `codes`, with posteriors, in 20 bytes for each node and residue, or up to
    /// 60 if it has several strong domains. It is an error if the system will not grant that, or if
    /// `codes` has letters, gaps or codes of another alphabet.
    ///
    /// Equally good copies of a domain share the probability, so that the surest alignment is to
    /// none of them. Then the best copy is aligned, with posteriors that assume it is the one.
    pub fn align(&self, codes: &[u8], workspace: &mut Workspace) -> Result<Trace> {
        let (trace, score) = self.align_within(codes, 0..codes.len(), workspace)?;
        if !self.has_collapsed(&trace, score, codes, workspace) {
            return Ok(trace);
        }
        let nodes = self.profile.nodes();
        let residues = codes.len();
        check_memory(
            nodes
                .saturating_mul(residues)
                .saturating_mul(RESCUE_BYTES_PER_CELL),
            format_args!("aligning {residues} residues to {nodes} nodes"),
        )?;
        let best = scalar::viterbi_path(&self.profile, codes, LengthModel::unihit(residues));
        let [first, .., last] = best.aligned() else {
            return Ok(trace);
        };
        // Leave room for the nodes at either end that Viterbi did not use.
        let start = first.position.saturating_sub(first.node);
        let end = residues.min(last.position + nodes - last.node);
        let (trace, _) = self.align_within(codes, start..end, workspace)?;
        Ok(trace)
    }

    /// Whether an alignment is unsure, and its residues have far less than the whole sequence's `score`.
    fn has_collapsed(
        &self,
        trace: &Trace,
        score: f32,
        codes: &[u8],
        workspace: &mut Workspace,
    ) -> bool {
        let aligned = trace.aligned();
        let (Some(first), Some(last)) = (aligned.first(), aligned.last()) else {
            return false;
        };
        let expected_right: f32 = aligned.iter().filter_map(|step| step.posterior).sum();
        let span = &codes[first.position - 1..last.position];
        if expected_right > SURE * span.len() as f32 {
            return false;
        }
        let flanks = LengthModel::unihit(codes.len());
        score - self.odds.forward(span, flanks, workspace).score >= MOST_LOST_NATS
    }

    /// The path whose domain lies in `window`, and the Forward score there.
    fn align_within(
        &self,
        codes: &[u8],
        window: Range<usize>,
        workspace: &mut Workspace,
    ) -> Result<(Trace, f32)> {
        let decoded = self
            .odds
            .try_decode(&codes[window.clone()], codes.len(), workspace)?;
        let Some(mut posterior) = decoded else {
            let steps = flank(State::After, 0..codes.len()).collect();
            return Ok((Trace { steps }, f32::NEG_INFINITY));
        };
        let (inner, _) = posterior.align();
        let mut steps: Vec<Step> = flank(State::Before, 0..window.start).collect();
        for mut step in inner.steps {
            if step.state != State::Delete {
                step.position += window.start;
            }
            steps.push(step);
        }
        steps.extend(flank(State::After, window.end..codes.len()));
        Ok((Trace { steps }, posterior.score()))
    }
}

/// The steps of a flank that is sure to emit these residues, which count from 0.
fn flank(state: State, residues: Range<usize>) -> impl Iterator<Item = Step> {
    residues.map(move |index| Step {
        state,
        node: 0,
        position: index + 1,
        posterior: Some(1.0),
    })
}
