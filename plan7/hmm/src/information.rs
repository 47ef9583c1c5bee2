//! How much a model says, in bits.

use easel_vectorops::{add_scaled, entropy, normalize, relative_entropy, sum};

use crate::{Hmm, check_background};

/// The chance that the null model of a protein of the usual length goes on.
const NULL_STAY: f32 = 350.0 / 351.0;

impl Hmm {
    fn mean_over_nodes(&self, value: impl Fn(&[f32]) -> f32) -> f64 {
        let mut total = 0.0;
        for node in 1..=self.nodes() {
            total += f64::from(value(self.matches(node)));
        }
        total / self.nodes() as f64
    }

    #[track_caller]
    fn require_background(&self, background: &[f32]) {
        if let Err(error) = check_background(&self.alphabet, background) {
            panic!("{error}");
        }
    }

    /// The mean entropy of the match states.
    #[doc(alias = "p7_MeanMatchEntropy")]
    pub fn entropy(&self) -> f64 {
        self.mean_over_nodes(entropy)
    }

    /// The mean relative entropy of the match states against `background`: the expected score of a residue.
    ///
    /// # Panics
    /// If `background` does not pass [`check_background`]. So do the next two.
    #[doc(alias = "p7_MeanMatchRelativeEntropy")]
    pub fn relative_entropy(&self, background: &[f32]) -> f64 {
        self.require_background(background);
        self.mean_over_nodes(|emissions| relative_entropy(emissions, background))
    }

    /// How much less entropy the match states have, on average, than `background`.
    #[doc(alias = "p7_MeanMatchInfo")]
    pub fn information(&self, background: &[f32]) -> f64 {
        self.require_background(background);
        f64::from(entropy(background)) - self.entropy()
    }

    /// Like [`Self::relative_entropy`], with each node weighted by its use, and transitions included.
    pub fn position_relative_entropy(&self, background: &[f32]) -> f64 {
        self.require_background(background);
        let occupancy = self.match_occupancy();
        let mut emission_bits = 0.0;
        for (node, &used) in occupancy.iter().enumerate().skip(1) {
            emission_bits += f64::from(used * relative_entropy(self.matches(node), background));
        }
        // The bits of a transition that this share of the paths take, against the null model's.
        let bits = |share: f32, p: f32| {
            if share > 0.0 {
                share * (p / NULL_STAY).log2()
            } else {
                0.0
            }
        };
        let mut transition_bits = 0.0;
        for (&used, t) in occupancy[1..self.nodes()]
            .iter()
            .zip(&self.transitions[1..])
        {
            let from_match = bits(used * (t.mm + t.mi), t.mm);
            let from_insert = bits(used * t.mi, t.im);
            let from_delete = bits((1.0 - used) * t.dm, t.dm);
            transition_bits += f64::from(from_match + from_insert + from_delete);
        }
        let per_match = |total: f64, first_node: usize| match sum(&occupancy[first_node..]) {
            0.0 => 0.0,
            matches => total / f64::from(matches),
        };
        per_match(emission_bits, 1) + per_match(transition_bits, 2)
    }

    /// The mean composition of the match states, each weighted by its use.
    pub fn match_composition(&self) -> Vec<f32> {
        let mut composition = vec![0.0; self.alphabet.k()];
        for (node, used) in self.match_occupancy().into_iter().enumerate() {
            add_scaled(&mut composition, self.matches(node), used);
        }
        normalize(&mut composition);
        composition
    }
}
