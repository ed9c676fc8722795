//! Gives each distinct list of numbers a small id.

use alloc::vec;
use alloc::vec::Vec;

/// Distinct lists, numbered from 0 in order of arrival.
#[derive(Clone, Debug)]
pub struct Interner {
    items: Vec<u32>,
    /// Where each list starts in `items`, and where the last one ends.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// An open-addressed table of ids plus one.
    buckets: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Interner {
        Interner { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), buckets: vec![0; 64] }
    }
}

impl Interner {
    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.hashes.len()
    }

    /// Roughly the bytes in use.
    pub fn memory(&self) -> usize {
        4 * (self.items.len() + self.buckets.len()) + 12 * self.hashes.len()
    }

    /// The list with this id.
    pub fn get(&self, id: u32) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.items[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The id of `list`, which is `self.count()` if it is new.
    pub fn intern(&mut self, list: &[u32]) -> u32 {
        // Plain loops, since the compiler runs this unoptimised.
        let (mut hash, mut index) = (list.len() as u64, 0);
        while index < list.len() {
            hash = ((hash ^ list[index] as u64) as u32 as u64 * 0x9E37_79B1) >> 7;
            index += 1;
        }
        let hash = (hash ^ hash >> 29) as u32;
        let (buckets, hashes) = (self.buckets.as_slice(), self.hashes.as_slice());
        let mut bucket = hash as usize & (buckets.len() - 1);
        while buckets[bucket] != 0 {
            let id = buckets[bucket] - 1;
            if hashes[id as usize] == hash && self.get(id) == list {
                return id;
            }
            bucket = (bucket + 1) & (buckets.len() - 1);
        }
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.hashes.push(hash);
        self.buckets[bucket] = self.count() as u32;
        if 2 * self.count() > self.buckets.len() {
            self.grow();
        }
        self.count() as u32 - 1
    }

    fn grow(&mut self) {
        let mask = 2 * self.buckets.len() - 1;
        self.buckets = vec![0; mask + 1];
        for (id, &hash) in (1..).zip(&self.hashes) {
            let mut bucket = hash as usize & mask;
            while self.buckets[bucket] != 0 {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = id;
        }
    }
}
