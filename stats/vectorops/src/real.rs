//! The two floating-point types.

use std::ops::{Add, Div, Mul, Sub};

mod sealed {
    pub trait Sealed {}
    impl Sealed for f32 {}
    impl Sealed for f64 {}
}

/// `f32` or `f64`, and no other type.
pub trait Real:
    sealed::Sealed
    + Copy
    + PartialOrd
    + Into<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// Zero.
    const ZERO: Self;

    /// The nearest value to `x`.
    fn nearest(x: f64) -> Self;

    /// Applies a function in double precision.
    #[inline]
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self::nearest(function(self.into()))
    }
}

impl Real for f32 {
    const ZERO: Self = 0.0;

    #[inline]
    fn nearest(x: f64) -> Self {
        x as f32
    }
}

impl Real for f64 {
    const ZERO: Self = 0.0;

    #[inline]
    fn nearest(x: f64) -> Self {
        x
    }
}
