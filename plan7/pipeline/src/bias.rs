//! A null model that explains biased composition: a hidden Markov model of two states, one with
//! the background's frequencies and one with the profile's.

use easel_hmm::Hmm;

/// The probability of starting in the biased state.
const START_BIASED: f64 = 0.001;
/// In a target of millions of residues, the chance of turning biased would round to zero.
const LEAST_LEAVE: f64 = 1e-20;
/// No run of this many residues can take a double out of range.
const SAFE_RUN: usize = 16;

#[derive(Debug)]
pub(crate) struct BiasModel {
    /// For each code, its odds in the biased state. There are 256 so that no index needs checking.
    odds: Box<[f64; 256]>,
    /// The probabilities of each way on from the biased state.
    leaving: f64,
    staying: f64,
}

/// The values of the two states, from the left and from the right. Side by side like this, the
/// compiler works on both directions with one vector.
struct States {
    plain: [f64; 2],
    biased: [f64; 2],
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

impl States {
    /// Brings the values back near 1 if they are far from it, and returns the nats taken out.
    #[inline(always)]
    fn rescale(&mut self, side: usize) -> f64 {
        let total = self.plain[side] + self.biased[side];
        if (1e-50..1e50).contains(&total) {
            return 0.0;
        }
        self.plain[side] /= total;
        self.biased[side] /= total;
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
        let mut odds = Box::new([1.0; 256]);
        for code in (0..alphabet.kp() as u8).filter(|&code| alphabet.is_residue(code)) {
            let total = |frequencies: &[f32]| -> f32 {
                let members = alphabet.members(code).iter();
                members
                    .map(|&member| frequencies[usize::from(member)])
                    .sum()
            };
            odds[usize::from(code)] = f64::from(total(&composition) / total(background));
        }
        Self {
            odds,
            leaving,
            staying,
        }
    }

    /// The nats by which this model explains `target` better than the background does.
    ///
    /// This is Forward with two states. The plain state's transitions are taken out of the values:
    /// `stay` for every residue, and `leave / stay` from the biased state's. Each residue still
    /// waits for the one before. But a chain of two states looks the same backwards, so the target
    /// is read from both ends at once.
    pub(crate) fn score(&self, target: &[u8]) -> f32 {
        if target.is_empty() {
            return 0.0;
        }
        let stay = target.len() as f32 / (target.len() + 1) as f32;
        let leave = f64::from(1.0 - stay).max(LEAST_LEAVE);
        let stay = f64::from(stay);
        let unit = leave / stay;
        let to_plain = self.leaving * unit / stay;
        let to_biased = self.staying / stay;
        let advance = |states: &mut States, side: usize, code: u8| {
            let odds = self.odds[usize::from(code)];
            let plain = states.plain[side];
            let biased = states.biased[side];
            states.plain[side] = plain + biased * (odds * to_plain);
            states.biased[side] = plain + biased * (odds * to_biased);
        };
        // Backwards, the states start with their shares of a long run. The end divides those out.
        let biased_share = leave / self.leaving;
        let mut states = States {
            plain: [1.0 - START_BIASED, 1.0],
            biased: [START_BIASED / unit, biased_share / unit],
        };

        let mut nats = (target.len() - 1) as f64 * stay.ln();
        let runs = (target.len() - 1) / 2 / SAFE_RUN;
        let (head, rest) = target.split_at(runs * SAFE_RUN);
        let (middle, tail) = rest.split_at(rest.len() - head.len());
        let (head, _) = head.as_chunks::<SAFE_RUN>();
        let (tail, _) = tail.as_chunks::<SAFE_RUN>();
        for (head, tail) in head.iter().zip(tail.iter().rev()) {
            for i in 0..SAFE_RUN {
                advance(&mut states, LEFT, head[i]);
                advance(&mut states, RIGHT, tail[SAFE_RUN - 1 - i]);
            }
            nats += states.rescale(LEFT);
            nats += states.rescale(RIGHT);
        }

        // The two meet at one residue, which neither has emitted.
        let meeting = middle.len() / 2;
        for &code in &middle[..meeting] {
            advance(&mut states, LEFT, code);
        }
        for &code in middle[meeting + 1..].iter().rev() {
            advance(&mut states, RIGHT, code);
        }
        nats += states.rescale(LEFT);
        nats += states.rescale(RIGHT);
        let emission = self.odds[usize::from(middle[meeting])];
        let if_plain = states.plain[LEFT] * states.plain[RIGHT];
        let if_biased = states.biased[LEFT] * states.biased[RIGHT] * emission * unit * unit;
        (nats + (if_plain + if_biased / biased_share).ln()) as f32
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

#[test]
fn a_long_biased_target_has_the_score_of_forward_in_logarithms() {
    let dna = easel_alphabet::Alphabet::dna();
    let mut hmm = Hmm::from_motif(&dna, "a-rich", &[0; 24], 0.9);
    hmm.composition = Some(vec![0.7, 0.1, 0.1, 0.1]);
    let model = BiasModel::new(&hmm, &[0.25; 4]);
    let sum = |a: f64, b: f64| a.max(b) + (-(a - b).abs()).exp().ln_1p();
    for length in (30..70).chain([1000, 2001]) {
        let target: Vec<u8> = (0..length)
            .map(|i| [0, 2][usize::from(i % 97 < 3)])
            .collect();
        let stay = f64::from(length as f32 / (length + 1) as f32);
        let [mut plain, mut biased] = [0.999_f64.ln(), 0.001_f64.ln()];
        for &code in &target {
            let emitted = biased + [2.8_f64, 0.4][usize::from(code != 0)].ln();
            biased = sum(plain + (1.0 - stay).ln(), emitted + 0.75_f64.ln());
            plain = sum(plain + stay.ln(), emitted + 0.25_f64.ln());
        }
        let error = f64::from(model.score(&target)) - sum(plain, biased);
        assert!(error.abs() < 1e-3, "{length}: {error}");
    }
}
