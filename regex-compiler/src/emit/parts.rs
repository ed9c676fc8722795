//! The fields of every struct that a plan can hold. A new engine adds one line here.

use super::values::Emit;
use super::{Module, code_forms};
use regex_aot_runtime::generated::*;
use std::any::Any;

macro_rules! structs {
    ($($name:ident { $($field:tt),* })*) => {
        $(impl Emit for $name {
            fn emit(&self, module: &mut Module) -> String {
                let fields = [$(module.field(stringify!($field), &self.$field)),*];
                [stringify!($name), " { ", &fields.join(", "), " }"].concat()
            }
        })*

        /// The items that define `part` under `name`.
        pub(super) fn print(part: &dyn Any, name: &str, module: &mut Module) -> String {
            $(if let Some(part) = part.downcast_ref::<$name>() {
                return format!("static {name}: {} = {};\n", stringify!($name), part.emit(module));
            })*
            code_forms::print(part, name, module).expect("every part of a plan is listed here or is code")
        }
    };
}

structs! {
    GroupInfo { names, static_len }
    Chunked { search, nfa, forward, attempt, tail, held_back }
    Tail { table, exits }
    Alphabet { direct, units, carriage_return, kinds }
    CarriageReturn { terminator, ending, ordinary }
    CharMap { categories, by_category, zones, exceptions }
    RangeMap { blocks, leaves, range_starts, range_values }

    Nfa { alphabet, states, class_sets, set_bytes, looks, start, readers, longest, anchored, reversed }
    Simulation { nfa }
    SetSimulation { nfa }
    Backtrack { nfa }
    Traced { nfa, caches }
    Lazy { nfa, mode, caches }
    LazySearch { nfa, min_len, caches }
    BitNfa { alphabet, words, roles, readers, jumps, entry, exit }

    Table { alphabet, cells, cell_bytes, is_quick, events, states, edge, first_straight, first_plain, first_accepting, first_accepting_loop, starts, looks_behind, skips, straights, cross }
    Skip { ranges, wide }
    TaggedTable { table, set_on_entry, actions, moves, registers }
    SetTable { table, bounds, members, patterns }
    Strided { table, shares, rows }
    Shift { ends, rows, start, sinks, accepting, undecided, general }

    Kmp { needle, borders }
    BoyerMoore { needle, last_seen, suffix_moves }
    Needles { needles, patterns }
    Trie { classes, nodes, winners }
    AhoCorasick { trie, links }
    AllWords { automaton, heads, entries }
    HashedWords { table, max_len, empty, short, grams, stride, levels, long, edges, folding, longest, repeats }
    WordTable { seed, bytes, bounds, slots, word_mask }
    Level { depth, facts, cells }
    Edges { start, end, empty, whole_lines, whole_words, terminator, crlf, text, wide_words }
    Folding { wide }
    HeldWords { words, inner }

    ByteProbes { count, offsets, furthest, cares, values, rare }
    Probes { count, offsets, furthest, tables, rare }
    Nibbles { low, high }
    ClassProbes { 0 }
    Teddy { 0 }
    ClassRun { class, len }
    WithContext { scan, looks_behind, reach }
    WholeChars { scan, offset, bytes, wide, alphabet }
    Shifted { scan, by }
    Pairs { ruled_out }
    Grams { len, head_len, stride, words }

    Exact { probes, len, cares, values }
    FromStart { min_len, max_len, ends, attempt }
    TinyDfa { ends, columns, cells, start, first_accepting, general }
    Ends { first, last, is_first_enough }
    Endings { last, forms, general }
    FixedForm { len, pieces, general }
    FromEnd { last, backward }
    Guide { min_len, prefilter, fingerprints, lead, first, previous, absorbed, waste_per_byte }
    Guided { guide, attempt, linear_search }
    GuidedTest { guide, attempt, linear_test }
    Sweep { table, guided }
    SweepTable { alphabet, rows, starts }
    Lead { stretches, min_len, counts_chars }
    Fingerprints { 0 }
    Stretch { bytes, max }
    Runs { bytes, wide, alphabet, min, max, boundary, boundary_is_implied }
    WideMembers { two_byte, classes }
    TwoPass { forward, start, after_overshoot }
    ForwardTest { forward }
    ThreePass { forward, backward, is_rigid }
    BitFiltered { filter, search, test }
    FromFirstMatch { search, matcher }
    GroupsFromStart { tagged }
    NoGroups { search }
    BranchGroups { attempt, table, groups }
    FixedGroups { offsets }
    GroupsInSpan { search, capture }
    GuidedGroups { guide, tagged, linear_search }

    Reach { bytes, len }
    Contexts { behind, next, of_state }
    FoldedNfa { nfa, starts, contexts }
    Script { alphabet, instructions, start, class_sets, looks, bit_cells, row_cells, referenced, unneeded, folds, longest }
    ForwardByContext { alphabet, contexts, automata }
    CaptureByContext { alphabet, contexts, automata }
    FixedEnd { attempt, len }
    TaggedEnd { tagged, slots }
    WithInnerGroups { outer, inner }
    InnerGroups { tagged, first_slot, slots, back }
    SplitTest { verdict, search }
    AroundTest { guide, attempt, linear_search }
    AroundGroups { guide, tagged, linear_groups }
    AroundSimulation { folded, past_end }
    Backtracking { script, guide, relaxed, first, anchored }
    HeldBack { search, backtracking, behind, ahead, tests }

    Rules { forward, backward, windows, cuts, anchored_cuts, reaches, longest, text }
    CountedNfa { classes, words, first_words, first_counters, reversed }
    UnitClasses { classes, ranges, looks, wide_words, line_end, within_lines }
    Windows { ruled_out, vector_tables, key_masks, slots, entries }
    RuleTail { rules }
    RuleGroups { rules, tagged }
    SetCaptures { groups, infos, info_of_pattern }
    Loosened { rules, weak }
    WithOwnTests { others, loosened, tests }
    OwnTest { rule, test }
    WithOwnPlans { others, loosened, plans }
    OwnPlan { rule, search, groups }
}
