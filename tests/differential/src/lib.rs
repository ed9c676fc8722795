//! Tests of every engine through `regex_aot::dynamic`, which need no rustc per pattern.

mod compile;
mod lists;
mod suite;
mod taken_apart;

pub use compile::{Compiled, builder, compile};
pub use lists::{LONG_LIST, filler};
pub use suite::{Suite, Tally};
pub use taken_apart::taken_apart;

use regex_aot::__private::simd::Level;
use regex_aot_oracle::Tuning;

/// The vector levels, widest first. A level that the processor lacks runs as the next below.
pub const LEVELS: [Level; 4] = [Level::Avx512, Level::Avx2, Level::Ssse3, Level::Portable];

/// The engines for any pattern, alone and behind prefilters, and budgets that force fallbacks.
pub const GENERAL: [Tuning; 12] = [
    Tuning::engine("auto"),
    Tuning::engine("auto").unfiltered(),
    Tuning::engine("auto").budget(2),
    Tuning::engine("auto").budget(8),
    Tuning::engine("table"),
    Tuning::engine("table").unfiltered(),
    Tuning::engine("nfa"),
    Tuning::engine("nfa").unfiltered(),
    Tuning::engine("lazy"),
    Tuning::engine("lazy").unfiltered(),
    Tuning::engine("backtrack"),
    Tuning::engine("backtrack").unfiltered(),
];

/// The engines for literals.
pub const LITERAL: [Tuning; 3] =
    [Tuning::engine("kmp"), Tuning::engine("boyer_moore"), Tuning::engine("aho_corasick")];

/// Those of [`GENERAL`] and [`LITERAL`] that use `engine`.
pub fn tunings_of(engine: &str) -> Vec<Tuning> {
    let all = GENERAL.into_iter().chain(LITERAL);
    all.filter(|tuning| tuning.engine == engine).collect()
}

/// Makes a test for each engine that `dynamic` has, which calls `$run` with the engine's tunings.
#[macro_export]
macro_rules! test_each_engine {
    ($run:path) => {
        $crate::test_each_engine!($run: auto table nfa lazy backtrack kmp boyer_moore aho_corasick);
    };
    ($run:path: $($engine:ident)*) => {$(
        #[test]
        fn $engine() {
            $run(&$crate::tunings_of(stringify!($engine)));
        }
    )*};
}
