//! The search that takes linear time on any input, with no help from a prefilter.
//!
//! In order of speed: two passes of full DFAs, three passes of bit-parallel simulation, two passes
//! of lazy DFAs, and Pike's simulation. Where a DFA has blown up, the last two get a bit-parallel
//! filter if one fits, because such a pattern can make a lazy DFA thrash.

use super::automata::{Automata, Built};
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, shift};
use crate::costs::budgets::Use;
use crate::costs::forms::{self as cost, Heat};
use crate::dfa::loops::may_overshoot;
use crate::dfa::stride;
use crate::error::Error;
use crate::nfa::bit_layout;
use crate::options::Engine;
use regex_aot_runtime::automata::nfa::lazy::Mode;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::roles::{Search, Test};
use regex_aot_runtime::strategy::bit_filtered::BitFiltered;
use regex_aot_runtime::strategy::lazy_search::LazySearch;
use regex_aot_runtime::strategy::three_pass::ThreePass;
use regex_aot_runtime::strategy::two_pass::{ForwardTest, Start, TwoPass};
use std::sync::Arc;

pub(super) struct Linear {
    pub(super) searcher: Searcher,
    pub(super) strategy: &'static str,
    pub(super) description: String,
    /// Roughly what a byte costs, in steps of an attempt.
    pub(super) cost: usize,
    /// The DFA that it runs, if that was built ahead of time.
    pub(super) dfa: Option<Built>,
}

impl Linear {
    pub(super) fn new(
        mut searcher: Searcher,
        strategy: &'static str,
        description: &str,
        cost: usize,
    ) -> Linear {
        searcher.notes.uses(strategy);
        Linear { searcher, strategy, description: description.into(), cost, dfa: None }
    }

    /// The test for a pattern that has no quicker one.
    pub(super) fn main_test(&self, automata: &Automata<'_>, notes: &mut Notes) -> Link<dyn Test> {
        let general = self.searcher.test.clone();
        match &self.dfa {
            Some(built) => shift::improve_test(automata.facts, built, general, notes),
            None => general,
        }
    }
}

pub(super) fn plan(automata: &Automata<'_>, purpose: Use, heat: Heat) -> Result<Linear, Error> {
    let facts = automata.facts;
    match facts.allows_dfas().then(|| automata.search_dfa(purpose)) {
        Some(Ok(built)) if !forms::keeps_table(automata, &built, heat) => {
            // Its few states fit the cache, where it is as quick as the table.
            return Ok(Linear { cost: cost::TABLE_STEPS, ..lazy_passes(automata) });
        }
        Some(Ok(built)) => {
            if let Some(linear) = two_passes(automata, built, purpose, heat)? {
                return Ok(linear);
            }
        }
        Some(Err(over)) if facts.demands_dfa() => return Err(forms::over_budget(facts, over)),
        _ => {}
    }
    if let Some(linear) = three_passes(automata) {
        return Ok(linear);
    }
    let slow = match facts.allows_lazy() {
        true => lazy_passes(automata),
        false => {
            let searcher = Searcher::of(forms::simulation(automata)?, Notes::default());
            let cost = if facts.allows_dfas() { cost::SIMULATION_STEPS } else { cost::LAZY_STEPS };
            Linear::new(searcher, "simulation", "NFA simulation", cost)
        }
    };
    Ok(behind_bits(automata, slow))
}

fn two_passes(
    automata: &Automata<'_>,
    built: Built,
    purpose: Use,
    heat: Heat,
) -> Result<Option<Linear>, Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    let backward = || {
        automata
            .backward_dfa(purpose)
            .ok()
            .filter(|built| forms::keeps_table(automata, built, heat))
    };
    let start = if let Some(len) = facts.length.fixed() {
        Start::Fixed(len)
    } else if let Some(built) = backward() {
        Start::Reverse(forms::backward(facts, built, Heat::Cold, &mut notes))
    } else if facts.allows_lazy() {
        Start::Reverse(Link::Shared(forms::lazy(automata, Mode::Backward, &mut notes)))
    } else {
        return Ok(None);
    };
    let overshoots = facts.length.max == usize::MAX && may_overshoot(&built.dfa);
    let after_overshoot =
        overshoots.then(|| remembering_search(automata, &mut notes)).transpose()?;

    let may_stride = heat == Heat::Hot
        && facts.favours_speed()
        && facts.options.engine != Engine::Code
        && built.table.skips.is_empty();
    let (forward, name, cost): (Link<dyn Forward>, _, _) =
        match may_stride.then(|| stride::compose(&built.dfa, &built.table)).flatten() {
            Some(strided) => {
                notes.uses("strided");
                (Link::Shared(Arc::new(strided)), "a strided DFA", cost::STRIDED_STEPS)
            }
            None => (
                forms::forward(facts, built.clone(), Heat::Cold, &mut notes),
                "a DFA",
                cost::TABLE_STEPS,
            ),
        };
    let searcher = Searcher::new(
        Link::Shared(Arc::new(ForwardTest { forward: forward.clone() })),
        Link::Shared(Arc::new(TwoPass { forward, start, after_overshoot })),
        notes,
    );
    let description = format!("{name} that tries all starts at once");
    Ok(Some(Linear { dfa: Some(built), ..Linear::new(searcher, "two passes", &description, cost) }))
}

/// A search whose iteration remembers its failed threads.
fn remembering_search(
    automata: &Automata<'_>,
    notes: &mut Notes,
) -> Result<Link<dyn Search>, Error> {
    notes.uses("failed threads");
    Ok(match automata.facts.allows_lazy() {
        true => lazy_passes(automata).searcher.search,
        false => Link::Shared(Arc::new(forms::simulation(automata)?)),
    })
}

/// Correct for a [chain](super::facts::Facts::is_chain).
fn three_passes(automata: &Automata<'_>) -> Option<Linear> {
    let forward = automata.exact_bits()?;
    let search = ThreePass {
        forward: Link::Shared(forward.clone()),
        backward: Link::Shared(Arc::new(bit_layout::exact(automata.backward_nfa())?)),
        is_rigid: automata.facts.is_rigid(),
    };
    let (cost, mut notes) = (cost::bit_parallel_steps(&forward), Notes::default());
    notes.uses("bit-parallel");
    let searcher = Searcher::new(Link::Shared(forward), Link::Shared(Arc::new(search)), notes);
    Some(Linear::new(searcher, "three passes", "bit-parallel simulation", cost))
}

fn lazy_passes(automata: &Automata<'_>) -> Linear {
    let nfa = Link::Shared(automata.nfa().clone());
    let search = LazySearch { nfa, min_len: automata.facts.length.min, caches: Pool::new() };
    let description = "a lazy DFA that tries all starts at once";
    Linear::new(
        Searcher::of(search, Notes::default()),
        "lazy passes",
        description,
        cost::LAZY_STEPS,
    )
}

fn behind_bits(automata: &Automata<'_>, slow: Linear) -> Linear {
    let facts = automata.facts;
    let layout =
        (facts.allows_bits() && facts.favours_speed()).then(|| bit_layout::lay_out(automata.nfa()));
    let pays =
        |layout: &bit_layout::BitLayout| !facts.allows_lazy() || cost::bit_filter_pays(&layout.nfa);
    let Some(layout) = layout.flatten().filter(pays) else {
        return slow;
    };
    let (filter, Searcher { test, search, mut notes, .. }) = (Arc::new(layout.nfa), slow.searcher);
    notes.uses("bit-parallel");
    let mut searcher =
        Searcher::of(BitFiltered { filter: Link::Shared(filter.clone()), search, test }, notes);
    if layout.is_exact {
        searcher.test = Link::Shared(filter);
    }
    let description = format!("{} behind a bit-parallel filter", slow.description);
    Linear::new(searcher, "bit-filtered", &description, cost::LAZY_STEPS)
}
