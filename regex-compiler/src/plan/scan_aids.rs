//! Wraps a scan by bytes so that it also does well on text in another script.

use super::facts::Facts;
use super::report::Notes;
use super::runs::wide_members;
use crate::costs::frequency::{self};
use crate::costs::scans::{MAX_MEMBER_SHARE, MIN_LEAD_ODDS};
use crate::expr::sets::UnitSet;
use crate::literals::pieces::Piece;
use crate::literals::scans::{Offer, nibbles};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::prefilter::whole_chars::WholeChars;
use std::sync::Arc;

/// Builds the scan of `offer`, and checks whole characters after it if that pays.
pub(super) fn build(
    facts: &Facts<'_>,
    piece: &Piece,
    offer: Offer,
    notes: &mut Notes,
) -> Link<dyn Prefilter> {
    let scan = Link::Shared((offer.build)());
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
