//! The score distributions of a profile (Eddy, PLoS Comput Biol 4:e1000069, 2008).
//!
//! Their slope is known: ln 2, and a little more for a short or weak profile. So only their
//! locations are fitted, and a few hundred short random sequences are enough.

use std::f64::consts::LN_2;

use easel_core::Result;
use easel_gumbel::{Distribution, Gumbel};
use easel_hmm::{Calibration, Hmm, Tail, check_background, null_score};
use easel_kernels::{Gapped, Odds, Ungapped, Workspace};
use easel_profile::{ByteScale, LengthModel, Profile, WordScale};
use easel_random::Random;
use easel_sse::Backend;

use crate::settings::check_tail;
use crate::{Settings, Trial};

const MOST_RESIDUES: usize = 1 << 30;
/// A profile with fewer bits than this, as rounding may leave a run of X, is calibrated as if it had them.
const LEAST_BITS: f64 = 1e-6;

/// Random sequences of one length. Every profile is scored on the same ones, so they are drawn once.
#[derive(Debug)]
struct Decoys {
    length: usize,
    codes: Vec<u8>,
}

impl Decoys {
    fn draw(
        Trial { count, length }: Trial,
        background: &[f32],
        random: &mut Random,
    ) -> Result<Self> {
        if count < 2 || !(1..=MOST_RESIDUES).contains(&count.saturating_mul(length)) {
            return Err(format!(
                "calibration takes at least 2 sequences, and 1 to {MOST_RESIDUES} residues"
            )
            .into());
        }
        let mut codes = vec![0; count * length];
        easel_randomseq::iid(&mut codes, background, random);
        Ok(Self { length, codes })
    }

    fn each(&self) -> Vec<&[u8]> {
        self.codes.chunks(self.length).collect()
    }

    /// A decoy's bit score, from its score in nats.
    fn bits(&self, nats: f32) -> f64 {
        f64::from(nats - null_score(self.length)) / LN_2
    }
}

/// A kind of score.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Statistic {
    /// The ungapped filter's.
    Msv,
    /// The Viterbi filter's.
    Viterbi,
    /// Forward's, of which this share is taken to be the exponential tail.
    Forward(f64),
}

impl Statistic {
    /// Calibrates only this kind of score, on sequences drawn from `random`.
    ///
    /// It is an error if an argument is out of range, or if the profile matches next to nothing.
    pub fn calibrate(
        self,
        hmm: &Hmm,
        background: &[f32],
        trial: Trial,
        random: &mut Random,
    ) -> Result<Tail> {
        hmm.validate()?;
        check_background(&hmm.alphabet, background)?;
        if let Self::Forward(share) = self {
            check_tail(share)?;
        }
        let decoys = Decoys::draw(trial, background, random)?;
        self.fit(
            &Profile::local(hmm, background),
            slope(hmm, background),
            &decoys,
        )
    }

    fn fit(self, profile: &Profile, lambda: f64, decoys: &Decoys) -> Result<Tail> {
        let scores = self.scores(profile, decoys, Backend::chosen()?);
        if !scores.iter().all(|bits| bits.is_finite()) {
            return Err("the profile cannot be calibrated: it matches next to nothing".into());
        }
        let location = match self {
            // The tail begins at a quantile of a fitted Gumbel. Scores that are all alike have no fit.
            Self::Forward(share) => {
                let tail_start = match Gumbel::fit(&scores) {
                    Ok(fit) => fit.inverse_cdf(1.0 - share),
                    Err(_) => scores[0],
                };
                // From there back to where the exponential would hold all the scores.
                tail_start + share.ln() / lambda
            }
            _ => Gumbel::fit_location(&scores, lambda)?.mu,
        };
        Ok(Tail {
            location: location as f32,
            lambda: lambda as f32,
        })
    }

    /// A filter's score that overflows counts as the most that it could hold.
    fn scores(self, profile: &Profile, decoys: &Decoys, backend: Backend) -> Vec<f64> {
        let or_most = |score: f32, most: f32| if score == f32::INFINITY { most } else { score };
        let workspace = &mut Workspace::default();
        let each = decoys.each();
        let mut scores = Vec::with_capacity(each.len());
        match self {
            Self::Msv => {
                let table = Ungapped::new(profile, backend);
                let most = f32::from(u8::MAX - ByteScale::ZERO) / ByteScale::PER_NAT;
                for score in table.msv_of_each(&each, workspace) {
                    scores.push(or_most(score, most));
                }
            }
            Self::Viterbi => {
                let table = Gapped::new(profile, backend);
                let most = f32::from(i16::MAX - WordScale::ZERO) / WordScale::PER_NAT;
                for (decoy, domain) in each.iter().zip(table.best_domains(&each, workspace)) {
                    let score = if domain.is_final(decoys.length) {
                        domain.least_score(decoys.length)
                    } else {
                        table.viterbi(decoy, workspace)
                    };
                    scores.push(or_most(score, most));
                }
            }
            Self::Forward(_) => {
                let table = Odds::new(profile, backend);
                let flanks = LengthModel::multihit(decoys.length);
                for decoy in each {
                    scores.push(table.forward(decoy, flanks, workspace).score);
                }
            }
        }
        scores.into_iter().map(|nats| decoys.bits(nats)).collect()
    }
}

/// The slope λ of all of a profile's score distributions. Panics if `background` is not one for it.
#[doc(alias = "p7_Lambda")]
pub fn slope(hmm: &Hmm, background: &[f32]) -> f64 {
    let bits = hmm.nodes() as f64 * hmm.relative_entropy(background);
    LN_2 + 1.44 / bits.max(LEAST_BITS)
}

/// The random sequences for each kind of score.
#[derive(Debug)]
pub(crate) struct Calibrator {
    msv: Decoys,
    viterbi: Decoys,
    forward: Decoys,
    forward_tail: f64,
}

impl Calibrator {
    pub fn new(settings: &Settings, background: &[f32]) -> Result<Self> {
        let mut random = Random::fast(settings.seed);
        let [msv, viterbi, forward] = settings.trials;
        Ok(Self {
            msv: Decoys::draw(msv, background, &mut random)?,
            viterbi: Decoys::draw(viterbi, background, &mut random)?,
            forward: Decoys::draw(forward, background, &mut random)?,
            forward_tail: settings.forward_tail,
        })
    }

    pub fn calibrate(&self, hmm: &Hmm, background: &[f32]) -> Result<Calibration> {
        let profile = Profile::local(hmm, background);
        let lambda = slope(hmm, background);
        let fit = |statistic: Statistic, decoys: &Decoys| {
            let tail = statistic.fit(&profile, lambda, decoys);
            tail.map_err(|error| format!("{}: {error}", hmm.name))
        };
        Ok(Calibration {
            msv: fit(Statistic::Msv, &self.msv)?,
            viterbi: fit(Statistic::Viterbi, &self.viterbi)?,
            forward: fit(Statistic::Forward(self.forward_tail), &self.forward)?,
        })
    }
}
