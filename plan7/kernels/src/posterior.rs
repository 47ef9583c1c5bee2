//! Posterior decoding of one domain.

use easel_core::Result;
use easel_profile::LengthModel;
use easel_sse::{Floats, Kernel, Simd, Vector};

use crate::backward::Health;
use crate::classic::decode::ClassicPosteriors;
use crate::matrix::{Keep, groups_mut};
use crate::{Forward, Odds, Workspace, door, flushing};

/// From ten times this value of Backward's B, HMMER's arithmetic takes another course.
const HIGH_BEGIN: f32 = 1e15;

/// For every residue and state, the probability that the state emits the residue.
#[derive(Debug)]
pub struct Posterior<'a> {
    pub(crate) forward: Forward<'a>,
    /// Whether the last bits depend on the back end, so that they must not be left to settle a tie.
    pub(crate) depends_on_backend: bool,
}

impl Odds {
    /// Decodes `envelope` as exactly one domain, with the flanks of a target of `length` residues.
    ///
    /// Takes 8 bytes for each node and residue, and [`Posterior::align`] 12 more. An envelope with
    /// two domains of over a hundred bits is beyond the range of floats, and takes 16 more.
    /// Returns `None` if no alignment is possible.
    ///
    /// # Panics
    /// Where [`Self::try_decode`] gives an error.
    #[doc(alias = "p7_Backward", alias = "p7_Decoding")]
    #[track_caller]
    pub fn decode<'a>(
        &'a self,
        envelope: &'a [u8],
        length: usize,
        workspace: &'a mut Workspace,
    ) -> Option<Posterior<'a>> {
        match self.try_decode(envelope, length, workspace) {
            Ok(posterior) => posterior,
            Err(error) => panic!("in the envelope: {error}"),
        }
    }

    /// Like [`Self::decode`]. It is an error if `envelope` has letters, gaps or codes of another
    /// alphabet, or if the system will not grant the memory.
    pub fn try_decode<'a>(
        &'a self,
        envelope: &'a [u8],
        length: usize,
        workspace: &'a mut Workspace,
    ) -> Result<Option<Posterior<'a>>> {
        let Some((mut posterior, health)) = self.decode_in_floats(envelope, length, workspace)?
        else {
            return Ok(None);
        };
        if !(0.99..1.01).contains(&health.agreement) {
            posterior.forward.decode_unscaled()?;
            posterior.depends_on_backend = false;
        }
        Ok(Some(posterior))
    }

    /// Like [`Self::try_decode`], but an envelope beyond the range of floats fares as in a search
    /// by HMMER: its posteriors may be far from the truth, or it gives `None`. Such envelopes are
    /// long runs of a short repeat, whose one-domain score means little anyway.
    pub fn classic_decode<'a>(
        &'a self,
        envelope: &'a [u8],
        length: usize,
        workspace: &'a mut Workspace,
    ) -> Result<Option<Posterior<'a>>> {
        let Some((mut posterior, health)) = self.decode_in_floats(envelope, length, workspace)?
        else {
            return Ok(None);
        };
        if (0.999..1.001).contains(&health.agreement) && health.highest_begin < HIGH_BEGIN {
            return Ok(Some(posterior));
        }
        let Some(classic) = posterior.decode_in_four_lanes() else {
            return Ok(None);
        };
        posterior.forward.score = classic.score;
        posterior.adopt(&classic);
        Ok(Some(posterior))
    }

    fn decode_in_floats<'a>(
        &'a self,
        envelope: &'a [u8],
        length: usize,
        workspace: &'a mut Workspace,
    ) -> Result<Option<(Posterior<'a>, Health)>> {
        door::check_target(&self.profile.alphabet, envelope, self.backend)?;
        let bytes = self.matrix_bytes(envelope.len());
        workspace.check_room(bytes, envelope.len(), self.nodes.len())?;
        let flanks = LengthModel::unihit(length);
        let mut forward = self.forward_keeping(Keep::Emitting, envelope, flanks, workspace);
        if !forward.score.is_finite() {
            return Ok(None);
        }
        let health = forward.backward(true);
        let posterior = Posterior {
            forward,
            depends_on_backend: true,
        };
        Ok(Some((posterior, health)))
    }
}

impl Posterior<'_> {
    /// The Forward score, in nats.
    pub fn score(&self) -> f32 {
        self.forward.score
    }

    /// The probabilities that the match and the insert state of `node` emit the residue at `position`.
    ///
    /// # Panics
    /// If there is no such residue or node. Both count from 1.
    #[inline]
    pub fn at(&self, position: usize, node: usize) -> [f32; 2] {
        let odds = self.forward.odds;
        assert!(
            position <= self.forward.target.len() && (1..=odds.nodes.len()).contains(&node),
            "residues and nodes count from 1 to the lengths of the envelope and the profile"
        );
        let row = self.forward.workspace.matrix.emitting.row(position);
        let place = odds.stripes.place(node - 1, 2);
        [row[place], row[place + odds.stripes.lanes]]
    }

    /// The odds of each canonical residue under the states that this domain uses, on average.
    #[doc(alias = "p7_Null2_ByExpectation")]
    pub fn mean_odds(&mut self) -> Vec<f32> {
        flushing::run(self.forward.odds.backend, MeanOdds(&mut self.forward))
    }

    /// Decodes again with HMMER's rounding, into the spare matrix. `None` if floats overflow.
    pub(crate) fn decode_in_four_lanes(&mut self) -> Option<ClassicPosteriors> {
        let forward = &mut self.forward;
        let table = forward.odds.four_lanes();
        table.decode(forward.target, forward.flanks, forward.workspace)
    }

    /// Takes the result of [`Self::decode_in_four_lanes`] in place of its own posteriors.
    pub(crate) fn adopt(&mut self, classic: &ClassicPosteriors) {
        let stripes = self.forward.odds.stripes;
        classic.copy_to(stripes, self.forward.workspace);
        self.depends_on_backend = false;
    }
}

struct MeanOdds<'a, 'b>(&'a mut Forward<'b>);

impl Kernel for MeanOdds<'_, '_> {
    type Output = Vec<f32>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<f32> {
        let odds = self.0.odds;
        let residues = self.0.target.len();
        let workspace = &mut *self.0.workspace;
        let vectors = odds.stripes.vectors;
        let zero = S::F32::splat(simd, 0.0);

        // How many residues each match and insert state is expected to emit.
        let usage = workspace.spare_row.reuse(2 * odds.stripes.width());
        let usage = S::F32::view_mut(simd, usage);
        usage.fill(zero);
        let mut flank_usage = 0.0;
        for position in 1..=residues {
            let row = S::F32::view(simd, workspace.matrix.emitting.row(position));
            for (sum, &cell) in usage.iter_mut().zip(row) {
                *sum = *sum + cell;
            }
            flank_usage += workspace.posteriors[position].outside();
        }

        // This is the number of residues, but with the rounding error that all the posteriors share.
        // A correction adds a logarithm for every residue, and would multiply that error.
        let mut all_usage = zero;
        for &sum in usage.iter() {
            all_usage = all_usage + sum;
        }
        let all_usage = all_usage.sum() + flank_usage;

        // Insert and flank states emit the background, at odds of 1.
        let usage = groups_mut::<_, 2>(usage, vectors);
        let unfolding = S::F32::view(simd, &odds.folded.unfolding);
        for ([matched, _], &factor) in usage.iter_mut().zip(unfolding) {
            *matched = *matched * factor;
        }
        let emissions = S::F32::view(simd, &odds.folded.emissions).chunks(vectors);
        let mut means = Vec::new();
        for emission in emissions.take(odds.profile.alphabet.k()) {
            let mut sum = zero;
            for (&[matched, inserted], &odds) in usage.iter().zip(emission) {
                sum = sum + matched.mul_add(odds, inserted);
            }
            means.push((sum.sum() + flank_usage) / all_usage);
        }
        means
    }
}
