//! Every name that generated code uses. It imports nothing else, not even the prelude, so no name in
//! the user's crate can get in its way.

pub use crate::alphabet::char_map::{CharMap, RangeMap};
pub use crate::alphabet::look::Look;
pub use crate::alphabet::unicode::{DIGITS_AND_SPACES, GENERAL_CATEGORIES, WORD_CHARACTERS};
pub use crate::alphabet::{Alphabet, CarriageReturn, Units};
pub use crate::api::empty_set::EMPTY_SET;
pub use crate::api::program::{GroupInfo, Program, SetCaptures, SetProgram};
pub use crate::automata::around::contexts::{Contexts, Reach};
pub use crate::automata::around::threads::FoldedNfa;
pub use crate::automata::dfa::endings::Endings;
pub use crate::automata::dfa::set_table::SetTable;
pub use crate::automata::dfa::shift::Shift;
pub use crate::automata::dfa::skip::Skip;
pub use crate::automata::dfa::strided::Strided;
pub use crate::automata::dfa::table::{Table, cross_loop};
pub use crate::automata::dfa::tagged::{Progress, TaggedTable, keep_in_memory};
pub use crate::automata::dfa::validator::{FixedForm, TinyDfa};
pub use crate::automata::literal::aho_corasick::{AhoCorasick, AllWords, Trie};
pub use crate::automata::literal::boyer_moore::BoyerMoore;
pub use crate::automata::literal::kmp::Kmp;
pub use crate::automata::literal::needles::Needles;
pub use crate::automata::nfa::Nfa;
pub use crate::automata::nfa::backtrack::Backtrack;
pub use crate::automata::nfa::bit_parallel::BitNfa;
pub use crate::automata::nfa::simulation::Simulation;
pub use crate::automata::nfa::state_set::SetSimulation;
pub use crate::base::byte_set::ByteSet;
pub use crate::base::ends::Ends;
pub use crate::base::rows::Rows;
pub use crate::base::store::{Link, Packed, Store};
pub use crate::prefilter::byte_probes::ByteProbes;
pub use crate::prefilter::class_probes::{ClassProbes, Probes, Teddy};
pub use crate::prefilter::class_run::ClassRun;
pub use crate::prefilter::fingerprints::Fingerprints;
pub use crate::prefilter::grams::Grams;
pub use crate::prefilter::pairs::Pairs;
pub use crate::prefilter::shifted::Shifted;
pub use crate::prefilter::whole_chars::WholeChars;
pub use crate::prefilter::wide_members::WideMembers;
pub use crate::prefilter::with_context::WithContext;
pub use crate::roles::machine::{Backward, Capture, Forward, Run, through};
pub use crate::roles::{ABSENT, Test};
pub use crate::simd::Nibbles;
pub use crate::strategy::anchored::{FromEnd, FromStart, GroupsFromStart};
pub use crate::strategy::around::attempts::{
    CaptureByContext, FixedEnd, ForwardByContext, InnerGroups, TaggedEnd, WithInnerGroups,
};
pub use crate::strategy::around::guided::{AroundGroups, AroundTest, SplitTest};
pub use crate::strategy::around::simulated::AroundSimulation;
pub use crate::strategy::bit_filtered::BitFiltered;
pub use crate::strategy::branch_groups::BranchGroups;
pub use crate::strategy::constant::{ConstPattern, ConstProgram};
pub use crate::strategy::exact::Exact;
pub use crate::strategy::from_first_match::FromFirstMatch;
pub use crate::strategy::groups::{FixedGroups, GroupsInSpan, GuidedGroups, NoGroups, Offset};
pub use crate::strategy::guide::Guide;
pub use crate::strategy::guided::{Guided, GuidedTest};
pub use crate::strategy::lead::{Lead, Stretch};
pub use crate::strategy::runs::Runs;
pub use crate::strategy::sweep::Sweep;
pub use crate::strategy::sweep::table::SweepTable;
pub use crate::strategy::three_pass::ThreePass;
pub use crate::strategy::two_pass::{ForwardTest, Start, TwoPass};
pub use crate::stream::chunked::Chunked;
pub use crate::stream::tail::Tail;
#[cfg(feature = "alloc")]
pub use crate::{
    automata::around::script::Script, strategy::around::backtracking::Backtracking,
    stream::held::HeldBack,
};
#[cfg(feature = "alloc")]
pub use crate::{
    automata::counted::{CountedNfa, classes::UnitClasses},
    automata::literal::hashed::{
        HashedWords, edges::Edges, filter::Level, folding::Folding, table::WordTable,
    },
    prefilter::windows::Windows,
    strategy::rules::own_plans::{Loosened, OwnPlan, OwnTest, WithOwnPlans, WithOwnTests},
    strategy::rules::{Rules, groups::RuleGroups, tail::RuleTail},
    stream::held_words::HeldWords,
};
#[cfg(feature = "alloc")]
pub use crate::{
    automata::nfa::lazy::{Lazy, Mode},
    automata::nfa::traced::Traced,
    base::pool::Pool,
    strategy::lazy_search::LazySearch,
};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, u8, usize};
