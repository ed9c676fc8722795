//! Crosses a row of DFA states that leads one way only, such as a literal or `[0-9]{4}-[0-9]{2}`, in one
//! step.

use crate::base::stencil::{self, LANES};

/// The fewest bytes in a straight. It is read as two words, which overlap if it is short.
pub const MIN_LEN: usize = LANES / 2;

/// A stencil for its first eight bytes and its last eight, the state that it leads to in 16 bits, and
/// its length.
pub type Straight = [u8; STRAIGHT_BYTES];

/// The size of a [`Straight`].
pub const STRAIGHT_BYTES: usize = 4 * LANES + 3;

/// The state that `straight` leads to.
#[inline(always)]
pub(super) fn target(&[.., low, high, _]: &Straight) -> usize {
    usize::from(u16::from_le_bytes([low, high]))
}

/// The length of `straight`.
#[inline(always)]
pub(super) fn len(&[.., len]: &Straight) -> usize {
    usize::from(len)
}

/// Whether the bytes from `at` follow `straight`.
#[inline(always)]
pub(super) fn fits(straight: &Straight, haystack: &[u8], at: usize) -> bool {
    let bytes = haystack.get(at..at + len(straight)).unwrap_or_default();
    let (Some(first), Some(last), Some(stencil)) =
        (bytes.first_chunk::<MIN_LEN>(), bytes.last_chunk::<MIN_LEN>(), straight.first_chunk())
    else {
        return false;
    };
    let mut both = [0; LANES];
    both[..MIN_LEN].copy_from_slice(first);
    both[MIN_LEN..].copy_from_slice(last);
    stencil::fits(stencil, &both)
}
