//! Cuts a haystack into units, and names the class of each.
//!
//! A class holds the units that a pattern cannot tell apart. Every automaton runs over classes, so
//! `\w+@\w+` has three of them, however many characters `\w` holds.

pub mod char_map;
pub mod look;
pub mod unicode;

use crate::alphabet::char_map::CharMap;
use crate::alphabet::look::{Kind, Look};
use crate::base::store::{Packed, Store};
use crate::base::utf8;

/// What a unit is.
#[derive(Clone, Debug)]
pub enum Units {
    /// A byte.
    Bytes,
    /// A character, or a byte of invalid UTF-8.
    Chars {
        /// The class of each non-ASCII character.
        chars: CharMap,
        /// The class of an invalid byte, after invalid UTF-8, a word character or another. Where a
        /// look-behind tells more characters apart, the last classes stand for their last bytes.
        invalid: [u16; 3],
    },
    /// A byte, in a pattern that also has Unicode word boundaries. A non-ASCII byte has one of nine
    /// classes, by the characters that end and start with it.
    BytesInContext {
        /// For each non-ASCII character, some class of the same kind.
        chars: CharMap,
        /// For each non-ASCII byte, the first of its nine classes.
        first_classes: Packed<2>,
    },
}

/// The two classes of a CR, where one that ends a line differs from any other.
#[derive(Clone, Copy, Debug)]
pub struct CarriageReturn {
    /// The byte that ends a line.
    pub terminator: u8,
    /// The class of a CR directly before it.
    pub ending: u16,
    /// The class of any other CR.
    pub ordinary: u16,
}

/// The classes of one pattern.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The class of each byte that is a unit by itself, or [`Alphabet::INDIRECT`].
    pub direct: [u8; 256],
    /// How to read the other bytes.
    pub units: Units,
    /// Where lines may end in CR LF: how to read a CR.
    pub carriage_return: Option<CarriageReturn>,
    /// For each class, the kind that it shows to the position before it (low four bits) and after
    /// it (high four bits). The last class stands for the edge of the haystack.
    pub kinds: Store<u8>,
}

impl Alphabet {
    /// Marks a byte that `direct` cannot classify.
    pub const INDIRECT: u8 = u8::MAX;

    /// The class that stands for the edge of the haystack. It is also the number of the others.
    #[inline(always)]
    pub const fn edge(&self) -> usize {
        self.kinds.items().len() - 1
    }

    /// The class of `byte`, or [`Alphabet::INDIRECT`].
    #[inline(always)]
    pub const fn class_of(&self, byte: u8) -> u8 {
        self.direct[byte as usize]
    }

    /// The kind that `class` shows to the position just before it.
    #[inline(always)]
    pub const fn leading_kind(&self, class: usize) -> Kind {
        Kind(self.kinds.items()[class] & 15)
    }

    /// The kind that `class` shows to the position just after it.
    #[inline(always)]
    pub const fn trailing_kind(&self, class: usize) -> Kind {
        Kind(self.kinds.items()[class] >> 4)
    }

    /// The class and length of the unit at `at`. At the end that is the edge, of length 1.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub const fn next(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at >= haystack.len() {
            return (self.edge(), 1);
        }
        let class = self.direct[haystack[at] as usize];
        if class != Alphabet::INDIRECT {
            return (class as usize, 1);
        }
        match (&self.units, utf8::decode(haystack, at)) {
            (Units::Chars { chars, .. }, Some((code_point, len @ 2..))) => {
                (chars.class(code_point), len)
            }
            _ => (self.lone_byte(haystack, at), 1),
        }
    }

    /// The class and length of the unit that ends at `at`. At 0 that is the edge, of length 1.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub const fn previous(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at == 0 {
            return (self.edge(), 1);
        }
        let class = self.direct[haystack[at - 1] as usize];
        if class != Alphabet::INDIRECT {
            return (class as usize, 1);
        }
        self.previous_indirect(haystack, at)
    }

    const fn previous_indirect(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let start = utf8::last_start(haystack, at);
        match (&self.units, utf8::decode(haystack, start)) {
            (Units::Chars { chars, .. }, Some((code_point, len @ 2..))) if start + len == at => {
                (chars.class(code_point), len)
            }
            _ => (self.lone_byte(haystack, at - 1), 1),
        }
    }

    /// The kind that stands before `at`.
    #[inline(always)]
    pub const fn kind_before(&self, haystack: &[u8], at: usize) -> Kind {
        self.trailing_kind(self.previous(haystack, at).0)
    }

    /// The kind that stands after `at`.
    #[inline]
    pub const fn kind_after(&self, haystack: &[u8], at: usize) -> Kind {
        let is_direct = at < haystack.len() && self.class_of(haystack[at]) != Alphabet::INDIRECT;
        self.leading_kind(match is_direct {
            true => self.class_of(haystack[at]) as usize,
            false => self.class_at(haystack, at),
        })
    }

    /// Not inlined, since assertions are tested in many places.
    #[inline(never)]
    const fn class_at(&self, haystack: &[u8], at: usize) -> usize {
        self.next(haystack, at).0
    }

    /// Whether `look` holds at `at`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub const fn holds(&self, look: Look, haystack: &[u8], at: usize) -> bool {
        look.0 == Look::ALWAYS.0
            || look.holds(self.kind_before(haystack, at), self.kind_after(haystack, at))
    }

    /// The class of an indirect byte that is a unit by itself.
    #[cold]
    const fn lone_byte(&self, haystack: &[u8], at: usize) -> usize {
        if let (b'\r', Some(classes)) = (haystack[at], self.carriage_return) {
            let ends_line = at + 1 < haystack.len() && haystack[at + 1] == classes.terminator;
            return if ends_line { classes.ending } else { classes.ordinary } as usize;
        }
        // As in `regex`, stray continuation bytes pass on the kind of the character they follow.
        let through = haystack.split_at(at + 1).0;
        let start = utf8::last_start(through, at + 1);
        match &self.units {
            Units::Bytes => Alphabet::INDIRECT as usize,
            Units::Chars { chars, invalid } => {
                let class = invalid[self.wordness(chars, through, start)] as usize;
                // A search that starts inside a character must see the kind of that behind it.
                let kind = match utf8::decode(through, start) {
                    Some((c, len)) if start + len == at + 1 => self.trailing_kind(chars.class(c)),
                    _ => return class,
                };
                let mut other = self.edge() - 1;
                while other > class && self.trailing_kind(other).0 != kind.0 {
                    other -= 1;
                }
                if self.trailing_kind(class).0 == kind.0 { class } else { other }
            }
            Units::BytesInContext { chars, first_classes } => {
                first_classes.get(haystack[at] as usize & 0x7F) as usize
                    + 3 * self.wordness(chars, through, start)
                    + self.wordness(chars, haystack, at)
            }
        }
    }

    /// What starts at `at`: 0 for invalid UTF-8, 1 for a word character and 2 for another.
    const fn wordness(&self, chars: &CharMap, haystack: &[u8], at: usize) -> usize {
        let class = match utf8::decode(haystack, at) {
            None => return 0,
            Some((0x0D, _)) => return 2,
            Some((ascii, 1)) => self.direct[ascii as usize] as usize,
            Some((code_point, _)) => chars.class(code_point),
        };
        if self.leading_kind(class).is_word() { 1 } else { 2 }
    }
}
