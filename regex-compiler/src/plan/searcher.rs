//! What a strategy returns.

use super::report::Notes;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::{Search, SetMatcher, Test};
use regex_aot_runtime::strategy::guide::Guide;
use std::sync::Arc;

/// The parts that find matches, and what other parts can share with them.
pub(crate) struct Searcher {
    pub(crate) test: Link<dyn Test>,
    pub(crate) search: Link<dyn Search>,
    /// If the search is guided: its guide and what it falls back on, so that groups can follow both.
    pub(crate) guidance: Option<(Arc<Guide>, Link<dyn Search>)>,
    /// If the pattern is searched as a list of words: the part that reports them all.
    pub(crate) all_words: Option<Link<dyn SetMatcher>>,
    /// If the pattern sees past its matches: what the other parts need to do the same.
    pub(crate) around: Option<Arc<super::around::Shared>>,
    /// Whether both parts are the rules taken apart, so that no DFA is worth trying.
    pub(crate) is_taken_apart: bool,
    pub(crate) notes: Notes,
}

impl Searcher {
    pub(crate) fn new(test: Link<dyn Test>, search: Link<dyn Search>, notes: Notes) -> Searcher {
        Searcher {
            test,
            search,
            guidance: None,
            all_words: None,
            around: None,
            is_taken_apart: false,
            notes,
        }
    }

    /// One `engine` for both questions.
    pub(crate) fn of<T: Search + Test>(engine: T, notes: Notes) -> Searcher {
        let engine = Arc::new(engine);
        Searcher::new(Link::Shared(engine.clone()), Link::Shared(engine), notes)
    }
}
