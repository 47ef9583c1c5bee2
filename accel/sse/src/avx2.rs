//! AVX2 with fused multiply-add: 32 bytes.

use std::arch::x86_64::*;

use crate::register::{floats, vector, with_constant};
use crate::sse2;
use crate::vector::{Bytes, Kernel, Sealed, Simd};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    #[inline]
    pub(crate) fn enter<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,fma")]
        fn compiled<K: Kernel>(simd: Avx2, kernel: K) -> K::Output {
            kernel.run(simd)
        }
        // SAFETY: SIMD; `self` exists only if `detect` found the instructions.
        unsafe { compiled(self, kernel) }
    }
}

impl Sealed for Avx2 {}

impl Simd for Avx2 {
    type I8 = I8;
    type I16 = I16;
    type F32 = F32;
}

vector! {
    I8(__m256i): [i8; 32] on Avx2;
    splat: _mm256_set1_epi8, add: _mm256_adds_epi8, max: _mm256_max_epi8, reduce_max: reduce_max_i8,
    any_greater: |a, b| _mm256_movemask_epi8(_mm256_cmpgt_epi8(a, b)) != 0, join: join,
}

vector! {
    I16(__m256i): [i16; 16] on Avx2;
    splat: _mm256_set1_epi16, add: _mm256_adds_epi16, max: _mm256_max_epi16, reduce_max: reduce_max_i16,
    any_greater: |a, b| _mm256_movemask_epi8(_mm256_cmpgt_epi16(a, b)) != 0, join: join,
}

vector! {
    F32(__m256): [f32; 8] on Avx2;
    splat: _mm256_set1_ps, add: _mm256_add_ps, max: _mm256_max_ps, reduce_max: reduce_max_f32,
    any_greater: |a, b| _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_GT_OQ>(a, b)) != 0, join: join_f32,
}

impl Bytes for I8 {
    #[inline(always)]
    fn leading_within(self, low: u8, high: u8, fold: u8) -> usize {
        // SAFETY: SIMD; the vector proves AVX2.
        unsafe {
            let folded = _mm256_or_si256(self.0, _mm256_set1_epi8(fold as i8));
            let rank = _mm256_sub_epi8(folded, _mm256_set1_epi8(low as i8));
            let within = _mm256_cmpeq_epi8(
                rank,
                _mm256_min_epu8(rank, _mm256_set1_epi8((high - low) as i8)),
            );
            _mm256_movemask_epi8(within).trailing_ones() as usize
        }
    }

    #[inline(always)]
    fn shuffle(self, _: Avx2, table: &[i8; 16]) -> Self {
        // SAFETY: SIMD; the token proves AVX2, and the load is the whole of `table`.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            Self(_mm256_shuffle_epi8(table, self.0))
        }
    }

    #[inline(always)]
    fn look_up(self, _: Avx2, table: &[u8; 32]) -> Self {
        // SAFETY: SIMD; the token proves AVX2, and the loads are the two halves of `table`.
        unsafe {
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(table[16..].as_ptr().cast()));
            let index = _mm256_and_si256(self.0, _mm256_set1_epi8(15));
            let low = _mm256_shuffle_epi8(low, index);
            let high = _mm256_shuffle_epi8(high, index);
            Self(_mm256_blendv_epi8(
                low,
                high,
                _mm256_slli_epi16::<3>(self.0),
            ))
        }
    }
}

floats! {
    F32; mul: _mm256_mul_ps, sum: sum,
    mul_add: |a, b, c| _mm256_fmadd_ps(a, b, c),
    where_positive: |value, gate| _mm256_and_ps(value, _mm256_cmp_ps::<_CMP_GT_OQ>(gate, _mm256_setzero_ps())),
}

/// The 32 bytes that start `bytes` into `low` followed by `high`. Needs AVX2.
#[inline(always)]
unsafe fn join(low: __m256i, high: __m256i, bytes: usize) -> __m256i {
    // SAFETY: SIMD; the caller has AVX2.
    unsafe {
        // Bytes shift only within each half, so first line up the halves that they cross into.
        let middle = _mm256_permute2x128_si256::<0x21>(low, high);
        match bytes {
            0..16 => with_constant!(bytes, N => _mm256_alignr_epi8::<N>(middle, low)),
            16 => middle,
            _ => with_constant!(bytes - 16, N => _mm256_alignr_epi8::<N>(high, middle)),
        }
    }
}

#[inline(always)]
unsafe fn join_f32(low: __m256, high: __m256, bytes: usize) -> __m256 {
    // SAFETY: SIMD; the caller has AVX2.
    unsafe {
        _mm256_castsi256_ps(join(
            _mm256_castps_si256(low),
            _mm256_castps_si256(high),
            bytes,
        ))
    }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn reduce_max_i8(a: __m256i) -> i8 {
    sse2::reduce_max_i8(_mm_max_epi8(
        _mm256_castsi256_si128(a),
        _mm256_extracti128_si256::<1>(a),
    ))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn reduce_max_i16(a: __m256i) -> i16 {
    sse2::reduce_max_i16(_mm_max_epi16(
        _mm256_castsi256_si128(a),
        _mm256_extracti128_si256::<1>(a),
    ))
}

#[inline]
#[target_feature(enable = "avx2")]
fn reduce_max_f32(a: __m256) -> f32 {
    sse2::reduce_max_f32(_mm_max_ps(
        _mm256_castps256_ps128(a),
        _mm256_extractf128_ps::<1>(a),
    ))
}

#[inline]
#[target_feature(enable = "avx2")]
fn sum(a: __m256) -> f32 {
    sse2::sum(_mm_add_ps(
        _mm256_castps256_ps128(a),
        _mm256_extractf128_ps::<1>(a),
    ))
}
