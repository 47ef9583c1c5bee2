//! Sequences drawn from a model.

use easel_random::Random;

use crate::distinct::Distinct;

/// The frequencies of the amino acids `ACDEFGHIKLMNPQRSTVWY` in Swiss-Prot release 34.
pub const SWISS_PROT_34: [f64; 20] = [
    0.075520, 0.016973, 0.053029, 0.063204, 0.040762, 0.068448, 0.022406, 0.057284, 0.059398,
    0.093399, 0.023569, 0.045293, 0.049262, 0.040231, 0.051573, 0.072214, 0.057454, 0.065252,
    0.012513, 0.031985,
];

/// Fills `codes` with independent draws, each code in proportion to its entry in `frequencies`.
///
/// # Panics
/// Unless there are from 1 to 256 frequencies, none negative or infinite, and not all zero.
#[doc(alias = "esl_rsq_xIID")]
pub fn iid<T: Copy + Into<f64>>(codes: &mut [u8], frequencies: &[T], random: &mut Random) {
    assert!(
        (1..=256).contains(&frequencies.len()),
        "a code must fit in a byte"
    );
    let mut sums: Vec<f64> = frequencies
        .iter()
        .map(|&frequency| frequency.into())
        .collect();
    let is_weight = |weight: &f64| weight.is_finite() && *weight >= 0.0;
    assert!(
        sums.iter().all(is_weight) && sums.iter().any(|&weight| weight > 0.0),
        "frequencies must be finite, not negative, and not all zero"
    );
    accumulate(&mut sums);

    // These are the choices of `Random::choose_cumulative`. But a guide table (Chen and Asau, 1974)
    // has the first code of each equal part of 0..1, so that most draws need no search.
    const PARTS: usize = 128;
    let total = sums[sums.len() - 1];
    let bounds: Vec<f64> = sums[..sums.len() - 1]
        .iter()
        .map(|sum| sum / total)
        .collect();
    let mut guide = [0; PARTS];
    let code_from = |mut code: usize, draw: f64| {
        while bounds.get(code).is_some_and(|&bound| draw >= bound) {
            code += 1;
        }
        code
    };
    for part in 1..PARTS {
        guide[part] = code_from(guide[part - 1], part as f64 / PARTS as f64);
    }
    for code in codes {
        let draw = random.uniform();
        *code = code_from(guide[(draw * PARTS as f64) as usize], draw) as u8;
    }
}

/// Replaces a sequence by independent draws from its own composition.
#[doc(alias = "esl_rsq_XMarkov0")]
pub fn markov0(residues: &mut [u8], random: &mut Random) {
    let distinct = Distinct::of(residues);
    let sums = composition_sums(residues, &distinct);
    residues.fill_with(|| distinct.residues[random.choose_cumulative(&sums)]);
}

/// Replaces a sequence by a walk of the first-order Markov chain fitted to it. The sequence is taken to be a
/// circle, so that every residue has a successor.
#[doc(alias = "esl_rsq_XMarkov1")]
pub fn markov1(residues: &mut [u8], random: &mut Random) {
    let distinct = Distinct::of(residues);
    let size = distinct.residues.len();
    let mut transitions = vec![vec![0.0; size]; size];
    for (&from, &to) in residues.iter().zip(residues.iter().cycle().skip(1)) {
        transitions[distinct.rank(from)][distinct.rank(to)] += 1.0;
    }
    for row in &mut transitions {
        accumulate(row);
    }
    let mut sums = &composition_sums(residues, &distinct);
    for residue in residues {
        let rank = random.choose_cumulative(sums);
        *residue = distinct.residues[rank];
        sums = &transitions[rank];
    }
}

/// The running totals of the counts of the distinct residues.
fn composition_sums(residues: &[u8], distinct: &Distinct) -> Vec<f64> {
    let mut counts = vec![0.0; distinct.residues.len()];
    for &residue in residues {
        counts[distinct.rank(residue)] += 1.0;
    }
    accumulate(&mut counts);
    counts
}

/// Turns weights into running totals, from which one random number and a search make a draw.
fn accumulate(weights: &mut [f64]) {
    for index in 1..weights.len() {
        weights[index] += weights[index - 1];
    }
}

#[test]
fn iid_makes_the_choices_of_the_plain_search() {
    let uneven = [0.0, 1e-4, 0.0, 0.25, 0.25, 1e-3, 0.5, 0.0];
    for frequencies in [&SWISS_PROT_34[..], &uneven, &[0.25; 4], &[3.0], &[1.0; 256]] {
        let mut codes = vec![0; 20_000];
        iid(&mut codes, frequencies, &mut Random::new(5));
        let mut random = Random::new(5);
        assert!(
            codes
                .iter()
                .all(|&code| usize::from(code) == random.choose(frequencies))
        );
    }
}
