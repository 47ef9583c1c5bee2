//! What kernels are written against.

use std::ops::{Add, Mul};

/// Only this crate's back ends implement the traits, so they can gain operations.
pub trait Sealed {}

/// An algorithm written once for every back end.
pub trait Kernel {
    /// What it computes.
    type Output;

    /// The algorithm. Mark it, and whatever it calls with vectors, `#[inline(always)]`, and prefer
    /// loops to closures: only inlined code is compiled with the back end's instructions.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// An instruction set. A value of this type proves that the CPU has it.
pub trait Simd: Copy + Sealed {
    /// Whether its vectors are registers, and not plain arrays. Copies of a loop for each length
    /// of a row keep that row in registers, and for arrays would only cost time to compile.
    const IS_HARDWARE: bool = true;

    /// Signed bytes; `+` saturates.
    type I8: Bytes<Simd = Self>;
    /// Signed 16-bit words; `+` saturates.
    type I16: Vector<Simd = Self, Lane = i16>;
    /// Single-precision floats.
    type F32: Floats<Simd = Self, Lane = f32>;
}

/// A vector of lanes. Lane 0 is the lowest, and comes first in memory.
#[doc(
    alias = "esl_sse",
    alias = "esl_avx",
    alias = "esl_avx512",
    alias = "esl_neon"
)]
pub trait Vector: Copy + Add<Output = Self> + Sealed {
    /// The instruction set.
    type Simd: Copy;
    /// What one lane holds.
    type Lane: Copy;
    /// How many lanes there are: a power of two.
    const LANES: usize;

    /// `value` in every lane.
    fn splat(simd: Self::Simd, value: Self::Lane) -> Self;

    /// Sees `lanes` as vectors; a part of a vector at the end is left out.
    ///
    /// # Panics
    /// If `lanes` does not start on a vector boundary. An [`Aligned`](crate::Aligned) does.
    #[inline(always)]
    fn view(_: Self::Simd, lanes: &[Self::Lane]) -> &[Self] {
        let start = lanes.as_ptr().cast::<Self>();
        assert!(start.is_aligned(), "lanes must start on a vector boundary");
        // SAFETY: SIMD load. A vector is its lanes and nothing else; alignment and length are checked.
        unsafe { std::slice::from_raw_parts(start, lanes.len() / Self::LANES) }
    }

    /// Like [`Self::view`], for writing.
    #[inline(always)]
    fn view_mut(_: Self::Simd, lanes: &mut [Self::Lane]) -> &mut [Self] {
        let start = lanes.as_mut_ptr().cast::<Self>();
        assert!(start.is_aligned(), "lanes must start on a vector boundary");
        // SAFETY: SIMD store. As in `view`; every bit pattern is a valid lane.
        unsafe { std::slice::from_raw_parts_mut(start, lanes.len() / Self::LANES) }
    }

    /// The first vector's worth of `lanes`, wherever they start. Panics if there are too few.
    #[inline(always)]
    fn load(_: Self::Simd, lanes: &[Self::Lane]) -> Self {
        let start = lanes[..Self::LANES].as_ptr().cast::<Self>();
        // SAFETY: SIMD load. A vector is its lanes and nothing else; the length is checked.
        unsafe { start.read_unaligned() }
    }

    /// Writes over the first vector's worth of `lanes`, wherever they start. Panics if there are too few.
    #[inline(always)]
    fn store(self, lanes: &mut [Self::Lane]) {
        let start = lanes[..Self::LANES].as_mut_ptr().cast::<Self>();
        // SAFETY: SIMD store. As in `load`.
        unsafe { start.write_unaligned(self) }
    }

    /// The lanes.
    #[inline(always)]
    fn lanes(&self) -> &[Self::Lane] {
        // SAFETY: SIMD store. A vector is its lanes and nothing else.
        unsafe { std::slice::from_raw_parts(std::ptr::from_ref(self).cast(), Self::LANES) }
    }

    /// The larger of each pair of lanes. With a NaN, the result depends on the back end.
    fn max(self, other: Self) -> Self;

    /// The largest lane.
    fn reduce_max(self) -> Self::Lane;

    /// Whether any lane is greater than the same lane of `other`.
    fn any_greater(self, other: Self) -> bool;

    /// Moves every lane up by `count`, bringing in the top lanes of `below`.
    /// `count` is a power of two, and spans at most half of the vector.
    fn slide_up(self, count: usize, below: Self) -> Self;

    /// Moves every lane down by `count`, bringing in the bottom lanes of `above`.
    /// `count` is a power of two, and spans at most half of the vector.
    fn slide_down(self, count: usize, above: Self) -> Self;
}

/// What byte vectors add.
pub trait Bytes: Vector<Lane = i8> {
    /// Like [`Vector::load`], from unsigned bytes.
    #[inline(always)]
    fn load_bytes(_: Self::Simd, bytes: &[u8]) -> Self {
        let start = bytes[..Self::LANES].as_ptr().cast::<Self>();
        // SAFETY: SIMD load. As in `load`.
        unsafe { start.read_unaligned() }
    }

    /// Like [`Vector::store`], to unsigned bytes.
    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8]) {
        let start = bytes[..Self::LANES].as_mut_ptr().cast::<Self>();
        // SAFETY: SIMD store. As in `load`.
        unsafe { start.write_unaligned(self) }
    }

    /// How many lanes at the start lie in `low..=high`, as unsigned bytes, once the bits of `fold` are set.
    #[inline(always)]
    fn leading_within(self, low: u8, high: u8, fold: u8) -> usize {
        self.lanes()
            .iter()
            .take_while(|&&lane| (low..=high).contains(&(lane as u8 | fold)))
            .count()
    }

    /// For each lane, the entry of `table` that its low four bits number; or 0 if it is negative.
    /// With AVX2 and AVX-512 it is one instruction, and elsewhere a loop.
    #[inline(always)]
    fn shuffle(self, simd: Self::Simd, table: &[i8; 16]) -> Self {
        let mut entries = [0; 64];
        for (entry, &lane) in entries.iter_mut().zip(self.lanes()) {
            *entry = if lane < 0 {
                0
            } else {
                table[lane as usize % 16]
            };
        }
        Self::load(simd, &entries)
    }

    /// For each lane, the entry of `table` that its low five bits number.
    #[inline(always)]
    fn look_up(self, simd: Self::Simd, table: &[u8; 32]) -> Self {
        let mut entries = [0; 64];
        for (entry, &lane) in entries.iter_mut().zip(self.lanes()) {
            *entry = table[lane as usize % 32];
        }
        Self::load_bytes(simd, &entries)
    }
}

/// What float vectors add.
pub trait Floats: Vector + Mul<Output = Self> {
    /// `self * factor + term`, fused where the back end can.
    fn mul_add(self, factor: Self, term: Self) -> Self;

    /// The sum of the lanes.
    fn sum(self) -> f32;

    /// `self` in the lanes where `gate` is positive, and zero in the others.
    fn where_positive(self, gate: Self) -> Self;
}
