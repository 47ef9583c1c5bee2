#![doc = include_str!("../README.md")]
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

pub use easel_core::{Error, Result};
