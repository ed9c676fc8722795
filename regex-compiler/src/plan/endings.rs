//! Answers `is_match` for a pattern that is tied to the end, from a list of its forms.
//!
//! Correct when every path of the reverse DFA dies or accepts within a stencil's length. It pays because
//! an automaton mispredicts a branch to tell the forms apart.

use super::facts::Facts;
use crate::costs::forms::MAX_ENDINGS;
use crate::dfa::Dfa;
use crate::dfa::straights::{is_lane, moves};
use crate::literals::stencils;
use regex_aot_runtime::automata::dfa::endings::{ENDING_BYTES, Endings};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::stencil::LANES;
use regex_aot_runtime::base::store::{Link, Packed};
use regex_aot_runtime::roles::Test;

/// The test for the pattern that `backward` reads, if it has few forms. `last` holds their last bytes.
pub(super) fn of(
    facts: &Facts<'_>,
    backward: &Dfa,
    last: ByteSet,
    general: &Link<dyn Test>,
) -> Option<Endings> {
    let start = backward.starts[facts.classes.alphabet.kind_after(&[], 0).index()];
    let (mut forms, mut pending) = (Vec::new(), vec![(start as usize, Vec::new())]);
    // A path that only non-ASCII text can finish gives no form, so the paths are counted too.
    for _ in 0..MAX_ENDINGS * LANES {
        let Some((state, lanes)) = pending.pop() else {
            let forms = Some(forms).filter(|forms| forms.len() <= MAX_ENDINGS * ENDING_BYTES)?;
            return Some(Endings { last, forms: Packed(forms.into()), general: general.clone() });
        };
        let (&at_edge, inside) = backward.outputs_of(state).split_last()?;
        let is_whole = inside.iter().all(|&output| output == 0);
        let is_free = at_edge != 0 && !inside.contains(&0);
        (lanes.len() < LANES && (is_whole || is_free)).then_some(())?;
        if at_edge != 0 {
            let padded = [&vec![ByteSet::ALL; LANES - lanes.len()][..], &lanes].concat();
            forms.extend(stencils::covering(&padded));
            forms.extend([lanes.len() as u8, is_whole.into()]);
        }
        for (target, bytes) in moves(backward, &facts.class_bytes, state) {
            if !is_free {
                let lane = Some(bytes).filter(is_lane)?;
                pending.push((target, [&[lane], &lanes[..]].concat()));
            }
        }
    }
    None
}
