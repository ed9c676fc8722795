//! A set of bytes.

/// A set of bytes, one bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    /// The set with no bytes.
    pub const EMPTY: ByteSet = ByteSet([0; 4]);
    /// The set of all bytes.
    pub const ALL: ByteSet = ByteSet([u64::MAX; 4]);

    /// Whether `byte` is in the set.
    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        self.0[(byte >> 6) as usize] >> (byte & 63) & 1 != 0
    }
}

#[cfg(feature = "owned")]
impl ByteSet {
    /// The bytes from `first` to `last`.
    pub fn range(first: u8, last: u8) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        let (mut word, last_word) = (first as usize >> 6, last as usize >> 6);
        let mut bits = u64::MAX << (first & 63);
        while word < last_word {
            set.0[word] = bits;
            (word, bits) = (word + 1, u64::MAX);
        }
        set.0[word] = bits & u64::MAX >> (63 - (last & 63));
        set
    }

    /// Adds `byte`.
    #[inline(always)]
    pub fn insert(&mut self, byte: u8) {
        self.0[(byte >> 6) as usize] |= 1 << (byte & 63);
    }

    /// The bytes in either set.
    #[inline(always)]
    pub fn union(self, other: ByteSet) -> ByteSet {
        let (a, b) = (self.0, other.0);
        ByteSet([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }

    /// The bytes in both sets.
    #[inline(always)]
    pub fn intersection(self, other: ByteSet) -> ByteSet {
        let (a, b) = (self.0, other.0);
        ByteSet([a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]])
    }

    /// Whether there are no bytes.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    /// How many bytes there are.
    pub fn len(&self) -> usize {
        let [a, b, c, d] = self.0;
        (a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones()) as usize
    }

    /// The first and last byte of each range, smallest first.
    pub fn ranges(self) -> impl Iterator<Item = (u8, u8)> {
        let [a, b, c, d] = self.0;
        let below = [a << 1, b << 1 | a >> 63, c << 1 | b >> 63, d << 1 | c >> 63];
        let above = [a >> 1 | b << 63, b >> 1 | c << 63, c >> 1 | d << 63, d >> 1];
        let without = |other: [u64; 4]| self.intersection(ByteSet(other.map(|word| !word))).bytes();
        without(below).zip(without(above))
    }

    /// The bytes, smallest first.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let (mut words, mut word) = (self.0, 0);
        core::iter::from_fn(move || {
            while word < 4 && words[word] == 0 {
                word += 1;
            }
            if word == 4 {
                return None;
            }
            let bit = words[word].trailing_zeros();
            words[word] &= words[word] - 1;
            Some((word as u32 * 64 + bit) as u8)
        })
    }
}

#[cfg(feature = "owned")]
impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}
