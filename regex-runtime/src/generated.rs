//! Every name that generated code uses. It imports nothing else, not even the prelude, so no name in
//! the user's crate can get in its way.

pub use crate::alphabet::{Alphabet, CarriageReturn, Units};
pub use crate::byte_set::ByteSet;
pub use crate::char_map::CharMap;
pub use crate::constant::{ConstPattern, ConstProgram};
pub use crate::dfa::shift::Shift;
pub use crate::dfa::skip::Skip;
pub use crate::dfa::strided::Strided;
pub use crate::dfa::table::{BackwardTable, Table};
pub use crate::dfa::tagged::{Progress, TaggedTable, keep_in_memory};
pub use crate::dfa::which::TableWhich;
pub use crate::literal::aho_corasick::{AhoCorasick, AllWords, Trie};
pub use crate::literal::boyer_moore::BoyerMoore;
pub use crate::literal::kmp::Kmp;
pub use crate::literal::needles::Needles;
pub use crate::look::Look;
pub use crate::machine::{Backward, Capture, Forward, Run, through};
pub use crate::nfa::Nfa;
pub use crate::nfa::backtrack::Backtrack;
pub use crate::nfa::bit_parallel::BitNfa;
pub use crate::nfa::simulation::Simulation;
pub use crate::nfa::state_set::SimulatedWhich;
pub use crate::prefilter::byte_probes::ByteProbes;
pub use crate::prefilter::class_probes::{ClassProbes, Probes, Teddy};
pub use crate::prefilter::class_run::ClassRun;
pub use crate::prefilter::fenced::Fenced;
pub use crate::prefilter::grams::Grams;
pub use crate::prefilter::pairs::Pairs;
pub use crate::program::{ABSENT, Chunked, GroupInfo, Program, SetProgram, Test};
pub use crate::simd::Nibbles;
pub use crate::store::{Link, Packed, Store};
pub use crate::strategy::anchored::{FromEnd, FromStart, GroupsFromStart};
pub use crate::strategy::exact::Exact;
pub use crate::strategy::gated::Gated;
pub use crate::strategy::groups::{FixedGroups, GroupsInSpan, GuidedGroups, Offset};
pub use crate::strategy::guided::Guided;
pub use crate::strategy::lead::{Lead, Stretch};
pub use crate::strategy::mindful::Mindful;
pub use crate::strategy::run_class::WideMembers;
pub use crate::strategy::runs::Runs;
pub use crate::strategy::screened::Screened;
pub use crate::strategy::three_pass::ThreePass;
pub use crate::strategy::two_pass::{ForwardTest, Start, TwoPass};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use crate::{nfa::lazy::Lazy, nfa::subset::Order, pool::Pool};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, u8, usize};
