//! An open-addressed hash table over one buffer of keys.

use std::hash::{BuildHasher, RandomState};

/// The mark of a slot that holds no key.
const VACANT: u8 = 0;

/// The mark of a slot that holds a key with this hash: a set bit, and seven bits of the hash.
/// They are its highest, since the lowest have chosen the slot.
fn mark_of(hash: u64) -> u8 {
    0x80 | (hash >> 57) as u8
}

/// Distinct byte strings, numbered from 0 in the order that they were inserted.
#[doc(alias = "ESL_KEYHASH")]
#[derive(Clone, Debug, Default)]
pub struct KeyHash {
    bytes: Vec<u8>,
    /// Where each key ends in `bytes`.
    ends: Vec<usize>,
    /// The hash of each key, so that growing need not compute it again.
    hashes: Vec<u64>,
    /// A mark for each slot. Their number is a power of two, and at least half are vacant.
    marks: Vec<u8>,
    /// The index of the key in each slot that is not vacant.
    indices: Vec<usize>,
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

    /// Adds a key and returns its index.
    ///
    /// # Errors
    /// If the key is already there. The error is its index.
    #[doc(alias = "esl_keyhash_Store")]
    pub fn insert(&mut self, key: impl AsRef<[u8]>) -> Result<usize, usize> {
        if 2 * self.len() >= self.marks.len() {
            self.grow();
        }
        let hash = self.hasher.hash_one(key.as_ref());
        let index = self.len();
        let slot = self.slot_for(hash, Some(key.as_ref()));
        if self.marks[slot] != VACANT {
            return Err(self.indices[slot]);
        }
        self.marks[slot] = mark_of(hash);
        self.indices[slot] = index;
        self.hashes.push(hash);
        self.bytes.extend_from_slice(key.as_ref());
        self.ends.push(self.bytes.len());
        Ok(index)
    }

    /// The index of a key, if it is there.
    #[doc(alias = "esl_keyhash_Lookup")]
    pub fn index_of(&self, key: impl AsRef<[u8]>) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        let key = key.as_ref();
        let slot = self.slot_for(self.hasher.hash_one(key), Some(key));
        (self.marks[slot] != VACANT).then(|| self.indices[slot])
    }

    /// The key with this index.
    ///
    /// # Panics
    /// If `index` is not below [`Self::len`].
    #[doc(alias = "esl_keyhash_Get")]
    pub fn key(&self, index: usize) -> &[u8] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.bytes[start..self.ends[index]]
    }

    /// The keys in index order.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.key(index))
    }

    /// Forgets every key, keeping the memory.
    #[doc(alias = "esl_keyhash_Reuse")]
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
        self.hashes.clear();
        self.marks.fill(VACANT);
    }

    /// The slot that holds `key`, or the vacant one where it belongs. `None` is a key known to be absent.
    fn slot_for(&self, hash: u64, key: Option<&[u8]>) -> usize {
        // The number of slots is a power of two, so this mask takes a remainder.
        let mask = self.marks.len() - 1;
        let holds_key = |slot: usize| {
            self.marks[slot] == mark_of(hash)
                && key.is_some_and(|key| key == self.key(self.indices[slot]))
        };
        let mut slot = hash as usize & mask;
        while self.marks[slot] != VACANT && !holds_key(slot) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn grow(&mut self) {
        let slots = (2 * self.marks.len()).max(16);
        self.marks = vec![VACANT; slots];
        self.indices = vec![0; slots];
        for (index, &hash) in self.hashes.iter().enumerate() {
            let slot = self.slot_for(hash, None);
            self.marks[slot] = mark_of(hash);
            self.indices[slot] = index;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn agrees_with_a_hash_map() {
        let mut ours = KeyHash::new();
        let mut theirs = HashMap::new();
        assert_eq!(ours.index_of(""), None);
        for step in 0..5000_u64 {
            let key = "x".repeat((step % 3) as usize) + &(step * step % 1009).to_string();
            let expected = theirs
                .get(&key)
                .map_or(Ok(theirs.len()), |&index| Err(index));
            assert_eq!(ours.insert(&key), expected);
            theirs.entry(key).or_insert(ours.len() - 1);
        }
        for (key, &index) in &theirs {
            assert_eq!(
                (ours.index_of(key), ours.key(index)),
                (Some(index), key.as_bytes())
            );
        }
        ours.clear();
        assert_eq!(
            (ours.insert(""), ours.index_of("0"), ours.keys().len()),
            (Ok(0), None, 1)
        );
    }
}
