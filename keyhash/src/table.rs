//! An open-addressed hash table over one buffer of keys.

use std::hash::{BuildHasher, RandomState};

const VACANT: usize = usize::MAX;

/// Distinct byte strings, numbered from 0 in the order that they were inserted.
#[derive(Clone, Debug, Default)]
pub struct KeyHash {
    bytes: Vec<u8>,
    /// Where each key ends in `bytes`.
    ends: Vec<usize>,
    /// Key indices by hash. Its length is a power of two, and at least half of it is vacant.
    slots: Vec<usize>,
    hasher: RandomState,
}

impl KeyHash {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Adds a key and returns its index. If it is already there, that index is the error.
    pub fn insert(&mut self, key: impl AsRef<[u8]>) -> Result<usize, usize> {
        if 2 * self.len() >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot_for(key.as_ref());
        if self.slots[slot] != VACANT {
            return Err(self.slots[slot]);
        }
        self.slots[slot] = self.len();
        self.bytes.extend_from_slice(key.as_ref());
        self.ends.push(self.bytes.len());
        Ok(self.slots[slot])
    }

    /// The index of a key, if it is there.
    pub fn index_of(&self, key: impl AsRef<[u8]>) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        Some(self.slots[self.slot_for(key.as_ref())]).filter(|&index| index != VACANT)
    }

    /// The key with this index.
    ///
    /// # Panics
    /// If `index` is not below [`Self::len`].
    pub fn key(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.bytes[start..self.ends[index]]
    }

    /// The keys in index order.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.key(index))
    }

    /// Forgets every key, keeping the memory.
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
        self.slots.fill(VACANT);
    }

    /// The slot that holds `key`, or the vacant one where it belongs.
    fn slot_for(&self, key: &[u8]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = self.hasher.hash_one(key) as usize & mask;
        while self.slots[slot] != VACANT && self.key(self.slots[slot]) != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; (2 * self.slots.len()).max(16)];
        for index in 0..self.len() {
            let slot = self.slot_for(self.key(index));
            self.slots[slot] = index;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn agrees_with_a_hash_map() {
        let (mut ours, mut theirs) = (KeyHash::new(), HashMap::new());
        assert_eq!(ours.index_of(""), None);
        for step in 0..5000_u64 {
            let key = "x".repeat((step % 3) as usize) + &(step * step % 1009).to_string();
            let expected = theirs.get(&key).map_or(Ok(theirs.len()), |&index| Err(index));
            assert_eq!(ours.insert(&key), expected);
            theirs.entry(key).or_insert(ours.len() - 1);
        }
        for (key, &index) in &theirs {
            assert_eq!((ours.index_of(key), ours.key(index)), (Some(index), key.as_bytes()));
        }
        ours.clear();
        assert_eq!((ours.insert(""), ours.index_of("0"), ours.keys().len()), (Ok(0), None, 1));
    }
}
