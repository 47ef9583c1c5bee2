//! Rolling, choosing, dealing and shuffling.

use crate::Random;

impl Random {
    /// An integer in `0..sides`, without bias. Panics if `sides` is 0.
    #[doc(alias = "esl_rnd_Roll")]
    #[inline]
    pub fn roll(&mut self, sides: usize) -> usize {
        let Ok(sides) = u32::try_from(sides) else {
            return self.roll_wide(sides as u64) as usize;
        };
        assert!(sides > 0, "cannot roll a die of no sides");
        // Each face has an equal bucket of draws. The few draws past the last are thrown away.
        let bucket = u32::MAX / sides;
        loop {
            let face = self.next_u32() / bucket;
            if face < sides {
                return face as usize;
            }
        }
    }

    #[cold]
    fn roll_wide(&mut self, sides: u64) -> u64 {
        crate::random64::roll(sides, || {
            u64::from(self.next_u32()) << 32 | u64::from(self.next_u32())
        })
    }

    /// An index, chosen in proportion to `weights` (`f32` or `f64`; summed in `f64`), with one draw.
    /// The last index if the weights are all zero.
    ///
    /// Panics if their sum is negative.
    #[doc(alias("esl_rnd_DChoose", "esl_rnd_FChoose"))]
    #[inline]
    pub fn choose<T: Copy + Into<f64>>(&mut self, weights: &[T]) -> usize {
        let draw = self.uniform();
        let total: f64 = weights.iter().map(|&weight| weight.into()).sum();
        if total < 0.0 {
            panic!("weights cannot be negative: are these logarithms or scores?");
        }
        // Only the division rounds as Easel's does, but a sum below this is sure to fall short.
        let too_little = draw * total * (1.0 - 1e-9);
        let mut sum = 0.0;
        for (index, &weight) in weights.iter().enumerate() {
            sum += weight.into();
            if sum >= too_little && draw < sum / total {
                return index;
            }
        }
        weights.len().saturating_sub(1)
    }

    /// Like [`Self::choose`], from the running sums of the weights, in logarithmic time.
    #[doc(alias = "esl_rnd_DChooseCDF")]
    #[inline]
    pub fn choose_cumulative<T: Copy + Into<f64>>(&mut self, sums: &[T]) -> usize {
        let draw = self.uniform();
        let Some((&total, others)) = sums.split_last() else {
            return 0;
        };
        others.partition_point(|&sum| draw >= sum.into() / total.into())
    }

    /// `count` different integers from `0..population`, in order (Knuth's algorithm S).
    /// Panics if `count` exceeds `population`.
    #[doc(alias = "esl_rnd_Deal")]
    pub fn deal(&mut self, count: usize, population: usize) -> Vec<usize> {
        assert!(count <= population, "cannot deal {count} of {population}");
        let mut hand = Vec::with_capacity(count);
        let mut card = 0;
        while hand.len() < count {
            // Each card is taken with probability wanted / left.
            let left = (population - card) as f64;
            let wanted = (count - hand.len()) as f64;
            if left * self.uniform() < wanted {
                hand.push(card);
            }
            card += 1;
        }
        hand
    }

    /// Puts `items` in a random order (Fisher and Yates).
    #[doc(alias = "esl_vec_DShuffle")]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(self.roll(last + 1), last);
        }
    }
}

/// A uniform sample of fixed size from a stream of unknown length.
#[derive(Clone, Debug)]
pub struct Reservoir<T> {
    /// The sample so far, in no particular order.
    pub items: Vec<T>,
    size: usize,
    seen: usize,
}

impl<T> Reservoir<T> {
    /// An empty sample that will hold up to `size` items.
    pub fn new(size: usize) -> Self {
        Self {
            items: Vec::new(),
            size,
            seen: 0,
        }
    }

    /// Offers the stream's next item. `make` is called only if the item is kept.
    pub fn offer(&mut self, rng: &mut Random, make: impl FnOnce() -> T) {
        self.offer_by(|sides| rng.roll(sides), make);
    }

    /// Like [`Self::offer`], with any fair die: `roll(n)` is an integer in `0..n`.
    pub fn offer_by(&mut self, roll: impl FnOnce(usize) -> usize, make: impl FnOnce() -> T) {
        self.seen += 1;
        if self.items.len() < self.size {
            self.items.push(make());
        } else if let Some(slot) = self.items.get_mut(roll(self.seen)) {
            *slot = make();
        }
    }

    /// How many items have been offered.
    pub fn seen(&self) -> usize {
        self.seen
    }
}
