//! The parts of a program that streams use.

#[cfg(feature = "alloc")]
use super::held::HeldSearch;
use crate::alphabet::Units;
use crate::automata::dfa::table::Table;
use crate::automata::nfa::Nfa;
use crate::base::store::Link;
use crate::base::utf8;
use crate::roles::Search;
use crate::roles::machine::Backward;

/// Without a heap no text can be held back.
#[cfg(not(feature = "alloc"))]
pub trait HeldSearch: crate::roles::Part {}

/// What searching in chunks needs.
pub struct Chunked {
    /// The ordinary search.
    pub search: Link<dyn Search>,
    /// The NFA.
    pub nfa: Link<Nfa>,
    /// A DFA that tries all starts at once, if it is within budget.
    pub forward: Option<Link<Table>>,
    /// A DFA that tries one start, if it is within budget.
    pub attempt: Option<Link<Table>>,
    /// Read backwards from the end of a chunk, accepts wherever an attempt may have begun that has
    /// read the rest of the chunk. Without it, every byte goes to the slower engines.
    pub tail: Option<Link<dyn Backward>>,
    /// Finds the matches of a pattern that sees past them. The automata above then only tell whether
    /// there is one.
    pub held_back: Option<Link<dyn HeldSearch>>,
}

impl Chunked {
    /// How much of `bytes` is whole units, whatever comes next.
    pub(super) fn whole_units(&self, bytes: &[u8]) -> usize {
        let alphabet = &*self.nfa.alphabet;
        match alphabet.units {
            _ if alphabet.carriage_return.is_some() && bytes.ends_with(b"\r") => bytes.len() - 1,
            Units::Bytes => bytes.len(),
            _ => utf8::complete_len(bytes),
        }
    }
}
