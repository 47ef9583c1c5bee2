//! Taking items out of the places that a mask keeps, and putting them back.

use std::hint::select_unpredictable;

/// The items that a mask keeps.
///
/// # Panics
/// Unless the mask has one place for each item. With no items at all, any mask will do.
#[track_caller]
pub fn masked<T: Copy>(items: &[T], keep: &[bool]) -> Vec<T> {
    assert!(
        items.len() == keep.len() || items.is_empty(),
        "the mask has {} places for {} items",
        keep.len(),
        items.len()
    );
    // A mask of gaps is hard to predict, so every item is written and only some are kept.
    let mut kept = items.to_vec();
    let mut length = 0;
    for (&item, &is_kept) in items.iter().zip(keep) {
        kept[length] = item;
        length += usize::from(is_kept);
    }
    kept.truncate(length);
    kept
}

/// Lays `items` out in the places that a mask keeps, with `filler` in the others. It undoes [`masked`].
///
/// # Panics
/// If the mask keeps more places than there are items.
pub fn spread<T: Copy>(items: &[T], places: &[bool], filler: T) -> Vec<T> {
    let mut laid_out = vec![filler; places.len()];
    let mut taken = 0;
    for (place, &is_used) in laid_out.iter_mut().zip(places) {
        let item = items.get(taken).copied().unwrap_or(filler);
        *place = select_unpredictable(is_used, item, filler);
        taken += usize::from(is_used);
    }
    assert!(
        taken <= items.len(),
        "the mask keeps more places than there are items"
    );
    laid_out
}
