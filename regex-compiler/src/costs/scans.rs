//! What scans and their hits cost, in cycles.

/// What leaving a scan and making one short attempt costs, in cycles.
pub(crate) const HIT_CYCLES: f32 = 70.0;

/// The share of places that each further shape is taken to let through a scan in vain.
pub(crate) const SHAPE_PENALTY: f32 = 2e-6;

/// What comparing one hit costs, in cycles.
pub(crate) const COMPARISON_CYCLES: f32 = 30.0;

/// What testing one start costs without a scan, in cycles.
pub(crate) const START_CYCLES: f32 = 3.0;

/// What an attempt costs when there is no scan to leave.
pub(crate) const ATTEMPT_CYCLES: f32 = 0.8 * HIT_CYCLES;

/// A guide that is expected to cost more cycles a byte than this is weak.
pub(crate) const WEAK_CYCLES: f32 = 0.5;

/// Looking outside the match costs attempts at the edges of every haystack, so it must cut the
/// cost of the scan to this share.
pub(crate) const CONTEXT_GAIN: f32 = 0.6;

/// A scan that costs fewer cycles a byte than this has little to gain.
pub(crate) const CHEAP_CYCLES: f32 = 0.12;

/// What the scans that are written for vectors cost a byte.
#[derive(Clone, Copy)]
pub(crate) struct Kernels {
    /// Each probe that compares bits.
    pub(crate) byte_probe: f32,
    /// Each probe that looks up a class.
    pub(crate) class_probe: f32,
    /// The scan for a run of one class.
    pub(crate) run: f32,
    /// With fewer literals than this, hashing samples of the text cannot beat the probes.
    pub(crate) fewest_hashed: usize,
}

impl Kernels {
    /// Without `vectors`, bits are compared a word at a time, and classes looked up a byte at a time.
    pub(crate) fn on_target(vectors: bool) -> Kernels {
        match vectors {
            true => Kernels { byte_probe: 0.012, class_probe: 0.03, run: 0.16, fewest_hashed: 17 },
            false => Kernels { byte_probe: 0.15, class_probe: 1.2, run: 4.0, fewest_hashed: 2 },
        }
    }
}

/// The scan on pairs takes about 1.2 cycles a byte. The rest is a charge for its table of 16 or 64 KB.
pub(crate) const PAIRS_CYCLES: f32 = 1.5;

/// What the scan for hashed grams spends on each sample.
pub(crate) const SAMPLE_CYCLES: f32 = 3.5;

/// What a sample that is found costs, besides looking up the heads: a mispredicted branch.
pub(crate) const FOUND_CYCLES: f32 = 20.0;

/// By length, roughly the odds that a gram of a word equals one of a text in the same language. They
/// are far higher than the odds of its bytes suggest.
pub(crate) const SAME_GRAM_ODDS: [f32; 9] = [1.0, 6e-2, 7e-3, 1e-3, 2e-4, 6e-5, 2e-5, 1e-5, 5e-6];

/// A byte that is more common than this in Latin text is rare in no haystack.
pub(crate) const MAX_RARE_ODDS: f32 = 0.007;

/// A class whose first bytes are rarer than this in other scripts is found well enough by them.
pub(crate) const MIN_LEAD_ODDS: f32 = 0.3;

/// A class that holds more of the characters that start with those bytes gains too little.
pub(crate) const MAX_MEMBER_SHARE: f32 = 0.6;

/// What a step of an attempt costs.
pub(crate) const STEP_CYCLES: f32 = 3.0;

/// How much commoner than [`SAME_GRAM_ODDS`] a word that someone searches for is taken to be.
pub(crate) const COMMON_WORD_FACTOR: f32 = 4.0;
