//! Refuses a plan that would need the heap in a build that has none.

use super::planner::Planner;
use crate::error::{Error, ErrorKind};
use crate::options::Engine;
use regex_aot_runtime::api::program::INLINE_GROUPS;
use regex_aot_runtime::automata::nfa::pike;
use regex_aot_runtime::base::bits::INLINE_BITS;
use regex_aot_runtime::base::scratch::STACK_WORDS;

pub(super) fn check(planner: &Planner<'_>) -> Result<(), Error> {
    match need(planner).filter(|_| !planner.options.heap) {
        None => Ok(()),
        Some(need) => Err(Error::new(
            ErrorKind::TooBig,
            format!("{need}; enable the `alloc` feature of regex-aot"),
        )),
    }
}

fn need(planner: &Planner<'_>) -> Option<String> {
    let (groups, members) = (planner.pattern.group_names.len(), planner.pattern.members);
    if planner.options.engine == Engine::Lazy {
        return Some("`engine = lazy` needs the heap for its cache".into());
    }
    if groups > INLINE_GROUPS {
        return Some(format!(
            "a pattern with more than {} groups needs the heap, and this has {}",
            INLINE_GROUPS - 1,
            groups - 1
        ));
    }
    if members > INLINE_BITS {
        return Some(format!(
            "a set of more than {INLINE_BITS} patterns needs the heap, and this has {members}"
        ));
    }
    if planner.registers > STACK_WORDS {
        return Some(format!(
            "the {} registers of this pattern's tagged DFA need the heap",
            planner.registers
        ));
    }
    let (nfa, _) = planner.simulated.iter().find(|(nfa, width)| {
        (*width == 1 && nfa.state_count() > INLINE_BITS)
            || pike::memory_words(nfa, *width) > STACK_WORDS
    })?;
    Some(format!("simulating this pattern's NFA of {} states needs the heap", nfa.state_count()))
}
