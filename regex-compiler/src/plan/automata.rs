//! The automata of a pattern, each built at most once, when it is first asked for.

use super::facts::Facts;
use super::report::Notes;
use crate::costs::budgets::{RIVAL_READERS, Use, budget};
use crate::dfa::determinize::determinize;
use crate::dfa::layout::{Outputs, lay_out};
use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, OverBudget};
use crate::nfa::{bit_layout, thompson};
use crate::rules::Parts;
use regex_aot_runtime::automata::dfa::table::Table;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::bit_parallel::BitNfa;
use regex_aot_runtime::automata::nfa::subset::Order;
use std::cell::OnceCell;
use std::sync::Arc;

/// A minimal DFA and its table, whose states have the same numbers.
#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) dfa: Arc<Dfa>,
    pub(crate) table: Arc<Table>,
    /// How many live states it had before it was minimised.
    raw_states: usize,
}

/// A DFA, or why there is none.
pub(crate) type Attempted = Result<Built, OverBudget>;

impl Built {
    /// Minimises `dfa`, and lays it out. Scans cross its loops only if it `reads_forwards`.
    pub(crate) fn new(
        dfa: &Dfa,
        facts: &Facts<'_>,
        outputs: Outputs,
        reads_forwards: bool,
    ) -> Built {
        let may_skip = reads_forwards && facts.favours_speed();
        let laid_out =
            lay_out(&minimize(dfa).dfa, facts.alphabet(), &facts.class_bytes, outputs, &|_| {
                may_skip
            });
        let raw_states = dfa.state_count() - 1;
        Built { dfa: Arc::new(laid_out.dfa), table: Arc::new(laid_out.table), raw_states }
    }
}

/// A line for the report on a DFA.
pub(crate) fn describe(dfa: &Attempted) -> String {
    match dfa {
        Ok(built) => describe_table(built.raw_states, &built.dfa, &built.table),
        Err(over) => format!("not built: {over}"),
    }
}

/// The same for a `minimal` DFA and its `table`.
pub(crate) fn describe_table(raw_states: usize, minimal: &Dfa, table: &Table) -> String {
    let (fewest, bytes) = (minimal.state_count() - 1, table.cells.len() + table.events.0.len());
    format!("{raw_states} states, {fewest} when minimal; {bytes} table bytes")
}

/// An anchored automaton is only ever run from 0, so it need not look behind its start.
pub(crate) fn fix_start(dfa: &mut Dfa, nfa: &Nfa) {
    if nfa.anchored {
        dfa.starts = [dfa.starts[nfa.alphabet.kind_before(&[], 0).index()]; 8];
    }
}

/// The automata that several strategies share.
pub(crate) struct Automata<'a> {
    pub(crate) facts: &'a Facts<'a>,
    nfa: OnceCell<Arc<Nfa>>,
    backward_nfa: OnceCell<Nfa>,
    exact_bits: OnceCell<Option<Arc<BitNfa>>>,
    attempt_dfa: OnceCell<Attempted>,
    search_dfa: OnceCell<Attempted>,
    backward_dfa: OnceCell<Attempted>,
    parts: OnceCell<Parts>,
}

impl<'a> Automata<'a> {
    pub(crate) fn new(facts: &'a Facts<'a>) -> Self {
        Automata {
            facts,
            nfa: OnceCell::new(),
            backward_nfa: OnceCell::new(),
            exact_bits: OnceCell::new(),
            attempt_dfa: OnceCell::new(),
            search_dfa: OnceCell::new(),
            backward_dfa: OnceCell::new(),
            parts: OnceCell::new(),
        }
    }

    /// The NFA without groups.
    pub(crate) fn nfa(&self) -> &Arc<Nfa> {
        self.nfa.get_or_init(|| {
            Arc::new(thompson::forward(&self.facts.classes, self.facts.pattern.longest))
        })
    }

    /// The NFA that reads a match backwards.
    pub(crate) fn backward_nfa(&self) -> &Nfa {
        self.backward_nfa.get_or_init(|| thompson::backward(&self.facts.classes))
    }

    /// The NFA in bits, if that is allowed and its longest run is the match from a start.
    pub(crate) fn exact_bits(&self) -> Option<Arc<BitNfa>> {
        let build = || {
            (self.facts.allows_bits() && self.facts.is_chain()).then_some(())?;
            bit_layout::exact(self.nfa()).map(Arc::new)
        };
        self.exact_bits.get_or_init(build).clone()
    }

    /// The DFA of any `nfa` over this alphabet. It is not kept.
    pub(crate) fn build_dfa(&self, nfa: &Nfa, searches: bool, purpose: Use) -> Attempted {
        let budget = budget(self.facts.options, purpose);
        let mut dfa = determinize(nfa, Order::of(nfa), searches, budget)?.dfa;
        fix_start(&mut dfa, nfa);
        Ok(Built::new(&dfa, self.facts, Outputs::Replaceable, !nfa.reversed))
    }

    /// The DFA that tries one start.
    pub(crate) fn attempt_dfa(&self) -> Attempted {
        let build = || {
            // Bits come close to a large table's speed, for none of its size.
            let has_rival =
                RIVAL_READERS.contains(&self.nfa().readers) && self.exact_bits().is_some();
            self.build_dfa(self.nfa(), false, if has_rival { Use::Spare } else { Use::Main })
        };
        self.attempt_dfa.get_or_init(build).clone()
    }

    /// The attempt DFA, if some strategy has asked for it.
    pub(crate) fn attempt_dfa_so_far(&self) -> Option<&Attempted> {
        self.attempt_dfa.get()
    }

    /// The DFA that tries all starts at once. The first `purpose` that it is asked for sets its budget.
    pub(crate) fn search_dfa(&self, purpose: Use) -> Attempted {
        match self.attempt_dfa.get() {
            _ if self.nfa().anchored => self.attempt_dfa(),
            // It would hold all the states of the other.
            Some(Err(over)) => Err(*over),
            _ => self.search_dfa.get_or_init(|| self.build_dfa(self.nfa(), true, purpose)).clone(),
        }
    }

    /// The DFA that reads a match backwards, likewise.
    pub(crate) fn backward_dfa(&self, purpose: Use) -> Attempted {
        self.backward_dfa
            .get_or_init(|| self.build_dfa(self.backward_nfa(), false, purpose))
            .clone()
    }

    /// The rules, taken apart.
    pub(crate) fn parts(&self) -> &Parts {
        self.parts.get_or_init(|| super::rules::parts(self.facts))
    }

    /// The sizes of those that have been built.
    pub(crate) fn notes(&self) -> Notes {
        let mut notes = Notes::default();
        if let Some(nfa) = self.nfa.get() {
            notes.note("NFA", format!("{} states", nfa.state_count()));
        }
        let dfas = [&self.attempt_dfa, &self.search_dfa, &self.backward_dfa];
        for (topic, dfa) in ["attempt DFA", "search DFA", "reverse DFA"].into_iter().zip(dfas) {
            dfa.get().into_iter().for_each(|dfa| notes.note(topic, describe(dfa)));
        }
        notes
    }
}
