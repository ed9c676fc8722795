//! Follows all paths at once, with the subset step that the compiler and the lazy DFA share.

use super::Run;
use crate::automaton::Automaton;
use crate::error::Result;
use crate::limits::{RUN_STEPS, TRACE_BYTES};
use crate::stages::machine::{Closures, edge_kind, labels_of};
use crate::text::{braced, columns};
use regex_aot_runtime::automata::nfa::subset::start_key;

/// Runs `automaton` on `input`, until that ends or no state is active.
pub fn simulate(automaton: &Automaton, input: &str, traces: bool) -> Result<Run> {
    let labels = labels_of(&[automaton])?;
    let (alphabet, bytes) = (&labels.classes.alphabet, input.as_bytes());
    let mut closures = Closures::new(automaton, &labels);
    let mut key = start_key(&closures.nfa, edge_kind(&closures.nfa), false);
    let mut active = closures.of(&key, alphabet.kind_after(bytes, 0));

    let set = |states: &[usize]| braced(automaton.names(states.iter().copied()));
    let heading = ["step", "read", "active", "after the move", "its ε-closure"];
    let first = ["0".into(), String::new(), String::new(), set(&[automaton.start]), set(&active)];
    let (mut rows, mut trace_bytes) = (vec![heading.map(String::from).to_vec(), first.to_vec()], 0);
    let (mut targets, mut next_key) = (Vec::new(), Vec::new());
    for (step, (at, c)) in (1..).zip(input.char_indices()) {
        let (class, len) = alphabet.next(bytes, at);
        closures.subset.step(&closures.nfa, &key, class, &mut targets, &mut next_key);
        std::mem::swap(&mut key, &mut next_key);
        let closure = closures.of(&key, alphabet.kind_after(bytes, at + len));
        RUN_STEPS.check(closures.subset.visits)?;
        if traces {
            // A key is a header, then the states before their closure.
            let moved: Vec<usize> = key.iter().skip(1).map(|&state| state as usize).collect();
            let row =
                vec![format!("{step}"), format!("{c:?}"), set(&active), set(&moved), set(&closure)];
            trace_bytes += row.iter().map(String::len).sum::<usize>();
            TRACE_BYTES.check(trace_bytes)?;
            rows.push(row);
        }
        active = closure;
        if active.is_empty() {
            break;
        }
    }
    Ok(Run {
        accepts: active.iter().any(|&state| automaton.states[state].accepts),
        trace: if traces { columns(&rows) } else { String::new() },
    })
}
