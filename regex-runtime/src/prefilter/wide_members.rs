//! Decides a class for 64 bytes at a time, non-ASCII characters included.

use crate::alphabet::Alphabet;
use crate::base::compat::as_chunks;
use crate::base::store::Store;
use crate::simd::block::between;
use crate::simd::block::{Blocks, Masked};
use crate::simd::{Isa, Nibbles};

/// The high nibbles of the four rows of continuation bytes, as sets of a [`Nibbles`].
const CONTINUATION_ROWS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 0, 0, 0, 0];

/// The non-ASCII members of a class.
#[derive(Clone, Debug)]
pub struct WideMembers {
    /// For each lead byte from `0xC0`, 16 bytes: by the low nibble of the second byte, a bit for each
    /// of its four high nibbles that makes a member.
    pub two_byte: Store<u8>,
    /// For each class of the alphabet, 1 if it is a member.
    pub classes: Store<u8>,
}

/// What 64 bytes hold.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// The bytes of members.
    pub(crate) members: u64,
    /// The bytes that continue a character.
    pub(crate) continuations: u64,
}

impl WideMembers {
    /// Adds the non-ASCII members among the 64 bytes from `at` to `members`.
    #[inline(always)]
    pub(crate) fn complete<I: Isa>(
        &self,
        isa: I,
        alphabet: &Alphabet,
        haystack: &[u8],
        at: usize,
        mut members: u64,
    ) -> Window {
        let non_ascii = between(isa, haystack, at, 0x80, 0xFF);
        if non_ascii == 0 {
            return Window { members, continuations: 0 };
        }
        let continuations = between(isa, haystack, at, 0x80, 0xBF);
        let mut leads = non_ascii & !continuations;
        while leads != 0 {
            let offset = leads.trailing_zeros() as usize;
            let lead = haystack[at + offset];
            let table = as_chunks(&self.two_byte).get(usize::from(lead & 0x3F));
            // Text in one script has a lead byte or two, and each is settled for the whole window.
            if let Some(&low) = table.filter(|_| I::LANES > 1 && offset < 63) {
                let same = Blocks::new(isa, &Masked { care: 0xFF, value: lead }, [0], haystack)
                    .mask(at)
                    & u64::MAX >> 1;
                let seconds =
                    Blocks::new(isa, &Nibbles { low, high: CONTINUATION_ROWS }, [0], haystack)
                        .mask(at);
                let chars = same & seconds >> 1;
                members |= chars | chars << 1;
                leads &= !(same | 1 << offset);
            } else {
                let (class, len) = alphabet.next(haystack, at + offset);
                members |= (u64::from(self.classes[class]) * ((1 << len) - 1)) << offset;
                leads &= leads - 1;
            }
        }
        Window { members, continuations }
    }
}
