//! Wraps a scan so that it also does well on a haystack that the frequency model did not expect.

use super::facts::Facts;
use super::report::Notes;
use super::runs::wide_members;
use crate::costs::frequency::{self, Audience};
use crate::costs::scans::{MAX_MEMBER_SHARE, MAX_RARE_ODDS, MIN_LEAD_ODDS};
use crate::expr::sets::UnitSet;
use crate::literals::pieces::Piece;
use crate::literals::scans::{Offer, Target, nibbles, probes};
use crate::literals::shapes;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::prefilter::rare_byte_first::RareByteFirst;
use regex_aot_runtime::prefilter::whole_chars::WholeChars;
use std::sync::Arc;

/// Builds the scan of `offer`, with the aids that apply.
pub(super) fn build(
    facts: &Facts<'_>,
    piece: &Piece,
    offer: Offer,
    notes: &mut Notes,
) -> Link<dyn Prefilter> {
    let mut scan = Link::Shared((offer.build)());
    if let Some((offset, id)) = piece
        .wide_set
        .filter(|&(_, id)| !facts.classes.are_bytes && is_selective(&facts.pattern.sets[id]))
    {
        notes.uses("whole characters");
        let bytes = nibbles::covering(facts.pattern.sets[id].single_bytes()).0;
        let (wide, alphabet) = (
            Link::Shared(Arc::new(wide_members(facts, id))),
            Link::Shared(facts.classes.alphabet.clone()),
        );
        return Link::Shared(Arc::new(WholeChars { scan, offset, bytes, wide, alphabet }));
    }
    if offer.looks_up_tables {
        let is_rare = |bytes: &ByteSet| {
            bytes.len() == 1
                && bytes.0[2] | bytes.0[3] == 0
                && frequency::of(*bytes).latin <= MAX_RARE_ODDS
        };
        let hull: Vec<ByteSet> = shapes::hull(&piece.shapes)
            .into_iter()
            .map(|bytes| if is_rare(&bytes) { bytes } else { ByteSet::ALL })
            .collect();
        // Hits that cost nothing leave room for one probe only.
        let target = Target {
            shapes: &[],
            hull,
            audience: Audience::MOSTLY_LATIN,
            kernels: facts.kernels(),
            hit_cycles: 0.0,
        };
        if let Some((rare, ..)) =
            target.hull.iter().any(is_rare).then(|| probes::fit_bytes(&target)).flatten()
        {
            notes.uses("rare byte first");
            scan = Link::Shared(Arc::new(RareByteFirst { rare, scan, reach: offer.reach }));
        }
    }
    scan
}

/// Whether text in another script is full of the first bytes of `set`, but not of its members.
fn is_selective(set: &UnitSet) -> bool {
    let odds = |first: u32, last: u32| frequency::of(ByteSet::range(first as u8, last as u8)).other;
    let mut members = 0.0;
    for &(first, last) in set.ranges.iter().filter(|range| range.0 < 0x800 && range.1 >= 0x80) {
        let (first, last) = (first.max(0x80), last.min(0x7FF));
        for block in first / 64..=last / 64 {
            let (low, high) = (first.max(64 * block) % 64, last.min(64 * block + 63) % 64);
            members += odds(0xC0 + block, 0xC0 + block) * odds(0x80 + low, 0x80 + high);
        }
    }
    let leads = frequency::of(set.first_bytes().intersection(ByteSet::range(0xC0, 0xDF))).other;
    set.encodings.len() > 2
        && leads >= MIN_LEAD_ODDS
        && members < MAX_MEMBER_SHARE * leads * odds(0x80, 0xBF)
}
