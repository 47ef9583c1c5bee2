//! From scores back to odds.

/// `exp(nats)`, by the single-precision method of Moshier's Cephes library.
///
/// HMMER uses that method. An error in the last bit of a transition compounds along a path until
/// it changes which alignments are sampled, so agreement needs the same last bits.
#[inline]
pub fn odds(nats: f32) -> f32 {
    const LIMIT: f32 = 88.376_26;
    const LN_2: [f32; 2] = [355.0 / 512.0, -2.121_944_4e-4];
    const SERIES: [f32; 5] = [1.398_199_9e-3, 8.333_452e-3, 4.166_579_6e-2, 0.166_666_66, 0.5];
    /// Adding this leaves a float's nearest integer in its low bits.
    const SHIFT: f32 = (3 << 22) as f32;

    let x = nats.clamp(-LIMIT, LIMIT);
    let above = x * std::f32::consts::LOG2_E + 0.5;
    let nearest = (above + SHIFT) - SHIFT;
    let twos = if nearest > above { nearest - 1.0 } else { nearest };
    let rest = x - twos * LN_2[0] - twos * LN_2[1];
    let series = SERIES.iter().fold(1.987_569_1e-4, |sum, coefficient| sum * rest + coefficient);
    let power = f32::from_bits((twos + SHIFT).to_bits().wrapping_add(127) << 23);
    let value = (series * (rest * rest) + rest + 1.0) * power;
    if nats <= -LIMIT { 0.0 } else { value }
}

#[test]
fn odds_are_the_exponential() {
    for nats in (-8000..8000).map(|n| n as f32 / 100.0) {
        assert!((f64::from(odds(nats)) / f64::from(nats).exp() - 1.0).abs() < 2e-7, "{nats}");
    }
    assert_eq!([odds(f32::NEG_INFINITY), odds(0.0)], [0.0, 1.0]);
}
