//! Steps over a whole haystack in blocks, with no branch between the steps.
//!
//! On a short string that may be anything, one mispredicted branch costs as much as all the steps.

use crate::base::compat::select_unpredictable;
use crate::base::steps;

/// The steps in a block.
const BLOCK: usize = 8;

/// Takes a `step` from `state` for each byte. It may stop early at a state that `is_final`, which every
/// step leaves as it is.
#[inline(always)]
pub(super) fn fold_in_blocks<S: Copy>(
    haystack: &[u8],
    mut state: S,
    step: impl Fn(S, u8) -> S,
    is_final: impl Fn(S) -> bool,
) -> S {
    let Some(last) = haystack.last_chunk::<BLOCK>() else {
        steps::count(haystack.len() + 1);
        return haystack.iter().fold(state, |state, &byte| step(state, byte));
    };
    let mut rest = haystack;
    while let Some((block, after @ [_, ..])) = rest.split_first_chunk::<BLOCK>() {
        (state, rest) = (block.iter().fold(state, |state, &byte| step(state, byte)), after);
        steps::count(BLOCK);
        // Near the end, stopping saves less than its branch costs.
        if (rest.len() > 3 * BLOCK) & is_final(state) {
            return state;
        }
    }
    // The last block overlaps bytes that have been read, and begins again after each of those.
    let before = state;
    for (place, &byte) in last[..BLOCK - 1].iter().enumerate() {
        state = select_unpredictable(rest.len() < BLOCK - place, before, step(state, byte));
    }
    step(state, last[BLOCK - 1])
}
