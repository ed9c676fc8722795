//! A test of sixteen bytes at once, written so that the optimiser makes vector code of it.

/// The bytes that a stencil tests.
pub const LANES: usize = 16;

/// For each of sixteen places, two ranges of bytes: the first bytes of one range, the distances to its
/// last bytes, and the same for the other.
pub type Stencil = [u8; 4 * LANES];

/// How far outside both ranges of `lane` a byte is.
#[inline(always)]
pub(crate) fn excess(stencil: &Stencil, lane: usize, byte: u8) -> u8 {
    let beyond = |range: usize| {
        byte.wrapping_sub(stencil[range + lane]).saturating_sub(stencil[range + LANES + lane])
    };
    beyond(0).min(beyond(2 * LANES))
}

/// Whether each of `bytes` is in a range of its place.
#[inline(always)]
pub(crate) fn fits(stencil: &Stencil, bytes: &[u8; LANES]) -> bool {
    let mut excesses = [0; LANES];
    for lane in 0..LANES {
        excesses[lane] = excess(stencil, lane, bytes[lane]);
    }
    u128::from_ne_bytes(excesses) == 0
}
