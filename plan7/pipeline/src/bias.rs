//! A null model that explains biased composition: a hidden Markov model of two states, one with
//! the background's frequencies and one with the profile's.

use easel_hmm::Hmm;

/// The probability of starting in the biased state.
const START_BIASED: f64 = 0.001;
/// No run of this many residues can take a double out of range.
const SAFE_RUN: usize = 16;

#[derive(Debug)]
pub(crate) struct BiasModel {
    /// For each code. There are 256 so that no index needs checking.
    steps: Box<[Step; 256]>,
}

/// The odds of a residue in the biased state, times the probability of each way on.
#[derive(Clone, Copy, Debug)]
struct Step {
    leaving: f64,
    staying: f64,
}

/// A value for each of the two states.
#[derive(Clone, Copy)]
struct States {
    plain: f64,
    biased: f64,
}

impl States {
    /// Brings the values back near 1 if they are far from it, and returns the nats taken out.
    fn rescale(&mut self) -> f64 {
        let total = self.plain + self.biased;
        if (1e-50..1e50).contains(&total) {
            return 0.0;
        }
        self.plain /= total;
        self.biased /= total;
        total.ln()
    }
}

impl BiasModel {
    pub(crate) fn new(hmm: &Hmm, background: &[f32]) -> Self {
        let alphabet = &hmm.alphabet;
        // HMMER takes a composition that is not recorded as zeros, so that the biased state explains
        // nothing. Working one out would make the filter stricter, and lose hits that HMMER finds.
        let composition = hmm
            .composition
            .clone()
            .unwrap_or_else(|| vec![0.0; alphabet.k()]);
        // A biased stretch is an eighth of the profile long, on average.
        let run = hmm.nodes() as f32 / 8.0;
        let leaving = f64::from(1.0 / (run + 1.0));
        let staying = f64::from(run / (run + 1.0));
        let mut steps = Box::new([Step { leaving, staying }; 256]);
        for code in (0..alphabet.kp() as u8).filter(|&code| alphabet.is_residue(code)) {
            let total = |frequencies: &[f32]| -> f32 {
                let members = alphabet.members(code).iter();
                members
                    .map(|&member| frequencies[usize::from(member)])
                    .sum()
            };
            let odds = f64::from(total(&composition) / total(background));
            steps[usize::from(code)] = Step {
                leaving: odds * leaving,
                staying: odds * staying,
            };
        }
        Self { steps }
    }

    /// The nats by which this model explains `target` better than the background does.
    ///
    /// It is a product of a 2 by 2 matrix for each residue. Each multiplication waits for the
    /// one before, so the product is taken from both ends at once: Forward from the left, and
    /// Backward from the right.
    pub(crate) fn score(&self, target: &[u8]) -> f32 {
        let stay = target.len() as f32 / (target.len() + 1) as f32;
        let leave = f64::from(1.0 - stay);
        let stay = f64::from(stay);
        let forward = |from: States, code: u8| {
            let step = self.steps[usize::from(code)];
            States {
                plain: from.plain * stay + from.biased * step.leaving,
                biased: from.plain * leave + from.biased * step.staying,
            }
        };
        let backward = |to: States, code: u8| {
            let step = self.steps[usize::from(code)];
            States {
                plain: to.plain * stay + to.biased * leave,
                biased: to.plain * step.leaving + to.biased * step.staying,
            }
        };
        let mut left = States {
            plain: 1.0 - START_BIASED,
            biased: START_BIASED,
        };
        let mut right = States {
            plain: 1.0,
            biased: 1.0,
        };
        let mut nats = 0.0;
        let (head, rest) = target.split_at(target.len() / 2);
        let (middle, tail) = rest.split_at(rest.len() - head.len());
        for (head, tail) in head.chunks(SAFE_RUN).zip(tail.rchunks(SAFE_RUN)) {
            for (&first, &last) in head.iter().zip(tail.iter().rev()) {
                left = forward(left, first);
                right = backward(right, last);
            }
            nats += left.rescale();
            nats += right.rescale();
        }
        for &code in middle {
            left = forward(left, code);
        }
        let odds = left.plain * right.plain + left.biased * right.biased;
        (nats + odds.ln()) as f32
    }
}

#[test]
fn the_score_is_the_sum_over_all_paths() {
    let dna = easel_alphabet::Alphabet::dna();
    let mut hmm = Hmm::from_motif(&dna, "a-rich", &[0; 24], 0.9);
    hmm.composition = Some(vec![0.7, 0.1, 0.1, 0.1]);
    for length in 1..10 {
        let target: Vec<u8> = (0..length).map(|i| [0, 0, 2, 0, 3][i % 5]).collect();
        let stay = [length as f64 / (length + 1) as f64, 0.75];
        let odds_of = |path: usize| {
            let state = |i: usize| path >> i & 1;
            let emit = |i: usize| [1.0, if target[i] == 0 { 2.8 } else { 0.4 }][state(i)];
            let step = |i: usize| {
                if state(i) == state(i - 1) {
                    stay[state(i)]
                } else {
                    1.0 - stay[state(i - 1)]
                }
            };
            [0.999, 0.001][state(0)]
                * emit(0)
                * (1..length).map(|i| step(i) * emit(i)).product::<f64>()
        };
        let expected = (0..1 << length).map(odds_of).sum::<f64>().ln();
        assert!(
            (f64::from(BiasModel::new(&hmm, &[0.25; 4]).score(&target)) - expected).abs() < 1e-5
        );
    }
}
