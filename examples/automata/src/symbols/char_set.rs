//! Sets of characters.

use regex_aot_compiler::expr::sets::Range;

/// Code points that are not characters. No set holds them, so that equal sets compare equal.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// A set of characters, as the ascending code points at which membership changes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<u32>);

impl CharSet {
    /// Every character.
    pub fn all() -> CharSet {
        CharSet(vec![0, SURROGATES.start, SURROGATES.end, char::MAX as u32 + 1])
    }

    /// The set of `c` alone.
    pub fn of(c: char) -> CharSet {
        CharSet(vec![c as u32, c as u32 + 1])
    }

    /// The characters in any of `ranges`, which may overlap.
    pub fn from_ranges(ranges: impl IntoIterator<Item = Range>) -> CharSet {
        let mut ranges = Vec::from_iter(ranges);
        ranges.sort();
        let mut bounds = Vec::new();
        for (first, last) in ranges {
            match bounds.last_mut() {
                Some(end) if first <= *end => *end = (last + 1).max(*end),
                _ => bounds.extend([first, last + 1]),
            }
        }
        CharSet(bounds).intersection(&CharSet::all())
    }

    /// The characters in any of `sets`.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> CharSet {
        CharSet::from_ranges(sets.into_iter().flat_map(CharSet::ranges))
    }

    /// The first and last code point of each range.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = Range> {
        self.0.chunks(2).map(|bounds| (bounds[0], bounds[1] - 1))
    }

    /// Its members, ascending.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges().flat_map(|(first, last)| first..=last).filter_map(char::from_u32)
    }

    /// Its member, if it has exactly one.
    pub fn single(&self) -> Option<char> {
        let mut chars = self.chars();
        chars.next().filter(|_| chars.next().is_none())
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        self.0.partition_point(|&bound| bound <= c as u32) % 2 == 1
    }

    /// The characters that it lacks.
    pub fn complement(&self) -> CharSet {
        CharSet::all().difference(self)
    }

    /// The characters in either.
    pub fn union(&self, other: &CharSet) -> CharSet {
        self.combine(other, |here, there| here || there)
    }

    /// The characters in both.
    pub fn intersection(&self, other: &CharSet) -> CharSet {
        self.combine(other, |here, there| here && there)
    }

    /// The characters in this one only.
    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.combine(other, |here, there| here && !there)
    }

    /// The characters in just one of the two.
    pub fn symmetric_difference(&self, other: &CharSet) -> CharSet {
        self.combine(other, |here, there| here != there)
    }

    fn combine(&self, other: &CharSet, keeps: fn(bool, bool) -> bool) -> CharSet {
        let (ours, theirs) = (self.0.as_slice(), other.0.as_slice());
        let (mut bounds, mut inside, mut i, mut j) = (Vec::new(), false, 0, 0);
        while i < ours.len() || j < theirs.len() {
            let our = if i < ours.len() { ours[i] } else { u32::MAX };
            let their = if j < theirs.len() { theirs[j] } else { u32::MAX };
            i += usize::from(our <= their);
            j += usize::from(their <= our);
            if keeps(i % 2 == 1, j % 2 == 1) != inside {
                inside = !inside;
                bounds.push(our.min(their));
            }
        }
        CharSet(bounds)
    }
}
