//! Builds each automaton in the best form that the options and its budget allow.

use super::budgets::{AUTO_CODE_STATES, Use, budget};
use super::code::{BackwardCode, ForwardCode};
use super::planner::Planner;
use crate::dfa::determinize::determinize;
use crate::dfa::layout::{Skipping, lay_out};
use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, OverBudget};
use crate::error::{Error, ErrorKind};
use crate::expr::{Expr, facts};
use crate::limits;
use crate::nfa::bit_layout;
use crate::options::Engine;
use regex_aot_runtime::automata::dfa::table::{BackwardTable, Table};
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::backtrack::Backtrack;
use regex_aot_runtime::automata::nfa::bit_parallel::BitNfa;
use regex_aot_runtime::automata::nfa::lazy::Lazy;
use regex_aot_runtime::automata::nfa::simulation::Simulation;
use regex_aot_runtime::automata::nfa::subset::Order;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::{Backward, Forward};
use std::sync::Arc;

/// A minimal DFA and its table, whose states have the same numbers.
#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) dfa: Arc<Dfa>,
    pub(crate) table: Arc<Table>,
}

fn order_of(nfa: &Nfa) -> Order {
    if nfa.longest { Order::Longest } else { Order::First }
}

/// An anchored automaton is only ever run from 0, so it need not look behind its start.
pub(super) fn fix_start(dfa: &mut Dfa, nfa: &Nfa) {
    if nfa.anchored {
        dfa.starts = [dfa.starts[nfa.alphabet.kind_before(&[], 0).index()]; 8];
    }
}

pub(super) fn lazy(nfa: Arc<Nfa>, searches: bool) -> Arc<Lazy> {
    Arc::new(Lazy { order: order_of(&nfa), nfa: Link::Shared(nfa), searches, caches: Pool::new() })
}

impl Planner<'_> {
    /// Whether the options let the planner build DFAs ahead of time.
    pub(super) fn builds_dfas(&self) -> bool {
        matches!(self.options.engine, Engine::Auto | Engine::Table | Engine::Code)
    }

    /// Whether the options demand a DFA.
    pub(super) fn demands_dfa(&self) -> bool {
        matches!(self.options.engine, Engine::Table | Engine::Code)
    }

    /// Whether the planner may use a lazy DFA.
    pub(super) fn allows_lazy(&self) -> bool {
        self.options.heap && !matches!(self.options.engine, Engine::Nfa | Engine::Backtrack)
    }

    /// Whether `dfa` should be emitted as code.
    pub(super) fn prefers_code(&self, dfa: &Dfa) -> bool {
        match self.options.engine {
            Engine::Auto => dfa.state_count() <= AUTO_CODE_STATES,
            engine => engine == Engine::Code,
        }
    }

    /// Minimises `dfa`, lays it out and reports it as `topic`.
    pub(super) fn finish_dfa(
        &mut self,
        topic: &'static str,
        dfa: Result<&Dfa, OverBudget>,
        skipping: Skipping,
    ) -> Result<Built, OverBudget> {
        let dfa = dfa.inspect_err(|over| self.report.note(topic, format!("not built: {over}")))?;
        let alphabet = Link::Shared(self.classes.alphabet.clone());
        let (table, minimal) = lay_out(&minimize(dfa).dfa, &alphabet, &self.class_bytes, skipping);
        let (states, fewest) = (dfa.state_count() - 1, minimal.state_count() - 1);
        self.report.note(
            topic,
            format!("{states} states, {fewest} when minimal; {} table bytes", table.cells.0.len()),
        );
        if !table.skips.is_empty() {
            self.report.uses("loop scan");
        }
        Ok(Built { dfa: Arc::new(minimal), table: Arc::new(table) })
    }

    pub(super) fn build_dfa(
        &mut self,
        topic: &'static str,
        nfa: &Nfa,
        searches: bool,
        purpose: Use,
    ) -> Result<Built, OverBudget> {
        let mut dfa = determinize(nfa, order_of(nfa), searches, budget(self.options, purpose))
            .map(|result| result.dfa);
        dfa.iter_mut().for_each(|dfa| fix_start(dfa, nfa));
        let skipping = if nfa.reversed { Skipping::Never } else { Skipping::Overridden };
        self.finish_dfa(topic, dfa.as_ref().map_err(|over| *over), skipping)
    }

    /// The DFA that tries one start.
    pub(super) fn attempt_dfa(&mut self) -> Result<Built, OverBudget> {
        if let Some(built) = &self.attempt_dfa {
            return built.clone();
        }
        // Bits come close to a large table's speed, for none of its size.
        let nfa = self.nfa();
        let has_rival = self.allows_bits()
            && nfa.readers <= 128
            && self.is_chain()
            && bit_layout::exact(&nfa).is_some();
        let built = self.build_dfa(
            "attempt DFA",
            &nfa,
            false,
            if has_rival { Use::Spare } else { Use::Main },
        );
        self.attempt_dfa.insert(built).clone()
    }

    /// The DFA that tries all starts at once.
    pub(super) fn search_dfa(&mut self, purpose: Use) -> Result<Built, OverBudget> {
        let nfa = self.nfa();
        match (&self.search_dfa, &self.attempt_dfa) {
            (Some(built), _) => built.clone(),
            _ if nfa.anchored => self.attempt_dfa(),
            // It would hold all the states of the other.
            (_, Some(Err(over))) => Err(*over),
            _ => {
                let built = self.build_dfa("search DFA", &nfa, true, purpose);
                self.search_dfa.insert(built).clone()
            }
        }
    }

    /// The DFA that reads a match backwards.
    pub(super) fn backward_dfa(&mut self, purpose: Use) -> Result<Built, OverBudget> {
        if let Some(built) = &self.backward_dfa {
            return built.clone();
        }
        let nfa = self.backward_nfa();
        let built = self.build_dfa("reverse DFA", &nfa, false, purpose);
        self.backward_dfa.insert(built).clone()
    }

    /// Under `auto` only what is `hot` becomes code.
    fn becomes_code(&self, built: &Built, hot: bool) -> bool {
        self.prefers_code(&built.dfa) && (hot || self.demands_dfa())
    }

    /// `built` as code or as a table.
    pub(super) fn forward_form(&mut self, built: Built, hot: bool) -> Link<dyn Forward> {
        if !self.becomes_code(&built, hot) {
            self.report.uses("table");
            return Link::Shared(built.table);
        }
        self.report.uses("code");
        Link::Shared(Arc::new(ForwardCode(self.code_of(built))))
    }

    /// The same for a DFA that reads backwards.
    pub(super) fn backward_form(&mut self, built: Built, hot: bool) -> Link<dyn Backward> {
        let table = Arc::new(BackwardTable(Link::Shared(built.table.clone())));
        if !self.becomes_code(&built, hot) {
            return Link::Shared(table);
        }
        self.report.uses("code");
        Link::Shared(Arc::new(BackwardCode { code: self.code_of(built), table }))
    }

    pub(super) fn lazy(&mut self, nfa: Arc<Nfa>, searches: bool) -> Arc<Lazy> {
        self.report.uses("lazy");
        lazy(nfa, searches)
    }

    /// The automaton that tries one start, and its name.
    pub(super) fn attempt(&mut self) -> Result<(Link<dyn Forward>, &'static str), Error> {
        if self.builds_dfas() {
            match self.attempt_dfa() {
                Ok(built) if self.prefers_code(&built.dfa) => {
                    return Ok((self.forward_form(built, true), "a DFA as code"));
                }
                Ok(built) => return Ok((self.forward_form(built, true), "a DFA table")),
                Err(over) if self.demands_dfa() => return Err(self.over_budget(over)),
                Err(_) => {}
            }
        }
        Ok(if self.options.engine == Engine::Backtrack {
            self.report.uses("backtrack");
            (Link::Shared(Arc::new(Backtrack { nfa: self.simulated_nfa() })), "backtracking")
        } else if let Some(bits) = self.exact_bits() {
            (Link::Shared(bits), "bit-parallel simulation")
        } else if self.allows_lazy() {
            let nfa = self.nfa();
            (Link::Shared(self.lazy(nfa, false)), "a lazy DFA")
        } else {
            (Link::Shared(Arc::new(Simulation { nfa: self.simulated_nfa() })), "NFA simulation")
        })
    }

    /// Whether the pattern is a row of greedy repeats of single classes, or has only one length.
    ///
    /// Two matches of such a pattern that overlap can swap their ends where they cross. So the
    /// preferred match from a start is also the longest, and the earliest end of any match is an end
    /// for the leftmost start. `a*(?:ab)?` is no chain: it prefers `aa` to `aab`.
    pub(super) fn is_chain(&self) -> bool {
        let is_link = |item: &Expr| match item {
            Expr::Repeat(repeat) => {
                matches!(repeat.sub, Expr::Set(_))
                    && (repeat.greedy || repeat.max == Some(repeat.min))
            }
            _ => matches!(item, Expr::Set(_) | Expr::Look(_)),
        };
        let mixes_units = self.pattern.sets.all().iter().any(|set| set.raw)
            && self.pattern.sets.all().iter().any(|set| set.is_wide());
        !self.is_set
            && !mixes_units
            && (self.is_rigid() || self.pattern.expr.items().iter().all(is_link))
    }

    pub(super) fn is_rigid(&self) -> bool {
        facts::units(&self.pattern.expr).fixed().is_some()
    }

    /// Whether the planner may use bit-parallel simulation.
    pub(super) fn allows_bits(&self) -> bool {
        matches!(self.options.engine, Engine::Auto | Engine::Nfa)
    }

    /// The NFA in bits, if its longest run is the match from a start.
    pub(super) fn exact_bits(&mut self) -> Option<Arc<BitNfa>> {
        (self.allows_bits() && self.is_chain()).then_some(())?;
        let bits = bit_layout::exact(&self.nfa())?;
        self.report.uses("bit-parallel");
        Some(Arc::new(bits))
    }

    /// The error for a DFA that the options demand.
    pub(super) fn over_budget(&self, over: OverBudget) -> Error {
        let engine = self.options.engine;
        let cause = format!(
            "the DFA for `engine = {engine}` is {over}; raise the budget with `max_states = N` (up to {}), or use \
             `engine = auto` to fall back to an NFA engine",
            limits::DFA_STATES
        );
        Error::new(ErrorKind::Engine, cause)
    }
}
