//! Composes a DFA with itself, so that one step reads several bytes.

use super::{DEAD, Dfa};
use crate::costs::forms::MAX_STRIDED_BYTES;
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::strided::Strided;
use regex_aot_runtime::automata::dfa::table::Table;
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// The strided form of `dfa`, whose table is `table`, if at least two bytes a step fit.
pub(crate) fn compose(dfa: &Dfa, table: &Arc<Table>) -> Option<Strided> {
    let states = u8::try_from(dfa.state_count() - 1).ok().map(|_| dfa.state_count())?;
    // Classes that act alike until the first output share a column.
    let (mut columns, mut column_of) = (Vec::<Vec<u8>>::new(), [None; 256]);
    for &class in table.alphabet.direct.iter().filter(|&&class| class != Alphabet::INDIRECT) {
        column_of[usize::from(class)].get_or_insert_with(|| {
            let silent_next = |state| {
                if dfa.outputs_of(state)[usize::from(class)] == 0 {
                    dfa.next_of(state)[usize::from(class)]
                } else {
                    DEAD
                }
            };
            let column: Vec<u8> = (0..states).map(|state| silent_next(state) as u8).collect();
            columns.iter().position(|known| *known == column).unwrap_or_else(|| {
                columns.push(column);
                columns.len() - 1
            })
        });
    }
    let stride = (2..=4)
        .rfind(|&stride| columns.len().pow(stride).saturating_mul(states) <= MAX_STRIDED_BYTES)?;

    let (mut rows, mut shares): (Vec<u8>, Vec<u16>) =
        ((0..states).map(|state| state as u8).collect(), Vec::new());
    for _ in 0..stride {
        let share = |class: u8| {
            column_of[usize::from(class)].map_or(u16::MAX, |column| (column * rows.len()) as u16)
        };
        shares.extend(table.alphabet.direct.map(share));
        let mut longer = rows.repeat(columns.len());
        for (block, column) in longer.chunks_mut(rows.len()).zip(&columns) {
            let (column, mut cell) = (column.as_slice(), 0);
            while cell < block.len() {
                block[cell] = column[block[cell] as usize];
                cell += 1;
            }
        }
        rows = longer;
    }
    Some(Strided {
        table: Link::Shared(table.clone()),
        shares: shares[..].into(),
        rows: rows.into(),
    })
}
