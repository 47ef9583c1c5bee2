//! The score distributions of a profile (Eddy, PLoS Comput Biol 4:e1000069, 2008).
//!
//! Their slope is known: ln 2, and a little more for a short or weak profile. So only their
//! locations are fitted, and a few hundred short random sequences are enough.

use std::f64::consts::LN_2;

use easel_core::Result;
use easel_gumbel::{Distribution, Gumbel};
use easel_hmm::{Calibration, Hmm, Tail, null_score};
use easel_kernels::{Gapped, Odds, Ungapped, Workspace};
use easel_profile::{ByteScale, LengthModel, Profile, WordScale};
use easel_random::Random;
use easel_sse::Backend;

use crate::{Settings, Trial};

const MOST_RESIDUES: usize = 1 << 30;
/// A profile with fewer bits than this, such as that of a run of X, is calibrated as if it had them.
const LEAST_BITS: f64 = 0.1;

/// Random sequences of one length. Every profile is scored on the same ones, so they are drawn once.
#[derive(Debug)]
struct Decoys {
    length: usize,
    codes: Vec<u8>,
}

impl Decoys {
    fn draw(Trial { count, length }: Trial, background: &[f32], random: &mut Random) -> Result<Self> {
        if count < 2 || !(1..=MOST_RESIDUES).contains(&count.saturating_mul(length)) {
            return Err(
                format!("calibration takes at least 2 sequences, and 1 to {MOST_RESIDUES} residues").into()
            );
        }
        let mut codes = vec![0; count * length];
        easel_randomseq::iid(&mut codes, background, random);
        Ok(Self { length, codes })
    }

    /// The bit score of each, from its score in nats.
    fn bits(&self, mut score: impl FnMut(&[u8]) -> f32) -> Vec<f64> {
        let null = null_score(self.length);
        self.codes.chunks(self.length).map(|decoy| f64::from(score(decoy) - null) / LN_2).collect()
    }
}

#[derive(Debug)]
pub(crate) struct Calibrator {
    backend: Backend,
    decoys: [Decoys; 3],
    forward_tail: f64,
}

impl Calibrator {
    pub fn new(settings: &Settings, background: &[f32]) -> Result<Self> {
        let mut random = Random::fast(settings.seed);
        let [msv, viterbi, forward] =
            settings.trials.map(|trial| Decoys::draw(trial, background, &mut random));
        Ok(Self {
            backend: Backend::chosen()?,
            decoys: [msv?, viterbi?, forward?],
            forward_tail: settings.forward_tail,
        })
    }

    pub fn calibrate(&self, hmm: &Hmm, background: &[f32]) -> Result<Calibration> {
        let lambda = LN_2 + 1.44 / (hmm.nodes() as f64 * hmm.relative_entropy(background)).max(LEAST_BITS);
        let (profile, workspace) = (Profile::local(hmm, background), &mut Workspace::default());
        let [for_msv, for_viterbi, for_forward] = &self.decoys;

        // A filter's score that overflows counts as the most that it could hold.
        let or_most = |score: f32, most: f32| if score == f32::INFINITY { most } else { score };
        let (table, most) = (Ungapped::new(&profile, self.backend), f32::from(u8::MAX - ByteScale::ZERO));
        let msv = for_msv.bits(|decoy| or_most(table.msv(decoy, workspace), most / ByteScale::PER_NAT));
        let (table, most) = (Gapped::new(&profile, self.backend), f32::from(i16::MAX - WordScale::ZERO));
        let viterbi =
            for_viterbi.bits(|decoy| or_most(table.viterbi(decoy, workspace), most / WordScale::PER_NAT));
        let (table, flanks) = (Odds::new(&profile, self.backend), LengthModel::multihit(for_forward.length));
        let forward = for_forward.bits(|decoy| table.forward(decoy, flanks, workspace).score);
        if !forward.iter().chain(&viterbi).all(|bits| bits.is_finite()) {
            return Err(
                format!("profile {} cannot be calibrated: it matches next to nothing", hmm.name).into()
            );
        }

        // The tail begins at a quantile of a fitted Gumbel. Scores that are all alike have no fit.
        let tail_start =
            Gumbel::fit(&forward).map_or(forward[0], |fit| fit.inverse_cdf(1.0 - self.forward_tail));
        let tail = |location: f64| Tail { location: location as f32, lambda: lambda as f32 };
        Ok(Calibration {
            msv: tail(Gumbel::fit_location(&msv, lambda)?.mu),
            viterbi: tail(Gumbel::fit_location(&viterbi, lambda)?.mu),
            forward: tail(tail_start + self.forward_tail.ln() / lambda),
        })
    }
}
