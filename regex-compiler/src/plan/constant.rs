//! The plan for `const` code: plain tables, or a small NFA.

use super::Plan;
use super::automata::Automata;
use super::facts::Facts;
use super::forms::over_budget;
use super::report::Notes;
use crate::costs::budgets::Use;
use crate::error::{Error, ErrorKind};
use crate::expr::{Pattern, Role};
use crate::options::{Engine, Options};
use regex_aot_runtime::automata::around::threads::FoldedNfa;
use regex_aot_runtime::automata::dfa::table::Table;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::strategy::constant::MAX_NFA_STATES;

/// A `ConstProgram` that owns its parts.
#[derive(Clone, Debug)]
pub enum OwnedConstProgram {
    /// The search DFA, and the reverse DFA unless every match starts at 0.
    Tables(Link<Table>, Option<Link<Table>>),
    /// The NFA.
    Nfa(Link<Nfa>),
    /// The NFA of a pattern that sees past its matches.
    Folded(Link<FoldedNfa>),
}

/// Compiles a pattern for `const` code.
pub fn compile_const(pattern: &str, options: &Options) -> Result<Plan<OwnedConstProgram>, Error> {
    if !matches!(options.engine, Engine::Auto | Engine::Table | Engine::Nfa) {
        let cause = format!(
            "`engine = {}` cannot run in const code; use `auto`, `table` or `nfa`",
            options.engine
        );
        return Err(Error::new(ErrorKind::Engine, cause));
    }
    let role = Role::Alternatives;
    let facts = &Facts::new(Pattern::new(&[pattern], role, options)?, role, options)?;
    let automata = &Automata::new(facts);
    if let Some(folded) = super::around::constant(facts)? {
        let notes = Notes::engine("look-around simulation", "the pattern sees past its matches");
        return Ok(Plan::new(OwnedConstProgram::Folded(folded), &[pattern], automata, notes));
    }
    let nfa = automata.nfa().clone();
    let tables = facts.allows_dfas().then(|| {
        let forward = automata.search_dfa(Use::Main)?;
        let backward = (!nfa.anchored).then(|| automata.backward_dfa(Use::Main)).transpose()?;
        Ok(OwnedConstProgram::Tables(
            Link::Shared(forward.table),
            backward.map(|built| Link::Shared(built.table)),
        ))
    });
    let (program, notes) = match tables {
        Some(Ok(tables)) => (tables, Notes::engine("table", "const code can step through a table")),
        Some(Err(over)) if facts.demands_dfa() => return Err(over_budget(facts, over)),
        _ if nfa.state_count() < MAX_NFA_STATES => (
            OwnedConstProgram::Nfa(Link::Shared(nfa)),
            Notes::engine("simulation", "there is no DFA"),
        ),
        _ => {
            let cause = format!(
                "const code has no DFA for this pattern, and its NFA of {} states is over the limit of {}; \
                 raise the DFA budget with `max_states = N`, or use `dfa!`",
                nfa.state_count(),
                MAX_NFA_STATES - 1
            );
            return Err(Error::new(ErrorKind::TooBig, cause));
        }
    };
    Ok(Plan::new(program, &[pattern], automata, notes))
}
