//! What the strategies share: the pattern, its NFAs, and the report.

use super::automata::Built;
use super::report::Report;
use crate::alphabet::Classes;
use crate::dfa::OverBudget;
use crate::dfa::loops::ClassBytes;
use crate::error::Error;
use crate::expr::facts::{self, Length};
use crate::expr::{Pattern, Role};
use crate::nfa::thompson;
use crate::options::Options;
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::automata::literal::aho_corasick::AllWords;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::{Search, Test};
use regex_aot_runtime::strategy::guided::Guided;
use std::sync::Arc;

/// What a strategy gives.
#[derive(Clone)]
pub(super) struct Searcher {
    pub(super) test: Link<dyn Test>,
    pub(super) search: Link<dyn Search>,
    /// Set if the search is guided, so that groups can follow the same guide.
    pub(super) guide: Option<Arc<Guided>>,
}

impl Searcher {
    pub(super) fn of<T: Search + Test>(engine: T) -> Searcher {
        let engine = Arc::new(engine);
        Searcher { test: Link::Shared(engine.clone()), search: Link::Shared(engine), guide: None }
    }
}

/// An automaton that is built at most once, when first asked for.
pub(super) type Memo = Option<Result<Built, OverBudget>>;

pub(super) struct Planner<'a> {
    pub(super) options: &'a Options,
    pub(super) pattern: Pattern,
    pub(super) classes: Classes,
    pub(super) class_bytes: ClassBytes,
    /// The length of a match in bytes.
    pub(super) length: Length,
    pub(super) is_set: bool,
    pub(super) report: Report,
    pub(super) attempt_dfa: Memo,
    pub(super) search_dfa: Memo,
    pub(super) backward_dfa: Memo,
    /// Set if the pattern is searched as a list of words.
    pub(super) all_words: Option<AllWords>,
    /// How many registers the tagged DFA has, if there is one.
    pub(super) registers: usize,
    /// Whether a guided search leaves `is_match` to its fallback.
    pub(super) tests_linearly: bool,
    /// The NFAs that a search may simulate without a heap, each with its slots a thread.
    pub(super) simulated: Vec<(Arc<Nfa>, usize)>,
    nfa: Option<Arc<Nfa>>,
    backward_nfa: Option<Arc<Nfa>>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        texts: &[&str],
        role: Role,
        options: &'a Options,
    ) -> Result<Planner<'a>, Error> {
        let pattern = Pattern::new(texts, role, options)?;
        let classes = Classes::new(&pattern, options)?;
        let mut report = Report {
            patterns: texts.iter().map(|&text| text.into()).collect(),
            ..Report::default()
        };
        let units = match classes.alphabet.units {
            Units::Bytes => "bytes",
            Units::Chars { .. } => "characters",
            Units::BytesInContext { .. } => "bytes in context",
        };
        report.uses(units);
        report.note("alphabet", format!("{} classes of {units}", classes.alphabet.edge()));
        Ok(Planner {
            options,
            length: facts::bytes(&pattern.expr, &pattern.sets),
            class_bytes: ClassBytes::new(&classes.alphabet),
            is_set: role == Role::Members,
            pattern,
            classes,
            report,
            attempt_dfa: None,
            search_dfa: None,
            backward_dfa: None,
            all_words: None,
            registers: 0,
            tests_linearly: false,
            simulated: Vec::new(),
            nfa: None,
            backward_nfa: None,
        })
    }

    /// The NFA without groups.
    pub(super) fn nfa(&mut self) -> Arc<Nfa> {
        let build = || {
            let nfa = thompson::forward(&self.classes, self.pattern.longest);
            self.report.note("NFA", format!("{} states", nfa.state_count()));
            Arc::new(nfa)
        };
        self.nfa.get_or_insert_with(build).clone()
    }

    /// The same, for an engine that simulates it.
    pub(super) fn simulated_nfa(&mut self) -> Link<Nfa> {
        let nfa = self.nfa();
        self.simulated.push((nfa.clone(), 1));
        Link::Shared(nfa)
    }

    pub(super) fn backward_nfa(&mut self) -> Arc<Nfa> {
        self.backward_nfa.get_or_insert_with(|| Arc::new(thompson::backward(&self.classes))).clone()
    }
}
