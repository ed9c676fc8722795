//! Answers `is_match` for a pattern that is tied to the end, and mostly to the start too.
//!
//! Correct when the attempt DFA accepts only at the edge. It pays because such haystacks are short and
//! all different, so that a branch on their bytes is a coin toss.

use super::automata::{Automata, Built};
use super::facts::Facts;
use super::report::Notes;
use super::{endings, shift};
use crate::costs::budgets::Use;
use crate::dfa::Dfa;
use crate::dfa::straights::{Straight, is_lane, moves};
use crate::expr::facts::{self, is_anchored_at_end, is_anchored_at_start};
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::straight::MIN_LEN;
use regex_aot_runtime::automata::dfa::validator::{FixedForm, REJECTED, TinyDfa, UNDECIDED};
use regex_aot_runtime::base::stencil::LANES;
use regex_aot_runtime::base::store::{Link, Packed};
use regex_aot_runtime::roles::Test;
use std::sync::Arc;

/// A longer form is read to its end even if its first byte is wrong.
const MAX_FORM_LEN: usize = 128;

/// A quicker test than `general`, if there is one.
pub(super) fn improve_test(
    automata: &Automata<'_>,
    general: Link<dyn Test>,
    notes: &mut Notes,
) -> Link<dyn Test> {
    let (facts, expr) = (automata.facts, &automata.facts.pattern.expr);
    let applies = facts.is_auto()
        && facts.favours_speed()
        && facts.classes.alphabet.carriage_return.is_none()
        && is_anchored_at_end(expr);
    if !applies {
        return general;
    }
    let whole = automata.attempt_dfa_so_far().filter(|_| is_anchored_at_start(expr));
    let whole = whole.and_then(|built| built.as_ref().ok());
    let endings = || {
        let is_short = facts::units(expr).max < LANES && !facts.is_set;
        let backward = is_short.then(|| automata.backward_dfa(Use::Spare))?.ok()?;
        endings::of(facts, &backward.dfa, facts.outer_bytes(facts::last_bytes), &general)
    };
    let (name, test): (_, Arc<dyn Test>) =
        if let Some(form) = whole.and_then(|built| fixed_form(facts, &built.dfa, &general)) {
            ("fixed form", Arc::new(form))
        } else if let Some(endings) = endings() {
            ("list of endings", Arc::new(endings))
        } else if let Some(shift) = whole.and_then(|built| shift::of(facts, built, &general)) {
            ("shift DFA", Arc::new(shift))
        } else if let Some(tiny) = whole.and_then(|built| tiny_dfa(facts, built, &general)) {
            ("tiny DFA", Arc::new(tiny))
        } else {
            return general;
        };
    notes.uses(name);
    notes.note("is_match", format!("a {name}, with no branch on the text"));
    Link::Shared(test)
}

fn accepts(dfa: &Dfa, state: usize) -> bool {
    dfa.outputs_of(state)[dfa.columns - 1] != 0
}

fn fixed_form(facts: &Facts<'_>, dfa: &Dfa, general: &Link<dyn Test>) -> Option<FixedForm> {
    let (mut state, mut lanes) = (dfa.starts[0] as usize, Vec::new());
    while let [(target, bytes), ref others @ ..] = moves(dfa, &facts.class_bytes, state)[..] {
        let goes_on = others.is_empty() && !accepts(dfa, state) && lanes.len() < MAX_FORM_LEN;
        lanes.push(Some(bytes).filter(|bytes| goes_on && is_lane(bytes))?);
        state = target;
    }
    let len = lanes.len();
    (accepts(dfa, state) && len >= MIN_LEN).then_some(())?;
    let pieces = (0..len).step_by(LANES).flat_map(|offset| {
        let offset = offset.min(len - MIN_LEN);
        Straight::packed(&lanes[offset..len.min(offset + LANES)], offset as u32)
    });
    let general =
        facts.classes.alphabet.direct.contains(&Alphabet::INDIRECT).then(|| general.clone());
    Some(FixedForm { len, pieces: Packed(Vec::from_iter(pieces).into()), general })
}

fn tiny_dfa(facts: &Facts<'_>, built: &Built, general: &Link<dyn Test>) -> Option<TinyDfa> {
    let (dfa, states) = (&built.dfa, built.dfa.state_count() + 1);
    (states <= 128 && built.table.skips.is_empty()).then_some(())?;
    let (accepting, others): (Vec<usize>, Vec<usize>) =
        (1..dfa.state_count()).partition(|&state| accepts(dfa, state));
    let (order, mut numbers) =
        ([&others[..], &accepting].concat(), vec![REJECTED; dfa.state_count()]);
    order.iter().zip(UNDECIDED + 1..).for_each(|(&state, number)| numbers[state] = number);

    // Classes that act alike share a column.
    let (mut cells, mut offsets) = (Vec::new(), [None; 256]);
    let mut columns = facts.classes.alphabet.direct;
    for class in &mut columns {
        if offsets[usize::from(*class)].is_none() {
            let next = |&state: &usize| match *class {
                Alphabet::INDIRECT => UNDECIDED,
                class => numbers[dfa.next_of(state)[usize::from(class)] as usize],
            };
            let column =
                Vec::from_iter([REJECTED, UNDECIDED].into_iter().chain(order.iter().map(next)));
            let known = cells.chunks(states).position(|known| known == column);
            offsets[usize::from(*class)] =
                Some(known.map_or(cells.len(), |known| known * states) as u8);
            cells.extend(column.into_iter().filter(|_| known.is_none()));
            (cells.len() <= 256).then_some(())?;
        }
        *class = offsets[usize::from(*class)]?;
    }
    cells.resize(512, REJECTED);
    Some(TinyDfa {
        ends: facts.ends(),
        columns,
        cells: cells.try_into().ok()?,
        start: numbers[dfa.starts[0] as usize],
        first_accepting: UNDECIDED + 1 + others.len() as u8,
        general: general.clone(),
    })
}
