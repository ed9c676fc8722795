//! Lays a DFA out as the runtime's table.

use super::loops::ClassBytes;
use super::{DEAD, Dfa, straights};
use crate::collections::Map;
use crate::costs::forms::MIN_TABLE_STAY_ODDS;
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::skip::Skip;
use regex_aot_runtime::automata::dfa::table::{Table, cross_loop};
use regex_aot_runtime::base::store::{Link, Packed};

/// What a run needs of the outputs of a DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outputs {
    /// Every one.
    Each,
    /// The first or the last, so one that is sure to be replaced needs no record.
    Replaceable,
}

impl Outputs {
    /// Whether a state with these `outputs` accepts whatever follows, and need not say so at once.
    pub(crate) fn is_accepting(self, outputs: &[u32]) -> bool {
        self == Outputs::Replaceable
            && outputs[0] != 0
            && outputs[1..] == outputs[..outputs.len() - 1]
    }

    /// The classes on which `state` loops with nothing to record, if there are any.
    pub(crate) fn quiet_loop(self, dfa: &Dfa, state: usize) -> Option<impl Fn(usize) -> bool> {
        let (next, outputs) = (dfa.next_of(state), dfa.outputs_of(state));
        (state != DEAD as usize && next.contains(&(state as u32))).then_some(())?;
        let is_accepting = self.is_accepting(outputs);
        Some(move |class: usize| {
            next[class] as usize == state && (is_accepting || outputs[class] == 0)
        })
    }
}

/// A DFA as a table.
pub(crate) struct LaidOut {
    pub(crate) table: Table,
    /// The DFA, with the table's numbers for its states.
    pub(crate) dfa: Dfa,
    /// The new number of each state.
    pub(crate) numbers: Vec<u32>,
}

/// A scan or a straight may cross a state if it `may_skip`.
pub(crate) fn lay_out(
    dfa: &Dfa,
    alphabet: Link<Alphabet>,
    bytes: &ClassBytes,
    outputs: Outputs,
    may_skip: &dyn Fn(usize) -> bool,
) -> LaidOut {
    let straights = straights::find(dfa, bytes, may_skip);
    // The five kinds of live state, in the table's order.
    let mut ranks: [Vec<(u32, Option<Skip>)>; 5] = Default::default();
    for (state, straight) in straights.iter().enumerate().skip(1) {
        let skip = (outputs.quiet_loop(dfa, state).filter(|_| may_skip(state)))
            .and_then(|stays| bytes.skip(stays))
            .and_then(|(skip, odds)| (odds >= MIN_TABLE_STAY_ODDS).then_some(skip));
        let rank = match outputs.is_accepting(dfa.outputs_of(state)) {
            false if skip.is_some() => 0,
            false => 1 + usize::from(straight.is_none()),
            true => 3 + usize::from(skip.is_some()),
        };
        ranks[rank].push((state as u32, skip));
    }
    let order: Vec<u32> =
        [DEAD].into_iter().chain(ranks.iter().flatten().map(|entry| entry.0)).collect();
    let skips: Vec<Skip> = ranks.iter().flatten().filter_map(|entry| entry.1).collect();
    let first_of = |rank: usize| 1 + ranks[..rank].iter().map(Vec::len).sum::<usize>() as u32;
    let mut numbers = vec![0; order.len()];
    (0..).zip(&order).for_each(|(new, &old)| numbers[old as usize] = new);
    let dfa = dfa.renumbered(&order, &numbers);

    let (cells, events) = cells_and_events(&dfa, first_of(3));
    let cell_bytes = match dfa.state_count() + events.len() {
        ..=0x100 => 1,
        0x101..=0x1_0000 => 2,
        _ => 4,
    };
    let straights = ranks[1].iter().filter_map(|entry| straights[entry.0 as usize].as_ref());
    let table = Table {
        alphabet,
        cells: narrowed(&cells, cell_bytes).into(),
        cell_bytes: cell_bytes as u8,
        is_quick: cell_bytes == 1 && dfa.columns <= usize::from(Alphabet::INDIRECT),
        events: events[..].into(),
        states: dfa.state_count() as u32,
        edge: dfa.columns as u32 - 1,
        first_straight: first_of(1),
        first_plain: first_of(2),
        first_accepting: first_of(3),
        first_accepting_loop: first_of(4),
        starts: dfa.starts.map(|start| start as u16),
        looks_behind: dfa.starts.iter().any(|&start| start != dfa.starts[0]),
        cross: (!skips.is_empty()).then_some(cross_loop),
        skips: skips.into(),
        straights: Packed(
            Vec::from_iter(straights.flat_map(|straight| straight.in_table(&numbers))).into(),
        ),
    };
    LaidOut { table, dfa, numbers }
}

/// The cells, class by class, and the events that they name.
fn cells_and_events(dfa: &Dfa, first_accepting: u32) -> (Vec<u32>, Vec<u32>) {
    let (states, mut cells) = (dfa.state_count(), vec![0; dfa.next.len()]);
    let (mut events, mut ids, mut latest) = (Vec::new(), Map::new(), (0, 0));
    let target = cells.as_mut_slice();
    for state in 1..states {
        let (next, outputs, mut class) = (dfa.next_of(state), dfa.outputs_of(state), 0);
        while class < next.len() {
            let is_replaced = state as u32 >= first_accepting && next[class] >= first_accepting;
            target[class * states + state] = if outputs[class] == 0 || is_replaced {
                next[class]
            } else {
                let event = next[class] | outputs[class] << 16;
                if event != latest.0 {
                    let id = ids.get_or_make(event, |_| {
                        events.push(event);
                        (states + events.len() - 1) as u32
                    });
                    latest = (event, *id);
                }
                latest.1
            };
            class += 1;
        }
    }
    (cells, events)
}

/// The low `width` bytes of each cell.
fn narrowed(cells: &[u32], width: usize) -> Vec<u8> {
    let mut bytes = vec![0; cells.len() * width];
    let (target, mut index) = (bytes.as_mut_slice(), 0);
    while index < target.len() {
        target[index] = (cells[index / width] >> (8 * (index % width))) as u8;
        index += 1;
    }
    bytes
}
