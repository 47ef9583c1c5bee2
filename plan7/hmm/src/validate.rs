//! Whether a model can be used.

use easel_core::Result;

use crate::{Hmm, MOST_NODES, Tail};

impl Hmm {
    /// Checks that the parts have sizes that fit together, and that probabilities lie in `0..=1`.
    #[doc(alias = "p7_hmm_Validate")]
    pub fn validate(&self) -> Result<()> {
        let cause = if !(2..=MOST_NODES + 1).contains(&self.transitions.len()) {
            &format!("a profile has from 1 to {MOST_NODES} nodes")
        } else if !self.sizes_fit() {
            "its tables differ in length"
        } else if !self.holds_probabilities() {
            "a probability is not between 0 and 1"
        } else if !self.tails_are_possible() {
            "its score distributions have impossible parameters"
        } else {
            return Ok(());
        };
        Err(format!("profile {}: {cause}", self.name).into())
    }

    /// Like [`Self::validate`], and checks that the probabilities of each state add up to 1, within `tolerance`.
    pub fn check_sums(&self, tolerance: f32) -> Result<()> {
        self.validate()?;
        let is_whole = |shares: &[f32]| (shares.iter().sum::<f32>() - 1.0).abs() <= tolerance;
        for (node, t) in self.transitions.iter().enumerate() {
            // Node 0 has no match state to emit from.
            let emissions_fit =
                (node == 0 || is_whole(self.matches(node))) && is_whole(self.inserts(node));
            let transitions_fit =
                is_whole(&[t.mm, t.mi, t.md]) && is_whole(&[t.im, t.ii]) && is_whole(&[t.dm, t.dd]);
            if !emissions_fit || !transitions_fit {
                let name = &self.name;
                return Err(format!(
                    "profile {name}: the probabilities of node {node} do not add up to 1"
                )
                .into());
            }
        }
        Ok(())
    }

    fn sizes_fit(&self) -> bool {
        let nodes = self.nodes();
        let k = self.alphabet.k();
        let optional_lines = [
            &self.reference,
            &self.mask,
            &self.structure,
            &self.accessibility,
        ];
        self.match_emissions.len() == (nodes + 1) * k
            && self.insert_emissions.len() == (nodes + 1) * k
            && self.consensus.len() == nodes
            && optional_lines
                .into_iter()
                .flatten()
                .all(|line| line.len() == nodes)
            && self.map.as_ref().is_none_or(|map| map.len() == nodes)
            && self
                .composition
                .as_ref()
                .is_none_or(|composition| composition.len() == k)
    }

    fn holds_probabilities(&self) -> bool {
        are_probabilities(&self.match_emissions)
            && are_probabilities(&self.insert_emissions)
            && are_probabilities(self.composition.as_deref().unwrap_or_default())
            && self
                .transitions
                .iter()
                .all(|t| are_probabilities(&t.to_array()))
    }

    fn tails_are_possible(&self) -> bool {
        // HMMER gives a profile that says next to nothing a location of minus infinity, and reads it.
        let is_possible = |tail: Tail| {
            tail.location < f32::INFINITY && tail.lambda.is_finite() && tail.lambda > 0.0
        };
        self.calibration.is_none_or(|tails| {
            is_possible(tails.msv) && is_possible(tails.viterbi) && is_possible(tails.forward)
        })
    }
}

fn are_probabilities(values: &[f32]) -> bool {
    // Rounding in files can leave a probability a little over 1. With no early exit, this vectorises.
    values
        .iter()
        .fold(true, |all, p| all & (0.0..=1.001).contains(p))
}
