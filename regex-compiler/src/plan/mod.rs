//! Chooses engines for a pattern, and builds them.
//!
//! A plan is the runtime's own structs, linked together. [`emit`](crate::emit) prints them, and a
//! pattern compiled at run time runs them as they are.
//!
//! `facts` holds what is known about the pattern, and `automata` builds its automata on demand. Each
//! strategy has a file, which says when it is correct and why it pays. It reads those two, and returns
//! its parts with notes for the report. `choose` tries the strategies in order.

mod anchored;
mod around;
pub(crate) mod automata;
mod branch_groups;
mod chunks;
pub(crate) mod code;
mod constant;
mod endings;
mod exact;
pub(crate) mod facts;
mod fixed_groups;
pub(crate) mod forms;
mod groups;
mod guided;
mod linear;
mod list;
mod own_plans;
mod prefilter;
pub(crate) mod report;
mod rules;
mod runs;
mod scan_aids;
pub(crate) mod searcher;
mod set;
mod set_matches;
mod shift;
mod sweep;
mod trimmed;
mod validator;
mod words;

pub use constant::{OwnedConstProgram, compile_const};
pub use report::{Report, STRATEGIES};
pub use set::compile_set;

use crate::emit::listing::MainAutomaton;
use crate::error::Error;
use crate::expr::{Pattern, Role};
use crate::options::{Engine, Options};
use automata::Automata;
use facts::Facts;
use regex_aot_runtime::api::program::{GroupInfo, INLINE_GROUPS, OwnedProgram};
use regex_aot_runtime::base::bits::INLINE_BITS;
use regex_aot_runtime::base::store::Link;
use report::Notes;
use searcher::Searcher;
use std::sync::Arc;

/// A compiled program, and an account of it.
#[derive(Clone)]
pub struct Plan<P> {
    /// The program.
    pub program: P,
    /// What was chosen, and why.
    pub report: Report,
    /// The automaton that a reader of the emitted code should see first.
    pub(crate) main_automaton: Option<MainAutomaton>,
}

impl<P> Plan<P> {
    fn new(program: P, texts: &[&str], automata: &Automata<'_>, notes: Notes) -> Plan<P> {
        let main = automata.attempt_dfa_so_far().and_then(|built| built.as_ref().ok());
        Plan {
            program,
            report: Report::new(texts, automata, notes),
            main_automaton: main.map(|built| MainAutomaton::new(built, automata.facts)),
        }
    }
}

/// Compiles the alternation of `alternatives`, each of which is parsed by itself.
pub fn compile(alternatives: &[&str], options: &Options) -> Result<Plan<OwnedProgram>, Error> {
    if let Some(list) = list::plan(alternatives, Role::Alternatives, options)? {
        return Ok(list.regex(alternatives, options));
    }
    let facts = &facts_of(alternatives, Role::Alternatives, options)?;
    let automata = &Automata::new(facts);
    let searcher = trimmed::improve_test(facts, choose(automata)?);
    let (groups, group_notes) = groups::plan(automata, &searcher)?;
    let (chunked, chunk_notes) = chunks::plan(automata, &searcher)?;
    let names = facts.pattern.group_names.iter();
    let names = names.map(|name| name.as_deref().map(|name| Link::Shared(name.into())));
    let group_info = GroupInfo {
        names: names.collect::<Vec<_>>().into(),
        static_len: facts.pattern.static_groups,
    };
    let program = OwnedProgram {
        pattern: Link::Shared(crate::syntax::join(alternatives, options).into()),
        group_info: Link::Shared(Arc::new(group_info)),
        test: searcher.test,
        search: searcher.search,
        groups,
        chunked: Link::Shared(Arc::new(chunked)),
    };
    Ok(Plan::new(program, alternatives, automata, searcher.notes.and(group_notes).and(chunk_notes)))
}

/// Finds the error that [`compile`] or [`compile_set`] would, with as little work as that takes.
pub fn check(texts: &[&str], role: Role, options: &Options) -> Result<(), Error> {
    match role {
        _ if list::plan(texts, role, options)?.is_some() => Ok(()),
        // With a heap, `auto` has an engine for every pattern that is within the limits.
        _ if options.engine == Engine::Auto && options.heap => {
            let pattern = Pattern::new(texts, role, options)?;
            if !crate::expr::facts::referenced_groups(&pattern.expr).is_empty() {
                return around::check(&Facts::new(pattern, role, options)?);
            }
            crate::alphabet::check_limits(&pattern, options)
        }
        Role::Alternatives => compile(texts, options).map(drop),
        Role::Members => compile_set(texts, options).map(drop),
    }
}

/// The first strategy that applies.
pub(crate) fn choose(automata: &Automata<'_>) -> Result<Searcher, Error> {
    let strategies = [
        words::plan,
        around::plan,
        rules::plan,
        anchored::from_start,
        exact::plan,
        runs::plan,
        anchored::from_end,
    ];
    let special = strategies.into_iter().find_map(|strategy| strategy(automata).transpose());
    special.unwrap_or_else(|| guided::plan(automata))
}

/// Parses `texts`, and refuses what needs the heap under any strategy, if there is none.
fn facts_of<'a>(texts: &[&str], role: Role, options: &'a Options) -> Result<Facts<'a>, Error> {
    let facts = Facts::new(Pattern::new(texts, role, options)?, role, options)?;
    let (groups, members) = (facts.pattern.group_names.len(), facts.pattern.members);
    facts.check_heap(options.engine == Engine::Lazy, || {
        "`engine = lazy` needs the heap for its cache".into()
    })?;
    facts.check_heap(groups > INLINE_GROUPS, || {
        let (most, groups) = (INLINE_GROUPS - 1, groups - 1);
        format!("a pattern with more than {most} groups needs the heap, and this has {groups}")
    })?;
    facts.check_heap(members > INLINE_BITS, || {
        format!("a set of more than {INLINE_BITS} patterns needs the heap, and this has {members}")
    })?;
    Ok(facts)
}
