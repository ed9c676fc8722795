//! The subset construction with groups: a tagged DFA, after Laurikari.
//!
//! A state is an ordered list of NFA states, each with the registers that hold its slots. As in the
//! plain construction the ε-closure waits for the next unit, so a slot is set only on behalf of the
//! threads that can read that unit. `(a*)b` thus sets the end of its group once, not at every `a`.

use super::determinize::Columns;
use super::registers::{Move, Registers};
use super::tracked::tracked_slots;
use super::{Budget, DEAD, Dfa, OverBudget};
use crate::collections::ascending;
use crate::limits;
use crate::nfa::Labels;
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::automata::nfa::interner::Interner;
use regex_aot_runtime::automata::nfa::{Label, Nfa, State, StateId};
use regex_aot_runtime::base::compat::as_chunks;
use std::cell::Cell;

/// What a transition does, before it reads its unit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Action {
    /// If it accepts: each slot that takes part, with its source. Slot 1 comes first.
    pub(crate) to_slots: Vec<Move>,
    /// Moves between registers, in order.
    pub(crate) to_registers: Vec<Move>,
}

/// A tagged DFA that tries one start.
#[derive(Clone, Debug)]
pub(crate) struct Tagged {
    /// An output is an index into `actions`.
    pub(crate) dfa: Dfa,
    pub(crate) actions: Vec<Action>,
    pub(crate) registers: usize,
}

impl Tagged {
    /// How many offsets its code would copy, in all the arms of all its states.
    pub(crate) fn moves_in_code(&self, slots: usize) -> usize {
        let in_state = |state: usize| {
            let transitions = self.dfa.outputs_of(state).iter().zip(self.dfa.next_of(state));
            let mut arms = Vec::from_iter(transitions.map(|(&output, &next)| (output, next)));
            arms = ascending(arms);
            let actions = arms.iter().filter_map(|&(output, _)| self.actions.get(output as usize));
            let moves = |action: &Action| {
                action.to_registers.len() + if action.to_slots.is_empty() { 0 } else { slots }
            };
            actions.map(moves).sum::<usize>()
        };
        (1..self.dfa.state_count()).map(in_state).sum()
    }
}

/// Builds the tagged DFA of `nfa`, which has `slots` slots.
pub(crate) fn tag(nfa: &Nfa, slots: usize, budget: Budget) -> Result<Tagged, OverBudget> {
    let mut steps = nfa.state_count() * slots / 16;
    budget.check(0, steps)?;
    let (columns, labels) = (Columns::new(nfa), Labels::new(nfa));
    let mut closure = Closure::new(nfa, tracked_slots(nfa, slots));
    let mut registers = Registers::new(slots);
    let (mut keys, mut move_lists) = (Interner::default(), Interner::default());
    keys.intern(&[]);
    move_lists.intern(&[]);
    let mut dfa = columns.empty_dfa(|kind| {
        let unset = closure.tracked[nfa.start as usize].iter().map(|_| Registers::NOWHERE);
        keys.intern(&[u32::from(kind.0), nfa.start].into_iter().chain(unset).collect::<Vec<_>>())
    });
    // `dfa.outputs` holds the register moves for now, and this the moves to slots.
    let mut accepts = dfa.outputs.clone();

    let mut state = 1;
    while state < keys.count() {
        let (key, row) = (keys.get(state as u32).to_vec(), state * columns.count);
        [&mut dfa.next, &mut dfa.outputs, &mut accepts]
            .into_iter()
            .for_each(|cells| cells.resize(row + columns.count, 0));
        for (ahead, classes) in &columns.by_kind {
            steps += closure.close(&key, *ahead);
            let accept = closure
                .accepting_moves(&key)
                .map_or(0, |moves| move_lists.intern(moves.as_flattened()));
            let mut readers_of = vec![Vec::new(); columns.count];
            for (index, reader) in closure.readers.iter().enumerate() {
                labels
                    .classes(reader.label)
                    .iter()
                    .for_each(|&class| readers_of[class as usize].push(index));
                steps += labels.classes(reader.label).len();
            }
            let mut previous: Option<(usize, Kind)> = None;
            for &(class, behind) in classes {
                accepts[row + class] = accept;
                if readers_of[class].is_empty() {
                    continue;
                }
                (dfa.next[row + class], dfa.outputs[row + class]) = match previous {
                    Some((other, kind))
                        if kind == behind && readers_of[other] == readers_of[class] =>
                    {
                        (dfa.next[row + other], dfa.outputs[row + other])
                    }
                    _ => {
                        // A successor is as large as the readers times their slots.
                        steps += readers_of[class]
                            .iter()
                            .map(|&index| {
                                closure.tracked[closure.readers[index].next as usize].len()
                            })
                            .sum::<usize>();
                        budget.check(0, steps + closure.lookups.get())?;
                        let successor =
                            closure.successor(&key, &readers_of[class], behind, &mut registers);
                        let moves = registers.take_moves();
                        steps += 16 + 4 * successor.len() + moves.len() * moves.len();
                        (keys.intern(&successor), move_lists.intern(moves.as_flattened()))
                    }
                };
                previous = Some((class, behind));
            }
            steps += 2 * columns.count;
        }
        budget.check(keys.count() - 1, steps + closure.lookups.get())?;
        state += 1;
    }

    let actions = number_actions(&mut dfa, &accepts, &move_lists);
    Budget { states: limits::DFA_STATES, ..budget }
        .check(actions.len().max(registers.count).max(slots), 0)?;
    Ok(Tagged { dfa, actions, registers: registers.count })
}

/// Turns the outputs into indices of actions. A match is not written out if the next transition is
/// sure to replace it, so that the loop of `(\w+)` does nothing until it ends.
fn number_actions(dfa: &mut Dfa, accepts: &[u32], move_lists: &Interner) -> Vec<Action> {
    let always_accepts: Vec<bool> =
        accepts.chunks(dfa.columns).map(|row| !row.contains(&0)).collect();
    let mut pairs = Interner::default();
    pairs.intern(&[0, 0]);
    for ((output, &next), &accept) in dfa.outputs.iter_mut().zip(&dfa.next).zip(accepts) {
        let accept = if next != DEAD && always_accepts[next as usize] { 0 } else { accept };
        if accept | *output != 0 {
            *output = pairs.intern(&[accept, *output]);
        }
    }
    let moves = |id: u32| as_chunks(move_lists.get(id)).to_vec();
    (0..pairs.count() as u32)
        .map(|id| Action {
            to_slots: moves(pairs.get(id)[0]),
            to_registers: moves(pairs.get(id)[1]),
        })
        .collect()
}

/// How a thread of a key reached a state of the closure.
#[derive(Clone, Copy)]
struct Path {
    /// Where the thread starts in the key: its NFA state, followed by its registers.
    thread: usize,
    /// The last of the slots set on the way, as an index into [`Closure::saves`].
    last_save: Option<usize>,
}

struct Reader {
    label: Label,
    next: StateId,
    path: Path,
}

/// The ε-closure of a key, with the slots that each path sets.
struct Closure<'a> {
    nfa: &'a Nfa,
    tracked: Vec<Vec<u32>>,
    marks: Vec<usize>,
    mark: usize,
    /// Each a slot, and the save before it on its path.
    saves: Vec<(u32, Option<usize>)>,
    readers: Vec<Reader>,
    accept: Option<(StateId, Path)>,
    /// The steps taken in looking for the sources of slots.
    lookups: Cell<usize>,
}

impl<'a> Closure<'a> {
    fn new(nfa: &'a Nfa, tracked: Vec<Vec<u32>>) -> Closure<'a> {
        Closure {
            nfa,
            tracked,
            marks: vec![0; nfa.state_count()],
            mark: 0,
            saves: Vec::new(),
            readers: Vec::new(),
            accept: None,
            lookups: Cell::new(0),
        }
    }

    /// Takes the closure of `key`, and returns the steps taken.
    fn close(&mut self, key: &[u32], ahead: Kind) -> usize {
        (self.mark, self.accept) = (self.mark + 1, None);
        self.saves.clear();
        self.readers.clear();
        let (mut thread, mut steps, mut pending) = (1, 0, Vec::new());
        while thread < key.len() {
            pending.push((key[thread], Path { thread, last_save: None }));
            while let Some((id, path)) = pending.pop() {
                steps += 2;
                if std::mem::replace(&mut self.marks[id as usize], self.mark) == self.mark {
                    continue;
                }
                match self.nfa.state(id as usize) {
                    State::Read(label, next) => self.readers.push(Reader { label, next, path }),
                    State::Split(preferred, other) => {
                        pending.extend_from_slice(&[(other, path), (preferred, path)])
                    }
                    State::Assert(look, next)
                        if self.nfa.looks[look as usize].holds(Kind(key[0] as u8), ahead) =>
                    {
                        pending.push((next, path))
                    }
                    State::Save(slot, next) => {
                        self.saves.push((slot, path.last_save));
                        pending
                            .push((next, Path { last_save: Some(self.saves.len() - 1), ..path }));
                    }
                    State::Accept(_) => {
                        self.accept.get_or_insert((id, path));
                        if !self.nfa.longest {
                            return steps;
                        }
                    }
                    State::Assert(..) | State::Fail => {}
                }
            }
            thread += 1 + self.tracked[key[thread] as usize].len();
        }
        steps
    }

    /// The register that holds the value of `slot` at the end of `path`.
    fn source(&self, key: &[u32], path: Path, slot: u32) -> u32 {
        let mut save = path.last_save;
        while let Some(index) = save {
            self.lookups.set(self.lookups.get() + 1);
            if self.saves[index].0 == slot {
                return Registers::POSITION;
            }
            save = self.saves[index].1;
        }
        let kept = self.tracked[key[path.thread] as usize].binary_search(&slot);
        kept.map_or(Registers::NOWHERE, |index| key[path.thread + 1 + index])
    }

    fn accepting_moves(&self, key: &[u32]) -> Option<Vec<Move>> {
        let (state, path) = self.accept?;
        let groups =
            self.tracked[state as usize].iter().map(|&slot| [slot, self.source(key, path, slot)]);
        let mut moves: Vec<Move> = groups.filter(|step| step[1] != Registers::NOWHERE).collect();
        // A thread that has read on for a look-ahead has saved the end itself.
        if moves.first().is_none_or(|step| step[0] != 1) {
            moves.insert(0, [1, Registers::POSITION]);
        }
        Some(moves)
    }

    /// The key that follows when the `chosen` readers read a unit of the kind `behind`.
    fn successor(
        &mut self,
        key: &[u32],
        chosen: &[usize],
        behind: Kind,
        registers: &mut Registers,
    ) -> Vec<u32> {
        self.mark += 1;
        let mut successor = vec![u32::from(behind.0)];
        for &index in chosen {
            let Reader { next, path, .. } = self.readers[index];
            if std::mem::replace(&mut self.marks[next as usize], self.mark) != self.mark {
                successor.push(next);
                successor.extend(
                    self.tracked[next as usize]
                        .iter()
                        .map(|&slot| registers.assign(slot, self.source(key, path, slot))),
                );
            }
        }
        successor
    }
}
