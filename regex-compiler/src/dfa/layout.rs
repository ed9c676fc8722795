//! Lays a DFA out as the runtime's table.

use super::loops::ClassBytes;
use super::{DEAD, Dfa};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::skip::Skip;
use regex_aot_runtime::automata::dfa::table::{Table, cross_loop};
use regex_aot_runtime::base::store::{Link, Packed};

/// Leaving the table's loop for a scan costs about as much as ten steps, so a loop must be likely
/// to last longer than that.
const MIN_STAY_ODDS: f32 = 0.92;

/// Which loops may be crossed by a scan, which skips their outputs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Skipping {
    /// None.
    Never,
    /// Those without outputs.
    Silent,
    /// Also those of a state whose every transition has an output, since only the last one counts.
    Overridden,
}

impl Skipping {
    /// Whether the transition on `class`, among those of `state`, can be crossed.
    pub(crate) fn allows(self, state: usize, next: &[u32], outputs: &[u32], class: usize) -> bool {
        next[class] as usize == state
            && match self {
                Skipping::Never => false,
                Skipping::Silent => outputs[class] == 0,
                Skipping::Overridden => outputs[class] == 0 || !outputs.contains(&0),
            }
    }
}

/// A table, and the DFA with the same numbering.
pub(crate) fn lay_out(
    dfa: &Dfa,
    alphabet: &Link<Alphabet>,
    bytes: &ClassBytes,
    skipping: Skipping,
) -> (Table, Dfa) {
    let skip_of = |state: usize| -> Option<Skip> {
        let (next, outputs) = (dfa.next_of(state), dfa.outputs_of(state));
        next.contains(&(state as u32)).then_some(())?;
        let (skip, odds) = bytes.skip(|class| skipping.allows(state, next, outputs, class))?;
        (odds >= MIN_STAY_ODDS).then_some(skip)
    };
    // The dead state and those with scans come first, so that one comparison finds them all.
    let rank = |state: usize, skip: Option<Skip>| match skip {
        Some(_) if dfa.outputs_of(state).contains(&0) => 0,
        Some(_) => 1,
        None => 2,
    };
    let mut ranked: [Vec<(u32, Option<Skip>)>; 3] = Default::default();
    for state in 1..dfa.state_count() {
        let skip = skip_of(state);
        ranked[rank(state, skip)].push((state as u32, skip));
    }
    let order: Vec<u32> =
        [DEAD].into_iter().chain(ranked.iter().flatten().map(|entry| entry.0)).collect();
    let skips: Vec<Skip> = ranked[..2].iter().flatten().filter_map(|entry| entry.1).collect();
    let mut renamed = vec![0; order.len()];
    (0..).zip(&order).for_each(|(new, &old)| renamed[old as usize] = new);
    let dfa = dfa.renumbered(&order, &renamed);

    let (states, mut cells) = (dfa.state_count(), vec![[0; 4]; dfa.next.len()]);
    let (target, next, outputs, mut cell) =
        (cells.as_mut_slice(), dfa.next.as_slice(), dfa.outputs.as_slice(), 0);
    while cell < next.len() {
        let (next, output) = (next[cell], outputs[cell]);
        target[cell % dfa.columns * states + cell / dfa.columns] =
            [next as u8, (next >> 8) as u8, output as u8, (output >> 8) as u8];
        cell += 1;
    }
    let table = Table {
        alphabet: alphabet.clone(),
        states,
        cells: Packed(cells.into_flattened().into()),
        starts: dfa.starts.map(|start| start as u16),
        looks_behind: dfa.starts.iter().any(|&start| start != dfa.starts[0]),
        cross: (!skips.is_empty()).then_some(cross_loop),
        skips: skips.into(),
        silent_skips: ranked[0].len(),
    };
    (table, dfa)
}
