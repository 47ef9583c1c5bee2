//! AVX-512 with its byte and word instructions: 64 bytes.

use std::arch::x86_64::*;

use crate::avx2;
use crate::register::{floats, vector, with_constant};
use crate::vector::{Bytes, Kernel, Sealed, Simd};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl");
        found.then_some(Self(()))
    }

    #[inline]
    pub(crate) fn enter<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")]
        fn compiled<K: Kernel>(simd: Avx512, kernel: K) -> K::Output {
            kernel.run(simd)
        }
        // SAFETY: SIMD; `self` exists only if `detect` found the instructions.
        unsafe { compiled(self, kernel) }
    }
}

impl Sealed for Avx512 {}

impl Simd for Avx512 {
    type I8 = I8;
    type I16 = I16;
    type F32 = F32;
}

vector! {
    I8(__m512i): [i8; 64] on Avx512;
    splat: _mm512_set1_epi8, add: _mm512_adds_epi8, max: _mm512_max_epi8, reduce_max: reduce_max_i8,
    any_greater: |a, b| _mm512_cmpgt_epi8_mask(a, b) != 0, join: join,
}

vector! {
    I16(__m512i): [i16; 32] on Avx512;
    splat: _mm512_set1_epi16, add: _mm512_adds_epi16, max: _mm512_max_epi16, reduce_max: reduce_max_i16,
    any_greater: |a, b| _mm512_cmpgt_epi16_mask(a, b) != 0, join: join,
}

vector! {
    F32(__m512): [f32; 16] on Avx512;
    splat: _mm512_set1_ps, add: _mm512_add_ps, max: _mm512_max_ps, reduce_max: _mm512_reduce_max_ps,
    any_greater: |a, b| _mm512_cmp_ps_mask::<_CMP_GT_OQ>(a, b) != 0, join: join_f32,
}

impl Bytes for I8 {
    #[inline(always)]
    fn leading_within(self, low: u8, high: u8, fold: u8) -> usize {
        // SAFETY: SIMD; the vector proves AVX-512.
        unsafe {
            let folded = _mm512_or_si512(self.0, _mm512_set1_epi8(fold as i8));
            let rank = _mm512_sub_epi8(folded, _mm512_set1_epi8(low as i8));
            _mm512_cmpgt_epu8_mask(rank, _mm512_set1_epi8((high - low) as i8)).trailing_zeros()
                as usize
        }
    }

    #[inline(always)]
    fn shuffle(self, _: Avx512, table: &[i8; 16]) -> Self {
        // SAFETY: SIMD; the token proves AVX-512, and the load is the whole of `table`.
        unsafe {
            let table = _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
            Self(_mm512_shuffle_epi8(table, self.0))
        }
    }

    #[inline(always)]
    fn look_up(self, _: Avx512, table: &[u8; 32]) -> Self {
        // SAFETY: SIMD; the token proves AVX-512, and the loads are the two halves of `table`.
        unsafe {
            let low = _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
            let high = _mm512_broadcast_i32x4(_mm_loadu_si128(table[16..].as_ptr().cast()));
            let index = _mm512_and_si512(self.0, _mm512_set1_epi8(15));
            let is_high = _mm512_test_epi8_mask(self.0, _mm512_set1_epi8(16));
            Self(_mm512_mask_shuffle_epi8(
                _mm512_shuffle_epi8(low, index),
                is_high,
                high,
                index,
            ))
        }
    }
}

floats! {
    F32; mul: _mm512_mul_ps, sum: _mm512_reduce_add_ps,
    mul_add: |a, b, c| _mm512_fmadd_ps(a, b, c),
    where_positive: |value, gate| {
        _mm512_maskz_mov_ps(_mm512_cmp_ps_mask::<_CMP_GT_OQ>(gate, _mm512_setzero_ps()), value)
    },
}

/// The 64 bytes that start `bytes` into `low` followed by `high`. Needs AVX-512.
#[inline(always)]
unsafe fn join(low: __m512i, high: __m512i, bytes: usize) -> __m512i {
    // SAFETY: SIMD; the caller has AVX-512.
    unsafe {
        // Double words shift across the whole vector, but bytes only within each quarter.
        match bytes {
            1 | 2 => {
                with_constant!(bytes, N => _mm512_alignr_epi8::<N>(_mm512_alignr_epi32::<4>(high, low), low))
            }
            62 | 63 => {
                with_constant!(bytes - 48, N => _mm512_alignr_epi8::<N>(high, _mm512_alignr_epi32::<12>(high, low)))
            }
            _ => with_constant!(bytes / 4, N => _mm512_alignr_epi32::<N>(high, low)),
        }
    }
}

#[inline(always)]
unsafe fn join_f32(low: __m512, high: __m512, bytes: usize) -> __m512 {
    // SAFETY: SIMD; the caller has AVX-512.
    unsafe {
        _mm512_castsi512_ps(join(
            _mm512_castps_si512(low),
            _mm512_castps_si512(high),
            bytes,
        ))
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn reduce_max_i8(a: __m512i) -> i8 {
    avx2::reduce_max_i8(_mm256_max_epi8(
        _mm512_castsi512_si256(a),
        _mm512_extracti64x4_epi64::<1>(a),
    ))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn reduce_max_i16(a: __m512i) -> i16 {
    avx2::reduce_max_i16(_mm256_max_epi16(
        _mm512_castsi512_si256(a),
        _mm512_extracti64x4_epi64::<1>(a),
    ))
}
