//! Lays an ε-free NFA out in bits, for the bit-parallel engine.

use super::Labels;
use super::epsilon_free::remove_epsilons;
use crate::collections::Map;
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::bit_parallel::{BitNfa, WIDTHS};

/// The most words of jumps that a step may read. Past this, Pike's simulation is no slower.
const MAX_JUMP_WORDS: usize = 128;

const MAX_REMOVAL_STEPS: usize = 100_000;

/// An NFA in bits.
pub(crate) struct BitLayout {
    pub(crate) nfa: BitNfa,
    /// False if it ignores some assertions, and so accepts more than the pattern.
    pub(crate) is_exact: bool,
}

/// The layout of `nfa`, if there is one that accepts just what it does.
pub(crate) fn exact(nfa: &Nfa) -> Option<BitNfa> {
    lay_out(nfa).filter(|layout| layout.is_exact).map(|layout| layout.nfa)
}

/// The layout of `nfa`, unless it is too large or accepts the empty string.
pub(crate) fn lay_out(nfa: &Nfa) -> Option<BitLayout> {
    let words = WIDTHS.into_iter().find(|words| nfa.readers <= 64 * words)?;
    let free =
        remove_epsilons(nfa, MAX_REMOVAL_STEPS).filter(|free| free.start.accepts.is_none())?;
    let set = |vector: &mut [u64], bit: usize| vector[bit / 64] |= 1 << (bit % 64);
    let [mut first, mut last, mut shifts, mut stays] = std::array::from_fn(|_| vec![0; words]);
    let mut readers = vec![0; words * nfa.alphabet.edge()];
    // The sources of each set of targets. Sources that share their targets share a jump.
    let mut jumps = Map::<Vec<u64>, Vec<u64>>::new();
    let (labels, mut is_exact) = (Labels::new(nfa), true);

    free.start.edges.iter().for_each(|&(target, _)| set(&mut first, target));
    for (source, position) in free.positions.iter().enumerate() {
        for &class in labels.classes(position.label) {
            set(&mut readers[class as usize * words..], source);
        }
        if position.exits.accepts.is_some() {
            set(&mut last, source);
        }
        let mut targets = vec![0; words];
        for &(target, condition) in &position.exits.edges {
            is_exact &= condition == Look::ALWAYS;
            match target.checked_sub(source) {
                Some(0) => set(&mut stays, source),
                Some(1) => set(&mut shifts, source),
                _ => set(&mut targets, target),
            }
        }
        if targets.iter().any(|&word| word != 0) {
            set(jumps.get_or_make(targets, |_| vec![0; words]), source);
        }
    }
    if jumps.len() * words > MAX_JUMP_WORDS {
        return None;
    }

    let mut join = |conditions: Vec<Look>| {
        is_exact &= conditions.windows(2).all(|pair| pair[0] == pair[1]);
        Look(conditions.iter().fold(0, |any, condition| any | condition.0))
    };
    let entry = join(free.start.edges.iter().map(|edge| edge.1).collect());
    let exit = join(free.positions.iter().filter_map(|position| position.exits.accepts).collect());
    let jumps: Vec<u64> = jumps
        .into_sorted()
        .into_iter()
        .flat_map(|(targets, sources)| [sources, targets])
        .flatten()
        .collect();
    let nfa = BitNfa {
        alphabet: nfa.alphabet.clone(),
        words,
        roles: [first, last, shifts, stays].concat()[..].into(),
        readers: readers[..].into(),
        jumps: jumps[..].into(),
        entry,
        exit,
    };
    Some(BitLayout { nfa, is_exact })
}
