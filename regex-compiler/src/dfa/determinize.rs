//! The subset construction. The runtime's [`Subset`] takes each step; this explores them all.

use super::{Budget, DEAD, Dfa, OverBudget};
use crate::nfa::Labels;
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::interner::Interner;
use regex_aot_runtime::automata::nfa::subset::{DIVIDER, Order, Subset, kinds_of, start_key};

/// A DFA, and what its states and outputs stand for.
#[derive(Clone, Debug)]
pub struct Determinized {
    /// The DFA. An output is one more than a pattern, or under [`Order::All`] an id in
    /// `pattern_sets`.
    pub dfa: Dfa,
    /// The key of each state: a header, then NFA states before their ε-closure.
    pub keys: Interner,
    /// Sets of patterns.
    pub pattern_sets: Interner,
}

/// The classes of an alphabet by the kind that they show to an approaching run, which is all that
/// the ε-closure depends on.
pub(super) struct Columns {
    pub(super) count: usize,
    /// Each kind, with its classes and the kind that each shows once passed. The edge is last.
    pub(super) by_kind: Vec<(Kind, Vec<(usize, Kind)>)>,
    /// The kinds that can stand behind the start of a run.
    behind: Vec<Kind>,
}

impl Columns {
    pub(super) fn new(nfa: &Nfa) -> Columns {
        let mut columns =
            Columns { count: nfa.alphabet.edge() + 1, by_kind: Vec::new(), behind: Vec::new() };
        for class in 0..columns.count {
            let (ahead, behind) = kinds_of(nfa, class);
            match columns.by_kind.iter_mut().find(|(kind, _)| *kind == ahead) {
                Some((_, classes)) => classes.push((class, behind)),
                None => columns.by_kind.push((ahead, vec![(class, behind)])),
            }
            if !columns.behind.contains(&behind) {
                columns.behind.push(behind);
            }
        }
        columns
    }

    /// A DFA with only its dead state filled in. `start` makes the first state for a kind.
    pub(super) fn empty_dfa(&self, mut start: impl FnMut(Kind) -> u32) -> Dfa {
        let mut starts = [start(self.behind[0]); 8];
        self.behind.iter().for_each(|&kind| starts[kind.index()] = start(kind));
        Dfa {
            columns: self.count,
            next: vec![DEAD; self.count],
            outputs: vec![0; self.count],
            starts,
        }
    }
}

/// Determinizes `nfa`. If it `searches`, a match may start anywhere.
pub fn determinize(
    nfa: &Nfa,
    order: Order,
    searches: bool,
    budget: Budget,
) -> Result<Determinized, OverBudget> {
    let (columns, labels) = (Columns::new(nfa), Labels::new(nfa));
    let (mut keys, mut pattern_sets) = (Interner::default(), Interner::default());
    keys.intern(&[]);
    pattern_sets.intern(&[]);
    let mut dfa = columns.empty_dfa(|kind| keys.intern(&start_key(nfa, kind, searches)));
    let mut subset = Subset::new(nfa, order);
    let (mut targets, mut key, mut steps) = (vec![Vec::new(); columns.count], Vec::new(), 0);
    let (blank, edge) = (vec![0; columns.count], columns.count - 1);

    let mut state = 1;
    while state < keys.count() {
        dfa.next.extend_from_slice(&blank);
        dfa.outputs.extend_from_slice(&blank);
        let (next, outputs) =
            (&mut dfa.next[state * columns.count..], &mut dfa.outputs[state * columns.count..]);
        for (ahead, classes) in &columns.by_kind {
            subset.close(nfa, keys.get(state as u32), *ahead);
            let output = match order {
                Order::All => pattern_sets.intern(&subset.accepted),
                _ => subset.accepted.first().map_or(0, |pattern| pattern + 1),
            };
            steps += distribute(&subset, &labels, classes, &mut targets);
            let (targets, classes, mut index) = (targets.as_slice(), classes.as_slice(), 0);
            // Most classes that a state does not name lead to the same place.
            let mut fallback = [None; 8];
            while index < classes.len() {
                let (class, behind) = classes[index];
                let (list, known) = (targets[class].as_slice(), &mut fallback[behind.0 as usize]);
                outputs[class] = output;
                next[class] = match *known {
                    _ if class == edge => DEAD,
                    Some(target) if list.is_empty() => target,
                    _ => {
                        subset.successor(list, behind, &mut key);
                        steps += 4 + key.len();
                        keys.intern(&key)
                    }
                };
                if list.is_empty() && class != edge {
                    *known = Some(next[class]);
                }
                index += 1;
            }
        }
        steps += columns.count;
        budget.check((keys.count() - 1).max(pattern_sets.count() - 1), steps + subset.visits)?;
        state += 1;
    }
    Ok(Determinized { dfa, keys, pattern_sets })
}

/// Lists, for each of `classes`, the targets of the readers that read it. Returns the steps taken.
fn distribute(
    subset: &Subset,
    labels: &Labels,
    classes: &[(usize, Kind)],
    targets: &mut [Vec<u32>],
) -> usize {
    let (readers, mut steps, mut index) = (subset.readers.as_slice(), 0, 0);
    while index < targets.len() {
        if !targets[index].is_empty() {
            targets[index].clear();
        }
        index += 1;
    }
    index = 0;
    while index < readers.len() {
        let (label, target) = readers[index];
        if target == DIVIDER {
            for &(class, _) in classes {
                if targets[class].last().is_some_and(|&last| last != DIVIDER) {
                    targets[class].push(DIVIDER);
                }
            }
            steps += classes.len();
        } else {
            let (reads, mut member) = (labels.classes(label), 0);
            while member < reads.len() {
                targets[reads[member] as usize].push(target);
                member += 1;
            }
            steps += member;
        }
        index += 1;
    }
    steps
}
