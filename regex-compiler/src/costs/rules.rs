//! What it costs to take a set apart. A rate is in hits for each byte of haystack, and errs high.

/// What a try at the start of each haystack costs, as a rate, and its share in the cost of a scan
/// for the same units, since one that gets past them takes longer.
pub(crate) const ANCHORED_COST: f32 = 2e-3;
pub(crate) const ANCHORED_SHARE: f32 = 0.05;

/// What a window costs that is never hit, in size and in false alarms.
pub(crate) const WINDOW_COST: f32 = 2e-6;

/// How common a row of units is taken to be, at least, for each further place that it follows.
pub(crate) const SHARED_RATE: f32 = 2e-5;

/// The most windows that branches may give one cut.
pub(crate) const MAX_WINDOWS: usize = 16;

/// Up to this many windows are told apart well enough by single bytes, in a table of 2 KB.
pub(crate) const FEW_WINDOWS: usize = 24;

/// The windows for each layer of the vector tables, and the layers beyond which one more costs more
/// than the false alarms that it saves.
pub(crate) const LAYER_WINDOWS: usize = 100;
pub(crate) const MAX_LAYERS: usize = 8;

/// More windows than this fill the vector tables, and are left to the shift-or.
pub(crate) const MAX_VECTOR_WINDOWS: usize = 3500;

/// A rule that is hit more often than this has no usable literal. Three letters are rarer.
pub(crate) const WEAK_RATE: f32 = 0.03;

/// A piece that is hit less often than this is rare enough to run a whole pattern from.
pub(crate) const RARE_RATE: f32 = 0.005;

/// From this many rules, or branches of one pattern, a DFA is not even tried if hits are rare.
pub(crate) const MANY_RULES: usize = 32;

/// With fewer branches than this, one pattern is never taken apart.
pub(crate) const FEW_BRANCHES: usize = 8;

/// Whether the hits of so many `rules` are rare enough to beat a DFA.
pub(crate) fn beats_dfa(rate: f32, rules: usize) -> bool {
    rules >= MANY_RULES && rate <= 0.1 + 0.001 * rules as f32
}

/// Whether they beat a lazy DFA, which is the likelier to thrash the more rules it has.
pub(crate) fn beats_lazy_dfa(rate: f32, rules: usize) -> bool {
    rate <= 0.5 + 0.01 * rules as f32
}
