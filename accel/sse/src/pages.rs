//! Huge pages for large scratch memory.
//!
//! The system hands out fresh memory a page at a time, as it is first touched. In pages of 4 kB that
//! takes longer than filling a matrix does. Linux has pages of 2 MB for a program that asks.

/// Asks for huge pages for `memory`, which should not have been touched yet. It is only advice.
#[cfg(target_os = "linux")]
pub(crate) fn prefer_huge<T>(memory: &mut [T]) {
    use std::ffi::{c_int, c_void};

    const HUGE_PAGE: usize = 2 << 20;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
    }

    let start = memory.as_mut_ptr().cast::<c_void>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    let whole_pages = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE;
    // A page that is only begun would cost more memory than a small matrix is worth.
    if whole_pages < 2 {
        return;
    }
    // SAFETY: a system call. The range lies within `memory`, and this advice changes none of it.
    // If the call fails, the pages stay small.
    unsafe {
        madvise(
            start.byte_add(skipped),
            whole_pages * HUGE_PAGE,
            MADV_HUGEPAGE,
        );
    }
}

/// Other systems choose the size of pages themselves.
#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_huge<T>(_: &mut [T]) {}
