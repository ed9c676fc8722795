//! The search that takes linear time on any input, with no help from a prefilter.
//!
//! In order of speed: two passes of full DFAs, three passes of bit-parallel simulation, two passes
//! of lazy DFAs, and Pike's simulation. The last two get a bit-parallel gate where one fits, because
//! a pattern whose DFA blows up can make a lazy DFA thrash.

use super::budgets::Use;
use super::planner::{Planner, Searcher};
use crate::dfa::loops::may_overshoot;
use crate::dfa::stride;
use crate::error::Error;
use crate::nfa::bit_layout;
use crate::options::Engine;
use regex_aot_runtime::automata::nfa::simulation::Simulation;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Search;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::strategy::bit_filtered::BitFiltered;
use regex_aot_runtime::strategy::mindful::Mindful;
use regex_aot_runtime::strategy::three_pass::ThreePass;
use regex_aot_runtime::strategy::two_pass::{ForwardTest, SIMULATION_COST, Start, TwoPass};
use std::sync::Arc;

/// A gate that reads more words a step than this costs more than a warm lazy DFA saves.
const MAX_GATE_WORDS: usize = 12;

pub(super) struct Linear {
    pub(super) searcher: Searcher,
    pub(super) strategy: &'static str,
    pub(super) description: String,
    /// Roughly what a byte costs, in steps of an attempt.
    pub(super) cost: usize,
}

/// If it `is_hot`, it is expected to run often, and is worth a larger table.
pub(super) fn plan(planner: &mut Planner<'_>, purpose: Use, is_hot: bool) -> Result<Linear, Error> {
    let linear = match planner.builds_dfas().then(|| planner.search_dfa(purpose)) {
        Some(Ok(built)) => {
            let overshoots = planner.length.max == usize::MAX && may_overshoot(&built.dfa);
            let may_stride =
                is_hot && planner.options.engine != Engine::Code && built.table.skips.is_empty();
            match may_stride.then(|| stride::compose(&built.dfa, &built.table)).flatten() {
                Some(strided) => {
                    planner.report.uses("strided");
                    let linear = two_passes(
                        planner,
                        Link::Shared(Arc::new(strided)),
                        "a strided DFA",
                        overshoots,
                        purpose,
                    );
                    linear.map(|linear| Linear { cost: 1, ..linear })
                }
                None => {
                    let forward = planner.forward_form(built, false);
                    two_passes(planner, forward, "a DFA", overshoots, purpose)
                }
            }
        }
        Some(Err(over)) if planner.demands_dfa() => return Err(planner.over_budget(over)),
        _ => None,
    };
    let linear = linear.or_else(|| three_passes(planner)).unwrap_or_else(|| {
        let slow = lazy_passes(planner).unwrap_or_else(|| simulation(planner));
        gated(planner, slow)
    });
    planner.report.uses(linear.strategy);
    Ok(linear)
}

fn two_passes(
    planner: &mut Planner<'_>,
    forward: Link<dyn Forward>,
    name: &str,
    overshoots: bool,
    purpose: Use,
) -> Option<Linear> {
    let start = if let Some(len) = planner.length.fixed() {
        Start::Fixed(len)
    } else if let Some(Ok(built)) = (planner.search_dfa.as_ref().is_some_and(Result::is_ok))
        .then(|| planner.backward_dfa(purpose))
    {
        Start::Reverse(planner.backward_form(built, false))
    } else if planner.allows_lazy() {
        let nfa = planner.backward_nfa();
        Start::Reverse(Link::Shared(planner.lazy(nfa, false)))
    } else {
        return None;
    };
    let (relief, waste_per_byte) = if overshoots { relief(planner) } else { (None, 0) };
    let test = Link::Shared(Arc::new(ForwardTest { forward: forward.clone() }) as _);
    let searcher = Searcher {
        test,
        search: Link::Shared(Arc::new(TwoPass { forward, start, relief, waste_per_byte })),
        guide: None,
    };
    Some(Linear {
        searcher,
        strategy: "two passes",
        description: format!("{name} that tries all starts at once"),
        cost: 2,
    })
}

/// A search that remembers its failures, and the overshoot at which it should take over.
fn relief(planner: &mut Planner<'_>) -> (Option<Link<dyn Search>>, usize) {
    planner.report.uses("overshoot relief");
    let simulation = Link::Shared(Arc::new(Simulation { nfa: planner.simulated_nfa() }) as _);
    let Some(Ok(built)) = planner.attempt_dfa.clone() else {
        return (Some(simulation), SIMULATION_COST);
    };
    planner.report.uses("mindful");
    (Some(Link::Shared(Arc::new(Mindful { table: Link::Shared(built.table), simulation }))), 2)
}

/// Correct for a [chain](Planner::is_chain).
fn three_passes(planner: &mut Planner<'_>) -> Option<Linear> {
    let forward = planner.exact_bits()?;
    let backward = Arc::new(bit_layout::exact(&planner.backward_nfa())?);
    let cost = 2 + forward.words + forward.jumps.cells().len() / 4;
    let search = ThreePass {
        forward: Link::Shared(forward.clone()),
        backward: Link::Shared(backward),
        is_rigid: planner.is_rigid(),
    };
    let searcher = Searcher {
        test: Link::Shared(forward),
        search: Link::Shared(Arc::new(search)),
        guide: None,
    };
    Some(Linear {
        searcher,
        strategy: "three passes",
        description: "bit-parallel simulation".into(),
        cost,
    })
}

fn lazy_passes(planner: &mut Planner<'_>) -> Option<Linear> {
    planner.allows_lazy().then_some(())?;
    let nfa = planner.nfa();
    let forward = Link::Shared(planner.lazy(nfa, true) as _);
    let linear =
        two_passes(planner, forward, "a lazy DFA", planner.length.max == usize::MAX, Use::Spare)?;
    Some(Linear { cost: 4, ..linear })
}

fn simulation(planner: &mut Planner<'_>) -> Linear {
    let searcher = Searcher::of(Simulation { nfa: planner.simulated_nfa() });
    let cost = if planner.builds_dfas() { 40 } else { 4 };
    Linear { searcher, strategy: "simulation", description: "NFA simulation".into(), cost }
}

fn gated(planner: &mut Planner<'_>, slow: Linear) -> Linear {
    let layout = planner.allows_bits().then(|| bit_layout::lay_out(&planner.nfa())).flatten();
    let is_cheap = |nfa: &regex_aot_runtime::automata::nfa::bit_parallel::BitNfa| {
        nfa.words + nfa.jumps.cells().len() / 2 <= MAX_GATE_WORDS
    };
    let Some(layout) =
        layout.filter(|layout| slow.strategy == "simulation" || is_cheap(&layout.nfa))
    else {
        return slow;
    };
    planner.report.uses(slow.strategy);
    planner.report.uses("bit-parallel");
    let gate = Arc::new(layout.nfa);
    let mut searcher = Searcher::of(BitFiltered {
        gate: Link::Shared(gate.clone()),
        search: slow.searcher.search,
        test: slow.searcher.test,
    });
    if layout.is_exact {
        searcher.test = Link::Shared(gate);
    }
    Linear {
        searcher,
        strategy: "bit-filtered",
        description: format!("{} behind a bit-parallel gate", slow.description),
        cost: 4,
    }
}
