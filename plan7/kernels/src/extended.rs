//! Numbers that are never negative, and have no limit of range.
//!
//! A number is a double times a power of 2¹⁹², its *level*. Neighbouring cells of a matrix nearly
//! always have the same level, so a sum is mostly one comparison and one addition. In logarithms it
//! would take an exponential and a logarithm, and ten times as long.

use std::f64::consts::LN_2;
use std::ops::{Add, Mul};

/// The bits from one level to the next.
const LEVEL_BITS: i32 = 192;
/// A settled value lies between this and its inverse, which a float can hold.
const GREATEST: f64 = power_of_two(LEVEL_BITS / 2);
/// This many levels down, a double is about to underflow.
const DEEPEST: i32 = 5;

/// For an `exponent` within the range of doubles.
#[inline(always)]
const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extended {
    value: f64,
    level: i32,
}

/// The same in eight bytes, with the precision of a float.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Packed {
    value: f32,
    level: i32,
}

impl Extended {
    pub(crate) const ZERO: Self = Self {
        value: 0.0,
        level: 0,
    };
    pub(crate) const ONE: Self = Self {
        value: 1.0,
        level: 0,
    };

    pub(crate) fn from_ln(nats: f64) -> Self {
        if nats == f64::NEG_INFINITY {
            return Self::ZERO;
        }
        let nats_per_level = f64::from(LEVEL_BITS) * LN_2;
        let level = (nats / nats_per_level).round();
        Self {
            value: (nats - level * nats_per_level).exp(),
            level: level as i32,
        }
    }

    pub(crate) fn ln(self) -> f64 {
        self.value.ln() + f64::from(self.level) * f64::from(LEVEL_BITS) * LN_2
    }

    /// For a number that is at most about 1. One that is tiny gives a tiny float, but not a
    /// subnormal one, which is slow to make.
    #[inline(always)]
    pub(crate) fn to_probability(self) -> f32 {
        let scale = power_of_two(LEVEL_BITS * self.level.clamp(-3, 3));
        (self.value * scale).max(1e-30) as f32
    }

    /// The same number, on the level that suits it. Do this after every few multiplications.
    #[inline(always)]
    pub(crate) fn settled(mut self) -> Self {
        while self.value < 1.0 / GREATEST && self.value > 0.0 {
            self.value *= power_of_two(LEVEL_BITS);
            self.level -= 1;
        }
        while self.value > GREATEST && self.value.is_finite() {
            self.value *= power_of_two(-LEVEL_BITS);
            self.level += 1;
        }
        self
    }

    /// It must be [settled](Self::settled).
    #[inline(always)]
    pub(crate) fn packed(self) -> Packed {
        Packed {
            value: self.value as f32,
            level: self.level,
        }
    }

    /// Of two settled numbers.
    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        let rank = |x: Self| (x.value > 0.0, x.level, x.value);
        if rank(other) > rank(self) {
            other
        } else {
            self
        }
    }
}

impl From<Packed> for Extended {
    #[inline(always)]
    fn from(Packed { value, level }: Packed) -> Self {
        Self {
            value: value.into(),
            level,
        }
    }
}

impl Add for Extended {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.level == other.level {
            return Self {
                value: self.value + other.value,
                level: self.level,
            };
        }
        let (high, low) = if self.level > other.level {
            (self, other)
        } else {
            (other, self)
        };
        // Zero can be on any level.
        if high.value == 0.0 {
            return low;
        }
        let depth = high.level - low.level;
        if depth >= DEEPEST {
            return high;
        }
        Self {
            value: high.value + low.value * power_of_two(-LEVEL_BITS * depth),
            level: high.level,
        }
    }
}

impl Mul for Extended {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            level: self.level + other.level,
        }
    }
}

impl Mul<f64> for Extended {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            level: self.level,
        }
    }
}

#[test]
fn sums_and_products_are_those_of_logarithms() {
    let nats = [
        -1e6_f64, -700.0, -200.0, -67.0, -66.0, 0.0, 3.0, 66.0, 67.0, 900.0,
    ];
    for (a, b) in nats.iter().flat_map(|&a| nats.map(|b| (a, b))) {
        let (x, y) = (Extended::from_ln(a), Extended::from_ln(b));
        let sum = a.max(b) + (-(a - b).abs()).exp().ln_1p();
        assert!(((x + y).ln() - sum).abs() < 1e-9);
        assert!(((x * y).settled().ln() - (a + b)).abs() < 1e-9);
        assert!((x.max(y).ln() - a.max(b)).abs() < 1e-9);
        assert!(((x * 0.0 + y).ln() - b).abs() < 1e-9);
        assert!((Extended::from((x * y).settled().packed()).ln() - (a + b)).abs() < 1e-6);
    }
}
