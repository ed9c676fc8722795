//! Patterns that see more than a unit past either end of a match, or whose look-around could not be
//! folded into an ordinary NFA.
//!
//! The search is guided as usual. The text before a start selects a DFA, and a tagged one keeps the
//! end of the match while it reads on. Backtracking with a memo is the linear fallback, and the main
//! engine where there is no DFA. Without a heap, simulation of the folded NFA takes its place.

use super::automata::Automata;
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, groups, prefilter};
use crate::costs::budgets::Use;
use crate::costs::forms::{Heat, SIMULATION_STEPS};
use crate::error::{Error, ErrorKind, OFFER_OF_BACKTRACKING};
use crate::expr::Expr;
use crate::expr::facts::{first_bytes, is_anchored_at_start, is_nullable};
use crate::lookaround::fold::Folded;
use crate::lookaround::{Remainder, reach, script};
use crate::nfa::folded::{self, Saves};
use crate::nfa::thompson;
use crate::options::Engine;
use regex_aot_runtime::automata::around::contexts::Contexts;
use regex_aot_runtime::automata::around::threads::{FoldedNfa, memory_words};
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::lazy::{Lazy, Mode};
use regex_aot_runtime::base::bits::INLINE_BITS;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::scratch::STACK_WORDS;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::{Capture, Forward};
use regex_aot_runtime::roles::{Groups, Search, SetMatcher};
use regex_aot_runtime::strategy::around::attempts::{ByContext, TaggedEnd};
use regex_aot_runtime::strategy::around::backtracking::Backtracking;
use regex_aot_runtime::strategy::around::guided::{AroundGroups, AroundTest};
use regex_aot_runtime::strategy::around::simulated::AroundSimulation;
use regex_aot_runtime::strategy::groups::GroupsInSpan;
use regex_aot_runtime::strategy::guide::Guide;
use regex_aot_runtime::strategy::guided::Guided;
use regex_aot_runtime::stream::chunked::Chunked;
use regex_aot_runtime::stream::held::HeldBack;
use std::sync::Arc;

/// The most contexts that get a DFA each.
const MAX_CONTEXTS: usize = 16;

/// What the groups, the streams and the set's matches share with such a search.
pub(crate) struct Shared {
    guide: Arc<Guide>,
    attempt: Option<Link<dyn Forward>>,
    contexts: Option<Arc<Contexts>>,
    /// The backtracking engine, if there is a heap.
    backtracking: Option<Arc<Backtracking>>,
}

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    let remainder = facts.classes.remainder.as_deref();
    let Some(remainder) = remainder.filter(|remainder| remainder.self_contained().is_none()) else {
        return Ok(None);
    };
    let guide = Arc::new(guide(facts, &mut notes));
    let backtracking = facts.options.heap.then(|| backtracking(facts, remainder)).transpose()?;
    let folded = usable(facts, remainder);
    let contexts = folded.map(|folded| Arc::new(contexts(facts, folded)));
    let parts = folded.zip(contexts.as_ref());
    let attempt =
        parts.and_then(|(folded, contexts)| attempt(automata, folded, contexts, &mut notes));
    if attempt.is_none() && facts.demands_dfa() {
        let cause = format!(
            "`engine = {}` has no DFA for this pattern's look-around within its budget; use `engine = auto`",
            facts.options.engine
        );
        return Err(Error::new(ErrorKind::Engine, cause));
    }
    let wants_simulation = backtracking.is_none() || facts.options.engine == Engine::Nfa;
    let simulation = parts
        .filter(|_| wants_simulation)
        .and_then(|(folded, contexts)| simulation(facts, folded, contexts));
    let (linear, name, backtracking) = match (simulation, backtracking) {
        (Some(simulation), backtracking) => {
            let searcher = Searcher::of(simulation, Notes::default());
            (searcher, "look-around simulation", backtracking.map(Arc::new))
        }
        (None, Some(mut backtracking)) => {
            if attempt.is_none() {
                backtracking.guide = Some(Link::Shared(guide.clone()));
                backtracking.relaxed = relaxed(automata, &mut notes);
            }
            let name = if backtracking.script.referenced.cells().is_empty() {
                "look-around backtracking"
            } else {
                "backreferences"
            };
            let backtracking = Arc::new(backtracking);
            let (test, search) =
                (Link::Shared(backtracking.clone() as _), Link::Shared(backtracking.clone() as _));
            (Searcher::new(test, search, Notes::default()), name, Some(backtracking))
        }
        (None, None) => return Err(needs_heap(facts, remainder)),
    };
    let mut searcher = match attempt.clone() {
        None => Searcher {
            notes: Notes::engine(name, "no DFA sees as far as the pattern").and(notes),
            ..linear
        },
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
    searcher.around = Some(Arc::new(Shared { guide, attempt, contexts, backtracking }));
    Ok(Some(searcher))
}

/// The folded NFA, unless it cannot find the match: threads that have passed different ends merge, so
/// it cannot tell which is the longest.
fn usable<'a>(facts: &Facts<'_>, remainder: &'a Remainder) -> Option<&'a Folded> {
    remainder.folded.as_ref().filter(|folded| !(folded.reads_on && facts.pattern.longest))
}

fn needs_heap(facts: &Facts<'_>, remainder: &Remainder) -> Error {
    let what = match &remainder.folded {
        None if facts.options.engine == Engine::Backtrack => {
            "backtracking over look-around or backreferences"
        }
        Some(folded) if folded.reads_on && facts.pattern.longest => {
            "`longest` with a look-ahead past the match"
        }
        Some(folded) if !is_bounded(facts, folded) => {
            "look-around that sees without bound outside the match"
        }
        _ => "look-around that no small automaton can follow",
    };
    facts.check_heap(true, || format!("{what} needs the heap")).expect_err("there is no heap")
}

/// Whether the searches of an iteration overlap by a bounded length, apart from their failed threads.
fn is_bounded(facts: &Facts<'_>, folded: &Folded) -> bool {
    let (expr, sets) = (&facts.classes.expr, &facts.classes.sets);
    is_anchored_at_start(expr)
        || ((folded.contexts.is_none() || reach::of_arounds(expr, sets, true).len != usize::MAX)
            && (!folded.reads_on || reach::past_end(expr, sets) != usize::MAX))
}

/// The bytes at which a match can start. In text, none starts inside a character.
fn starts(facts: &Facts<'_>, bytes: ByteSet) -> ByteSet {
    let outside = ByteSet::range(0, 0x7F).union(ByteSet::range(0xC0, 0xFF));
    if facts.options.text { bytes.intersection(outside) } else { bytes }
}

fn guide(facts: &Facts<'_>, notes: &mut Notes) -> Guide {
    let prefilter::Starts { prefilter, fingerprints, lead, first, mut previous, .. } =
        prefilter::plan(facts, notes);
    if is_anchored_at_start(&facts.pattern.expr) {
        previous = ByteSet::EMPTY;
    }
    let (min_len, first, absorbed) =
        (facts.length.min, starts(facts, first), super::guided::absorbed(facts));
    Guide {
        min_len,
        prefilter,
        fingerprints,
        lead,
        first,
        previous,
        absorbed,
        waste_per_byte: SIMULATION_STEPS,
    }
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
    let first = if is_nullable(&pattern.expr) {
        ByteSet::ALL
    } else {
        first_bytes(&pattern.expr, &pattern.sets)
    };
    Ok(Backtracking {
        script: Link::Shared(Arc::new(script)),
        guide: None,
        relaxed: None,
        first: starts(facts, first),
        anchored: is_anchored_at_start(&pattern.expr),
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

fn contexts(facts: &Facts<'_>, folded: &Folded) -> Contexts {
    let dfa = folded.contexts.clone().unwrap_or_default();
    let behind = reach::of_arounds(&facts.classes.expr, &facts.classes.sets, true);
    Contexts { behind, next: dfa.next[..].into(), of_state: dfa.contexts.into() }
}

/// What `build` makes of the NFA of each context that has a match.
fn by_context<T: ?Sized>(
    facts: &Facts<'_>,
    (folded, contexts): (&Folded, &Arc<Contexts>),
    saves: Saves,
    mut build: impl FnMut(Nfa) -> Option<Link<T>>,
) -> Option<ByContext<T>> {
    (folded.starts.len() <= MAX_CONTEXTS).then_some(())?;
    let mut automata = Vec::new();
    for (context, &start) in folded.starts.iter().enumerate() {
        let nfa = || {
            folded::attempts(folded, &facts.classes, saves, Some(context), facts.pattern.longest).0
        };
        automata.push(match folded.starts[..context].iter().position(|&other| other == start) {
            Some(earlier) => Option::clone(&automata[earlier]),
            None if start == 0 => None,
            None => Some(build(nfa())?),
        });
    }
    Some(ByContext {
        alphabet: facts.alphabet(),
        contexts: Link::Shared(contexts.clone()),
        automata: automata.into(),
    })
}

/// The DFAs that try one start.
fn attempt(
    automata: &Automata<'_>,
    folded: &Folded,
    contexts: &Arc<Contexts>,
    notes: &mut Notes,
) -> Option<Link<dyn Forward>> {
    let facts = automata.facts;
    let slots = 2 + facts.pattern.members.next_power_of_two().ilog2() as usize;
    let saves = if folded.reads_on { Saves::EndAndPattern } else { Saves::Nothing };
    let all = by_context(facts, (folded, contexts), saves, |nfa| {
        if folded.reads_on {
            let tagged = groups::tagged_dfa(automata, &nfa, slots, true, "attempts", notes)?;
            return Some(Link::Shared(Arc::new(TaggedEnd { tagged, slots }) as Arc<dyn Forward>));
        }
        match facts.allows_dfas().then(|| automata.build_dfa(&nfa, false, Use::Main)) {
            Some(Ok(built)) => Some(forms::forward(facts, built, Heat::Warm, notes)),
            _ if facts.allows_lazy() && !facts.demands_dfa() => {
                let nfa = Link::Shared(Arc::new(nfa));
                Some(Link::Shared(
                    Arc::new(Lazy { nfa, mode: Mode::Attempt, caches: Pool::new() }) as _
                ))
            }
            _ => None,
        }
    })?;
    Some(match &all.automata[..] {
        [Some(only)] => only.clone(),
        _ => Link::Shared(Arc::new(all)),
    })
}

fn folded_nfa(facts: &Facts<'_>, folded: &Folded, contexts: Arc<Contexts>) -> FoldedNfa {
    let (nfa, starts) =
        folded::attempts(folded, &facts.classes, Saves::End, None, facts.pattern.longest);
    FoldedNfa {
        nfa: Link::Shared(Arc::new(nfa)),
        starts: starts[..].into(),
        contexts: Link::Shared(contexts),
    }
}

fn simulation(
    facts: &Facts<'_>,
    folded: &Folded,
    contexts: &Arc<Contexts>,
) -> Option<AroundSimulation> {
    let nfa = is_bounded(facts, folded).then(|| folded_nfa(facts, folded, contexts.clone()))?;
    let fits = memory_words(&nfa.nfa) <= STACK_WORDS && nfa.nfa.state_count() <= INLINE_BITS;
    let past_end =
        if folded.reads_on { reach::past_end(&facts.classes.expr, &facts.classes.sets) } else { 0 };
    (fits || facts.options.heap)
        .then(|| AroundSimulation { folded: Link::Shared(Arc::new(nfa)), past_end })
}

/// The part that finds groups, unless the ordinary ones will do.
pub(super) fn groups(
    automata: &Automata<'_>,
    searcher: &Searcher,
    notes: &mut Notes,
) -> Result<Option<Link<dyn Groups>>, Error> {
    let (facts, shared) = (automata.facts, searcher.around.as_deref());
    let remainder = facts.classes.remainder.as_deref();
    let Some(remainder) =
        remainder.filter(|remainder| shared.is_some() || remainder.has_inner_groups())
    else {
        return Ok(None);
    };
    let linear = shared.and_then(|shared| shared.backtracking.clone());
    let tagged = shared.filter(|_| !remainder.has_inner_groups()).and_then(|shared| {
        let parts = (usable(facts, remainder)?, shared.contexts.as_ref()?);
        let slots = 2 * facts.pattern.group_names.len();
        let tagged = by_context(facts, parts, Saves::Groups, |nfa| {
            groups::tagged_dfa(automata, &nfa, slots, true, "groups", notes)
        })?;
        Some((Link::Shared(shared.guide.clone()), Link::<dyn Capture>::Shared(Arc::new(tagged))))
    });
    if let Some((guide, tagged)) = tagged {
        let linear_groups: Arc<dyn Groups> = match linear {
            Some(backtracking) => backtracking,
            None => {
                Arc::new(GroupsInSpan { search: searcher.search.clone(), capture: tagged.clone() })
            }
        };
        return Ok(Some(Link::Shared(Arc::new(AroundGroups {
            guide,
            tagged,
            linear_groups: Link::Shared(linear_groups),
        }))));
    }
    facts.check_heap(true, || {
        "finding the groups of this pattern with its look-around needs the heap".into()
    })?;
    notes.note("groups", "backtracking");
    let (guide, attempt) = match (shared, linear) {
        (_, Some(linear)) if linear.guide.is_some() => return Ok(Some(Link::Shared(linear))),
        (Some(shared), _) => (shared.guide.clone(), shared.attempt.clone()),
        (None, _) => (
            Arc::new(guide(facts, &mut Notes::default())),
            Some(forms::attempt(automata, Heat::Cold, notes)?.0),
        ),
    };
    let script = shared.and_then(|shared| Some(shared.backtracking.as_ref()?.script.clone()));
    let own = backtracking(facts, remainder)?;
    let script = script.unwrap_or(own.script);
    Ok(Some(Link::Shared(Arc::new(Backtracking {
        script,
        guide: Some(Link::Shared(guide)),
        relaxed: attempt,
        ..own
    }))))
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

/// The parts for streams. The folded NFA answers yes or no, and the text of a match is held back.
pub(super) fn chunked(
    automata: &Automata<'_>,
    search: &Link<dyn Search>,
    shared: &Shared,
) -> Result<Chunked, Error> {
    let facts = automata.facts;
    let (expr, sets) = (&facts.classes.expr, &facts.classes.sets);
    let has_nfa =
        facts.classes.remainder.as_ref().is_some_and(|remainder| remainder.folded.is_some());
    let forward =
        (has_nfa && facts.allows_dfas()).then(|| automata.search_dfa(Use::Spare).ok()).flatten();
    let nfa = match forward {
        None if has_nfa => forms::simulation(automata)?.nfa,
        _ => Link::Shared(Arc::new(thompson::as_written(
            &Expr::Alt(Vec::new()),
            &facts.classes,
            false,
        ))),
    };
    let held_back = shared.backtracking.clone().map(|backtracking| {
        Link::Shared(Arc::new(HeldBack {
            search: search.clone(),
            backtracking: Link::Shared(backtracking),
            behind: reach::of_arounds(expr, sets, true),
            ahead: reach::of_attempt(expr, sets),
            tests: !has_nfa,
        }) as _)
    });
    let forward = forward.map(|built| Link::Shared(built.table));
    Ok(Chunked { search: search.clone(), nfa, forward, attempt: None, tail: None, held_back })
}
