//! Splits a range of units into the fewest classes of which each given set is a union.

use crate::error::{Error, ErrorKind};
use crate::expr::sets::Range;
use crate::limits;

/// The result. Classes are numbered in order of their first member.
pub(super) struct Partition {
    /// The first unit of each interval, ascending, and then one past the last unit.
    pub(super) bounds: Vec<u32>,
    /// The class of each interval.
    pub(super) classes: Vec<u32>,
    pub(super) count: usize,
    /// The classes in each of the sets, ascending.
    pub(super) of_set: Vec<Vec<u32>>,
}

impl Partition {
    /// Partitions the units below `end`, unless the sets together cover too many intervals.
    pub(super) fn new(sets: &[&[Range]], end: u32) -> Result<Partition, Error> {
        let mut bounds = vec![0, end];
        for &(first, last) in sets.iter().copied().flatten() {
            bounds.extend_from_slice(&[first, last + 1]);
        }
        // The standard stable sort, because it merges the runs that each set already is.
        bounds.sort();
        bounds.dedup();
        let (mut intervals, mut total) = (Vec::new(), 0);
        for set in sets {
            let covered = intervals_of(set, &bounds);
            total += covered.len();
            if total > limits::CLASS_INTERVALS {
                let cause = format!(
                    "the pattern's classes cut each other into more ranges than the limit of {}",
                    limits::CLASS_INTERVALS
                );
                return Err(Error::new(ErrorKind::TooBig, cause));
            }
            intervals.push(covered);
        }

        // Each set in turn moves its part of every class that it touches to a new class.
        let mut classes = vec![0_u32; bounds.len() - 1];
        let mut moved_to: Vec<(usize, u32)> = vec![(usize::MAX, 0)];
        for (set, intervals) in intervals.iter().enumerate() {
            for &interval in intervals {
                let old = classes[interval] as usize;
                if moved_to[old].0 != set {
                    moved_to[old] = (set, moved_to.len() as u32);
                    moved_to.push((usize::MAX, 0));
                }
                classes[interval] = moved_to[old].1;
            }
        }
        let (mut numbers, mut count) = (vec![u32::MAX; moved_to.len()], 0);
        for class in &mut classes {
            let number = &mut numbers[*class as usize];
            if *number == u32::MAX {
                (*number, count) = (count, count + 1);
            }
            *class = *number;
        }

        let mut seen_in = vec![usize::MAX; count as usize];
        let of_set = intervals.iter().enumerate().map(|(set, intervals)| {
            let mut members: Vec<u32> =
                intervals.iter().map(|&interval| classes[interval]).collect();
            members.retain(|&class| std::mem::replace(&mut seen_in[class as usize], set) != set);
            members
        });
        Ok(Partition { of_set: of_set.collect(), bounds, classes, count: count as usize })
    }

    /// The range and the class of each interval.
    pub(super) fn intervals(&self) -> impl Iterator<Item = (Range, u32)> {
        self.bounds
            .windows(2)
            .zip(&self.classes)
            .map(|(bounds, &class)| ((bounds[0], bounds[1] - 1), class))
    }
}

/// The indices of the intervals that make up `set`.
fn intervals_of(set: &[Range], bounds: &[u32]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let mut index = set.first().map_or(0, |range| bounds.partition_point(|&bound| bound < range.0));
    for &(first, last) in set {
        while bounds[index] <= last {
            if bounds[index] >= first {
                intervals.push(index);
            }
            index += 1;
        }
    }
    intervals
}
