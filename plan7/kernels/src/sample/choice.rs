//! One random choice among a few weights.

/// A share of the total that is far beyond what rounding can move a boundary by.
const CLEAR: f32 = 1e-6;

/// The index of the weight that `roll`, in `0..1`, falls in. `LIKELY` is the usual outcome, which
/// needs no division unless the roll is close to a boundary.
#[inline(always)]
pub(super) fn choose<const N: usize, const LIKELY: usize>(roll: f64, weights: [f32; N]) -> usize {
    let sum = |weights: &[f32]| weights.iter().copied().reduce(|sum, weight| sum + weight).unwrap_or(0.0);
    let (total, below, share) = (sum(&weights), sum(&weights[..LIKELY]), roll as f32);
    if (share - CLEAR) * total > below && (share + CLEAR) * total < below + weights[LIKELY] {
        LIKELY
    } else {
        choose_exactly(roll, weights)
    }
}

/// The weights become probabilities in single precision, by a compensated sum, and are then added up in double.
fn choose_exactly<const N: usize>(roll: f64, weights: [f32; N]) -> usize {
    let (total, _) = weights.iter().fold((0.0_f32, 0.0), |(sum, lost), weight| {
        let next = sum + (weight - lost);
        (next, (next - sum) - (weight - lost))
    });
    let mut sum = 0.0;
    let bounds = weights.map(|weight| {
        sum += f64::from(weight / total);
        sum
    });
    bounds[..N - 1].iter().filter(|&&bound| roll >= bound / sum).count()
}
