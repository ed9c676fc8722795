//! Sets of bytes as the two ranges that one place of a stencil holds.

use super::shapes::{self, Shape};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::stencil::{LANES, Stencil};
use regex_aot_runtime::base::store::Packed;
use regex_aot_runtime::prefilter::fingerprints::{Fingerprints, MAX_FINGERPRINTS};

/// The stencil that allows each of `lanes`, and any bytes after them. A set of more than two ranges also
/// gets the bytes in all its gaps but the widest.
pub(crate) fn covering(lanes: &[ByteSet]) -> Stencil {
    let mut stencil = [0; 4 * LANES];
    for lane in 0..LANES {
        let (mut first, mut last, mut gap) = (None, 0, (0, 0));
        for (from, to) in
            lanes.get(lane).map_or(vec![(0, u8::MAX)], |bytes| bytes.ranges().collect())
        {
            if first.is_some() && from - last > gap.1 - gap.0 {
                gap = (last, from);
            }
            (first, last) = (first.or(Some(from)), to);
        }
        let first = first.unwrap_or(0);
        let (low_end, high_start) = if gap.0 == gap.1 { (last, first) } else { gap };
        for (row, value) in
            [first, low_end - first, high_start, last - high_start].into_iter().enumerate()
        {
            stencil[row * LANES + lane] = value;
        }
    }
    stencil
}

/// The fingerprints of a piece, if its `shapes` say more than a scan of `probes` places can.
pub(crate) fn fingerprints(shapes: &[Shape], probes: usize) -> Fingerprints {
    let stencils: Vec<Stencil> = match shapes.len() {
        _ if shapes.iter().all(|shape| shape.len() <= probes) => Vec::new(),
        ..=MAX_FINGERPRINTS => shapes.iter().map(|shape| covering(shape)).collect(),
        _ => Vec::from_iter(
            Some(shapes::hull(shapes))
                .filter(|hull| hull.len() > probes)
                .map(|hull| covering(&hull)),
        ),
    };
    Fingerprints(Packed(stencils.concat().into()))
}
