//! Ordered maps, sets and sorting that cost little to compile.
//!
//! Every user builds this crate, and each `BTreeMap` type or sorting closure of the standard library
//! is some 20 KB of code. Here the algorithms work on indices, and exist once.

use std::cmp::Ordering;

/// Tells how a wanted key compares with the one at an index.
type Probe<'a> = &'a dyn Fn(usize) -> Ordering;

/// A search tree of the indices from 0, kept shallow by giving each a scrambled rank (a treap).
#[derive(Clone, Debug, Default)]
struct Tree {
    root: Option<usize>,
    children: Vec<[Option<usize>; 2]>,
}

impl Tree {
    fn find(&self, probe: Probe<'_>) -> Option<usize> {
        let (children, mut node) = (self.children.as_slice(), self.root?);
        loop {
            node = match probe(node) {
                Ordering::Equal => return Some(node),
                Ordering::Less => children[node][0]?,
                Ordering::Greater => children[node][1]?,
            };
        }
    }

    /// Adds the next index, for a key that is not there yet.
    fn add(&mut self, probe: Probe<'_>) {
        self.children.push([None; 2]);
        self.root = Some(self.hang_below(self.root, probe));
    }

    /// Puts the last index in the subtree of `top`, and gives the new top of that.
    fn hang_below(&mut self, top: Option<usize>, probe: Probe<'_>) -> usize {
        let Some(top) = top else { return self.children.len() - 1 };
        let side = usize::from(probe(top).is_gt());
        let child = self.hang_below(self.children[top][side], probe);
        if rank(child) < rank(top) {
            self.children[top][side] = Some(child);
            return top;
        }
        self.children[top][side] = self.children[child][1 - side].replace(top);
        child
    }

    fn in_order(&self) -> Vec<usize> {
        let (mut order, mut above, mut node) = (Vec::new(), Vec::new(), self.root);
        loop {
            while let Some(index) = node {
                above.push(index);
                node = self.children[index][0];
            }
            let Some(index) = above.pop() else { return order };
            order.push(index);
            node = self.children[index][1];
        }
    }
}

fn rank(index: usize) -> u64 {
    let mixed = (index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

/// A map that only grows.
#[derive(Clone, Debug)]
pub(crate) struct Map<K, V> {
    entries: Vec<(K, V)>,
    tree: Tree,
}

impl<K: Ord, V> Map<K, V> {
    pub(crate) fn new() -> Self {
        Map { entries: Vec::new(), tree: Tree::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    fn index_of(&self, key: &K) -> Option<usize> {
        let entries = self.entries.as_slice();
        self.tree.find(&|index| key.cmp(&entries[index].0))
    }

    pub(crate) fn get(&self, key: &K) -> Option<&V> {
        Some(&self.entries[self.index_of(key)?].1)
    }

    pub(crate) fn contains_key(&self, key: &K) -> bool {
        self.index_of(key).is_some()
    }

    fn add(&mut self, key: K, value: V) -> usize {
        let entries = self.entries.as_slice();
        self.tree.add(&|index| key.cmp(&entries[index].0));
        self.entries.push((key, value));
        self.entries.len() - 1
    }

    /// Gives the value that `key` had.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        if let Some(index) = self.index_of(&key) {
            return Some(std::mem::replace(&mut self.entries[index].1, value));
        }
        self.add(key, value);
        None
    }

    /// The value of `key`, which `make` gives if there is none yet.
    pub(crate) fn get_or_make(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let index = match self.index_of(&key) {
            Some(index) => index,
            None => {
                let value = make(&key);
                self.add(key, value)
            }
        };
        &mut self.entries[index].1
    }

    /// The entries, by ascending key.
    pub(crate) fn into_sorted(mut self) -> Vec<(K, V)> {
        rearrange(self.tree.in_order(), &mut |a, b| self.entries.swap(a, b));
        self.entries
    }
}

impl<K: Ord, V> Default for Map<K, V> {
    fn default() -> Self {
        Map::new()
    }
}

/// A set that only grows.
#[derive(Clone, Debug)]
pub(crate) struct Set<T>(Map<T, ()>);

impl<T: Ord> Set<T> {
    pub(crate) fn new() -> Self {
        Set(Map::new())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn contains(&self, item: &T) -> bool {
        self.0.contains_key(item)
    }

    /// Tells whether `item` is new.
    pub(crate) fn insert(&mut self, item: T) -> bool {
        self.0.insert(item, ()).is_none()
    }
}

impl<T: Ord> Default for Set<T> {
    fn default() -> Self {
        Set::new()
    }
}

/// Sorts `items`, and keeps the order of equal ones.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    rearrange(order, &mut |a, b| items.swap(a, b));
}

/// [`sort_by`] the `key` of each item.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// `items` in ascending order, each once.
pub(crate) fn ascending<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort_by(&mut items, T::cmp);
    items.dedup();
    items
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..len);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[n]` to place `n`.
fn rearrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let order = order.as_mut_slice();
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let source = std::mem::replace(&mut order[place], place);
            swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    fn scrambled(count: usize, below: u64) -> Vec<(u64, usize)> {
        (0..count).map(|index| ((rank(index + count) >> 20) % below, index)).collect()
    }

    #[test]
    fn maps_and_sorts_agree_with_the_standard_ones() {
        for count in 0..200 {
            let (mut pairs, mut ours, mut theirs) =
                (scrambled(count, 50), Map::new(), BTreeMap::new());
            for &(key, value) in &pairs {
                assert_eq!(ours.get(&(key + 1)), theirs.get(&(key + 1)));
                assert_eq!(ours.insert(key, value), theirs.insert(key, value));
            }
            assert_eq!(ours.into_sorted(), Vec::from_iter(theirs));

            let mut expected = pairs.clone();
            expected.sort_by_key(|pair| pair.0);
            sort_by(&mut pairs, |a, b| a.0.cmp(&b.0));
            assert_eq!(pairs, expected);
        }
    }

    #[test]
    fn ascending_keys_keep_the_tree_shallow() {
        let mut set = Set::new();
        (0..100_000).for_each(|key| assert!(set.insert(key)));
        let depth = |key: usize| {
            let probes = std::cell::Cell::new(0);
            set.0.tree.find(&|index| {
                probes.set(probes.get() + 1);
                key.cmp(&index)
            });
            probes.get()
        };
        assert!((0..100_000).map(depth).max() < Some(64));
    }
}
