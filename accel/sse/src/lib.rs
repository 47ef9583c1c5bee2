//! Vector back ends behind one safe trait, chosen at run time.
//!
//! Write an algorithm once, as a [`Kernel`], and [`Backend::run`] compiles it for AVX-512, AVX2,
//! SSE2, NEON and plain arrays. The variable `EASEL_SIMD` overrides the choice; see [`Backend::chosen`].
//! ```
//! use easel_sse::{Aligned, Backend, Floats, Kernel, Simd, Vector};
//!
//! struct Sum<'a>(&'a [f32]);
//! impl Kernel for Sum<'_> {
//!     type Output = f32;
//!     #[inline(always)] // To be compiled with the back end's instructions.
//!     fn run<S: Simd>(self, simd: S) -> f32 {
//!         let mut sum = S::F32::splat(simd, 0.0);
//!         for &vector in S::F32::view(simd, self.0) {
//!             sum = sum + vector;
//!         }
//!         sum.sum()
//!     }
//! }
//! assert_eq!(Backend::chosen()?.run(Sum(&Aligned::filled(0.5, 64))), 32.0);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![warn(missing_docs)]

mod aligned;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod plain;
mod register;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod subnormal;
mod vector;

pub use aligned::Aligned;
pub use backend::Backend;
pub use vector::{Bytes, Floats, Kernel, Simd, Vector};
