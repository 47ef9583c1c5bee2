//! The pipeline for one whole sequence, from the Forward filter on.

use easel_core::Result;
use easel_hmm::null_score;
use easel_kernels::Workspace;
use easel_profile::LengthModel;
use easel_tophits::{Hit, Settings};

use crate::domains::Survey;
use crate::filters::{Judge, Passed};
use crate::middle::Verdict;
use crate::regions::Regions;
use crate::{matrices, scores};

pub(crate) struct WholeComparison<'a> {
    pub(crate) judge: &'a Judge<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) target: &'a [u8],
    /// How many targets come before it: a floor for the size of the search, and so for its E-value.
    pub(crate) target_index: u64,
}

impl WholeComparison<'_> {
    /// The hit, if there is one that may be reported.
    pub(crate) fn run(
        &self,
        verdict: Verdict,
        passed: &mut Passed,
        workspace: &mut Workspace,
    ) -> Result<Option<Hit>> {
        let model = self.judge.model;
        let bars = self.judge.bars;
        let target = self.target;
        passed.msv += 1;
        passed.bias += u64::from(!matches!(verdict, Verdict::FailedBias));
        let Verdict::Passed { null } = verdict else {
            return Ok(None);
        };
        passed.viterbi += 1;

        let flanks = LengthModel::multihit(target.len());
        let forward = model.odds().forward(target, flanks, workspace);
        let forward_score = forward.score;
        if !bars.forward.is_cleared(forward_score, null) {
            return Ok(None);
        }
        passed.forward += 1;

        let regions = Regions::of(forward.occupancy(), target.len());
        let cells = regions.longest() * model.hmm().nodes();
        matrices::with_room(cells, workspace, |workspace| {
            self.define_domains(regions, forward_score, workspace)
        })
    }

    fn define_domains(
        &self,
        regions: Regions,
        forward_score: f32,
        workspace: &mut Workspace,
    ) -> Result<Option<Hit>> {
        let model = self.judge.model;
        let target = self.target;
        // For each residue, its score under the composition of the domain that it is in.
        let mut corrections = vec![0.0; target.len()];
        let survey = Survey::new(
            regions,
            model,
            target,
            self.settings.seed,
            Some(&mut corrections),
            workspace,
        )?;

        let has_overlaps = survey.has_overlaps();
        let at_most = forward_score - null_score(target.len()) + scores::MOST_GAIN_OVER_FORWARD;
        if !has_overlaps && !self.may_report(scores::bits(at_most)) {
            return Ok(None);
        }

        // Overlapping envelopes may turn out to be one domain, which only their alignments can show.
        let aligns = self.settings.alignments || has_overlaps;
        let mut hit = Hit::default();
        survey.describe(&mut hit);
        let mut last_end = 0;
        for envelope in &survey.envelopes {
            hit.overlaps += usize::from(envelope.span.start < last_end);
            if let Some(domain) =
                scores::domain(model, target, envelope, &mut corrections, aligns, workspace)?
            {
                last_end = domain.env_to;
                hit.domains.push(domain);
            }
        }
        if hit.domains.is_empty() {
            return Ok(None);
        }
        scores::score(
            &mut hit,
            model,
            forward_score,
            &corrections,
            self.settings.null2,
        );
        Ok(self.may_report(hit.score).then_some(hit))
    }

    fn may_report(&self, bits: f32) -> bool {
        let ln_pvalue = scores::ln_pvalue(self.judge.model, bits);
        self.settings
            .may_report(self.judge.cutoff, bits, ln_pvalue, self.target_index)
    }
}
