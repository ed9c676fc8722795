//! Fills the Bloom filter of the sampling scan.

use super::{Offer, Target};
use crate::collections::ascending;
use crate::costs::scans::{FOUND_CYCLES, SAME_GRAM_ODDS, SAMPLE_CYCLES};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::prefilter::grams::{Grams, signature};
use std::sync::Arc;

const MAX_GRAMS: usize = 1 << 19;
const MAX_WORDS: usize = 1 << 16;

/// The most spellings of one gram, apart from ASCII case.
const MAX_SPELLINGS: usize = 64;

/// `set` with bit 5 set in every byte, as the scan sees it.
fn folded(set: ByteSet) -> ByteSet {
    let fold = |word: u64| (word | word << 32) & !(u32::MAX as u64);
    ByteSet([fold(set.0[0]), fold(set.0[1]), fold(set.0[2]), fold(set.0[3])])
}

/// Adds to `grams` each way to spell each `len` bytes in a row of `shape`, if they are not too many.
fn spell(shape: &[ByteSet], len: usize, grams: &mut Vec<(u64, u8)>) -> Option<()> {
    // The spellings of the last `len` bytes, the oldest in the low byte.
    let mut spellings = vec![0_u64];
    let append = |gram: u64, byte: u8| gram >> 8 | (byte as u64) << (8 * (len - 1));
    for (offset, &bytes) in shape.iter().enumerate() {
        let mut bytes = folded(bytes).bytes();
        match (&mut spellings[..], bytes.next()?, bytes.next()) {
            ([only], byte, None) => *only = append(*only, byte),
            (_, first, second) => {
                let bytes: Vec<u8> = [first].into_iter().chain(second).chain(bytes).collect();
                spellings = spellings
                    .iter()
                    .flat_map(|&gram| bytes.iter().map(move |&byte| append(gram, byte)))
                    .collect();
                spellings = ascending(spellings);
            }
        }
        (spellings.len() <= MAX_SPELLINGS && grams.len() <= 2 * MAX_GRAMS).then_some(())?;
        if offset + 1 >= len {
            spellings.iter().for_each(|&gram| grams.push((gram, len as u8)));
        }
    }
    Some(())
}

pub(super) fn offer(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    let (count, shortest) = (target.shapes.len(), target.hull.len());
    if count < target.kernels.fewest_hashed || shortest < 2 {
        return None;
    }
    let head_len = shortest.min(8);
    // Outside Latin text, a character takes two bytes or three, and tells no more than a letter.
    let is_wide = target.audience.is_other_script();
    let found = |len: usize, grams: usize| {
        (grams as f32 * SAME_GRAM_ODDS[if is_wide { len.div_ceil(2) } else { len }]).min(1.0)
    };
    let layouts = (2..=head_len).map(|len| {
        let stride = (shortest - len + 1).min(8).min(MAX_GRAMS / count).max(1);
        let sample = SAMPLE_CYCLES
            + found(len, count * stride) * (FOUND_CYCLES + SAMPLE_CYCLES * stride as f32);
        (sample / stride as f32 + found(head_len, count) * target.hit_cycles, len, stride)
    });
    let (cycles, len, stride) =
        layouts.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|layout| layout.0 < to_beat)?;

    let mut grams = Vec::new();
    for shape in target.shapes {
        spell(&shape[..len + stride - 1], len, &mut grams)?;
        if head_len > len {
            spell(&shape[..head_len], head_len, &mut grams)?;
        }
    }
    let build = move || {
        let mut words = vec![0_u32; grams.len().next_power_of_two().clamp(256, MAX_WORDS)];
        for (gram, len) in grams {
            let (word, bits) = signature(gram, len, words.len());
            words[word] |= bits;
        }
        Arc::new(Grams {
            len: len as u8,
            head_len: head_len as u8,
            stride: stride as u8,
            words: words[..].into(),
        }) as _
    };
    let detail = format!("{count} literals, {len} bytes sampled every {stride}");
    Some(Offer {
        name: "hashed grams",
        detail,
        cycles,
        reach: len + stride - 2,
        probes: head_len,
        build: Box::new(build),
    })
}
