//! Fills the Bloom filter of the sampling scan.

use super::{Offer, Target};
use crate::literals::frequency::{self, Odds};
use regex_aot_runtime::byte_set::ByteSet;
use regex_aot_runtime::prefilter::grams::{Grams, signature};
use std::sync::Arc;

const SAMPLE_CYCLES: f32 = 3.5;
const MIN_SHAPES: usize = 17;
const MAX_GRAMS: usize = 1 << 18;
const MAX_WORDS: usize = 1 << 16;

/// The most spellings of one gram, apart from ASCII case.
const MAX_SPELLINGS: usize = 64;

/// `set` with bit 5 set in every byte, as the scan sees it.
fn folded(set: ByteSet) -> ByteSet {
    let fold = |word: u64| (word | word << 32) & !(u32::MAX as u64);
    ByteSet([
        fold(set.0[0]),
        fold(set.0[1]),
        fold(set.0[2]),
        fold(set.0[3]),
    ])
}

pub(super) fn offer(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    let (count, shortest) = (target.shapes.len(), target.hull.len());
    if count < MIN_SHAPES || shortest < 3 || to_beat <= SAMPLE_CYCLES / 8.0 {
        return None;
    }
    // A gram is taken to be as likely as the first bytes of a shape, going by a sample of them.
    let sample: Vec<_> = target.shapes.iter().step_by(count.div_ceil(64)).collect();
    let layouts = (3..=shortest.min(8)).map(|len| {
        let stride = (shortest - len + 1).min(8).min(MAX_GRAMS / count).max(1);
        let of_gram = |shape: &[ByteSet]| {
            shape[..len]
                .iter()
                .fold(Odds::CERTAIN, |all, &bytes| all * frequency::of(bytes))
        };
        let scale = (count * stride) as f32 / sample.len() as f32;
        let odds = sample
            .iter()
            .fold(Odds::default(), |sum, shape| sum + of_gram(shape))
            * Odds {
                latin: scale,
                other: scale,
            };
        (
            SAMPLE_CYCLES / stride as f32 + target.cost_of_hits(odds, len),
            len,
            stride,
        )
    });
    let (cycles, len, stride) = layouts
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|layout| layout.0 < to_beat)?;

    let mut grams = Vec::new();
    for shape in target.shapes {
        // The spellings of the last `len` bytes, the oldest in the low byte.
        let mut spellings = vec![0_u64];
        for (offset, &bytes) in shape[..len + stride - 1].iter().enumerate() {
            let append = |gram: u64, byte: u8| gram >> 8 | u64::from(byte) << (8 * (len - 1));
            match (&mut spellings[..], folded(bytes)) {
                ([only], bytes) if bytes.len() == 1 => *only = append(*only, bytes.bytes().next()?),
                (_, bytes) => {
                    spellings = spellings
                        .iter()
                        .flat_map(|&gram| bytes.bytes().map(move |byte| append(gram, byte)))
                        .collect();
                    spellings.sort_unstable();
                    spellings.dedup();
                }
            }
            if spellings.len() > MAX_SPELLINGS || grams.len() > 2 * MAX_GRAMS {
                return None;
            }
            if offset + 1 >= len {
                grams.extend_from_slice(&spellings);
            }
        }
    }
    let build = move || {
        let mut words = vec![0_u32; (grams.len() / 2).next_power_of_two().clamp(256, MAX_WORDS)];
        for gram in grams {
            let (word, bits) = signature(gram, len as u8, words.len());
            words[word] |= bits;
        }
        Arc::new(Grams {
            len: len as u8,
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
        build: Box::new(build),
    })
}
