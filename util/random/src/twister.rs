//! MT19937, the Mersenne Twister of Matsumoto and Nishimura (1998), with its original seeding.

const WORDS: usize = 624;
const SHIFT: usize = 397;

#[derive(Clone, Debug)]
pub(crate) struct Twister {
    state: [u32; WORDS],
    next: usize,
}

impl Twister {
    pub fn new(seed: u32) -> Self {
        let mut state = [seed; WORDS];
        for index in 1..WORDS {
            state[index] = state[index - 1].wrapping_mul(69069);
        }
        Self { state, next: WORDS }
    }

    #[inline]
    pub fn draw(&mut self) -> u32 {
        if self.next >= WORDS {
            self.twist();
        }
        let mut word = self.state[self.next];
        self.next += 1;
        word ^= word >> 11;
        word ^= (word << 7) & 0x9d2c_5680;
        word ^= (word << 15) & 0xefc6_0000;
        word ^ (word >> 18)
    }

    fn twist(&mut self) {
        let state = &mut self.state;
        let step = |high: u32, low: u32| {
            let joined = (high & 0x8000_0000) | (low & 0x7fff_ffff);
            (joined >> 1) ^ ((joined & 1) * 0x9908_b0df)
        };
        // Split where the indices wrap, so that the loops vectorise.
        for index in 0..WORDS - SHIFT {
            state[index] = state[index + SHIFT] ^ step(state[index], state[index + 1]);
        }
        for index in WORDS - SHIFT..WORDS - 1 {
            state[index] = state[index + SHIFT - WORDS] ^ step(state[index], state[index + 1]);
        }
        state[WORDS - 1] = state[SHIFT - 1] ^ step(state[WORDS - 1], state[0]);
        self.next = 0;
    }
}
