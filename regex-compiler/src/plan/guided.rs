//! Attempts at the places that a prefilter points to.
//!
//! Correct for any pattern, since every match holds the piece that the prefilter looks for, and the
//! lead only bounds where attempts begin. It pays because a vector scan reads a byte dozens of times
//! faster than a DFA, and an attempt knows its start, which spares the backward pass.

use super::automata::Automata;
use super::facts::Facts;
use super::linear::{self, Linear};
use super::prefilter::{self, Starts};
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, sweep};
use crate::costs::budgets::Use;
use crate::costs::forms::{Heat, LAZY_STEPS};
use crate::costs::scans::{STEP_CYCLES, WEAK_CYCLES};
use crate::error::Error;
use crate::expr::Expr;
use crate::expr::facts::{may_split_characters, referenced_groups};
use crate::expr::sets::SetId;
use crate::options::Engine;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::strategy::guide::Guide;
use regex_aot_runtime::strategy::guided::{Guided, GuidedTest};
use std::sync::Arc;

pub(super) fn plan(automata: &Automata<'_>) -> Result<Searcher, Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    // Attempts go byte by byte, so in text they must not be able to match inside a character.
    let may_split = facts.options.text && may_split_characters(&facts.pattern.expr);
    if may_split || !(facts.allows_scans() || facts.options.engine == Engine::Backtrack) {
        let linear = linear::plan(automata, Use::Main, Heat::Hot)?;
        let mut notes =
            Notes::engine(linear.strategy, &format!("{}, with no prefilter", linear.description));
        let test = linear.main_test(automata, &mut notes);
        return Ok(Searcher::new(test, linear.searcher.search, notes.and(linear.searcher.notes)));
    }
    let starts = prefilter::plan(facts, &mut notes);
    // Behind a weak guide, the attempts and the linear search are likely to do much of the work.
    let (attempts, fallback) =
        if starts.cycles > WEAK_CYCLES { (Heat::Hot, Heat::Hot) } else { (Heat::Warm, Heat::Cold) };
    let attempt = forms::attempt(automata, attempts, &mut notes)?;
    let linear =
        linear::plan(automata, if facts.demands_dfa() { Use::Main } else { Use::Spare }, fallback)?;
    Ok(over(automata, attempt, starts, linear, notes))
}

/// A guided search that makes its attempts with the named automaton, and falls back on `linear`.
pub(super) fn over(
    automata: &Automata<'_>,
    (attempt, name): (Link<dyn Forward>, &str),
    starts: Starts,
    linear: Linear,
    notes: Notes,
) -> Searcher {
    let facts = automata.facts;
    let mut notes =
        Notes::engine("guided", &format!("attempts by {name} at likely starts")).and(notes);
    notes.note("fallback", format!("{}, if attempts cost too much", linear.description));
    let opening = absorbing(facts);
    let cycles = starts.cycles;
    let guide = Arc::new(guide(facts, starts, linear.cost));

    // A test needs no start, so attempts have only their guide to offer.
    let is_outrun = linear.cost <= LAZY_STEPS && cycles > STEP_CYCLES * linear.cost as f32;
    let test = match is_outrun && facts.is_auto() {
        true => linear.main_test(automata, &mut notes),
        false => Link::Shared(Arc::new(GuidedTest {
            guide: Link::Shared(guide.clone()),
            attempt: attempt.clone(),
            linear_test: linear.searcher.test,
        }) as _),
    };
    let linear_search = linear.searcher.search;
    let guidance = Some((guide.clone(), linear_search.clone()));
    let guided = Arc::new(Guided { guide: Link::Shared(guide), attempt, linear_search });
    let search =
        sweep::plan(automata, &guided, cycles, opening, &mut notes).unwrap_or(Link::Shared(guided));
    Searcher { test, search, guidance, notes: notes.and(linear.searcher.notes), ..linear.searcher }
}

/// The guide to `starts`, for a search whose fallback takes `waste_per_byte` steps a byte.
pub(super) fn guide(facts: &Facts<'_>, starts: Starts, waste_per_byte: usize) -> Guide {
    let Starts { prefilter, fingerprints, lead, first, previous, .. } = starts;
    let (min_len, absorbed) = (facts.length.min, absorbed(facts));
    Guide { min_len, prefilter, fingerprints, lead, first, previous, absorbed, waste_per_byte }
}

/// The value of [`Guide::absorbed`].
fn absorbed(facts: &Facts<'_>) -> ByteSet {
    let bytes = absorbing(facts).map_or(ByteSet::EMPTY, |id| facts.pattern.sets[id].single_bytes());
    match facts.classes.alphabet.carriage_return {
        Some(_) => bytes.bytes().filter(|&byte| byte != b'\r').collect(),
        None => bytes,
    }
}

/// With a backreference, what the opening repeat has read can matter later.
fn absorbing(facts: &Facts<'_>) -> Option<SetId> {
    opening_repeat(&facts.pattern.expr)
        .filter(|_| referenced_groups(&facts.pattern.expr).is_empty())
}

/// The set of an unbounded repeat of a class that opens the pattern.
fn opening_repeat(expr: &Expr) -> Option<SetId> {
    let Expr::Repeat(repeat) = expr.items().first()? else {
        return None;
    };
    match (&repeat.sub, repeat.max) {
        (Expr::Set(id), None) => Some(*id),
        (sub, _) if repeat.min > 0 => opening_repeat(sub),
        _ => None,
    }
}
