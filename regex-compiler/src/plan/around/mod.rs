//! Patterns that see more than a unit past either end of a match, or whose look-around could not be
//! folded into an ordinary NFA.
//!
//! The search is guided as usual. The text before a start selects a DFA, and a tagged one keeps the
//! end of the match while it reads on. Backtracking with a memo is the linear fallback, and the main
//! engine where there is no DFA. Without a heap, simulation of the folded NFA takes its place.

mod attempts;
pub(super) mod groups;
pub(super) mod streams;

use super::automata::Automata;
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, prefilter, shift};
use crate::costs::budgets::Use;
use crate::costs::forms::{Heat, SIMULATION_STEPS};
use crate::error::{Error, ErrorKind, OFFER_OF_BACKTRACKING};
use crate::expr::facts::{bytes, first_bytes, is_anchored_at_start};
use crate::lookaround::{Remainder, reach, script};
use crate::nfa::thompson;
use crate::options::Engine;
use attempts::{attempt, contexts, folded_nfa, simulation, usable};
use regex_aot_runtime::automata::around::threads::{FoldedNfa, memory_words};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::scratch::STACK_WORDS;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::roles::{SetMatcher, Test};
use regex_aot_runtime::strategy::anchored::FromStart;
use regex_aot_runtime::strategy::around::backtracking::Backtracking;
use regex_aot_runtime::strategy::around::guided::{AroundTest, SplitTest};
use regex_aot_runtime::strategy::guide::Guide;
use regex_aot_runtime::strategy::guided::Guided;
use std::sync::Arc;

/// What the groups, the streams and the set's matches share with such a search.
pub(crate) struct Shared {
    guide: Arc<Guide>,
    attempt: Option<Link<dyn Forward>>,
    /// The backtracking engine, if there is a heap.
    backtracking: Option<Arc<Backtracking>>,
}

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    // Groups in a look-around can lie far outside the match, where only these streams keep the text.
    let sees_past = |remainder: &&Remainder| {
        remainder.self_contained().is_none()
            || remainder.has_inner_groups
            || !remainder.hoisted.is_empty()
    };
    let Some(remainder) = facts.classes.remainder.as_deref().filter(sees_past) else {
        return Ok(None);
    };
    let guide = Arc::new(guide(facts, &mut notes));
    let folded = usable(facts, remainder).map(|folded| (folded, Arc::new(contexts(facts, folded))));
    let attempt = folded
        .as_ref()
        .and_then(|(folded, contexts)| attempt(automata, folded, contexts, &mut notes));
    if attempt.is_none() && facts.demands_dfa() {
        let cause = format!(
            "`engine = {}` has no DFA for this pattern's look-around within its budget; use `engine = auto`",
            facts.options.engine
        );
        return Err(Error::new(ErrorKind::Engine, cause));
    }
    let mut backtracking =
        facts.options.heap.then(|| backtracking(facts, remainder)).transpose()?;
    let simulation = folded
        .filter(|_| {
            (backtracking.is_none() || facts.options.engine == Engine::Nfa)
                && is_bounded(facts, remainder)
        })
        .and_then(|(folded, contexts)| simulation(facts, folded, &contexts));
    if let (Some(main), None, None) = (&mut backtracking, &attempt, &simulation) {
        (main.guide, main.relaxed) =
            (Some(Link::Shared(guide.clone())), relaxed(automata, &mut notes));
    }
    let backtracking = backtracking.map(Arc::new);
    let (linear, name) = match (simulation, backtracking.clone()) {
        (Some(simulation), _) => {
            (Searcher::of(simulation, Notes::default()), "look-around simulation")
        }
        (None, Some(engine)) => {
            let is_linear = engine.script.referenced.cells().is_empty();
            let searcher =
                Searcher::new(Link::Shared(engine.clone()), Link::Shared(engine), Notes::default());
            (searcher, if is_linear { "look-around backtracking" } else { "backreferences" })
        }
        (None, None) => return Err(needs_heap(facts, obstacle(facts, remainder))),
    };
    let mut searcher = match attempt.clone() {
        None => Searcher {
            notes: Notes::engine(name, "no DFA sees as far as the pattern").and(notes),
            ..linear
        },
        Some(attempt) if is_anchored_at_start(&facts.classes.expr) => {
            from_start(automata, remainder, attempt, notes)
        }
        Some(attempt) => {
            notes.uses(name);
            notes.note("fallback", format!("{name}, if attempts cost too much"));
            let (guide, linear_search) = (Link::Shared(guide.clone()), linear.search);
            let test = AroundTest {
                guide: guide.clone(),
                attempt: attempt.clone(),
                linear_search: linear_search.clone(),
            };
            let reason = "attempts at likely starts, by DFAs that see past the match";
            let search = Link::Shared(Arc::new(Guided { guide, attempt, linear_search }) as _);
            Searcher::new(
                Link::Shared(Arc::new(test)),
                search,
                Notes::engine("look-around DFA", reason).and(notes),
            )
        }
    };
    searcher.around = Some(Arc::new(Shared { guide, attempt, backtracking }));
    Ok(Some(searcher))
}

/// Every match starts at 0, so one `attempt` decides.
fn from_start(
    automata: &Automata<'_>,
    remainder: &Remainder,
    attempt: Link<dyn Forward>,
    notes: Notes,
) -> Searcher {
    let facts = automata.facts;
    let reason = "every match starts at 0, so one run of a DFA that sees past it decides";
    let from_start = |attempt| FromStart {
        min_len: facts.length.min,
        max_len: usize::MAX,
        ends: facts.ends(),
        attempt,
    };
    let mut searcher =
        Searcher::of(from_start(attempt), Notes::engine("look-around DFA", reason).and(notes));
    // A test needs no register for the end. But only `is_match` can do without that end.
    let is_plain = remainder.folded.as_ref().is_some_and(|folded| folded.contexts.is_none());
    if let Some(Ok(built)) = (is_plain && facts.allows_dfas()).then(|| automata.attempt_dfa()) {
        let plain = forms::forward(facts, built.clone(), Heat::Warm, &mut searcher.notes);
        let plain: Link<dyn Test> = Link::Shared(Arc::new(from_start(plain)));
        let verdict = shift::improve_test(facts, &built, plain, &mut searcher.notes);
        searcher.test =
            Link::Shared(Arc::new(SplitTest { verdict, search: searcher.search.clone() }));
    }
    searcher
}

/// Why the pattern cannot be searched without a heap.
fn obstacle(facts: &Facts<'_>, remainder: &Remainder) -> &'static str {
    match &remainder.folded {
        None if facts.options.engine == Engine::Backtrack => {
            "backtracking over look-around or backreferences"
        }
        Some(folded) if folded.reads_on && facts.pattern.longest => {
            "`longest` with a look-ahead past the match"
        }
        Some(_) if !is_bounded(facts, remainder) => {
            "look-around that sees without bound outside the match"
        }
        _ => "look-around that no small automaton can follow",
    }
}

fn needs_heap(facts: &Facts<'_>, what: &str) -> Error {
    facts.check_heap(true, || format!("{what} needs the heap")).expect_err("there is no heap")
}

/// Whether the searches of an iteration overlap by a bounded length, apart from their failed threads.
fn is_bounded(facts: &Facts<'_>, Remainder { folded, hoisted, .. }: &Remainder) -> bool {
    let (expr, sets) = (&facts.classes.expr, &facts.classes.sets);
    let overlaps = folded.as_ref().is_none_or(|folded| {
        (folded.contexts.is_some() && reach::of_arounds(expr, sets, true).len == usize::MAX)
            || (folded.reads_on && reach::past_end(expr, sets) == usize::MAX)
    });
    is_anchored_at_start(expr)
        || !(overlaps || hoisted.iter().any(|inner| bytes(&inner.expr, sets).max == usize::MAX))
}

/// The bytes at which a match can start. In text, none starts inside a character.
fn starts(facts: &Facts<'_>, bytes: ByteSet) -> ByteSet {
    let outside = ByteSet::range(0, 0x7F).union(ByteSet::range(0xC0, 0xFF));
    if facts.options.text { bytes.intersection(outside) } else { bytes }
}

fn guide(facts: &Facts<'_>, notes: &mut Notes) -> Guide {
    let mut guide = super::guided::guide(facts, prefilter::plan(facts, notes), SIMULATION_STEPS);
    guide.first = starts(facts, guide.first);
    if is_anchored_at_start(&facts.classes.expr) {
        guide.previous = ByteSet::EMPTY;
    }
    guide
}

fn backtracking(facts: &Facts<'_>, remainder: &Remainder) -> Result<Backtracking, Error> {
    let (pattern, may_backtrack) = (&facts.pattern, facts.options.engine == Engine::Backtrack);
    let script = script::write(&remainder.expr, pattern, &facts.classes, may_backtrack).ok_or_else(|| {
        let cause = format!(
            "together, the groups that backreferences name have too many values for an automaton; \
             {OFFER_OF_BACKTRACKING}"
        );
        Error::new(ErrorKind::TooBig, cause)
    })?;
    Ok(Backtracking {
        script: Link::Shared(Arc::new(script)),
        guide: None,
        relaxed: None,
        first: starts(facts, facts.outer_bytes(first_bytes)),
        anchored: is_anchored_at_start(&facts.classes.expr),
    })
}

/// The DFA of the pattern without its look-around, if that rules out any start.
fn relaxed(automata: &Automata<'_>, notes: &mut Notes) -> Option<Link<dyn Forward>> {
    let facts = automata.facts;
    (facts.options.prefilter && facts.length.min > 1).then_some(())?;
    let built = automata
        .build_dfa(
            &thompson::as_written(&facts.classes.expr, &facts.classes, false),
            false,
            Use::Spare,
        )
        .ok()?;
    notes
        .note("filter", "a DFA that ignores look-around and accepts any value for a backreference");
    Some(forms::forward(facts, built, Heat::Cold, notes))
}

/// The part that tells which members of a set match, if there is no NFA for the ordinary ones.
pub(super) fn set_matcher(facts: &Facts<'_>, searcher: &Searcher) -> Option<Link<dyn SetMatcher>> {
    facts.classes.remainder.as_ref().filter(|remainder| remainder.folded.is_none())?;
    Some(Link::Shared(searcher.around.as_ref()?.backtracking.clone()?))
}

/// Finds the error that [`plan`] would under `auto`, with a heap.
pub(super) fn check(facts: &Facts<'_>) -> Result<(), Error> {
    let unfolded = facts.classes.remainder.as_ref().filter(|remainder| remainder.folded.is_none());
    unfolded.map_or(Ok(()), |remainder| backtracking(facts, remainder).map(drop))
}

/// The NFA that `const` code simulates, unless the ordinary automata will do.
pub(super) fn constant(facts: &Facts<'_>) -> Result<Option<Link<FoldedNfa>>, Error> {
    let remainder = facts.classes.remainder.as_deref();
    let Some(remainder) = remainder.filter(|remainder| remainder.self_contained().is_none()) else {
        return Ok(None);
    };
    let nfa = usable(facts, remainder)
        .map(|folded| folded_nfa(facts, folded, Arc::new(contexts(facts, folded))));
    match nfa.filter(|folded| memory_words(&folded.nfa) <= STACK_WORDS && !facts.demands_dfa()) {
        Some(folded) => Ok(Some(Link::Shared(Arc::new(folded)))),
        None => {
            let cause = "const code has no automaton for this pattern's look-around under these options; use `dfa!`";
            Err(Error::new(ErrorKind::Engine, cause))
        }
    }
}
