//! Lays a tagged DFA out as the runtime's table.
//!
//! A transition that only notes the position in a register or two leads to a copy of its target, and
//! that copy sets them on entry. The other actions stay on their transitions.

use super::layout::{Outputs, lay_out};
use super::loops::ClassBytes;
use super::registers::Registers;
use super::tag::{Action, Tagged};
use super::{DEAD, Dfa};
use crate::limits;
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::tagged::{LOCAL_REGISTERS, TaggedTable};
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// The registers that a state sets on entry, a byte each. Register 0 is the one that nobody reads.
type EntrySets = u16;

/// The table of `tagged`, and for each state the number there of one of its copies.
pub(crate) fn lay_out_tagged(
    tagged: &Tagged,
    alphabet: Link<Alphabet>,
    bytes: &ClassBytes,
    may_skip: bool,
) -> (TaggedTable, Vec<u32>) {
    let movable: Vec<Option<EntrySets>> = tagged.actions.iter().map(entry_sets).collect();
    let (mut dfa, mut sets) = split(&tagged.dfa, &movable);
    if dfa.state_count() > limits::DFA_STATES {
        (dfa, sets) = (tagged.dfa.clone(), vec![0; tagged.dfa.state_count()]);
    }
    let laid_out =
        lay_out(&dfa, alphabet, bytes, Outputs::Each, &|state| may_skip && sets[state] == 0);
    let mut set_on_entry = vec![0; sets.len()];
    laid_out.numbers.iter().zip(&sets).for_each(|(&new, &sets)| set_on_entry[new as usize] = sets);

    // Only the actions that are still on a transition are kept, under the numbers that they had.
    let mut is_used = vec![false; tagged.actions.len()];
    let events = &laid_out.table.events;
    (0..events.cells().len()).for_each(|event| is_used[events.get(event) as usize >> 16] = true);
    let (mut bounds, mut moves) = (vec![0], Vec::new());
    for (action, is_used) in tagged.actions.iter().zip(is_used) {
        for list in [&action.to_slots, &action.to_registers] {
            moves.extend(
                list.iter().filter(|_| is_used).map(|[target, source]| target | source << 16),
            );
            bounds.push(moves.len() as u32);
        }
    }
    let table = TaggedTable {
        table: Link::Shared(Arc::new(laid_out.table)),
        set_on_entry: set_on_entry[..].into(),
        actions: bounds[..].into(),
        moves: moves[..].into(),
        registers: tagged.registers.max(LOCAL_REGISTERS),
    };
    (table, laid_out.numbers)
}

fn entry_sets(action: &Action) -> Option<EntrySets> {
    (action.to_slots.is_empty() && action.to_registers.len() <= 2).then_some(())?;
    action.to_registers.iter().try_fold(0, |sets, &[target, source]| {
        let is_simple = source == Registers::POSITION && (target as usize) < LOCAL_REGISTERS;
        is_simple.then_some(sets << 8 | target as EntrySets)
    })
}

/// Gives each state a copy for each way to enter it. The first copy keeps the state's number.
fn split(dfa: &Dfa, movable: &[Option<EntrySets>]) -> (Dfa, Vec<EntrySets>) {
    let mut copies = vec![Vec::<(EntrySets, u32)>::new(); dfa.state_count()];
    let (mut originals, mut sets): (Vec<u32>, _) =
        ((0..dfa.state_count() as u32).collect(), vec![0; dfa.state_count()]);
    let mut result = dfa.clone();
    let (next, outputs, mut cell) = (result.next.as_mut_slice(), result.outputs.as_mut_slice(), 0);
    while cell < next.len() {
        if let (true, Some(wanted)) = (next[cell] != DEAD, movable[outputs[cell] as usize]) {
            let known = &mut copies[next[cell] as usize];
            if known.is_empty() {
                sets[next[cell] as usize] = wanted;
                known.push((wanted, next[cell]));
            }
            if known[0].0 != wanted {
                next[cell] =
                    known.iter().find(|copy| copy.0 == wanted).map(|copy| copy.1).unwrap_or_else(
                        || {
                            known.push((wanted, sets.len() as u32));
                            sets.push(wanted);
                            originals.push(next[cell]);
                            sets.len() as u32 - 1
                        },
                    );
            }
            outputs[cell] = 0;
        }
        cell += 1;
    }
    for &original in &originals[dfa.state_count()..] {
        let row = original as usize * dfa.columns..(original as usize + 1) * dfa.columns;
        result.next.extend_from_within(row.clone());
        result.outputs.extend_from_within(row);
    }
    (result, sets)
}
