//! A branch-free iteration, for a pattern whose matches are likely to be dense.
//!
//! Correct for any pattern that has an attempt DFA and cannot match the empty string, since a sweep
//! stops wherever it cannot tell where the next attempt begins. It pays where matches are a few bytes
//! each and follow closely. Where they turn out not to, it leaves the work to the guided search.

use super::automata::Automata;
use super::report::Notes;
use crate::costs::sweeps as cost;
use crate::dfa::DEAD;
use crate::dfa::sweep::{ClassFacts, fold};
use crate::expr::sets::SetId;
use crate::options::{Engine, Goal};
use regex_aot_runtime::base::rows::Rows;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Search;
use regex_aot_runtime::strategy::guided::Guided;
use regex_aot_runtime::strategy::sweep::Sweep;
use regex_aot_runtime::strategy::sweep::table::SweepTable;
use std::sync::Arc;

/// `absorbed` is the set of an unbounded repeat that opens the pattern.
pub(super) fn plan(
    automata: &Automata<'_>,
    guided: &Arc<Guided>,
    guide_cycles: f32,
    absorbed: Option<SetId>,
    notes: &mut Notes,
) -> Option<Link<dyn Search>> {
    let (facts, alphabet) = (automata.facts, &*automata.facts.classes.alphabet);
    // Unoptimised, a sweep is no quicker than attempts.
    let is_allowed = match facts.options.engine {
        Engine::Auto => facts.options.goal == Goal::Speed,
        engine => engine == Engine::Table,
    };
    let dfa = &automata.attempt_dfa_so_far()?.as_ref().ok()?.dfa;
    (is_allowed
        && (1..=cost::MAX_SHORTEST_MATCH).contains(&facts.length.min)
        && alphabet.carriage_return.is_none())
    .then_some(())?;

    let opened = dfa.next_of(dfa.starts[0] as usize);
    let opens = |&&class: &&u8| opened.get(usize::from(class)).is_some_and(|&next| next != DEAD);
    let is_tokenizer = (facts.is_set && facts.pattern.longest)
        || alphabet.direct[..128].iter().filter(opens).count() >= cost::MIN_TOKENIZER_STARTS;
    (guide_cycles >= cost::MIN_GUIDE_CYCLES).then_some(())?;

    let (mut is_absorbed, mut is_wide) = (vec![false; dfa.columns], vec![false; dfa.columns]);
    let absorbed = absorbed.iter().flat_map(|&id| &facts.classes.of_set[id]);
    absorbed.for_each(|&class| is_absorbed[class as usize] = true);
    facts.class_bytes.wide.iter().for_each(|&class| is_wide[class] = true);
    let classes = ClassFacts { alphabet, absorbed: &is_absorbed, wide: &is_wide };
    let max_cells = if is_tokenizer { cost::TOKENIZER_CELLS } else { cost::ORDINARY_CELLS };
    let folded = fold(dfa, &classes, max_cells)?;

    let (states, bytes) = (folded.states, 2 * folded.cells.len());
    notes.uses("sweep");
    notes.note("find_iter", format!("a sweep of {states} states; {bytes} table bytes"));
    let rows = Rows::new(folded.cells[..].into());
    let table = SweepTable { alphabet: facts.alphabet(), rows, starts: folded.starts };
    Some(Link::Shared(Arc::new(Sweep { table, guided: Link::Shared(guided.clone()) })))
}
