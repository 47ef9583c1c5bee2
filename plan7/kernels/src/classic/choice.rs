//! One random choice among a few weights. A *roll* is 32 random bits, read as a share of [`ROLLS`].
//!
//! To agree with HMMER a choice must fall as it does there, where the weights are first divided by
//! their sum. But only a roll very near a boundary can tell, so the others are spared the divisions.

/// How many different rolls there are.
pub(super) const ROLLS: f64 = 4_294_967_296.0;
/// A share of the total that is far beyond what rounding can move a boundary by.
const CLEAR: f32 = 1e-6;
/// Below this total, the products in the quick test could underflow.
const LEAST_TOTAL: f32 = 1e-30;

/// The rolls that are sure to give a choice's usual outcome. By default there are none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usual {
    first: u32,
    count: u32,
}

impl Usual {
    /// Those that give the weight at `index`.
    #[inline(always)]
    pub(super) fn of<const N: usize>(weights: [f32; N], index: usize) -> Self {
        let below = weights[..index].iter().sum::<f32>();
        let normal = 1.0 / weights.iter().sum::<f32>();
        if !normal.is_normal() {
            return Self::default();
        }
        let roll_at = |share: f32| (share * ROLLS as f32) as u32;
        let first = roll_at(below * normal + CLEAR);
        let end = roll_at((below + weights[index]) * normal - CLEAR);
        Self {
            first,
            count: end.saturating_sub(first),
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.count == 0
    }

    /// Rolls for each of `choices`, from the last backwards, until one is not sure to go the usual
    /// way. Returns its index and its roll. The first choice is never taken as sure.
    ///
    /// Most rolls are made here. Apart from its callers, the loop has the registers to itself.
    #[inline(never)]
    pub(super) fn follow(choices: &[Self], next_roll: &mut impl FnMut() -> u32) -> (usize, u32) {
        for (index, usual) in choices.iter().enumerate().skip(1).rev() {
            let roll = next_roll();
            // A roll below the first wraps round, so one comparison tests both ends.
            if roll.wrapping_sub(usual.first) >= usual.count {
                return (index, roll);
            }
        }
        (0, next_roll())
    }
}

/// The index of the weight that `roll` falls in.
#[inline(always)]
pub(super) fn choose<const N: usize>(roll: u32, weights: [f32; N]) -> usize {
    let mut total = 0.0;
    let mut bounds = [0.0; N];
    for (bound, weight) in bounds.iter_mut().zip(weights) {
        total += weight;
        *bound = total;
    }
    let index_at = |share: f32| {
        let inner_bounds = bounds[..N - 1].iter();
        inner_bounds
            .filter(|&&bound| share * total >= bound)
            .count()
    };
    let share = roll as f32 / ROLLS as f32;
    let just_below = index_at(share - CLEAR);
    let just_above = index_at(share + CLEAR);
    if just_below == just_above && total > LEAST_TOTAL {
        just_below
    } else {
        choose_exactly(f64::from(roll) / ROLLS, weights)
    }
}

/// The weights become probabilities in single precision, and those are added up in double.
#[cold]
fn choose_exactly<const N: usize>(roll: f64, weights: [f32; N]) -> usize {
    // Kahan's compensated sum: `lost` is what the last addition rounded away.
    let mut total = 0.0_f32;
    let mut lost = 0.0;
    for weight in weights {
        let term = weight - lost;
        let next = total + term;
        lost = (next - total) - term;
        total = next;
    }
    let mut sum = 0.0;
    let mut bounds = [0.0; N];
    for (bound, weight) in bounds.iter_mut().zip(weights) {
        sum += f64::from(weight / total);
        *bound = sum;
    }
    let inner_bounds = bounds[..N - 1].iter();
    inner_bounds.filter(|&&bound| roll >= bound / sum).count()
}
