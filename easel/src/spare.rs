//! Buffers that a thread keeps from one piece of a file to the next.
//!
//! A new buffer has to be filled with zeros before it can be read into. A used one does not, and is
//! still in the processor's cache.

use std::cell::RefCell;

/// The most that a thread keeps, and the largest.
const MOST: usize = 8;
const LARGEST: usize = 1 << 20;
/// Sizes are rounded up to this, so that a buffer fits the next piece too.
const GRAIN: usize = 16 << 10;

thread_local! {
    static SPARE: RefCell<Vec<Vec<u8>>> = const { RefCell::new(Vec::new()) };
}

/// The smallest spare buffer that has `size` bytes, or else the largest, for [`grow`] to deal with.
/// What it holds is arbitrary.
pub(crate) fn take(size: usize) -> Vec<u8> {
    SPARE.with_borrow_mut(|spare| {
        spare.sort_unstable_by_key(Vec::len);
        match spare.iter().position(|buffer| buffer.len() >= size) {
            Some(place) => spare.swap_remove(place),
            None => spare.pop().unwrap_or_default(),
        }
    })
}

/// Makes `buffer` at least `size` long. Fails if there is no memory for that.
pub(crate) fn grow(buffer: &mut Vec<u8>, size: usize) -> std::io::Result<()> {
    if buffer.len() < size {
        let size = size.checked_next_multiple_of(GRAIN).unwrap_or(size);
        buffer.try_reserve_exact(size - buffer.len())?;
        buffer.resize(size, 0);
    }
    Ok(())
}

pub(crate) fn give_back(buffer: Vec<u8>) {
    // A thread that is ending has no more use for it.
    let _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        if spare.len() < MOST && buffer.len() <= LARGEST {
            spare.push(buffer);
        }
    });
}
