//! Packs a small DFA into the rows of a shift DFA.

use super::minimize::minimize;
use super::{DEAD, Dfa};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::shift::{MAX_STATES, STATE_BITS, Shift};
use regex_aot_runtime::base::ends::Ends;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Test;

/// A DFA with many more states than fit will not shrink enough.
const MAX_CANDIDATE_STATES: usize = 64;

/// The shift DFA that tells whether `dfa` accepts anywhere, if it has few enough states. `general`
/// answers for non-ASCII characters.
pub(crate) fn pack(
    dfa: &Dfa,
    alphabet: &Alphabet,
    ends: Ends,
    general: Link<dyn Test>,
) -> Option<Shift> {
    if dfa.state_count() > MAX_CANDIDATE_STATES {
        return None;
    }
    let dfa = minimize(&as_recogniser(dfa, alphabet)).dfa;
    let (edge, undecided) = (dfa.columns - 1, dfa.state_count());
    let has_indirect = alphabet.direct.contains(&Alphabet::INDIRECT);
    if dfa.state_count() + usize::from(has_indirect) > MAX_STATES {
        return None;
    }
    let is_sink =
        |state: usize| dfa.next_of(state)[..edge].iter().all(|&next| next as usize == state);
    let row = |next_of: &dyn Fn(usize) -> usize| {
        let states = 0..undecided + usize::from(has_indirect);
        states.fold(0, |row, state| {
            let next = if state == undecided || is_sink(state) { state } else { next_of(state) };
            row | ((next * STATE_BITS) as u64) << (state * STATE_BITS)
        })
    };
    let by_class: Vec<u64> =
        (0..edge).map(|class| row(&|state| dfa.next_of(state)[class] as usize)).collect();
    let indirect = row(&|_| undecided);
    let rows = alphabet.direct.map(|class| {
        if class == Alphabet::INDIRECT { indirect } else { by_class[usize::from(class)] }
    });

    let bits = |holds: &dyn Fn(usize) -> bool| {
        (0..undecided)
            .filter(|&state| holds(state))
            .fold(0, |bits, state| bits | 1 << (state * STATE_BITS))
    };
    let undecided = u64::from(has_indirect) << (undecided * STATE_BITS);
    Some(Shift {
        ends,
        rows: rows[..].into(),
        start: (dfa.starts[0] as usize * STATE_BITS) as u8,
        sinks: bits(&is_sink) | undecided,
        accepting: bits(&|state| dfa.outputs_of(state)[edge] != 0),
        undecided,
        general,
    })
}

/// A DFA that starts at the start of the haystack, stays in one state once `dfa` has accepted, and
/// outputs only at the end.
fn as_recogniser(dfa: &Dfa, alphabet: &Alphabet) -> Dfa {
    let (accepted, edge) = (dfa.state_count() as u32, dfa.columns - 1);
    let mut recogniser = dfa.clone();
    recogniser.next.resize(dfa.next.len() + dfa.columns, accepted);
    recogniser.outputs.resize(dfa.next.len() + dfa.columns, 1);
    for (cell, (next, output)) in
        recogniser.next.iter_mut().zip(&mut recogniser.outputs).enumerate()
    {
        (*next, *output) = match (cell % dfa.columns == edge, *output) {
            (true, output) => (DEAD, output.min(1)),
            (false, 0) => (*next, 0),
            (false, _) => (accepted, 0),
        };
    }
    recogniser.starts = [dfa.starts[alphabet.kind_before(&[], 0).index()]; 8];
    recogniser
}
