//! Which slots a thread must keep in a register, at each NFA state.
//!
//! A slot needs none where no path from the start has set it, or where every path to the end sets
//! it again. In a lexer with a hundred groups, a thread then keeps one or two.

use regex_aot_runtime::automata::nfa::{Nfa, State};

/// For each state, the slots to keep, ascending.
pub(super) fn tracked_slots(nfa: &Nfa, slots: usize) -> Vec<Vec<u32>> {
    let words = slots.div_ceil(64);
    // Each edge as its source, its target and the slot that it sets.
    let mut edges = Vec::new();
    let (mut may_be_set, mut is_needed) =
        (vec![0_u64; nfa.state_count() * words], vec![0_u64; nfa.state_count() * words]);
    for id in 0..nfa.state_count() {
        match nfa.state(id) {
            State::Read(_, next) | State::Assert(_, next) => edges.push((id, next as usize, None)),
            State::Split(first, second) => {
                edges.extend([(id, first as usize, None), (id, second as usize, None)])
            }
            State::Save(slot, next) => edges.push((id, next as usize, Some(slot as usize))),
            State::Accept(_) => is_needed[id * words..][..words].fill(u64::MAX),
            State::Fail => {}
        }
    }
    let bit = |slot: Option<usize>, word: usize| {
        slot.filter(|slot| slot / 64 == word).map_or(0, |slot| 1 << (slot % 64))
    };
    let absorb =
        |target: &mut u64, bits: u64| std::mem::replace(target, *target | bits) & bits != bits;
    // Most edges lead to a lower id, so in these orders only loops need another pass.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for word in 0..words {
            for &(source, target, slot) in &edges {
                let needed = is_needed[target * words + word] & !bit(slot, word);
                changed |= absorb(&mut is_needed[source * words + word], needed);
            }
            for &(source, target, slot) in edges.iter().rev() {
                let set = may_be_set[source * words + word] | bit(slot, word);
                changed |= absorb(&mut may_be_set[target * words + word], set);
            }
        }
    }
    let of_state = |id: usize| {
        let mut kept = Vec::new();
        for word in 0..words {
            let mut bits = may_be_set[id * words + word] & is_needed[id * words + word];
            while bits != 0 {
                kept.push(64 * word as u32 + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        kept
    };
    (0..nfa.state_count()).map(of_state).collect()
}
