//! Folds the restarts of an iteration into the DFA that makes its attempts.

use super::{DEAD, Dfa};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::strategy::sweep::{RESTART, STOP};

/// The most cells. A larger table would miss the cache more often than branches are mispredicted.
const MAX_CELLS: usize = 64 << 10;

/// What a search would have to do if the attempt failed now.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Debt {
    /// Nothing, and it has read only the repeat that opens the pattern, so it stands in for an
    /// attempt from the next position too.
    Covering,
    /// Nothing.
    Clear,
    /// Go back, to an accept or to another start.
    Owed,
}

/// The table of a sweep.
pub(crate) struct Folded {
    pub(crate) states: usize,
    pub(crate) cells: Vec<u32>,
    pub(crate) starts: [u16; 8],
}

/// `dfa` tries one start and does not accept the empty string. `absorbed` says of each class whether
/// it is in an unbounded repeat that opens the pattern.
pub(crate) fn fold(dfa: &Dfa, alphabet: &Alphabet, absorbed: &[bool]) -> Option<Folded> {
    let classes = dfa.columns - 1;
    let looks_behind = dfa.starts.iter().any(|&start| start != dfa.starts[0]);
    // A state is that of the attempt, the state in which the next attempt would begin, and the debt.
    let mut keys = vec![(DEAD, DEAD, Debt::Owed)];
    let mut ids = vec![STOP; dfa.state_count() * 8 * 3];
    let mut id_of = |state: u32, behind: Kind, debt: Debt, keys: &mut Vec<_>| {
        let fresh = dfa.starts[behind.index()];
        let variant = if looks_behind {
            dfa.starts.iter().take_while(|&&start| start != fresh).count()
        } else {
            0
        };
        let id = &mut ids[(state as usize * 8 + variant) * 3 + debt as usize];
        if *id == STOP {
            *id = keys.len() as u16;
            keys.push((state, fresh, debt));
        }
        *id
    };
    let starts = std::array::from_fn(|kind| id_of(DEAD, Kind(kind as u8), Debt::Clear, &mut keys));

    let mut rows = vec![u32::from(STOP); classes];
    while let Some(&(state, fresh, debt)) = keys.get(rows.len() / classes) {
        (keys.len() * classes <= MAX_CELLS && keys.len() + classes < usize::from(u16::MAX))
            .then_some(())?;
        let (next, outputs, opened) = (
            dfa.next_of(state as usize),
            dfa.outputs_of(state as usize),
            dfa.next_of(fresh as usize),
        );
        for class in 0..classes {
            let (target, debt, event) = match (next[class], outputs[class], debt) {
                (DEAD, 0, Debt::Owed) => {
                    rows.push(u32::from(STOP));
                    continue;
                }
                (DEAD, output, _) => {
                    let debt = if absorbed[class] && opened[class] != DEAD {
                        Debt::Covering
                    } else {
                        Debt::Clear
                    };
                    (opened[class], debt, u16::try_from(output << 1).ok()? | RESTART)
                }
                (target, 0, Debt::Covering) if absorbed[class] => (target, Debt::Covering, 0),
                (target, 0, Debt::Covering) => (target, Debt::Clear, 0),
                (target, 0, Debt::Clear) if opened[class] == DEAD => (target, Debt::Clear, 0),
                (target, ..) => (target, Debt::Owed, 0),
            };
            rows.push(
                u32::from(id_of(target, alphabet.trailing_kind(class), debt, &mut keys))
                    | u32::from(event) << 16,
            );
        }
    }
    let states = keys.len();
    let cells = (0..rows.len()).map(|cell| rows[cell % states * classes + cell / states]).collect();
    Some(Folded { states, cells, starts })
}
