//! A branch-free iteration, for a pattern whose matches are likely to be dense.
//!
//! Correct for any pattern that has an attempt DFA and cannot match the empty string, since the sweep
//! stops wherever an attempt would have to go back. It pays where matches are a few bytes each and
//! follow closely. Where they turn out not to, it leaves the work to the guided search.

use super::automata::Automata;
use super::report::Notes;
use crate::dfa::sweep::fold;
use crate::expr::sets::SetId;
use crate::options::Engine;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Search;
use regex_aot_runtime::strategy::guided::Guided;
use regex_aot_runtime::strategy::sweep::Sweep;
use std::sync::Arc;

/// A guide that is expected to cost fewer cycles a byte than this leaves a sweep nothing to win.
const MIN_GUIDE_CYCLES: f32 = 8.0;

/// Matches that are all longer than this are too few to pay for the table.
const MAX_SHORTEST_MATCH: usize = 2;

/// `absorbed` is the set of an unbounded repeat that opens the pattern.
pub(super) fn plan(
    automata: &Automata<'_>,
    guided: &Arc<Guided>,
    guide_cycles: f32,
    absorbed: Option<SetId>,
    notes: &mut Notes,
) -> Option<Link<dyn Search>> {
    let facts = automata.facts;
    let is_free = matches!(facts.options.engine, Engine::Auto | Engine::Table);
    let built = automata.attempt_dfa_so_far()?.as_ref().ok()?;
    (is_free
        && guide_cycles >= MIN_GUIDE_CYCLES
        && (1..=MAX_SHORTEST_MATCH).contains(&facts.length.min))
    .then_some(())?;
    let alphabet = facts.classes.alphabet.clone();
    let mut is_absorbed = vec![false; alphabet.edge()];
    absorbed
        .iter()
        .flat_map(|&id| &facts.classes.of_set[id])
        .for_each(|&class| is_absorbed[class as usize] = true);
    let folded = fold(&built.dfa, &alphabet, &is_absorbed)?;
    notes.uses("sweep");
    notes.note(
        "find_iter",
        format!("a sweep of {} states; {} table bytes", folded.states - 1, 4 * folded.cells.len()),
    );
    Some(Link::Shared(Arc::new(Sweep {
        alphabet: Link::Shared(alphabet),
        states: folded.states,
        cells: folded.cells[..].into(),
        starts: folded.starts,
        guided: Link::Shared(guided.clone()),
    })))
}
