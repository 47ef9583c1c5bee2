//! Memory that starts on a vector boundary.

use std::ops::{Deref, DerefMut};

/// Enough for any vector, and the size of a cache line.
const BOUNDARY: usize = 64;

/// A slice of numbers that every back end can see as vectors.
#[derive(Debug, Default)]
#[doc(alias = "esl_alloc_aligned")]
pub struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
    length: usize,
}

impl<T: Copy + Default> Aligned<T> {
    /// `length` copies of `value`.
    pub fn filled(value: T, length: usize) -> Self {
        let storage = vec![value; length + BOUNDARY / size_of::<T>()];
        let bytes_to_boundary = storage.as_ptr().addr().wrapping_neg() % BOUNDARY;
        let start = bytes_to_boundary / size_of::<T>();
        Self {
            storage,
            start,
            length,
        }
    }

    /// How long [`Self::reuse`] can make it without allocating.
    pub fn capacity(&self) -> usize {
        self.storage.len() - self.start
    }

    /// Makes the slice `length` long, for scratch use: what it holds afterwards is unspecified.
    #[inline]
    pub fn reuse(&mut self, length: usize) -> &mut [T] {
        if self.start + length > self.storage.len() || self.storage.is_empty() {
            // The old storage goes first, so that the two are never held together.
            self.storage = Vec::new();
            // Pages are not touched until they are used, so room to grow costs nothing.
            *self = Self::filled(T::default(), length + length.min(8 << 20));
        }
        self.length = length;
        self
    }
}

impl<T: Copy + Default> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::filled(T::default(), self.length);
        copy.copy_from_slice(self);
        copy
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];
    #[inline]
    fn deref(&self) -> &[T] {
        &self.storage[self.start..][..self.length]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..][..self.length]
    }
}
