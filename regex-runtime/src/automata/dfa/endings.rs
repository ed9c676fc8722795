//! A test for a pattern that is tied to the end and has only a few short forms, such as
//! `\.(jpg|png)$`. All of them are compared with the end of the haystack, with no branch between.

use crate::base::byte_set::ByteSet;
use crate::base::stencil::{self, LANES, Stencil};
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::Test;

/// A stencil for the last sixteen bytes, the length of the form, and 1 if it must be the whole haystack.
pub const ENDING_BYTES: usize = size_of::<Stencil>() + 2;

/// The ways in which a haystack that matches can end, as far as they are ASCII.
pub struct Endings {
    /// The bytes that it can end with.
    pub last: ByteSet,
    /// The forms, each shorter than a stencil.
    pub forms: Packed<ENDING_BYTES>,
    /// Answers what this cannot.
    pub general: Link<dyn Test>,
}

/// The last sixteen bytes of a haystack of at least eight, after zeros if there are fewer.
#[inline(always)]
fn last_bytes(haystack: &[u8]) -> Option<[u8; LANES]> {
    let from = haystack.len().saturating_sub(LANES);
    let (first, last) = (haystack[from..].first_chunk::<8>()?, haystack.last_chunk::<8>()?);
    let half_shift = 4 * (LANES - (haystack.len() - from)) as u32;
    let first = u64::from_le_bytes(*first).wrapping_shl(half_shift).wrapping_shl(half_shift);
    Some((u128::from(first) | u128::from(u64::from_le_bytes(*last)) << 64).to_le_bytes())
}

impl Test for Endings {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        steps::count(1);
        // Among lines of any kind, most fail at once.
        if haystack.last().is_some_and(|&byte| !self.last.contains(byte)) {
            return false;
        }
        let Some(bytes) = last_bytes(haystack).filter(|_| at == 0) else {
            return self.general.is_match(haystack, at);
        };
        let fits = self.forms.cells().iter().fold(false, |any, &[ref stencil @ .., len, whole]| {
            let len = usize::from(len);
            let has_room = (haystack.len() == len) | (haystack.len() > len) & (whole == 0);
            any | has_room & stencil::fits(stencil, &bytes)
        });
        if u128::from_le_bytes(bytes) & (u128::MAX / 0xFF * 0x80) != 0 {
            return self.general.is_match(haystack, at);
        }
        fits
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.is_match(haystack, at).then_some(haystack.len())
    }
}
